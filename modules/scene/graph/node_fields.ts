import { describe } from "../../math/checks.ts";
import { upstreamProblem } from "../../network/computation.ts";
import { holdsNaN } from "../../network/conversion.ts";
import type { Arguments, NoFields } from "../../network/definition.ts";
import type { FieldSections } from "../../network/field_container.ts";
import { field, type FieldSpec, type FieldSpecs } from "../../network/field_spec.ts";
import type { FieldState } from "../../network/field_state.ts";
import { isInstance, type ObjectClass } from "../../network/field_types.ts";
import type { DrawAction } from "../draw/draw_action.ts";
import { SoNode } from "./node.ts";

/** The output at which a node offers itself. */
export const NODE_OUTPUT = field.object(SoNode, { doc: "The node, for a group's `children`." });

/** The fields of a node that offers itself at `self`. */
export function nodeFields<
  Inputs extends FieldSpecs = NoFields,
  Parameters extends FieldSpecs = NoFields,
  Outputs extends FieldSpecs = NoFields,
>(
  { inputs, parameters, outputs }: FieldSections<Inputs, Parameters, Outputs>,
): { inputs: Inputs; parameters: Parameters; outputs: Outputs & { self: typeof NODE_OUTPUT } } {
  return {
    inputs: inputs ?? {} as Inputs,
    parameters: parameters ?? {} as Parameters,
    outputs: { self: NODE_OUTPUT, ...outputs as Outputs },
  };
}

function cacheHint(doc: string): FieldSpec<"OFF" | "ON" | "AUTO"> {
  const noEffect = "It is a hint for OpenGL's caches.";
  return field.enum(["OFF", "ON", "AUTO"], "AUTO", { doc, noEffect, hidden: true });
}

export const CACHE_HINTS = {
  renderCaching: cacheHint("Whether to keep a display list."),
  boundingBoxCaching: cacheHint("Whether to keep the bounding box."),
  renderCulling: cacheHint("Whether to skip drawing outside the view."),
  pickCulling: cacheHint("Whether to skip picking outside the bounding box."),
};

export function unitField(initial: number, doc: string): FieldSpec<number> {
  return field.float(initial, { min: 0, max: 1, doc });
}

/** The present values of a node's parameters. Shared: read them, do not write. */
export function valuesOf<Specs extends FieldSpecs>(
  node: SoNode,
  { parameters }: { parameters: Specs },
): Arguments<Specs> {
  const values: Record<string, unknown> = {};
  for (const name in parameters) values[name] = node.findState(name)!.read();
  return values as Arguments<Specs>;
}

/** The object in a field. A note tells if the module behind it failed or is not up to date. */
export function readWithNote(action: DrawAction, state: FieldState): unknown {
  const value = state.read();
  const problem = upstreamProblem(state);
  if (problem) action.note(problem.text);
  return value;
}

/**
 * Whether all of the present node's parameters have values. One that follows a result which does not
 * exist is NaN; a note then says why, and nothing that the node would have placed is drawn.
 */
export function hasValues(action: DrawAction): boolean {
  const { node } = action.step, absent = absentParameter(node);
  if (!absent) return true;
  const cause = upstreamProblem(absent)?.text ?? `${absent.sources[0].path} is NaN`;
  action.note(`${absent.path} has no value. ${cause}`);
  if (node.affectsState()) {
    const { drawStyle, locked } = action.state;
    const hidden = { ...drawStyle, style: "INVISIBLE" } as const;
    action.state = { ...action.state, drawStyle: hidden, locked: [...locked, "drawStyle"] };
  }
  return false;
}

export function absentParameter(node: SoNode): FieldState | undefined {
  if (node.takesAbsentValues()) return undefined;
  for (const state of node.states()) {
    if (state.role === "parameter" && state.sources.length > 0 && holdsNaN(state.read())) {
      return state;
    }
  }
}

/** The object at an input of the present node, or `null` with a note that says why. */
export function inputOf<Instance>(
  action: DrawAction,
  name: string,
  expected: ObjectClass<Instance>,
): Instance | null {
  const state = action.step.node.findState(name)!;
  const value = readWithNote(action, state);
  // Worded like a module's status, so that the same fault makes one note.
  const subject = `${state.holder.label()}: ${name}`;
  if (value === null) {
    if (state.spec.optional || upstreamProblem(state)) return null;
    action.note(`${subject} is ${state.sources.length > 0 ? "empty" : "not connected"}`);
  } else if (!isInstance(value, expected)) {
    action.note(`${subject} needs a ${expected.name}, got ${describe(value)}`);
  } else return value as Instance;
  return null;
}

/** The nodes at some inputs, for `childNodes`. */
export function nodesAt(node: SoNode, ...inputs: string[]): SoNode[] {
  return inputs.map((name) => node.findState(name)!.read()).filter((child) =>
    child instanceof SoNode
  );
}
