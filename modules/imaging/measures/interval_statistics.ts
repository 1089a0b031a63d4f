import type { PagedImage } from "../../geometry/image/paged_image.ts";
import { asVoxelLimit } from "../../geometry/image/voxel_types.ts";
import { forMaskedRows } from "./masked_rows.ts";
import { Moments } from "./moments.ts";
import { VoxelBox } from "./voxel_box.ts";

export interface Intervals {
  readonly innerMin: number;
  readonly innerMax: number;
  /** Of the intervals that adjoin the inner one. */
  readonly lowerWidth: number;
  readonly upperWidth: number;
}

export interface IntervalStatistics {
  readonly sets: Record<"total" | "inner" | "outer" | "lower" | "upper", Moments>;
  readonly innerBox: VoxelBox;
  /** The voxels under the mask that are NaN or infinite, and in no set. */
  readonly notFinite: number;
}

const INNER = 0, LOWER = 1, UPPER = 2, REST = 3;

export function intervalStatistics(
  image: PagedImage,
  mask: PagedImage | null,
  { innerMin, innerMax, lowerWidth, upperWidth }: Intervals,
  onlySlice: number | null,
): IntervalStatistics {
  const [least, min, max, greatest] = [
    innerMin - lowerWidth,
    innerMin,
    innerMax,
    innerMax + upperWidth,
  ]
    .map((limit) => asVoxelLimit(limit, image.data));
  const extent = image.imageExtent(), [width] = extent, innerBox = new VoxelBox(extent);
  const kinds = [INNER, LOWER, UPPER, REST].map(() => new Moments());
  const sorted = new Float64Array(kinds.length * width), counts = new Int32Array(kinds.length);
  const parts = kinds.map((_, kind) => sorted.subarray(kind * width));
  let notFinite = 0;
  forMaskedRows(image, mask, (values, marks, row) => {
    let firstInner = -1, lastInner = -1;
    counts.fill(0);
    for (let x = 0; x < width; x++) {
      if (!marks[x]) continue;
      const value = values[x];
      if (!Number.isFinite(value)) {
        notFinite++;
        continue;
      }
      let kind = INNER;
      if (value < min) kind = value >= least ? LOWER : REST;
      else if (value > max) kind = value <= greatest ? UPPER : REST;
      else lastInner = x;
      if (firstInner < 0) firstInner = lastInner;
      sorted[kind * width + counts[kind]++] = value;
    }
    kinds.forEach((moments, kind) => moments.add(parts[kind], counts[kind]));
    if (firstInner >= 0) innerBox.add(row, firstInner, lastInner);
  }, onlySlice);
  const [inner, lower, upper, rest] = kinds, outer = Moments.of(lower, upper, rest);
  return {
    sets: { total: Moments.of(inner, outer), inner, outer, lower, upper },
    innerBox,
    notFinite,
  };
}
