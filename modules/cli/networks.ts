/** What `run` and `view` do with a saved network. @module */
import type { Field } from "../network/field.ts";
import { Module } from "../network/module.ts";
import type { Network } from "../network/network.ts";
import { isSceneSource } from "../scene/quick/quick_scene.ts";

/** The triggers that only compute. `save` is the one that a saver computes on. */
const UPDATE_TRIGGERS = ["update", "apply", "load"];

/** Updates the modules that wait for a trigger, each after those that feed it. Nothing is saved. */
export function updateInOrder(network: Network): void {
  // As during loading, no trigger acts: neither a connected `save` nor an `autoSave`.
  network.loading = true;
  for (const module of inOrder(network)) {
    const { state } = module.getStatus();
    // A failure may date from before its inputs were updated.
    const waits = state === "failed" ? feedersOf(module).length > 0 : state !== "valid";
    const { computeOn = "" } = module.definition.declaration.updates;
    if (waits && UPDATE_TRIGGERS.includes(computeOn)) module.evaluator.runNow("compute");
  }
  network.loading = false;
}

/** What to show of a network: each viewer, the loose nodes, and the data that nothing goes on with. */
export function viewsOf(network: Network): Field[][] {
  const ends = network.instances().filter(isReal)
    .flatMap((module) => module.outputs().map((name) => module.field(name)))
    .filter((output) => isSceneSource(output.value) && isEnd(output));
  const { viewers = [], nodes = [], data = [] } = Object.groupBy(ends, (output) => {
    if (output.getType() !== "SoNode") return "data";
    return output.owner().type() === "SoExaminerViewer" ? "viewers" : "nodes";
  });
  return [...viewers.map((viewer) => [viewer]), nodes, data].filter((view) => view.length > 0);
}

/** Modules that only measure or save an object do not stand in for a picture of it. */
function isEnd({ state }: Field): boolean {
  return [...state.destinations]
    .every(({ holder }) => !isReal(holder) || holder.outputs().length === 0);
}

function isReal(holder: unknown): holder is Module {
  return holder instanceof Module && !holder.definition.placeholder;
}

function feedersOf(module: Module): Module[] {
  return [...module.states()].flatMap((state) => state.origins()).map(({ holder }) => holder)
    .filter(isReal);
}

/** Depth first, without recursion. A ring of connections is cut where it closes. */
function inOrder(network: Network): Set<Module> {
  const entered = new Set<Module>(), done = new Set<Module>();
  for (const stack = network.instances().reverse(); stack.length > 0;) {
    const module = stack.at(-1)!;
    if (entered.has(module)) done.add(stack.pop()!);
    else {
      entered.add(module);
      stack.push(...feedersOf(module).filter((feeder) => !entered.has(feeder)));
    }
  }
  return done;
}
