/** The usual steps from a rough mask to a clean one. Outside the image is background. @module */
import { gridSize } from "../../geometry/image/grid.ts";
import type { Label } from "../../geometry/image/labels.ts";
import type { PagedImage } from "../../geometry/image/paged_image.ts";
import { voxelCount } from "../../geometry/image/voxel_types.ts";
import type { Vec3 } from "../../math/vector.ts";
import { InvalidParameterError } from "../../network/errors.ts";
import { applyBall, ballReach } from "../distance/ball.ts";
import { type Metric, metricOf, touchingSteps } from "../distance/metric.ts";
import { maskOf, newMask } from "../masks.ts";
import { discard } from "../working_memory.ts";
import { componentsOf, inVoxels } from "./components.ts";
import { type Bounds, boundsOf, paintRuns, runsOf } from "./runs.ts";

/** The most voxels that a mask and the room around it for closing may have. */
const MOST_PADDED = 2 ** 31;

/** A step is off at 0. Lengths are in millimetres. */
export interface CleaningSteps {
  readonly openRadius: number;
  readonly keepLargest: number;
  readonly minVolume: number;
  readonly closeRadius: number;
  readonly fillHoles: boolean;
  /** Takes each slice as a 2D image. */
  readonly perSlice: boolean;
}

export function cleanMask(image: PagedImage, steps: CleaningSteps): PagedImage {
  const { openRadius, keepLargest, minVolume, closeRadius, perSlice } = steps;
  const size = gridSize(image).map((n, axis) => perSlice && axis === 2 ? 1 : n) as Vec3;
  const masks = maskOf(image.data), data = newMask(masks.length);
  const leastVoxels = minVolume > 0 ? inVoxels(image, [minVolume / 1000, Infinity])[0] : 0;
  for (let start = 0, count = voxelCount(size); start < data.length; start += count) {
    const [mask, result] = [masks, data].map((all) => all.subarray(start, start + count));
    const volume = new Volume(mask, result, size, perSlice);
    if (openRadius > 0) volume.open(metricOf(image), openRadius);
    if (keepLargest > 0 || minVolume > 0) volume.keepPieces(keepLargest || Infinity, leastVoxels);
    if (closeRadius > 0) volume.close(metricOf(image), closeRadius);
    if (steps.fillHoles) volume.fillHoles();
    volume.finish();
  }
  const label = onlyLabelOf(image);
  return image.with({ data, labels: label ? { 1: label } : {} });
}

/** The label of a mask that has just one. Several would be merged, and lose their names. */
function onlyLabelOf(image: PagedImage): Label | undefined {
  if (image.labels.size === 0) return undefined;
  const [min, max] = image.valueRange();
  const isOnly = [min, ...image.labels.keys()].every((value) => value === 0 || value >= max);
  return isOnly && max > 0 ? image.labels.get(max) : undefined;
}

/** Each step reads `#mask` and writes `result`, which from then on is the mask. */
class Volume {
  #mask: Uint8Array;

  constructor(
    mask: Uint8Array,
    private readonly result: Uint8Array,
    private readonly size: Vec3,
    private readonly flat: boolean,
  ) {
    this.#mask = mask;
  }

  open(given: Metric, radius: number): void {
    const metric = this.#ownMetric(given), reach = this.#inOwnAxes(ballReach(metric, radius));
    const bounds = this.#bounds();
    if (bounds && reach.every((voxels, axis) => 2 * voxels < bounds.to[axis] - bounds.from[axis])) {
      // The nearest background voxel always touches the mask, so a thin margin holds it.
      const steps = touchingSteps(metric);
      const margin = reach.map((most, a) => Math.min(most, Math.max(...steps.map((s) => s[a]))));
      this.#applyBalls("open", bounds, margin, metric, radius);
    }
    this.#mask = this.result;
  }

  close(given: Metric, radius: number): void {
    const metric = this.#ownMetric(given), reach = this.#inOwnAxes(ballReach(metric, radius));
    const bounds = this.#bounds();
    if (bounds) this.#applyBalls("close", bounds, reach, metric, radius);
    this.#mask = this.result;
  }

