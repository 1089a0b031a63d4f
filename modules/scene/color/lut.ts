import type { Vec3 } from "../../math/vector.ts";
import type { ColorMap } from "../draw/draw_list.ts";
import { memoize } from "../draw/memoize.ts";
import { MAP_ENTRIES, namedColors, rangeOf } from "./color_maps.ts";
import { toByte } from "./palette.ts";

/** Turns the lists of values that one object shows into the map that colours them. */
export type MapChoice = (lists: readonly Float64Array[]) => ColorMap;

/** A named scheme over `range`, or else over the values themselves. */
export function namedMap(name = "viridis", range?: readonly [number, number]): MapChoice {
  return (lists) => {
    const [min, max] = range ?? rangeOf(lists);
    return { min, max, rgba: namedColors(name) };
  };
}

/**
 * The control points of a {@link LUTFunction}, each list in rising position.
 *
 * @internal
 */
export interface LUTPoints {
  /** Position, red, green and blue of each point. */
  colors: ArrayLike<number>;
  /** Position and opacity of each point. */
  alphas: ArrayLike<number>;
  alphaFactor: number;
  /** Positions run from 0 to 1 over the range of the values that are shown. */
  relative: boolean;
}

/** A lookup table from numbers to colours, as SoLUTEditor makes it. It never changes. */
export class LUTFunction {
  readonly #points: LUTPoints;
  readonly #range: [number, number];
  #table?: Uint8Array;

  /**
   * Scripts take one from an SoLUTEditor.
   * @internal
   */
  constructor(points: LUTPoints) {
    this.#points = points;
    const ends = ([[points.colors, 4], [points.alphas, 2]] as const)
      .flatMap(([list, width]) => [list[0], list[list.length - width]]);
    const [colorEnds, allEnds] = [Float64Array.from(ends.slice(0, 2)), Float64Array.from(ends)];
    // A constant opacity must not stretch the table, or the colours would get few of its entries.
    const constant = Array.from(points.alphas).every((v, i) =>
      i % 2 === 0 || v === points.alphas[1]
    );
    this.#range = points.relative ? [0, 1] : rangeOf([constant ? colorEnds : allEnds]);
  }

  /** Red, green, blue and opacity at a position. Beyond the ends, the nearest point counts. */
  colorAt(position: number): [red: number, green: number, blue: number, opacity: number] {
    const { colors, alphas, alphaFactor } = this.#points;
    const [alpha] = interpolate(alphas, 2, position);
    return [...interpolate(colors, 4, position) as Vec3, Math.min(1, alpha * alphaFactor)];
  }

  /**
   * The same table with all opacities multiplied.
   * @internal
   */
  fadedBy(factor: number): LUTFunction {
    return factor === 1
      ? this
      : withAlphas(this.#points, this.#points.alphas, factor * this.#points.alphaFactor);
  }

  /**
   * The same colours, all opaque.
   * @internal
   */
  opaque(): LUTFunction {
    return withAlphas(this.#points, NO_POINTS, 1);
  }

  /**
   * Evenly spaced colours from the first point to the last.
   * @internal
   */
  sample(count: number): number[][] {
    const [min, max] = this.#range;
    return Array.from(
      { length: count },
      (_, i) => this.colorAt(min + (max - min) * i / (count - 1)),
    );
  }

  /**
   * The table for an object that shows these values.
   * @internal
   */
  readonly mapFor: MapChoice = (lists) => {
    const [min, max] = this.#points.relative ? rangeOf(lists) : this.#range;
    this.#table ??= Uint8Array.from(this.sample(MAP_ENTRIES).flat(), toByte);
    return { min, max, rgba: this.#table };
  };
}

const NO_POINTS: number[] = [];

const withAlphas = memoize((points: LUTPoints, alphas: ArrayLike<number>, alphaFactor: number) =>
  new LUTFunction({ ...points, alphas, alphaFactor })
);

/** Linear between rows that each start with their position. No rows give ones. */
function interpolate(rows: ArrayLike<number>, width: number, position: number): number[] {
  if (rows.length === 0) return new Array(width - 1).fill(1);
  let after = 0;
  while (after < rows.length && rows[after] <= position) after += width;
  const from = Math.max(0, after - width), to = Math.min(after, rows.length - width);
  const part = from === to ? 0 : (position - rows[from]) / (rows[to] - rows[from]);
  return Array.from(
    { length: width - 1 },
    (_, i) => rows[from + i + 1] + part * (rows[to + i + 1] - rows[from + i + 1]),
  );
}
