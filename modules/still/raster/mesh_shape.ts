import { linearDeterminant } from "../../math/matrix.ts";
import type { MeshItem } from "../../scene/draw/draw_list.ts";
import type { Samples } from "./samples.ts";
import { TriangleScanner } from "./scan.ts";
import { cutAtDepth, type Hit, project, Shape } from "./shape.ts";

export class MeshShape extends Shape<MeshItem> {
  readonly #normals = this.viewNormals(this.item.normals);
  /** The sign of the area in pixel space of the triangles to leave out; 0 keeps all. */
  readonly #culled = this.item.cullBackFaces ? Math.sign(linearDeterminant(this.item.matrix)) : 0;

  override get count(): number {
    return this.item.indices.length / 3;
  }

  cover(samples: Samples, firstId: number): void {
    const { view, count, item: { indices } } = this, nearZ = -this.projection.near;
    const corners = new Float64Array(view.length);
    project(this.projection, view, corners);
    const scanner = new TriangleScanner(samples, corners);
    for (let i = 0; i < count; i++) {
      const a = 3 * indices[3 * i], b = 3 * indices[3 * i + 1], c = 3 * indices[3 * i + 2];
      const seen = +(view[a + 2] <= nearZ) + +(view[b + 2] <= nearZ) + +(view[c + 2] <= nearZ);
      if (seen === 3) {
        if (!this.#isCulled(corners, a, b, c)) scanner.fill(a, b, c, firstId + i);
      } else if (seen > 0) this.#coverClipped(samples, [a, b, c], firstId + i);
    }
  }

  #isCulled(p: Float64Array, a: number, b: number, c: number): boolean {
    if (this.#culled === 0) return false;
    const area = (p[b] - p[a]) * (p[c + 1] - p[a + 1]) - (p[c] - p[a]) * (p[b + 1] - p[a + 1]);
    return area * this.#culled > 0;
  }

  #coverClipped(samples: Samples, offsets: number[], id: number): void {
    const { view, projection: { near } } = this;
    const isSeen = (offset: number): boolean => view[offset + 2] <= -near;
    const corners = new Float64Array(offsets.flatMap((from, i) => {
      const to = offsets[(i + 1) % 3];
      if (!isSeen(from)) return isSeen(to) ? cutAtDepth(view, to, from, near) : [];
      return [
        ...view.subarray(from, from + 3),
        ...isSeen(to) ? [] : cutAtDepth(view, from, to, near),
      ];
    }));
    project(this.projection, corners, corners);
    const scanner = new TriangleScanner(samples, corners);
    for (let c = 6; c < corners.length; c += 3) {
      if (!this.#isCulled(corners, 0, c - 3, c)) scanner.fill(0, c - 3, c, id);
    }
  }

  locate(triangle: number, hit: Hit): void {
    const { view: v, projection } = this, { vertices, weights, rayX, rayY } = hit;
    const a = 3 * (vertices[0] = this.item.indices[3 * triangle]);
    const b = 3 * (vertices[1] = this.item.indices[3 * triangle + 1]);
    const c = 3 * (vertices[2] = this.item.indices[3 * triangle + 2]);

    // Sheared so that the ray is the z axis, areas in x and y are the true weights.
    const spreadA = projection.spread(-v[a + 2]), spreadB = projection.spread(-v[b + 2]);
    const spreadC = projection.spread(-v[c + 2]);
    const ax = v[a] - rayX * spreadA, ay = v[a + 1] - rayY * spreadA;
    const bx = v[b] - rayX * spreadB, by = v[b + 1] - rayY * spreadB;
    const cx = v[c] - rayX * spreadC, cy = v[c + 1] - rayY * spreadC;
    const areaA = bx * cy - cx * by, areaB = cx * ay - ax * cy, areaC = ax * by - bx * ay;
    const side = areaA + areaB + areaC < 0 ? -1 : 1;
    const wa = Math.max(side * areaA, 1e-300), wb = Math.max(side * areaB, 0);
    const wc = Math.max(side * areaC, 0), total = wa + wb + wc;
    weights[0] = wa / total;
    weights[1] = wb / total;
    weights[2] = wc / total;
    if (this.item.texture) {
      const p = this.item.positions;
      hit.texture = this.item.texture;
      hit.u = weights[0] * p[a] + weights[1] * p[b] + weights[2] * p[c];
      hit.v = weights[0] * p[a + 1] + weights[1] * p[b + 1] + weights[2] * p[c + 1];
      return hit.setNormal(0, 0, 0);
    }

    const ux = v[b] - v[a], uy = v[b + 1] - v[a + 1], uz = v[b + 2] - v[a + 2];
    const tx = v[c] - v[a], ty = v[c + 1] - v[a + 1], tz = v[c + 2] - v[a + 2];
    let x = side * (uy * tz - uz * ty), y = side * (uz * tx - ux * tz);
    let z = side * (ux * ty - uy * tx);
    const n = this.#normals;
    if (n) {
      const sx = weights[0] * n[a] + weights[1] * n[b] + weights[2] * n[c];
      const sy = weights[0] * n[a + 1] + weights[1] * n[b + 1] + weights[2] * n[c + 1];
      const sz = weights[0] * n[a + 2] + weights[1] * n[b + 2] + weights[2] * n[c + 2];
      const agreement = Math.sign(sx * x + sy * y + sz * z);
      if (agreement) x = agreement * sx, y = agreement * sy, z = agreement * sz;
    }
    hit.setNormal(x, y, z);
  }
}
