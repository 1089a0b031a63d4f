/**
 * Exact distances on a sheared grid, where they do not separate by axis. The volume is halved again
 * and again, and each half keeps only the sites that can be nearest to one of its voxels.
 *
 * @module
 */
import type { Vec3 } from "../../math/vector.ts";
import { reportProgress } from "../../network/progress.ts";
import { type Metric, touchingSteps } from "./metric.ts";

/** A box of no more voxels than this tries all its sites. */
const LEAF_VOXELS = 64;

/** One volume, and which side of its mask holds the sites. */
export interface Sites {
  readonly mask: Uint8Array;
  readonly size: Vec3;
  readonly metric: Metric;
  /** The sites are the background. */
  readonly inverted: boolean;
}

/**
 * Gives `write` each voxel that is no site, with its squared distance from the nearest site. It may
 * pass over those that have no site within `limit`, and does if there is none at all.
 */
export function shearedDistances(
  sites: Sites,
  write: (voxel: number, squared: number) => void,
  limit: number = Infinity,
): void {
  const { mask, size, metric, inverted } = sites, [nx, ny] = size;
  const gram = Float64Array.from(metric.flat());
  const places = rimOf(sites), least = new Float64Array(LEAF_VOXELS);
  let done = 0;

  /** Moves the sites that matter for the box to the front, and counts them. */
  function narrow(from: Vec3, to: Vec3, count: number): number {
    const gxx = gram[0], gxy = gram[1], gxz = gram[2], gyy = gram[4], gyz = gram[5], gzz = gram[8];
    const hx = (to[0] - from[0] - 1) / 2, hy = (to[1] - from[1] - 1) / 2;
    const hz = (to[2] - from[2] - 1) / 2;
    const cx = from[0] + hx, cy = from[1] + hy, cz = from[2] + hz;
    let best = Infinity, bestX = 0, bestY = 0, bestZ = 0, kept = 0;
    for (let at = 0; at < 3 * count; at += 3) {
      const x = places[at] - cx, y = places[at + 1] - cy, z = places[at + 2] - cz;
      const u = gxx * x + gxy * y + gxz * z, v = gxy * x + gyy * y + gyz * z;
      const w = gxz * x + gyz * y + gzz * z, squared = x * u + y * v + z * w;
      if (squared < best) best = squared, bestX = u, bestY = v, bestZ = w;
    }
    // No voxel of the box lies farther than this from its centre.
    const reach = hx * Math.sqrt(gxx) + hy * Math.sqrt(gyy) + hz * Math.sqrt(gzz);
    if (Math.sqrt(best) - reach > limit) return 0;
    for (let at = 0; at < 3 * count; at += 3) {
      const i = places[at], j = places[at + 1], k = places[at + 2];
      const x = i - cx, y = j - cy, z = k - cz;
      const u = gxx * x + gxy * y + gxz * z, v = gxy * x + gyy * y + gyz * z;
      const w = gxz * x + gyz * y + gzz * z, squared = x * u + y * v + z * w;
      // The difference of two squared distances is linear, so a corner of the box gains most.
      const gain = hx * Math.abs(u - bestX) + hy * Math.abs(v - bestY) + hz * Math.abs(w - bestZ);
      if (squared - best > 2 * gain) continue;
      places[at] = places[kept], places[at + 1] = places[kept + 1];
      places[at + 2] = places[kept + 2];
      places[kept++] = i, places[kept++] = j, places[kept++] = k;
    }
    return kept / 3;
  }

  function tryAll(from: Vec3, to: Vec3, count: number): void {
    const gxx = gram[0], gxy = gram[1], gxz = gram[2], gyy = gram[4], gyz = gram[5], gzz = gram[8];
    const x0 = from[0], y0 = from[1], z0 = from[2], x1 = to[0], y1 = to[1], z1 = to[2];
    least.fill(Infinity);
    for (let at = 0; at < 3 * count; at += 3) {
      const first = x0 - places[at], last = x1 - places[at];
      for (let z = z0 - places[at + 2], endZ = z + z1 - z0, n = 0; z < endZ; z++) {
        for (let y = y0 - places[at + 1], endY = y + y1 - y0; y < endY; y++) {
          const linear = 2 * (gxy * y + gxz * z), rest = y * (gyy * y + 2 * gyz * z) + gzz * z * z;
          for (let x = first; x < last; x++, n++) {
            const squared = x * (gxx * x + linear) + rest;
            if (squared < least[n]) least[n] = squared;
          }
        }
      }
    }
    for (let z = z0, n = 0; z < z1; z++) {
      for (let y = y0; y < y1; y++) {
        for (let voxel = (z * ny + y) * nx + x0, end = voxel + x1 - x0; voxel < end; voxel++, n++) {
          if ((mask[voxel] === 0) !== inverted) write(voxel, least[n]);
        }
      }
    }
  }

  function hasOthers(from: Vec3, to: Vec3): boolean {
    for (let z = from[2]; z < to[2]; z++) {
      for (let y = from[1]; y < to[1]; y++) {
        for (let x = from[0], row = (z * ny + y) * nx; x < to[0]; x++) {
          if ((mask[row + x] === 0) !== inverted) return true;
        }
      }
    }
    return false;
  }

  function solve(from: Vec3, to: Vec3, given: number): void {
    const x = to[0] - from[0], y = to[1] - from[1], z = to[2] - from[2];
    const count = hasOthers(from, to) ? narrow(from, to, given) : 0;
    if (count === 0 || x * y * z <= LEAF_VOXELS) {
      done += x * y * z;
      if (count > 0) tryAll(from, to, count);
      return;
    }
    if (x * y * z > 1 << 16) reportProgress(done, mask.length);
    const alongX = (x - 1) ** 2 * gram[0],
      alongY = (y - 1) ** 2 * gram[4],
      alongZ = (z - 1) ** 2 * gram[8];
    const axis = alongZ >= Math.max(alongX, alongY) ? 2 : alongY >= alongX ? 1 : 0;
    const lowerEnd: Vec3 = [to[0], to[1], to[2]], upperStart: Vec3 = [from[0], from[1], from[2]];
    lowerEnd[axis] = upperStart[axis] = Math.floor((from[axis] + to[axis]) / 2);
    solve(from, lowerEnd, count);
    solve(upperStart, to, count);
  }

  solve([0, 0, 0], size, places.length / 3);
}

