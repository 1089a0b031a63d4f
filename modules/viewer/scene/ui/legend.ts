/// <reference lib="dom" />
import type { Vec3 } from "../../../math/vector.ts";
import type { Area } from "../../plain/pane_areas.ts";
import type { LegendEntry } from "../../sheet/legend.ts";
import { applyTheme, themeOn } from "../../theme.ts";
import { button, changeDetector, cssColor, element, swatch } from "./dom.ts";

/** Names the objects of a scene. A click hides one or shows it again. */
export class Legend {
  readonly element: HTMLElement = element("div", "legend card");
  readonly #hidden = new Set<string>();
  readonly #isNew = changeDetector();
  readonly #changed: () => void;
  #entries: LegendEntry[] = [];

  constructor(changed: () => void) {
    this.#changed = changed;
  }

  /** The labels of what is not shown. Only what has an entry stays hidden, as it can come back. */
  get hidden(): string[] {
    return this.#entries.map(({ label }) => label).filter((label) => this.#hidden.has(label));
  }

  /** The entries of what is shown. */
  get shown(): LegendEntry[] {
    return this.#entries.filter(({ label }) => !this.#hidden.has(label));
  }

  update(entries: LegendEntry[]): void {
    this.#entries = entries;
    this.element.hidden = entries.length === 0;
    if (!this.#isNew(entries)) return;
    this.element.replaceChildren();
    for (const entry of entries) this.element.append(this.#entry(entry));
  }

  /** It fills the area of a strip, and else starts at the area's corner. `paper` lies behind it. */
  place({ x, y, height }: Area, inStrip: boolean, paper: Vec3): void {
    const { classList, style } = this.element;
    classList.toggle("strip", inStrip);
    style.translate = `${x}px ${y}px`;
    style.height = inStrip ? `${height}px` : "";
    applyTheme(this.element, themeOn(paper));
  }

  #entry({ label, colors, ring }: LegendEntry): HTMLElement {
    const stops = colors.map((color) => cssColor(color));
    const dot = swatch(stops.length > 1 ? `linear-gradient(90deg,${stops})` : stops[0]);
    if (ring) dot.style.boxShadow = `0 0 0 2px ${cssColor(ring)}`;
    const toggle = (): void => {
      if (!this.#hidden.delete(label)) this.#hidden.add(label);
      entry.ariaPressed = String(!this.#hidden.has(label));
      this.#changed();
    };
    const entry = button(label, toggle, dot, element("span", "clipped", label));
    entry.ariaPressed = String(!this.#hidden.has(label));
    return entry;
  }
}
