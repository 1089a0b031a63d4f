import { norm } from "../../../math/vector.ts";
import { InvalidObjectError } from "../../../network/errors.ts";
import type { Triangles } from "../topology/closure.ts";

/** Points that each stand for the same share of a surface. */
export interface SurfaceSamples {
  area: number;
  /** x, y, z of each sample. */
  points: Float64Array;
  /** The triangle that each lies on. */
  triangles: Uint32Array;
}

const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/**
 * Cuts the area into `count` equal strips, triangle after triangle, with one sample in each. The
 * steps across and along a strip are irrational, so no regular mesh can fall into step with them.
 */
export function sampleSurface({ positions, indices }: Triangles, count: number): SurfaceSamples {
  const areas = triangleAreas({ positions, indices });
  const area = areas.reduce((sum, own) => sum + own, 0);
  if (!(area > 0 && area < Infinity)) {
    throw new InvalidObjectError(`A surface with an area of ${area} cannot be sampled`);
  }
  const points = new Float64Array(3 * count), triangles = new Uint32Array(count);
  const last = areas.findLastIndex((own) => own > 0);
  for (let i = 0, triangle = 0, passed = 0; i < count; i++) {
    const reached = area * (i + (0.5 + i * Math.SQRT2) % 1) / count;
    while (triangle < last && passed + areas[triangle] <= reached) passed += areas[triangle++];
    const outward = Math.sqrt(Math.min(1, (reached - passed) / areas[triangle]));
    const sideways = (0.5 + i * GOLDEN_RATIO) % 1;
    for (let axis = 0; axis < 3; axis++) {
      const a = positions[3 * indices[3 * triangle] + axis];
      const b = positions[3 * indices[3 * triangle + 1] + axis];
      const c = positions[3 * indices[3 * triangle + 2] + axis];
      points[3 * i + axis] = a + outward * (b - a + sideways * (c - b));
    }
    triangles[i] = triangle;
  }
  return { area, points, triangles };
}

function triangleAreas({ positions: p, indices }: Triangles): Float64Array {
  const areas = new Float64Array(indices.length / 3);
  for (let i = 0; i < areas.length; i++) {
    const a = 3 * indices[3 * i], b = 3 * indices[3 * i + 1], c = 3 * indices[3 * i + 2];
    const ux = p[b] - p[a], uy = p[b + 1] - p[a + 1], uz = p[b + 2] - p[a + 2];
    const vx = p[c] - p[a], vy = p[c + 1] - p[a + 1], vz = p[c + 2] - p[a + 2];
    areas[i] = norm(uy * vz - uz * vy, uz * vx - ux * vz, ux * vy - uy * vx) / 2;
  }
  return areas;
}
