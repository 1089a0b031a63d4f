/** Lets a module that computes from a scene follow it: a node's edits do not reach `self`. @module */
import { onAnyChange } from "../../network/change_signal.ts";
import type { FieldState } from "../../network/field_state.ts";
import { batch } from "../../network/scheduler.ts";
import type { SoNode } from "../../scene/graph/node.ts";
import { SoGroup } from "../../scene/nodes/groups.ts";

interface Watch {
  nodes: SoNode[];
  stamp: unknown[];
}

/** Weak, so that a watch keeps neither its module nor its scene alive. */
const watches = new WeakMap<FieldState, Watch>();

/** Tells the module of `input` of the next change below `root`, in place of any earlier watch. */
export function watchScene(input: FieldState, root: SoNode): void {
  const below = new Set([root]);
  for (const node of below) for (const child of node.childNodes()) below.add(child);
  const isWatched = watches.has(input), nodes = [...below];
  watches.set(input, { nodes, stamp: stampOf(nodes) });
  if (!isWatched) awaitChange(new WeakRef(input));
}

function awaitChange(reference: WeakRef<FieldState>): void {
  const stop = onAnyChange(() => {
    const input = reference.deref();
    if (!input || input.removed) return stop();
    const { nodes, stamp } = watches.get(input)!, now = stampOf(nodes);
    if (now.length === stamp.length && now.every((entry, i) => entry === stamp[i])) return;
    stop();
    watches.delete(input);
    batch(() => input.holder.evaluator?.didChange(input));
  });
}

/** All that drawing depends on. It is taken in the middle of a change, so it computes nothing. */
function stampOf(nodes: readonly SoNode[]): unknown[] {
  return nodes.flatMap((node) => [
    node.label(),
    node.isOverride(),
    ...node instanceof SoGroup ? node.knownChildNodes() : [],
    ...[...node.states()].filter(({ role }) => role !== "output").flatMap((state) => [
      state.revision,
      state.origins().some(({ holder }) => holder.evaluator?.unsettled),
    ]),
  ]);
}
