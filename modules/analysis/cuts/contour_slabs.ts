/** Gives flat contours a thickness, and finds the voxels in them. @module */
import type { Layer } from "../../geometry/contours/measure.ts";
import type { Grid } from "../../geometry/image/grid.ts";
import { invert, transformDirection, transformPoints } from "../../math/matrix.ts";
import { dot, subtract, type Vec3 } from "../../math/vector.ts";

/** The lines along which a voxel's covered share is measured. */
const LINES_PER_VOXEL = 16;
/** In voxels: what a file's rounding may have moved a contour off a slice's centre or face. */
export const SLACK = 1e-3;

/** A layer, and the heights along its normal that it fills: from `from` up to, but without, `to`. */
export interface Slab {
  layer: Layer;
  from: number;
  to: number;
  /** How far along the normal the next parallel layer lies; Infinity if none does. */
  gap: number;
}

/** How far along `normal` a step along each axis of the grid leads. */
function risesOf(normal: Vec3, { matrix }: Grid): Vec3 {
  return [0, 1, 2].map((k) => dot(normal, [matrix[0][k], matrix[1][k], matrix[2][k]])) as Vec3;
}

/** The thickness at which a plane has no holes in the grid, and is nowhere two voxels deep. */
export function voxelThickness(normal: Vec3, grid: Grid): number {
  return Math.max(...risesOf(normal, grid).map(Math.abs));
}

/** Each is `thickness` thick, or one voxel if that is 0, but ends half way to a parallel one. */
export function slabsOf(layers: readonly Layer[], grid: Grid, thickness: number): Slab[] {
  // All normals point up the grid, so that neighbours agree on who has the voxels between them.
  const upright = layers.map((layer) => {
    const rises = risesOf(layer.frame.normal, grid);
    const sign = Math.sign(rises[steepestAxis(rises)]);
    const normal = layer.frame.normal.map((value) => sign * value) as Vec3;
    return { ...layer, frame: { ...layer.frame, normal } };
  });
  return upright.map((layer) => {
    const { origin, normal } = layer.frame, voxel = voxelThickness(normal, grid);
    const half = (thickness || voxel) / 2;
    let below = Infinity, above = Infinity;
    for (const other of upright) {
      if (other === layer || other.timePoint !== layer.timePoint) continue;
      if (dot(other.frame.normal, normal) < 1 - 1e-6) continue;
      const height = dot(subtract(other.frame.origin, origin), normal);
      if (height > SLACK * voxel) above = Math.min(above, height);
      if (height < -SLACK * voxel) below = Math.min(below, -height);
    }
    const [from, to] = [-Math.min(half, below / 2), Math.min(half, above / 2)];
    return { layer, from: from + SLACK * voxel, to: to + SLACK * voxel, gap: above };
  });
}

function steepestAxis(rises: Vec3): number {
  const sizes = rises.map(Math.abs);
  return sizes.lastIndexOf(Math.max(...sizes));
}

/**
 * Calls `visit` for each voxel whose centre is in the slab and, seen along the normal, inside the
 * contours. With `shares` it does so for each that they cover in part, and says how much.
 */
export function forEachVoxelIn(
  { layer, from, to }: Slab,
  grid: Grid,
  shares: boolean,
  visit: (voxel: number, share: number) => void,
): void {
  const { size } = grid, toVoxels = invert(grid.matrix)!, { normal } = layer.frame;
  const rises = risesOf(normal, grid), step = transformDirection(toVoxels, normal);
  // Slices are taken across the axis that the normal follows most, which no projection can fail on.
  const w = steepestAxis(rises.map((rise, k) => rise * step[k]) as Vec3);
  const [u, v] = [0, 1, 2].filter((axis) => axis !== w), strides = [1, size[0], size[0] * size[1]];
  const origin = transformPoints(toVoxels, layer.frame.origin);
  const loops = layer.contours.map(({ points }) => transformPoints(toVoxels, points));
  let low = Infinity, high = -Infinity;
  for (const loop of loops) {
    for (let i = w; i < loop.length; i += 3) {
      low = Math.min(low, loop[i]);
      high = Math.max(high, loop[i]);
    }
  }
  const reach = Math.abs(step[w]) * Math.max(-from, to), lines = shares ? LINES_PER_VOXEL : 1;
  const covered = new Float64Array(size[u]);
  const last = Math.min(size[w] - 1, Math.floor(high + reach));
  for (let k = Math.max(0, Math.floor(low - reach)); k <= last; k++) {
    const onSlice = (loop: Float64Array, at: number, axis: number): number =>
      loop[at + axis] + step[axis] * (k + 0.5 - loop[at + w]) / step[w];
    const crossings = new Map<number, number[]>();
    for (const loop of loops) {
      for (let a = loop.length - 3, b = 0; b < loop.length; a = b, b += 3) {
        const [x0, y0] = [onSlice(loop, a, u), onSlice(loop, a, v) * lines - 0.5];
        const [x1, y1] = [onSlice(loop, b, u), onSlice(loop, b, v) * lines - 0.5];
        const end = Math.min(size[v] * lines, Math.ceil(Math.max(y0, y1) - 1e-9));
        for (let line = Math.max(0, Math.ceil(Math.min(y0, y1) - 1e-9)); line < end; line++) {
          const along = Math.max(0, Math.min(1, (line - y0) / (y1 - y0)));
          crossings.getOrInsertComputed(line, () => []).push(x0 + (x1 - x0) * along);
        }
      }
    }
    for (const [j, own] of Map.groupBy(crossings, ([line]) => Math.floor(line / lines))) {
      const [first, end] = coverRow(own.map(([, xs]) => xs), covered, shares);
      const base = rises[v] * (j + 0.5 - origin[v]) + rises[w] * (k + 0.5 - origin[w]);
      for (let i = first; i < end; i++) {
        const height = base + rises[u] * (i + 0.5 - origin[u]);
        if (covered[i] > 0 && height >= from && height < to) {
          visit(i * strides[u] + j * strides[v] + k * strides[w], covered[i] / lines);
        }
        covered[i] = 0;
      }
    }
  }
}

/** Adds what lies between pairs of crossings to `covered`, and returns the range that it wrote. */
function coverRow(lines: number[][], covered: Float64Array, shares: boolean): [number, number] {
  const width = covered.length;
  let first = width, end = 0;
  for (const crossings of lines) {
    const xs = crossings.sort((a, b) => a - b)
      .map((x) => Math.max(0, Math.min(width, shares ? x : Math.ceil(x - 0.5 - 1e-9))));
    for (let n = 0; n < xs.length; n += 2) {
      for (let i = Math.floor(xs[n]); i < xs[n + 1]; i++) {
        covered[i] += Math.min(i + 1, xs[n + 1]) - Math.max(i, xs[n]);
      }
    }
    first = Math.min(first, Math.floor(xs[0]));
    end = Math.max(end, Math.ceil(xs.at(-1)!));
  }
  return [first, end];
}
