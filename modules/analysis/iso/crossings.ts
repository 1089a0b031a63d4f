/** What the samples on either side of a surface say about it. */
import { FIRST_PLACE } from "./kernel_input.ts";
import type { CrossedCells } from "./march.ts";
import type { Volume } from "./volume.ts";

/** So many cells are enough to tell a mask from a scan. */
export const CELLS_TO_JUDGE = 2000;

/**
 * Visits the edges of every so many cells that have a node, in the nodes' order. `line` holds the
 * edge's two samples between the one before and the one after; NaN outside the volume.
 */
function eachCrossing(
  { data, size }: Volume,
  { layerStarts, pairs, pitch }: CrossedCells,
  stride: number,
  visit: (line: Float64Array, startsInside: boolean) => void,
): void {
  const steps = [1, size[0], size[0] * size[1]], line = new Float64Array(4);
  for (let cell = 0, layer = 0; 2 * cell < pairs.length; cell += stride) {
    while (cell >= layerStarts[layer + 1]) layer++;
    const place = pairs[2 * cell], pattern = pairs[2 * cell + 1], inside = pattern & 1;
    const x = place % pitch - FIRST_PLACE, y = Math.floor(place / pitch) - 1, z = layer - 1;
    for (let axis = 0; axis < 3; axis++) {
      if ((pattern >> (1 << axis) & 1) === inside) continue;
      const along = axis === 0 ? x : axis === 1 ? y : z, first = x + steps[1] * y + steps[2] * z;
      for (let i = -1; i < 3; i++) {
        line[i + 1] = along + i >= 0 && along + i < size[axis]
          ? data[first + i * steps[axis]]
          : NaN;
      }
      visit(line, inside === 1);
    }
  }
}

/** For each node, the greater of the two samples that it lies between. All cells must be listed. */
export function greaterSamples(volume: Volume, cells: CrossedCells, nodes: number): Float64Array {
  const values = new Float64Array(nodes);
  let node = 0;
  eachCrossing(volume, cells, 1, (line) => {
    const a = line[1], b = line[2];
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
  eachCrossing(volume, cells, stride, (line, startsInside) => {
    const before = line[0], from = line[1], to = line[2], after = line[3];
    if (!Number.isFinite(to - from)) return;
    const share = ((from < min || to < min ? min : max) - from) / (to - from);
    crossings++;
    // Beside a thin part, the sample beyond is of the kind of the one across.
    if (before === from || before === to || after === from || after === to) steps++;
    sum += startsInside ? share - 0.5 : 0.5 - share;
  });
  return steps > 0.9 * crossings ? sum / crossings : 0;
}
