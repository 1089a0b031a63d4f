/// <reference lib="dom" />
/** The parts of a slice view. Users' text only ever enters them as `textContent`. */
import { make } from "../dom.ts";
import { keepKeysWithin } from "../page_keys.ts";

const STYLE = `
.view { position: absolute; inset: 0; display: flex; flex-direction: column; overflow: hidden;
  font: 12px system-ui, sans-serif; color: var(--fb-text); background: var(--fb-surface); }
.stage { position: relative; flex: 1; min-height: 0; background: #000; color: #e6e9ee; }
canvas { position: absolute; width: 100%; height: 100%; cursor: crosshair; touch-action: pan-y; }
canvas:focus-visible { outline: 2px solid var(--fb-accent); outline-offset: -2px; }
.stage div { position: absolute; pointer-events: none; white-space: pre-line; margin: 6px 10px;
  text-shadow: 0 0 3px #000, 0 0 2px #000, 0 1px 1px #000; overflow-wrap: anywhere; }
.stage .side { font-weight: 600; color: #f2c14e; }
.left, .right { top: calc(50% - 14px); }
.top, .bottom { left: calc(50% - 14px); }
.right, .notes { right: 0; text-align: right; }
.bottom, .readout { bottom: 0; }
.label, .notes { max-width: 42%; max-height: 40%; overflow: hidden; }
.controls { display: flex; flex-wrap: wrap; align-items: center; gap: 4px 14px; padding: 6px 10px; }
label { display: flex; align-items: center; gap: 6px; }
label:first-child { flex: 1 1 200px; }
output, .readout { font-variant-numeric: tabular-nums; }
output { min-width: 4.5em; white-space: nowrap; }
[type=range] { flex: 1; min-width: 60px; accent-color: var(--fb-accent); }
[type=number] { width: 6em; }
[type=number], button { font: inherit; color: inherit; background: var(--fb-background);
  border: 1px solid var(--fb-border); border-radius: 4px; padding: 2px 6px; }
button { cursor: pointer; }`;

export interface SliceElements {
  /** Holds the rest in a shadow root, out of reach of the page's styles. */
  root: HTMLElement;
  canvas: HTMLCanvasElement;
  /** Left, right, top and bottom. */
  sides: HTMLElement[];
  label: HTMLElement;
  notes: HTMLElement;
  readout: HTMLElement;
  slider: HTMLInputElement;
  position: HTMLElement;
  level: HTMLInputElement;
  width: HTMLInputElement;
  reset: HTMLButtonElement;
}

export function createElements(): SliceElements {
  const box = (className: string, ...children: Node[]): HTMLElement =>
    make("div", { className }, ...children);
  const parts = {
    root: make("div", {}),
    canvas: make("canvas", {
      tabIndex: 0,
      role: "img",
      ariaLabel: "Image slice. Drag to change window and level; arrow keys change the slice.",
    }),
    sides: ["left", "right", "top", "bottom"].map((side) => box(`side ${side}`)),
    label: box("label"),
    notes: box("notes"),
    readout: box("readout"),
    slider: make("input", { type: "range", name: "slice", min: "0", ariaLabel: "Slice" }),
    position: make("output", {}),
    level: make("input", { type: "number", name: "level", step: "any" }),
    width: make("input", { type: "number", name: "window", step: "any", min: "0" }),
    reset: make("button", { type: "button", title: "Back to the first window and level" }, "Reset"),
  };
  const controls = box(
    "controls",
    make("label", {}, "Slice", parts.slider, parts.position),
    make("label", { title: "Or drag sideways on the image" }, "Window", parts.width),
    make("label", { title: "Or drag up and down on the image" }, "Level", parts.level),
    parts.reset,
  );
  const stage = box("stage", parts.canvas, ...parts.sides, parts.label, parts.notes, parts.readout);
  parts.root.attachShadow({ mode: "open" })
    .append(make("style", {}, STYLE), box("view", stage, controls));
  keepKeysWithin(parts.root);
  return parts;
}
