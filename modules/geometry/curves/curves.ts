import { checkedIndex, describe, numberList } from "../../math/checks.ts";
import { checkOptions } from "../../network/suggest.ts";

/** A curve as a script writes it down. */
export interface CurveInput {
  /** The values. NaN leaves a gap. */
  y: ArrayLike<number>;
  /** Where the values lie; 0, 1, 2 and so on if left out. */
  x?: ArrayLike<number>;
  /** The name in a plot's legend. */
  title?: string;
  /** The title of the horizontal axis. */
  xLabel?: string;
  /** The title of the vertical axis. */
  yLabel?: string;
  /** Plots it as points with no line between them. */
  scatter?: boolean;
  /** Which style of a StylePalette an SoDiagram2D gives it, from 1. By default, its place in the list. */
  style?: number;
}

/** One series of (x, y) points. It never changes. */
export class CurveData {
  /** The x values. Shared: read them, do not write. */
  readonly x: Float64Array;
  /** The y values. Shared: read them, do not write. */
  readonly y: Float64Array;
  /** The title of the horizontal axis. */
  readonly xLabel: string;
  /** The title of the vertical axis. */
  readonly yLabel: string;
  /** Whether it is plotted as points with no line between them. */
  readonly scatter: boolean;
  /** Its style in a StylePalette, if it asks for one. */
  readonly style?: number;
  readonly #title: string;

  /** Copies the values of `input`. */
  constructor(input: CurveInput) {
    checkOptions(input, ["x", "y", "title", "xLabel", "yLabel", "scatter", "style"], "curve");
    this.y = numberList(input.y, "A curve's y");
    this.x = input.x ? numberList(input.x, "A curve's x") : this.y.map((_, i) => i);
    if (this.x.length !== this.y.length) {
      throw new RangeError(`A curve has ${this.x.length} x values for ${this.y.length} y values`);
    }
    this.#title = text(input.title, "title");
    this.xLabel = text(input.xLabel, "xLabel");
    this.yLabel = text(input.yLabel, "yLabel");
    if (input.style !== undefined) {
      if (!Number.isInteger(input.style) || input.style < 1) {
        throw new RangeError(`A curve's style counts from 1, got ${describe(input.style)}`);
      }
      this.style = input.style;
    }
    this.scatter = input.scatter ?? false;
    if (typeof this.scatter !== "boolean") {
      throw new TypeError(
        `A curve's scatter must be true or false, got ${describe(input.scatter)}`,
      );
    }
  }

  /** The name of the curve. */
  getTitle(): string {
    return this.#title;
  }

  /** How many points there are. */
  getPoints(): number {
    return this.y.length;
  }

  /** A copy of the x values. */
  getXValues(): number[] {
    return Array.from(this.x);
  }

  /** A copy of the y values. */
  getYValues(): number[] {
    return Array.from(this.y);
  }
}

/** Curves that are plotted together. It never changes. */
export class CurveList implements Iterable<CurveData> {
  readonly #curves: readonly CurveData[];

  /**
   * Scripts use `CurveList.from`.
   * @internal
   */
  constructor(curves: readonly CurveData[] = []) {
    this.#curves = [...curves];
  }

  /** Makes a list from curves or from records of their values. */
  static from(curves: Iterable<CurveData | CurveInput>): CurveList {
    if (typeof curves !== "object" || !curves?.[Symbol.iterator]) {
      throw new TypeError(`CurveList.from needs a list of curves, got ${describe(curves)}`);
    }
    return new CurveList([...curves].map((c) => c instanceof CurveData ? c : new CurveData(c)));
  }

  /** How many curves there are. */
  getNumCurves(): number {
    return this.#curves.length;
  }

  /** One curve. */
  getCurveData(index: number): CurveData {
    return this.#curves[checkedIndex(index, this.#curves.length, "curve")];
  }

  /** Yields the curves in order. */
  [Symbol.iterator](): IterableIterator<CurveData> {
    return this.#curves.values();
  }
}

function text(value: string | undefined, what: string): string {
  if (value === undefined || typeof value === "string") return value ?? "";
  throw new TypeError(`A curve's ${what} must be a string, got ${describe(value)}`);
}
