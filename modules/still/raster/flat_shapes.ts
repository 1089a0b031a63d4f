/** Points and lines: shapes whose size is given in pixels. */
import type { LinesItem, PointsItem } from "../../scene/draw/draw_list.ts";
import type { Projection } from "./projection.ts";
import type { Samples } from "./samples.ts";
import { fillDisc, fillSquare, TriangleScanner } from "./scan.ts";
import { cutAtDepth, type Hit, project, Shape } from "./shape.ts";

/** Thinner lines need no round ends to join up. */
const CAPPED_WIDTH = 1.5;

/** Projects points in place, moved toward the viewer so that a surface under them stays under. */
function projectLifted(projection: Projection, points: Float64Array, size: number): void {
  project(projection, points, points);
  const lift = (1 + size / 2) / projection.zoom;
  for (let i = 2; i < points.length; i += 3) {
    points[i] += projection.perspective ? lift * points[i] : lift;
  }
}

export class PointsShape extends Shape<PointsItem> {
  readonly #normals = this.viewNormals(this.item.normals);

  cover(samples: Samples, firstId: number): void {
    const { view, projection, count, item: { size, texture } } = this;
    const center = new Float64Array(3), fill = texture ? fillSquare : fillDisc;
    for (let i = 0; i < count; i++) {
      if (view[3 * i + 2] > -projection.near) continue;
      for (let axis = 0; axis < 3; axis++) center[axis] = view[3 * i + axis];
      projectLifted(projection, center, size);
      fill(samples, center, Math.max(size, 1) / 2, firstId + i);
    }
  }

  locate(point: number, hit: Hit): void {
    hit.setVertex(point);
    const n = this.#normals, { view, projection, item: { texture, size } } = this;
    if (texture) {
      const spread = projection.spread(-view[3 * point + 2]),
        side = Math.max(size, 1) / projection.zoom;
      hit.texture = texture;
      hit.u = Math.max(0.5 + (hit.rayX - view[3 * point] / spread) / side, 0);
      hit.v = Math.max(0.5 + (hit.rayY - view[3 * point + 1] / spread) / side, 0);
    }
    if (!n || texture) return hit.setNormal(0, 0, 0);
    const x = n[3 * point], y = n[3 * point + 1], z = n[3 * point + 2];
    const facing = this.projection.perspective ? z - x * hit.rayX - y * hit.rayY : z;
    const side = facing < 0 ? -1 : 1;
    hit.setNormal(side * x, side * y, side * z);
  }
}

export class LinesShape extends Shape<LinesItem> {
  override get count(): number {
    return this.item.indices.length / 2;
  }

  cover(samples: Samples, firstId: number): void {
    const { count, item: { width } } = this;
    const ends = new Float64Array(6), start = ends.subarray(0, 3), end = ends.subarray(3);
    const quad = new Float64Array(12), scanner = new TriangleScanner(samples, quad);
    for (let i = 0; i < count; i++) {
      if (!this.#clip(i, ends)) continue;
      projectLifted(this.projection, ends, width);
      if (width > CAPPED_WIDTH) {
        fillDisc(samples, start, width / 2, firstId + i);
        fillDisc(samples, end, width / 2, firstId + i);
      }
      const dx = end[0] - start[0], dy = end[1] - start[1];
      const across = width / 2 / Math.sqrt(dx * dx + dy * dy);
      if (!Number.isFinite(across)) continue;
      for (let corner = 0; corner < 4; corner++) {
        const from = corner < 2 ? start : end, side = corner % 2 ? across : -across;
        quad[3 * corner] = from[0] - side * dy;
        quad[3 * corner + 1] = from[1] + side * dx;
        quad[3 * corner + 2] = from[2];
      }
      scanner.fill(0, 3, 6, firstId + i);
      scanner.fill(3, 6, 9, firstId + i);
    }
  }

  /** Writes the part of a segment beyond the near plane to `ends`, if there is one. */
  #clip(segment: number, ends: Float64Array): boolean {
    const { view, projection: { near }, item: { indices } } = this;
    const a = 3 * indices[2 * segment], b = 3 * indices[2 * segment + 1];
    if (view[a + 2] > -near && view[b + 2] > -near) return false;
    for (let axis = 0; axis < 3; axis++) {
      ends[axis] = view[a + axis], ends[3 + axis] = view[b + axis];
    }
    if (view[a + 2] > -near) ends.set(cutAtDepth(view, b, a, near));
    if (view[b + 2] > -near) ends.set(cutAtDepth(view, a, b, near), 3);
    return true;
  }

  locate(segment: number, hit: Hit): void {
    const { view, projection } = this, { vertices, weights, rayX, rayY } = hit;
    hit.setVertex(this.item.indices[2 * segment]);
    const a = 3 * vertices[0], b = 3 * (vertices[1] = this.item.indices[2 * segment + 1]);
    const spreadA = projection.spread(-view[a + 2]), spreadB = projection.spread(-view[b + 2]);
    const x = view[a] - rayX * spreadA, y = view[a + 1] - rayY * spreadA;
    const dx = view[b] - rayX * spreadB - x, dy = view[b + 1] - rayY * spreadB - y;
    weights[1] = Math.min(Math.max(-(x * dx + y * dy) / (dx * dx + dy * dy) || 0, 0), 1);
    weights[0] = 1 - weights[1];
    hit.setNormal(0, 0, 0);
  }
}
