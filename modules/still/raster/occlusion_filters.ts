import type { AmbientOcclusion } from "../../scene/draw/draw_list.ts";
import type { Size } from "./projection.ts";
import type { SurfaceMap } from "./surface_map.ts";

const GAUSSIAN = { radius: 4, sigma: 2 };

/** Blurs along x, then along y. Differences in depth count in units of `sampleRadius`. */
export function blur(
  light: Float32Array,
  { width, height, cell, positions }: SurfaceMap,
  settings: NonNullable<AmbientOcclusion["blur"]>,
  sampleRadius: number,
): Float32Array {
  const bilateral = settings.mode === "bilateral";
  const { radius, sigma } = bilateral
    ? { ...settings, sigma: (settings.radius + 1) / 2 }
    : GAUSSIAN;
  const reach = Math.min(Math.floor(radius / cell), Math.max(width, height));
  const sharpness = bilateral ? settings.sharpness / sampleRadius : 0;
  const spatial = (cell / sigma) ** 2 / 2;

  const along = (source: Float32Array, stride: number, length: number): Float32Array =>
    source.map((own, center) => {
      const z = positions[3 * center + 2];
      if (Number.isNaN(z)) return own;
      const place = Math.floor(center / stride) % length,
        last = Math.min(reach, length - 1 - place);
      let sum = 0, total = 0;
      for (let i = -Math.min(reach, place); i <= last; i++) {
        const tap = center + i * stride, step = sharpness * (positions[3 * tap + 2] - z);
        if (Number.isNaN(step)) continue;
        const weight = Math.exp(-i * i * spatial - step * step);
        sum += weight * source[tap];
        total += weight;
      }
      return sum / total;
    });
  return along(along(light, 1, width), width, height);
}

/** Interpolates a coarse map to one value for each pixel, leaving out the background. */
export function enlarge(light: Float32Array, coarse: SurfaceMap, size: Size): Float32Array {
  const { width, height, cell, positions } = coarse;
  return new Float32Array(size.width * size.height).map((_, pixel) => {
    const x = pixel % size.width / cell, y = Math.floor(pixel / size.width) / cell;
    let sum = 0, total = 0;
    for (let row = Math.floor(y); row <= Math.min(y + 1, height - 1); row++) {
      for (let column = Math.floor(x); column <= Math.min(x + 1, width - 1); column++) {
        if (Number.isNaN(positions[3 * (row * width + column)])) continue;
        const weight = (1.001 - Math.abs(x - column)) * (1.001 - Math.abs(y - row));
        sum += weight * light[row * width + column];
        total += weight;
      }
    }
    return total > 0 ? sum / total : 1;
  });
}
