import { NOTHING, rowY, SAMPLE_X, SUBROWS } from "./samples.ts";
import type { Stage } from "./stage.ts";

/** The closest surface in each cell of a grid over the picture, in view space. */
export interface SurfaceMap {
  width: number;
  height: number;
  /** The side of a cell in pixels. */
  cell: number;
  /** x, y, z for each cell; NaN where there is only background. */
  positions: Float32Array;
  normals: Float32Array;
}

export function mapSurfaces(stage: Stage, cell: number): SurfaceMap {
  const { projection, samples: { ids, nearness } } = stage;
  const width = Math.ceil(projection.width / cell), height = Math.ceil(projection.height / cell);
  const positions = new Float32Array(3 * width * height).fill(NaN);
  const normals = new Float32Array(positions.length);
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at += 3) {
      // One fixed sample keeps the grid even; the others fill in along the outline.
      const end = (y * cell + 1) * SUBROWS;
      let row = y * cell * SUBROWS;
      while (row < end && ids[row * projection.width + x * cell] === NOTHING) row++;
      if (row === end) continue;
      const sample = row * projection.width + x * cell, depth = projection.depth(nearness[sample]);
      stage.aim(x * cell + SAMPLE_X[row % SUBROWS], rowY(row));
      stage.locate(ids[sample]);
      positions[at] = stage.hit.rayX * projection.spread(depth);
      positions[at + 1] = stage.hit.rayY * projection.spread(depth);
      positions[at + 2] = -depth;
      for (let axis = 0; axis < 3; axis++) normals[at + axis] = stage.hit.normal[axis];
    }
  }
  return { width, height, cell, positions, normals };
}
