/// <reference lib="dom" />
import type { Box } from "../../../math/box.ts";
import type { Vec3 } from "../../../math/vector.ts";
import { along } from "../../plain/vectors.ts";
import type { Point } from "../lens.ts";
import { element } from "./dom.ts";

/** The lines to show for a point of the view, from its bottom left; none if nothing is there. */
export type Probe = (point: Point) => HTMLElement[];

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
    const start = performance.now(), lines = this.#probe(point);
    this.#wait = Math.min(2 * (performance.now() - start), LONGEST_WAIT);
    this.element.hidden = lines.length === 0;
    this.element.replaceChildren(...lines);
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
  const radius = (bounds && Math.hypot(...along(bounds.max, bounds.min, -1)) / 2) || 1;
  const decimals = Math.min(Math.max(Math.ceil(3.5 - Math.log10(radius)), 2), 100);
  return position.map((value) => Number(value.toFixed(decimals)) + 0).join(", ");
}
