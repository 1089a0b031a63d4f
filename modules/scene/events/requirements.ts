import { field, type FieldSpec } from "../../network/field_spec.ts";
import type { SoNode } from "../graph/node.ts";
import type { SoEvent } from "./events.ts";

export type Requirement = "IGNORED" | "PRESSED" | "RELEASED";

const SUBJECTS = {
  button1: "the left button",
  button2: "the middle button",
  button3: "the right button",
  shift: "Shift",
  ctrl: "Control",
  alt: "Alt",
};

type Control = keyof typeof SUBJECTS;

export function requirement(initial: Requirement, control: Control): FieldSpec<Requirement> {
  const doc = `Whether ${SUBJECTS[control]} must be held, must not be, or does not matter.`;
  return field.enum(["IGNORED", "PRESSED", "RELEASED"], initial, { doc });
}

/** Whether the held buttons are as a node's fields `button1` to `button3` ask. */
export function matchesButtons(node: SoNode, held: ReadonlySet<number>): boolean {
  return [1, 2, 3].every((button) => meets(node, `button${button}`, held.has(button)));
}

/** Whether an event's keys are as a node's fields `shift`, `ctrl` or `control`, and `alt` ask. */
export function matchesKeys(node: SoNode, event: SoEvent): boolean {
  return meets(node, "shift", event.wasShiftDown()) && meets(node, "alt", event.wasAltDown()) &&
    meets(node, node.hasField("ctrl") ? "ctrl" : "control", event.wasCtrlDown());
}

function meets(node: SoNode, name: string, held: boolean): boolean {
  const wanted: Requirement = node.field(name).value;
  return wanted === "IGNORED" || held === (wanted === "PRESSED");
}
