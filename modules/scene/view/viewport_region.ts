import { describe, finiteNumbers } from "../../math/checks.ts";

/** The part of a window that a scene is drawn in, in pixels from the bottom left. */
export class SbViewportRegion {
  #window: [number, number];
  /** Left, bottom, width and height; the whole window if absent. */
  #part?: [number, number, number, number];

  /** A viewport that fills a window of that size. */
  constructor(width = 100, height = 100) {
    this.#window = checkedSize(width, height);
  }

  /** Resizes the window, and lets the viewport fill it. */
  setWindowSize(width: number, height: number): void {
    this.#window = checkedSize(width, height);
    this.#part = undefined;
  }

  /** The width and height of the window. */
  getWindowSize(): [width: number, height: number] {
    return [...this.#window];
  }

  /** Narrows the viewport to a part of the window. */
  setViewportPixels(left: number, bottom: number, width: number, height: number): void {
    const [x, y] = finiteNumbers([left, bottom], 2, "A viewport's origin");
    this.#part = [x, y, ...checkedSize(width, height)];
  }

  /** The bottom left corner of the viewport. */
  getViewportOriginPixels(): [left: number, bottom: number] {
    return this.#part ? [this.#part[0], this.#part[1]] : [0, 0];
  }

  /** The width and height of the viewport. */
  getViewportSizePixels(): [width: number, height: number] {
    return this.#part ? [this.#part[2], this.#part[3]] : this.getWindowSize();
  }

  /** The viewport's width divided by its height. */
  getViewportAspectRatio(): number {
    const [width, height] = this.getViewportSizePixels();
    return width / height;
  }
}

export function checkedViewport(viewport: SbViewportRegion): SbViewportRegion {
  if (viewport instanceof SbViewportRegion) return viewport;
  throw new TypeError(`Expected an SbViewportRegion, got ${describe(viewport)}`);
}

function checkedSize(width: number, height: number): [number, number] {
  const size = finiteNumbers([width, height], 2, "A viewport's size") as [number, number];
  if (width > 0 && height > 0) return size;
  throw new RangeError(`A viewport's size must be above 0, got ${describe(size)}`);
}
