import type { Request } from "../../viewer/link/protocol.ts";
import type { Control, PanelContent } from "../../viewer/panel/content.ts";
import type { Panel, PanelRow } from "../panel.ts";
import { valueText } from "../summary.ts";
import type { LiveSource } from "./source.ts";

const KINDS: Record<string, Control["kind"]> = {
  Bool: "check",
  Integer: "number",
  Float: "number",
  Double: "number",
  Enum: "menu",
  Trigger: "button",
  Color: "color",
  Vector2: "vector",
  Vector3: "vector",
  Vector4: "vector",
  Plane: "vector",
  Rotation: "vector",
  Matrix: "vector",
};

const PARTS: Record<string, string[]> = {
  Vector2: ["x", "y"],
  Vector3: ["x", "y", "z"],
  Rotation: ["axis x", "axis y", "axis z", "angle in radians"],
};

/** A longer text, such as a marker list's, is no use in a one-line box. */
const MAX_EDITABLE_LENGTH = 2000;
const MAX_READOUT_LENGTH = 20_000;

/** Offers a view the panel's own fields, by position, and no others. */
export class PanelSource implements LiveSource {
  constructor(readonly panel: Panel) {}

  content(): PanelContent {
    return { title: this.panel.title, controls: this.panel.rows.map(controlOf) };
  }

  handle(request: Request): void {
    const row = "control" in request ? this.panel.rows[request.control] : undefined;
    const kind = row && controlOf(row).kind;
    if (
      !row || kind === "readout" || kind === "status" ||
      (kind === "button") !== (request.type === "touch")
    ) {
      throw new RangeError("The panel has no such control");
    }
    if (request.type === "set") row.field.setStringValue(request.text);
    else row.field.touch();
  }
}

function controlOf(row: Panel["rows"][number]): Control {
  const { field, label } = row;
  const { role, carriesObjects, spec } = field.state;
  const control = { label, doc: spec.doc ?? "", text: field.text() };
  const fits = control.text.length <= MAX_EDITABLE_LENGTH && !control.text.includes("\n");
  if (role === "output" || carriesObjects || !fits) {
    const isStatus = role === "output" && field.getName() === "statusMessage";
    return { ...control, kind: isStatus ? "status" : "readout", text: readout(field) };
  }
  const kind = KINDS[field.getType()] ?? "text";
  const parts = PARTS[field.getType()];
  return { ...control, kind, items: spec.type.items, parts, ...kind === "number" && sliderOf(row) };
}

/** Text keeps its lines and far more of its length than in a table, so that it can be copied. */
function readout(field: PanelRow["field"]): string {
  if (field.getType() !== "String") return valueText(field);
  const text = field.text();
  return text.length > MAX_READOUT_LENGTH ? `${text.slice(0, MAX_READOUT_LENGTH)}…` : text;
}

function sliderOf(row: PanelRow): Pick<Control, "slider" | "guessed"> {
  const { field } = row;
  const whole = field.getType() === "Integer";
  const [low, high] = [row.min ?? field.minValue, row.max ?? field.maxValue];
  // Without limits, the slider spans a round range that has the value well inside.
  const reach = roundAbove(2 * Math.abs(field.value) || (whole ? 10 : 1));
  const min = Number.isFinite(low) ? low : field.value > 0 ? 0 : -reach;
  const max = Number.isFinite(high) ? high : reach;
  if (!(min < max && max - min < 1e30)) return {};
  const fine = roundAbove((max - min) / 400);
  const step = row.step ?? (whole ? 1 : fine);
  return { slider: { min, max, step }, guessed: !Number.isFinite(high - low) };
}

/** The next of 1, 2, 5, 10, 20 and so on, at any scale. */
function roundAbove(value: number): number {
  const exponent = Math.floor(Math.log10(value));
  return [1, 2, 5, 10].map((digit) => Number(`${digit}e${exponent}`)).find((n) => n >= value) ??
    NaN;
}
