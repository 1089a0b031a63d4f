/** The curvature of a triangle mesh, as what is gathered at its edges and nodes over their area. @module */
import { nextCorner } from "../../geometry/wem/index_lists.ts";
import { nodeDistance } from "../../geometry/wem/measure/size.ts";
import type { Triangles } from "../../geometry/wem/topology/closure.ts";
import { cross, dot, length, subtract, vectorAt } from "../../math/vector.ts";
import { reportProgress } from "../../network/progress.ts";
import { apexOf, areaVector, joinedSurface, type Surface } from "./surface.ts";

/** For each node. NaN on a boundary, and where the faces do not form a sheet with one outside. */
export interface Curvatures {
  mean: Float64Array;
  gaussian: Float64Array;
  maximum: Float64Array;
  minimum: Float64Array;
  /** How many nodes have NaN for another reason than a boundary. */
  faulty: number;
}

interface Gathered {
  area: Float64Array;
  mean: Float64Array;
  gaussian: Float64Array;
}

/** With a `radius`, each node gathers from all that it is connected with inside that ball. */
export function curvaturesOf(mesh: Triangles, radius: number): Curvatures {
  const { surface, standIn } = joinedSurface(mesh), own = gatheredAtNodes(surface);
  const open = new Uint8Array(surface.nodeCount);
  surface.sibling.forEach((other, side) => open[surface.indices[side]] |= Number(other === side));
  const faulty = own.mean.reduce(
    (count, value, node) => count + Number(Number.isNaN(value) && !open[node]),
    0,
  );
  const { area, ...totals } = radius > 0 ? gatheredWithin(surface, own, radius) : own;
  const [mean, gaussian] = [totals.mean, totals.gaussian].map((total) =>
    total.map((_, node) =>
      area[standIn[node]] > 0 ? total[standIn[node]] / area[standIn[node]] : NaN
    )
  );
  const [maximum, minimum] = [1, -1].map((sign) =>
    mean.map((value, node) => value + sign * Math.sqrt(Math.max(0, value * value - gaussian[node])))
  );
  return { mean, gaussian, maximum, minimum, faulty };
}

/** A quarter of each edge's length times its bend; the angle that is missing around each node. */
function gatheredAtNodes(surface: Surface): Gathered {
  const { positions, indices, sibling, nodeCount } = surface, normals = surface.faceNormals();
  const area = new Float64Array(nodeCount), mean = new Float64Array(nodeCount);
  const gaussian = new Float64Array(nodeCount).fill(2 * Math.PI);
  for (let side = 0; side < indices.length; side++) {
    const node = indices[side], next = indices[nextCorner(side)], last = apexOf(indices, side);
    const at = vectorAt(positions, node);
    const u = subtract(vectorAt(positions, next), at), v = subtract(vectorAt(positions, last), at);
    const twice = length(areaVector(positions, node, next, last)),
      uv = dot(u, v),
      uu = dot(u, u),
      vv = dot(v, v);
    gaussian[node] -= Math.atan2(twice, uv);
    // The Voronoi cell, or a fixed share where that would reach out of an obtuse triangle.
    const obtuse = uv < 0 || uv > uu || uv > vv;
    area[node] += obtuse
      ? twice / (uv < 0 ? 4 : 8)
      : (uu * (vv - uv) + vv * (uu - uv)) / (8 * twice);

    const normal = vectorAt(normals, Math.floor(side / 3)),
      beyond = vectorAt(normals, Math.floor(sibling[side] / 3));
    const bend = surface.isRegular(side) && twice > 0
      ? Math.atan2(dot(cross(normal, beyond), u), dot(normal, beyond) * length(u))
      : NaN;
    mean[node] += bend * length(u) / 8;
    mean[next] += bend * length(u) / 8;
  }
  return {
    area,
    mean,
    gaussian: gaussian.map((value, node) => Number.isNaN(mean[node]) ? NaN : value),
  };
}

function gatheredWithin(surface: Surface, own: Gathered, radius: number): Gathered {
  const { positions, indices, nodeCount, around: { starts, items } } = surface;
  const [area, mean, gaussian] = [0, 1, 2].map(() => new Float64Array(nodeCount));
  const seenFrom = new Int32Array(nodeCount).fill(-1), found = new Uint32Array(nodeCount);
  for (let center = 0; center < nodeCount; center++) {
    if (Number.isNaN(own.mean[center])) continue;
    found[0] = seenFrom[center] = center;
    for (let taken = 0, count = 1; taken < count; taken++) {
      const node = found[taken];
      if (!Number.isNaN(own.mean[node])) {
        // A weight that fades out keeps a node at the rim from making a jump.
        const weight = 1 - (nodeDistance(positions, center, node) / radius) ** 2;
        area[center] += weight * own.area[node];
        mean[center] += weight * own.mean[node];
        gaussian[center] += weight * own.gaussian[node];
      }
      for (let at = 3 * starts[node]; at < 3 * starts[node + 1]; at++) {
        const other = indices[3 * items[Math.floor(at / 3)] + at % 3];
        if (seenFrom[other] === center) continue;
        seenFrom[other] = center;
        if (nodeDistance(positions, center, other) < radius) found[count++] = other;
      }
    }
    if (center % 1024 === 0) reportProgress(center, nodeCount);
  }
  return { area, mean, gaussian };
}
