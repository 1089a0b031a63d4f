/**
 * Takes meshes into Manifold and out again in float64. The library works in float64, but its meshes
 * are float32. So a mesh travels with stand-in positions that spell each node's number, and `warp`,
 * which is float64, exchanges them for the true ones. It also reads those of the result.
 *
 * @module
 */
import type { Triangles } from "../../geometry/wem/topology/closure.ts";
import type { Box } from "../../math/box.ts";
import type { Vec3 } from "../../math/vector.ts";
import type { Manifold, ManifoldLibrary } from "./manifold.ts";
import { STAND_IN_UNIT, standInsFor } from "./stand_ins.ts";

/** Triangles that know which triangle of the input each of them is part of. */
export interface Traced extends Triangles {
  readonly sources: Uint32Array;
}

/** The library sees `(position - origin) / unit`. Neither step rounds. */
export interface Frame {
  readonly origin: Vec3;
  readonly unit: number;
}

/** The library's tolerances grow with the coordinates, so far-off shapes are fetched in. */
export function frameAround({ min, max }: Box): Frame {
  // Numbers within a factor of two of each other have an exact difference.
  const origin = min.map((low, axis) =>
    low > 0 && max[axis] <= 2 * low || max[axis] < 0 && low >= 2 * max[axis] ? low : 0
  ) as Vec3;
  const size = Math.max(...max.map((high, axis) => high - min[axis]));
  return { origin, unit: 2 ** Math.ceil(Math.log2(size || 1)) };
}

export function toManifold(library: ManifoldLibrary, mesh: Traced, frame: Frame): Manifold {
  const { positions, indices, sources } = mesh, { origin, unit } = frame;
  const standIn = new library.Manifold(
    new library.Mesh({
      vertProperties: standInsFor(mesh),
      triVerts: indices,
      // Triangles of different ids are never merged, so each new one lies within an old one.
      faceID: sources,
      runIndex: Uint32Array.of(0, indices.length),
      runOriginalID: Uint32Array.of(library.Manifold.reserveIDs(1)),
    }),
  );
  const solid = standIn.warp((position) => {
    const at = 3 * position[0] / STAND_IN_UNIT;
    for (let k = 0; k < 3; k++) position[k] = (positions[at + k] - origin[k]) / unit;
  });
  standIn.delete();
  return solid;
}

export function fromManifold(solid: Manifold, { origin, unit }: Frame): Traced {
  const { vertProperties, triVerts, faceID } = solid.getMesh();
  const positions = new Float64Array(vertProperties.length);
  let at = 0;
  try {
    // Both calls list the nodes in one order.
    solid.warp((position) => {
      for (let k = 0; k < 3; k++, at++) {
        if (Math.fround(position[k]) !== vertProperties[at]) {
          throw new Error("Manifold mixed up its nodes");
        }
        positions[at] = position[k] * unit + origin[k];
      }
      position[0] = NaN;
    });
  } catch (error) {
    // The NaN makes the library give up on the warped solid, which would take long to build.
    if (at < positions.length || (error as Error).name !== "ManifoldError") throw error;
  }
  return { positions, indices: triVerts, sources: faceID };
}
