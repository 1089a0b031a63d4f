import { add, distance, dot, scale, subtract } from "../../../math/vector.ts";
import { FormatError } from "../../io/mod.ts";
import type { Grid } from "../grid.ts";
import type { Attributes } from "./data_set.ts";
import { type Frame, functionalGroups } from "./frames.ts";
import {
  checkOnLine,
  DEPTH_TOLERANCE,
  groupByDepth,
  NO_POSITION,
  NO_SPACING,
  rounded,
} from "./stack.ts";
import { describeGaps, gapsOf } from "./uneven.ts";

export interface SegmentGrid {
  readonly grid: Grid;
  readonly slices: number;
  readonly sliceOf: ReadonlyMap<Frame, number>;
}

const MAX_SLICES = 20_000;

/** The grid from the first frame to the last. A segmentation may leave out those that are empty. */
export function segmentGrid(
  frames: readonly Frame[],
  attributes: Attributes,
  notes: string[],
): SegmentGrid {
  const unplaced = frames.filter(({ lacks }) => lacks.position).length;
  if (unplaced === frames.length) notes.push(NO_POSITION);
  else if (unplaced > 0) throw new FormatError(`${unplaced} of its frames have no position`);
  const planes = groupByDepth([...frames]), [first] = planes[0], [last] = planes.at(-1)!;
  if (first.lacks.spacing) notes.push(NO_SPACING);
  const depths = planes.map(([{ position }]) =>
    dot(subtract(position, first.position), first.normal)
  );
  const isStated = functionalGroups(attributes, first.index)(
    "PixelMeasuresSequence",
    "SpacingBetweenSlices",
  ).number("SpacingBetweenSlices");
  const indices = sliceIndices(depths, first.thickness, Boolean(isStated), notes);
  const slices = indices.at(-1)! + 1;
  if (slices > MAX_SLICES) {
    throw new FormatError(`The frames span ${slices} slices, more than the limit of ${MAX_SLICES}`);
  }
  const step = slices > 1
    ? scale(subtract(last.position, first.position), 1 / (slices - 1))
    : scale(first.normal, first.thickness);
  const sliceOf = new Map<Frame, number>();
  planes.forEach((plane, i) => {
    const onLine = add(first.position, scale(step, depths[i] / dot(step, first.normal)));
    for (const frame of plane) {
      checkOnLine(frame, distance(frame.position, onLine));
      sliceOf.set(frame, indices[i]);
    }
  });
  return { grid: { origin: first.position, axes: [...first.axes, step] }, slices, sliceOf };
}

/** `nominal` is the spacing if that is stated, and otherwise the thickness of a slice. */
function sliceIndices(
  depths: readonly number[],
  nominal: number,
  isStated: boolean,
  notes: string[],
): number[] {
  if (depths.length === 1) return [0];
  const gaps = gapsOf(depths), least = gaps.reduce((a, b) => Math.min(a, b));
  const isUsual = gaps.filter((gap) => gap < (1 + DEPTH_TOLERANCE) * least).length > 1;
  // Slices may be thinner than their distance, so a gap that recurs says more than a thickness.
  for (const step of isStated || !isUsual ? [nominal, least] : [least, nominal]) {
    const indices = indicesOnGrid(depths, step);
    if (!indices) continue;
    const used = depths.at(-1)! / indices.at(-1)!;
    const differs = (other: number): boolean => Math.abs(other - used) > DEPTH_TOLERANCE * used;
    if (differs(nominal) || (differs(least) && (isUsual || !isStated))) {
      notes.push(
        `The slices are taken to be ${rounded(used)} mm apart: the closest frames are ` +
          `${rounded(least)} mm apart, and the stated ${isStated ? "spacing" : "thickness"} is ` +
          `${rounded(nominal)} mm. Compare this with the scan.`,
      );
    }
    return indices;
  }
  throw new FormatError(`The segmentation lies on no even grid: ${describeGaps(depths)}`);
}

function indicesOnGrid(depths: readonly number[], step: number): number[] | undefined {
  // Counted gap by gap, since a step that was rounded as text drifts over many slices.
  const indices = [0];
  for (const gap of gapsOf(depths)) {
    indices.push(indices.at(-1)! + Math.max(1, Math.round(gap / step)));
  }
  const exact = depths.at(-1)! / indices.at(-1)!;
  const fits = Math.abs(exact - step) <= DEPTH_TOLERANCE * step &&
    depths.every((depth, i) => Math.abs(depth - indices[i] * exact) <= DEPTH_TOLERANCE * exact);
  return fits ? indices : undefined;
}
