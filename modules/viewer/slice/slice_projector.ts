/// <reference lib="dom" />
/** Draws and steers the slice panes of a view. It needs neither a kernel nor WebGL. */
import type { Vec3 } from "../../math/vector.ts";
import type { SlicePane } from "../../scene/draw/figure.ts";
import { make } from "../dom.ts";
import { type Layer, looksOf, type PlainScene } from "../plain/plain_scene.ts";
import type { DecodedScene } from "../scene/decode_scene.ts";
import type { Projector, ProjectorHost, Seat, Steering } from "../scene/projector.ts";
import { element, toggleButton } from "../scene/ui/dom.ts";
import type { CanvasSheet } from "../sheet/canvas_sheet.ts";
import type { Section } from "../volume/image_planes.ts";
import { paintSlice } from "./paint_slice.ts";
import { baseLayer, sliceFrame } from "./slice_frame.ts";
import { windowTexts } from "./slice_marks.ts";
import { SliceStance } from "./slice_stance.ts";
import { sliceSteering } from "./slice_steering.ts";
import { stackLayers } from "./stack.ts";

export class SliceProjector implements Projector {
  readonly tools: HTMLElement[];
  readonly help = [
    ["Next slice", "Wheel after a click, or ↑ and ↓"],
    ["Time point", "← and →"],
    ["Window", "Drag with the right button"],
    ["Move a slice", "Shift and drag"],
    ["Zoom a slice", "Ctrl and wheel, or + and −"],
  ];
  readonly handles: HTMLElement = element("div", "handles");
  readonly #host: ProjectorHost;
  readonly #stance = new SliceStance((moved) => {
    this.#host.invalidate();
    if (moved) this.#host.moved(moved.key!, this.#stance.place(moved));
  });
  readonly #width = make("input", { type: "number", step: "any", name: "window" });
  readonly #level = make("input", { type: "number", step: "any", name: "level" });
  readonly #time = make("input", { type: "range", min: "0", name: "time" });
  #sliders = new Map<string, HTMLInputElement>();
  /** The pixels of each pane's images. Moving the crosshair changes those of few panes. */
  readonly #stacks = new Map<string, { key: string; pixels: ReturnType<typeof stackLayers> }>();

  constructor(host: ProjectorHost) {
    this.#host = host;
    const inputs = Object.entries({
      "Window": this.#width,
      "Level": this.#level,
      "Time point": this.#time,
    });
    const card = element(
      "div",
      "help card",
      ...inputs.map(([name, input]) => element("label", "", name, input)),
    );
    card.hidden = true;
    this.tools = [toggleButton("Window and time", "window", (on) => card.hidden = !on), card];
    this.#width.oninput = this.#level.oninput = () => {
      const level = this.#level.valueAsNumber, half = this.#width.valueAsNumber / 2;
      this.#stance.setWindow(this.#stance.panes[0], [level - half, level + half]);
    };
    this.#time.oninput = () => this.#stance.timePoint = this.#time.valueAsNumber;
  }

  adopt(_wire: DecodedScene, scene: PlainScene): void {
    const stance = this.#stance, before = this.#sliders;
    stance.follow(scene);
    this.#stacks.clear();
    this.handles.hidden = !scene.decoration;
    this.#sliders = new Map(stance.panes.map((pane) => {
      const slider = before.get(pane.key!) ?? make("input", { type: "range", ariaLabel: "Slice" });
      slider.oninput = () => stance.goTo(pane, slider.valueAsNumber + stance.slices(pane).first);
      // Moving a slider in the page would end its drag.
      if (!slider.parentNode) this.handles.append(slider);
      return [pane.key!, slider];
    }));
    for (const [key, slider] of before) if (!this.#sliders.has(key)) slider.remove();
  }

  state({ pane, scene }: Seat): unknown {
    return [this.#stance.outlook(pane as SlicePane), looksOf(scene.layers)];
  }

  paint(sheet: CanvasSheet, seat: Seat, draft: boolean): void {
    const pane = seat.pane as SlicePane, outlook = this.#stance.outlook(pane);
    const frame = sliceFrame(seat.all, pane, sheet, outlook);
    if (draft) sheet.ratio = Math.min(sheet.ratio, 1);
    sheet.paintBackground();
    const shot = { scene: seat.scene, pane, frame, at: outlook.at, barred: seat.bars.length > 0 };
    paintSlice(sheet, shot, (layers, _, ...size) => {
      const key = JSON.stringify(
        [frame, size, looksOf(layers)],
        (_, v) => typeof v === "number" ? +v.toPrecision(12) : v,
      );
      if (this.#stacks.get(pane.key!)?.key !== key) {
        this.#stacks.set(pane.key!, { key, pixels: stackLayers(layers, frame, ...size) });
      }
      return this.#stacks.get(pane.key!)!.pixels;
    });
    this.#showControls(seat, pane);
  }

  steering(seat: Seat): Steering {
    return sliceSteering(this.#stance, seat);
  }

  reset(): void {
    this.#stance.reset();
  }

  options(): Record<string, unknown> {
    const { at, window, timePoint } = this.#stance.place(this.#stance.panes[0]);
    return { at, range: window, timePoint: this.#stance.timePoints > 1 ? timePoint : undefined };
  }

  rest(): void {
    this.#stacks.clear();
  }

  adjust(layers: Layer[]): Layer[] {
    return this.#stance.adjust(layers);
  }

  sections(): Section[] {
    return this.#stance.panes.map((pane) => [pane, this.#stance.outlook(pane).at]);
  }

  moveTo(position: Vec3): void {
    this.#stance.moveTo(position);
  }

  #showControls({ area, all }: Seat, pane: SlicePane): void {
    const stance = this.#stance, { first, last, now } = stance.slices(pane);
    const slider = this.#sliders.get(pane.key!)!;
    Object.assign(slider, { max: last - first, value: now - first, hidden: last <= first });
    slider.style.cssText = `left:${area.x}px;top:${
      area.y + area.height - 6
    }px;width:${area.width}px`;
    if (pane !== stance.panes[0]) return;
    Object.assign(this.#time, { max: stance.timePoints - 1, value: stance.timePoint });
    this.#time.disabled = stance.timePoints === 1;
    const base = baseLayer(all, pane), inputs = [this.#width, this.#level];
    const texts = base && !base.labels ? windowTexts(base.map.min, base.map.max) : ["", ""];
    inputs.forEach((input, i) => {
      input.disabled = !texts[i];
      if (!input.matches(":focus")) input.value = texts[i];
    });
  }
}