/** The x, y and z of each site that is not hemmed in by others. Only those can be nearest. */
function rimOf({ mask, size, metric, inverted }: Sites): Uint16Array | Uint32Array {
  const [nx, ny, nz] = size, steps = touchingSteps(metric);
  const offsets = steps.map(([x, y, z]) => (z * ny + y) * nx + x);
  const [mx, my, mz] = [0, 1, 2].map((axis) => Math.max(...steps.map((step) => step[axis])));

  function eachOnRim(visit: (x: number, y: number, z: number) => void): void {
    for (let z = 0, voxel = 0; z < nz; z++) {
      for (let y = 0; y < ny; y++) {
        const inner = z >= mz && z < nz - mz && y >= my && y < ny - my;
        for (let x = 0; x < nx; x++, voxel++) {
          if ((mask[voxel] === 0) !== inverted) continue;
          let hemmed = inner && x >= mx && x < nx - mx;
          for (let i = 0; hemmed && i < offsets.length; i++) {
            hemmed = (mask[voxel + offsets[i]] === 0) === inverted;
          }
          if (!hemmed) visit(x, y, z);
        }
      }
    }
  }

  let count = 0, at = 0;
  eachOnRim(() => count++);
  const places = new (Math.max(...size) <= 1 << 16 ? Uint16Array : Uint32Array)(3 * count);
  eachOnRim((x, y, z) => {
    places[at++] = x, places[at++] = y, places[at++] = z;
  });
  return places;
}
