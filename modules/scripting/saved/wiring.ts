import { FieldState } from "../../network/field_state.ts";
import { SoNode } from "../../scene/graph/node.ts";
import { SoGroup } from "../../scene/nodes/groups.ts";
import type { Context } from "../context.ts";

/** A context's connections as a file can hold them, and what it cannot. */
export interface Wiring {
  /** For every field. A node that a script has put in counts as connected from its module. */
  sources: Map<FieldState, FieldState[]>;
  /** The inputs whose objects or sources come from outside the context. */
  fed: string[];
  /** The children that are no module's, or that their group holds a second time. */
  children: string[];
}

export function wiringOf(context: Context): Wiring {
  const states = new Set(context.instances().flatMap((module) => [...module.states()]));
  const offered = new Map(
    [...states].filter(({ role, value }) => role === "output" && value instanceof SoNode)
      .reverse().map((state) => [state.value, state]),
  );
  const wiring: Wiring = { sources: new Map(), fed: [], children: [] };
  for (const module of context.instances()) {
    for (const state of module.states()) {
      const kept = new Set<FieldState>();
      for (const slot of slotsOf(state, module.object())) {
        const source = slot instanceof FieldState ? slot : offered.get(slot);
        if (source && states.has(source) && !kept.has(source)) kept.add(source);
        else if (slot instanceof SoNode && state.spec.type.kind === "objects") {
          wiring.children.push(`${slot.label()} in ${module.name}`);
        } else if (!wiring.fed.includes(state.path)) wiring.fed.push(state.path);
      }
      wiring.sources.set(state, [...kept]);
    }
  }
  return wiring;
}

/** The sources of a field, and the objects that a script has put into it. */
function slotsOf(state: FieldState, node: unknown): readonly unknown[] {
  const { name, role, spec, sources, value } = state;
  if (name === "children" && node instanceof SoGroup) return node.slots();
  const isFed = role !== "output" && spec.type.kind === "object" && sources.length === 0;
  return isFed && value !== null ? [value] : sources;
}
