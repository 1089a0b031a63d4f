/// <reference lib="dom" />
import type { Box } from "../../../math/box.ts";
import type { Vec3 } from "../../../math/vector.ts";
import { ballAround } from "../camera.ts";
import type { Picked } from "../gpu/pick.ts";
import type { Point } from "../lens.ts";
import { element } from "./dom.ts";

export type Probe = (point: Point) => { picked: Picked; bounds: Box | null } | null;

const GAP = 14;
/** Milliseconds that the pointer must rest, at most, where picking is slow. */
const LONGEST_WAIT = 250;

/** The card that says what is under the pointer. */
export class Readout {
  readonly element: HTMLElement = element("div", "readout card");
  readonly #probe: Probe;
  #point: Point | null = null;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #wait = 0;

  constructor(probe: Probe) {
    this.#probe = probe;
    this.element.hidden = true;
  }

  moveTo(point: Point | null): void {
    this.#point = point;
    clearTimeout(this.#timer);
    if (point) this.#timer = setTimeout(() => this.#show(point), this.#wait);
    else this.element.hidden = true;
  }

  /** Looks again, as the scene has changed under the pointer. */
  refresh(): void {
    this.moveTo(this.#point);
  }

  #show(point: Point): void {
    const start = performance.now(), found = this.#probe(point);
    this.#wait = Math.min(2 * (performance.now() - start), LONGEST_WAIT);
    this.element.hidden = !found;
    if (!found) return;
    const { item, position, index, name, value } = found.picked;
    const title = element("div", "clipped", element("b", "", name || item.label));
    if (index !== undefined) {
      title.append(element("span", "muted", name ? ` ${item.label} #${index}` : ` #${index}`));
    }
    const place = element("div", "muted", formatPosition(position, found.bounds));
    this.element.replaceChildren(title, place);
    if (value !== undefined) {
      const text = `${item.scalars!.name || "Value"}: ${formatValue(value, item.scalars!.origin)}`;
      this.element.append(element("div", "clipped", text));
    }
    this.#placeBeside(point);
  }

  #placeBeside([x, fromBottom]: Point): void {
    const { offsetWidth: width, offsetHeight: height, parentElement: stage } = this.element;
    const beside = (at: number, length: number, room: number): number =>
      Math.round(at + GAP + length <= room ? at + GAP : Math.max(at - GAP - length, 0));
    const left = beside(x, width, stage!.clientWidth);
    const top = beside(stage!.clientHeight - fromBottom, height, stage!.clientHeight);
    this.element.style.translate = `${left}px ${top}px`;
  }
}

/** With as many decimals as the size of the scene makes meaningful. */
export function formatPosition(position: Vec3, bounds: Box | null): string {
  const radius = (bounds && ballAround(bounds).radius) || 1;
  const decimals = Math.min(Math.max(Math.ceil(3.5 - Math.log10(radius)), 2), 100);
  return position.map((value) => Number(value.toFixed(decimals)) + 0).join(", ");
}

/** Six digits of what float32 has carried, which is the difference from `origin`. */
function formatValue(value: number, origin: number): string {
  const shared = Math.floor(Math.log10(Math.abs(value / (value - origin))));
  return String(Number(value.toPrecision(6 + Math.min(Math.max(shared || 0, 0), 9))));
}
