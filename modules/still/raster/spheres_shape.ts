import type { SpheresItem } from "../../scene/draw/draw_list.ts";
import { rowFrom, rowY, SAMPLE_X, type Samples, SUBROWS } from "./samples.ts";
import { type Hit, Shape } from "./shape.ts";
import { TILE, Tiles } from "./tiles.ts";

/** Smaller spheres are drawn with this radius in pixels, so that none falls between samples. */
const LEAST_RADIUS = 0.5;
const DEPTH_BUCKETS = 4096;

export class SpheresShape extends Shape<SpheresItem> {
  /** The samples around the current sphere: first and end column, first and end row. */
  readonly #area = new Int32Array(4);

  cover(samples: Samples, firstId: number): void {
    const tiles = new Tiles(samples), area = this.#area, tileRows = TILE * SUBROWS;
    for (const sphere of this.#frontToBack()) {
      const radius = this.#radius(sphere), front = -this.view[3 * sphere + 2] - radius;
      if (!(radius > 0) || !this.#findArea(sphere, radius, samples)) continue;
      const nearest = this.projection.nearness(Math.max(front, this.projection.near));
      const left = area[0], right = area[1], top = area[2], bottom = area[3];
      for (let row = top - top % tileRows; row < bottom; row += tileRows) {
        for (let x = left - left % TILE; x < right; x += TILE) {
          if (tiles.hides(x, row, nearest)) continue;
          area[0] = Math.max(x, left), area[1] = Math.min(x + TILE, right);
          area[2] = Math.max(row, top), area[3] = Math.min(row + tileRows, bottom);
          this.#coverArea(samples, sphere, firstId + sphere);
          tiles.noteWork(x, row, (area[1] - area[0]) * (area[3] - area[2]));
        }
      }
    }
  }

  locate(sphere: number, hit: Hit): void {
    const { view, projection } = this, { rayX, rayY } = hit;
    const depth = -view[3 * sphere + 2], spread = projection.spread(depth);
    const x = rayX * spread - view[3 * sphere], y = rayY * spread - view[3 * sphere + 1];
    const dx = projection.perspective ? rayX : 0, dy = projection.perspective ? rayY : 0;
    const a = dx * dx + dy * dy + 1, b = x * dx + y * dy;
    const c = x * x + y * y - this.#radius(sphere) ** 2;
    const along = (-b - Math.sqrt(Math.max(b * b - a * c, 0))) / a;
    hit.setVertex(sphere);
    hit.setNormal(x + along * dx, y + along * dy, -along);
  }

  #radius(sphere: number): number {
    const { item: { radius, radii }, projection } = this;
    const given = (radii ? radius * radii[sphere] : radius) / projection.unit;
    const pixel = projection.spread(-this.view[3 * sphere + 2]) / projection.zoom;
    return given > 0 && given < Infinity ? Math.max(given, LEAST_RADIUS * pixel) : 0;
  }

  /** Roughly sorted, so that the tiles soon hide most of a crowd. */
  #frontToBack(): Uint32Array {
    const { view, count } = this, order = new Uint32Array(count);
    if (count === 1) return order;
    let front = -Infinity, back = Infinity;
    for (let i = 2; i < view.length; i += 3) {
      front = Math.max(front, view[i]);
      back = Math.min(back, view[i]);
    }
    const buckets = Math.min(count, DEPTH_BUCKETS), step = (buckets - 1) / (front - back);
    const bucketOf = (sphere: number): number => (front - view[3 * sphere + 2]) * step | 0;
    const starts = new Uint32Array(buckets + 1);
    for (let i = 0; i < count; i++) starts[bucketOf(i) + 1]++;
    for (let i = 0; i < buckets; i++) starts[i + 1] += starts[i];
    for (let i = 0; i < count; i++) order[starts[bucketOf(i)]++] = i;
    return order;
  }

  /** Bounds the picture of the cube around a sphere; false if it is out of sight. */
  #findArea(sphere: number, radius: number, { width, rows }: Samples): boolean {
    const { view, projection: p } = this, area = this.#area;
    const x = view[3 * sphere], y = view[3 * sphere + 1], depth = -view[3 * sphere + 2];
    const front = Math.max(depth - radius, p.near), back = depth + radius;
    if (back < p.near) return false;
    const left = p.pixelX(x - radius, x < radius ? front : back);
    const right = p.pixelX(x + radius, x > -radius ? front : back);
    const top = p.pixelY(y + radius, y > -radius ? front : back);
    const bottom = p.pixelY(y - radius, y < radius ? front : back);
    area[0] = Math.min(Math.max(Math.floor(left), 0), width);
    area[1] = Math.min(Math.max(Math.ceil(right), 0), width);
    area[2] = Math.min(Math.max(rowFrom(top), 0), rows);
    area[3] = Math.min(Math.max(rowFrom(bottom), 0), rows);
    return area[0] < area[1] && area[2] < area[3];
  }

  #coverArea(samples: Samples, sphere: number, id: number): void {
    const { view, projection, item: { writeDepth } } = this, area = this.#area;
    const { perspective, near } = projection, step = 1 / projection.zoom;
    const centerX = view[3 * sphere], centerY = view[3 * sphere + 1], depth = -view[3 * sphere + 2];
    const spread = projection.spread(depth), squared = this.#radius(sphere) ** 2;
    for (let row = area[2]; row < area[3]; row++) {
      const rayY = projection.rayY(rowY(row)), firstRayX = projection.rayX(SAMPLE_X[row % SUBROWS]);
      const y = rayY * spread - centerY, dy = perspective ? rayY : 0;
      for (let column = area[0]; column < area[1]; column++) {
        // Measured from the depth of the centre, which keeps small, distant spheres precise.
        const rayX = firstRayX + column * step;
        const x = rayX * spread - centerX, dx = perspective ? rayX : 0;
        const a = dx * dx + dy * dy + 1, b = x * dx + y * dy;
        const discriminant = b * b - a * (x * x + y * y - squared);
        if (discriminant < 0) continue;
        const hitDepth = writeDepth ? depth - (b + Math.sqrt(discriminant)) / a : depth;
        if (hitDepth < near) continue;
        samples.put(row * samples.width + column, projection.nearness(hitDepth), id);
      }
    }
  }
}
