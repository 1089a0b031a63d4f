import type { SliceView } from "../../scene/draw/draw_list.ts";
import { dimensionNotes, positionOf, takeVolume, windowOf } from "../../still/slice/volume.ts";
import type { VolumeShape, WireSlices } from "../../viewer/slice/wire_slices.ts";
import { packRecords } from "./pack.ts";

type Sampling = VolumeShape["sampling"];

export interface SliceLimits {
  /** For the browser's memory. */
  voxels: number;
  /** For the notebook's size: the length of the compressed voxels as text. */
  characters: number;
}

const LIMITS: SliceLimits = { voxels: 256 ** 3, characters: 4_000_000 };

/** Larger canvases fail in some browsers. */
const MAX_SIDE = 4096;

/** Packs the view's time point. A volume past the limits loses voxels, but no value is changed. */
// deno-lint-ignore require-await
export async function encodeSlices(view: SliceView, limits = LIMITS): Promise<WireSlices> {
  for (let budget = limits.voxels;;) {
    const { voxels, ...shape } = takeVolume(view, samplingWithin(view, budget));
    const { buffer } = packRecords(new Uint8Array(voxels.buffer), voxels.BYTES_PER_ELEMENT);
    const count = countOf(shape.sampling);
    if (buffer.data.length > limits.characters && count > 1) {
      budget = Math.max(count * limits.characters / buffer.data.length, 1);
      continue;
    }
    return {
      ...shape,
      label: view.label,
      slice: positionOf(view).slice,
      window: windowOf(view),
      arrayType: voxels[Symbol.toStringTag],
      voxels: buffer,
      notes: [...dimensionNotes(view), ...reductionNotes(shape)],
    };
  }
}

function countOf(sampling: Sampling): number {
  return sampling.reduce((product, { count }) => product * count, 1);
}

/** Thins out the axis that is finest in millimetres first. The view's own slice always stays. */
function samplingWithin(view: SliceView, budget: number): Sampling {
  const extent = view.image.imageExtent(), { slice } = positionOf(view);
  // A reader sees blur within a slice sooner than a wider step between slices.
  const spacing = view.image.voxelSize().map((size, axis) => (size || 1) * (axis < 2 ? 2 : 1));
  const steps = [Math.ceil(extent[0] / MAX_SIDE), Math.ceil(extent[1] / MAX_SIDE), 1];
  for (;;) {
    const sampling = steps.map((step, axis) => {
      const first = axis === 2 ? slice % step : Math.min(step, extent[axis]) - 1 >> 1;
      return { first, step, count: Math.ceil((extent[axis] - first) / step) };
    }) as Sampling;
    if (countOf(sampling) <= budget) return sampling;
    const gaps = sampling.map(({ step, count }, axis) =>
      count > 1 ? (step + 1) * spacing[axis] : Infinity
    );
    const least = Math.min(...gaps), finest = gaps.lastIndexOf(least);
    steps[finest]++;
    // Square pixels stay square.
    if (finest === 1 && gaps[0] === least) steps[0]++;
  }
}

function reductionNotes({ extent, sampling }: VolumeShape): string[] {
  if (sampling.every(({ step }) => step === 1)) return [];
  const sent = sampling.map(({ count }) => count).join(" × ");
  return [`Reduced for display to ${sent} of ${extent.join(" × ")} voxels`];
}