  keepPieces(most: number, leastVoxels: number): void {
    const mask = this.#mask, removed = mask === this.result ? 0 : undefined;
    const { runs, ranks, sizes } = componentsOf(runsOf(this.size, mask), {
      neighbourhood: "3D_26_XYZ",
      isMember: (voxel) => mask[voxel] !== 0,
    });
    paintRuns(runs, this.#mask = this.result, (run) => {
      const rank = ranks[run];
      return rank === 0 ? undefined : rank <= most && sizes[rank] >= leastVoxels ? 1 : removed;
    });
    discard(runs.starts, ranks, sizes);
  }

  fillHoles(): void {
    const mask = this.#mask, [, height, depth] = this.size;
    const { runs, ranks, sizes } = componentsOf(runsOf(this.size, mask), {
      neighbourhood: "3D_6_XYZ",
      isMember: (voxel) => mask[voxel] === 0,
    });
    const isOutside = new Uint8Array(sizes.length);
    for (let row = 0; row < height * depth; row++) {
      const first = runs.rowStarts[row], last = runs.rowStarts[row + 1] - 1, y = row % height;
      const isCap = !this.flat && (row < height || row >= height * (depth - 1));
      const step = isCap || y === 0 || y === height - 1 ? 1 : Math.max(1, last - first);
      for (let run = first; run <= last; run += step) isOutside[ranks[run]] = 1;
    }
    isOutside[0] = Number(mask === this.result);
    paintRuns(runs, this.#mask = this.result, (run) => isOutside[ranks[run]] ? undefined : 1);
    discard(runs.starts, ranks, sizes);
  }

  finish(): void {
    const mask = this.#mask;
    if (mask === this.result) return;
    const runs = runsOf(this.size, mask);
    paintRuns(runs, this.result, (run) => mask[runs.starts[run]] ? 1 : undefined);
  }

  #bounds(): Bounds | null {
    const runs = runsOf(this.size, this.#mask);
    const bounds = boundsOf(runs, (run) => this.#mask[runs.starts[run]] !== 0);
    discard(runs.starts);
    return bounds;
  }

  #ownMetric(metric: Metric): Metric {
    const [[xx, xy], [, yy], [, , zz]] = metric;
    return this.flat ? [[xx, xy, 0], [xy, yy, 0], [0, 0, zz]] : metric;
  }

  #inOwnAxes([x, y, z]: Vec3): Vec3 {
    return [x, y, this.flat ? 0 : z];
  }

  /** Works on a copy of the mask's box with a margin. Neither opening nor closing leaves the box. */
  #applyBalls(
    operation: "open" | "close",
    { from, to }: Bounds,
    margin: number[],
    metric: Metric,
    radius: number,
  ): void {
    const size = to.map((end, axis) => end - from[axis] + 2 * margin[axis]) as Vec3;
    if (!(voxelCount(size) <= MOST_PADDED)) {
      throw new InvalidParameterError(
        `A radius of ${radius} mm needs ${size.join(" × ")} voxels, past the limit of 2³¹`,
      );
    }
    const box = newMask(voxelCount(size)), [nx, ny] = this.size, width = to[0] - from[0];
    const eachRow = (copy: (inImage: number, inBox: number) => void): void => {
      for (let z = 0; z < to[2] - from[2]; z++) {
        for (let y = 0; y < to[1] - from[1]; y++) {
          const inBox = ((z + margin[2]) * size[1] + y + margin[1]) * size[0] + margin[0];
          copy(((z + from[2]) * ny + y + from[1]) * nx + from[0], inBox);
        }
      }
    };
    eachRow((inImage, inBox) => box.set(this.#mask.subarray(inImage, inImage + width), inBox));
    if (operation === "open") applyBall("erode", box, size, metric, radius);
    applyBall("dilate", box, size, metric, radius, { emptySlices: margin[2] });
    if (operation === "close") {
      applyBall("erode", box, size, metric, radius, { spareRows: margin[1] });
    }
    eachRow((inImage, inBox) => this.result.set(box.subarray(inBox, inBox + width), inImage));
    discard(box);
  }
}
