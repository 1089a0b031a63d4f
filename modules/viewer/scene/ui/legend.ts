/// <reference lib="dom" />
import type { DecodedScene } from "../decode_scene.ts";
import type { WireItem } from "../wire_scene.ts";
import { button, changeDetector, cssColor, element, mapColor, swatch } from "./dom.ts";

/** Names the objects of a scene. A click hides one or shows it again. */
export class Legend {
  readonly element: HTMLElement = element("div", "legend card");
  readonly #hidden = new Set<string>();
  readonly #isNew = changeDetector();
  readonly #changed: () => void;

  constructor(changed: () => void) {
    this.#changed = changed;
  }

  /** Without the legend nothing stays hidden, as there would be no way to bring it back. */
  shows({ label }: WireItem): boolean {
    return !!this.element.hidden || !this.#hidden.has(label);
  }

  /** The labels of what is not shown. */
  get hidden(): string[] {
    return this.element.hidden ? [] : [...this.#hidden];
  }

  update(scene: DecodedScene): void {
    const firsts = new Map<string, WireItem>();
    for (const item of scene.items) {
      if (item.label && !firsts.has(item.label)) firsts.set(item.label, item);
    }
    this.element.hidden = !scene.decoration || firsts.size < 2;
    const entries = [...firsts].map(([label, item]) => [label, colorOf(item, scene)]);
    if (!this.#isNew(entries)) return;
    this.element.replaceChildren();
    for (const [label, color] of entries) this.element.append(this.#entry(label, color));
  }

  #entry(label: string, color: string): HTMLElement {
    const toggle = (): void => {
      if (!this.#hidden.delete(label)) this.#hidden.add(label);
      entry.ariaPressed = String(!this.#hidden.has(label));
      this.#changed();
    };
    const entry = button(label, toggle, swatch(color), element("span", "clipped", label));
    entry.ariaPressed = String(!this.#hidden.has(label));
    return entry;
  }
}

function colorOf({ scalars, colors, material }: WireItem, { buffers }: DecodedScene): string {
  const rgba = buffers.get(scalars?.map?.buffer ?? colors ?? "");
  if (!rgba?.length) return cssColor(material.color);
  return `linear-gradient(90deg,${[0, 0.5, 1].map((share) => mapColor(rgba, share))})`;
}
