/** The fixed shape of an alignment, as a plane near each point that is asked. @module */
import { boxAround } from "../../math/box.ts";
import { principalAxes } from "../../math/fits/principal_axes.ts";
import { percentile } from "../../math/statistics.ts";
import { cross, length, normalize, subtract, vectorAt, vectorsAt } from "../../math/vector.ts";
import { quickHierarchyOf } from "../../spatial/hierarchy_cache.ts";
import { PointTree } from "../../spatial/nearest.ts";
import { evenlyChosen, type ShapeData } from "./samples.ts";

export interface Matches {
  /** From the shape to each point. */
  distances: Float64Array;
  /** The unit vector along which each distance grows. */
  directions: Float64Array;
}

export type Target = (points: Float64Array) => Matches;

/** The corners of an icosahedron, at a distance of about 1. */
const PROBES = [0.526, -0.526].flatMap((a) =>
  [0.851, -0.851].flatMap((b) => [0, a, b, a, b, 0, b, 0, a])
);
/** In gaps between neighbours: how far a cloud's point stands for its surface. */
const REACH = 4;

/** `size` is about that of the shape. */
export function targetOf(data: ShapeData, size: number): Target {
  return data.indices ? meshTarget(data.positions, data.indices, size) : cloudTarget(data, size);
}

function meshTarget(positions: Float64Array, indices: Uint32Array, size: number): Target {
  const hierarchy = quickHierarchyOf(positions, indices);
  return (points) => {
    const { distance, triangle, position } = hierarchy.closestPoints(points);
    const directions = new Float64Array(points.length);
    for (let i = 0; i < distance.length; i++) {
      for (let at = 3 * i; at < 3 * i + 3; at++) {
        directions[at] = (points[at] - position[at]) / distance[i];
      }
      if (distance[i] > 1e-7 * size) continue;
      // So short an offset is mostly rounding.
      const [a, b, c] = [0, 1, 2].map((k) => vectorAt(positions, indices[3 * triangle[i] + k]));
      const normal = normalize(cross(subtract(b, a), subtract(c, a)));
      const height = normal.reduce(
        (sum, n, axis) => sum + n * (points[3 * i + axis] - position[3 * i + axis]),
        0,
      );
      directions.set(height < 0 ? normal.map((n) => -n) : normal, 3 * i);
      distance[i] = Math.abs(height);
    }
    return { distances: distance, directions };
  };
}

/** Each point of a cloud stands for a small disc in its tangent plane. */
function cloudTarget({ positions, normals: given }: ShapeData, size: number): Target {
  const { min, max } = boxAround(positions)!, largest = Math.max(...[...min, ...max].map(Math.abs));
  const tree = new PointTree(positions, largest + 1e3 * size);
  const gaps = tree.nearest(evenlyChosen(positions, 1000), ["secondEuclidean"]).secondEuclidean
    .distance.filter((gap) => gap > 0);
  const reach = REACH *
    (gaps.length > 0 ? percentile(gaps, 50) : size / Math.sqrt(positions.length / 3));
  const normals = new Float64Array(positions.length), known = new Uint8Array(positions.length / 3);

  /** Normals are only worked out for the points that are met. */
  const learnNormals = (met: Int32Array): void => {
    const wanted = met.filter((point) => {
      if (known[point]) return false;
      known[point] = 1;
      const normal = given && vectorAt(given, point), usable = normal && length(normal) > 0;
      if (usable) normals.set(normalize(normal), 3 * point);
      return !usable;
    });
    const probes = new Float64Array(wanted.length * PROBES.length).map((_, i) =>
      positions[3 * wanted[Math.floor(i / PROBES.length)] + i % 3] +
      reach * PROBES[i % PROBES.length]
    );
    const { index } = tree.nearest(probes, ["euclidean"]).euclidean, each = PROBES.length / 3;
    wanted.forEach((point, i) => {
      const { axes, dimensions } = principalAxes(
        vectorsAt(positions, index.subarray(each * i, each * (i + 1))),
      );
      if (dimensions >= 2) normals.set(axes[2], 3 * point);
    });
  };

  return (points) => {
    const { index, distance } = tree.nearest(points, ["euclidean"]).euclidean;
    learnNormals(index);
    const directions = new Float64Array(points.length);
    for (let i = 0; i < index.length; i++) {
      const from = 3 * index[i], at = 3 * i;
      let height = 0, flatness = 0;
      for (let axis = 0; axis < 3; axis++) {
        height += normals[from + axis] * (points[at + axis] - positions[from + axis]);
        flatness += normals[from + axis] ** 2;
      }
      // A point without a tangent plane stands for itself alone.
      const aside = Math.sqrt(Math.max(0, distance[i] ** 2 - height ** 2));
      const beyond = Math.max(0, aside - flatness * reach), share = beyond > 0 ? beyond / aside : 0;
      distance[i] = beyond > 0 ? Math.hypot(height, beyond) : Math.abs(height);
      for (let axis = 0; axis < 3; axis++) {
        const up = height * normals[from + axis],
          offset = points[at + axis] - positions[from + axis];
        directions[at + axis] = distance[i] > 0
          ? (up + share * (offset - up)) / distance[i]
          : normals[from + axis];
      }
    }
    return { distances: distance, directions };
  };
}
