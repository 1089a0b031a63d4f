/** What the samples on either side of a surface say about it. */
import type { Vec3 } from "../../math/vector.ts";
import { FIRST_PLACE } from "./kernel_input.ts";
import type { CrossedCells } from "./march.ts";
import type { Volume } from "./volume.ts";

/** So many cells are enough to tell a mask from a scan. */
const CELLS_TO_JUDGE = 2000;

/** Visits the edges that have a node, in the nodes' order. The sample `first` may lie outside the volume. */
function eachCrossing(
  { layerStarts, pairs, pitch }: CrossedCells,
  stride: number,
  visit: (first: Vec3, axis: number, startsInside: boolean) => void,
): void {
  for (let cell = 0, z = 0; cell < layerStarts[layerStarts.length - 1]; cell += stride) {
    while (cell >= layerStarts[z + 1]) z++;
    const place = pairs[2 * cell], pattern = pairs[2 * cell + 1], inside = pattern & 1;
    const y = Math.floor(place / pitch), x = place - y * pitch;
    for (let axis = 0; axis < 3; axis++) {
      const differs = (pattern >> (1 << axis) & 1) !== inside;
      if (differs) visit([x - FIRST_PLACE, y - 1, z - 1], axis, inside === 1);
    }
  }
}

/** The sample that lies `steps` along an axis from `first`; NaN outside the volume. */
function sampleAt({ data, size }: Volume, first: Vec3, axis: number, steps: number): number {
  let at = 0;
  for (let k = 2; k >= 0; k--) {
    const index = first[k] + (k === axis ? steps : 0);
    if (index < 0 || index >= size[k]) return NaN;
    at = at * size[k] + index;
  }
  return data[at];
}

/** For each node, the greater of the two samples that it lies between. */
export function greaterSamples(volume: Volume, cells: CrossedCells, nodes: number): Float64Array {
  const values = new Float64Array(nodes);
  let node = 0;
  eachCrossing(cells, 1, (first, axis) => {
    const a = sampleAt(volume, first, axis, 0), b = sampleAt(volume, first, axis, 1);
    values[node++] = a > b || Number.isNaN(b) ? a : b;
  });
  return values;
}

/**
 * Where the values jump across the surface as in a mask, the true border is half way. This is how
 * far outside that the interpolated nodes lie on average, in cells; 0 for values that change gradually.
 */
export function offsetFromSteps(
  volume: Volume,
  cells: CrossedCells,
  { min, max }: { min: number; max: number },
): number {
  let crossings = 0, steps = 0, sum = 0;
  const stride = Math.ceil(cells.layerStarts.at(-1)! / CELLS_TO_JUDGE);
  eachCrossing(cells, stride, (first, axis, startsInside) => {
    const [before, from, to, after] = [-1, 0, 1, 2].map((i) => sampleAt(volume, first, axis, i));
    if (!Number.isFinite(to - from)) return;
    const share = ((from < min || to < min ? min : max) - from) / (to - from);
    crossings++;
    // Beside a thin part, the sample beyond is of the kind of the one across.
    if ([before, after].some((beyond) => beyond === from || beyond === to)) steps++;
    sum += startsInside ? share - 0.5 : 0.5 - share;
  });
  return steps > 0.9 * crossings ? sum / crossings : 0;
}
