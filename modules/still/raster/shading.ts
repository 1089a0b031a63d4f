import { add, normalize } from "../../math/vector.ts";
import type {
  ColorMap,
  DrawItem,
  Lighting,
  Material,
  Texture,
} from "../../scene/draw/draw_list.ts";
import { mapOffset } from "../../viewer/plain/colors.ts";
import type { Hit } from "./shape.ts";

const HIGHLIGHT = [1, 0.6, 0.1];
const NAN_GREY = 0.6;

/** The smallest opacity anywhere on the item. */
export function leastOpacity({ material, colors, scalars }: DrawItem): number {
  const rgba = scalars?.map?.rgba ?? colors ?? [];
  let least = 255;
  for (let i = 3; i < rgba.length; i += 4) if (rgba[i] < least) least = rgba[i];
  return material.opacity * least / 255;
}

/** Colours hits by the lighting formula of the draw list. */
export class Shader {
  /** Red, green, blue and opacity of the last hit, from 0 to 1. */
  readonly color = new Float64Array(4);
  readonly #ambient: number;
  /** For each light: its direction, its halfway vector and its intensity. */
  readonly #lights: Float64Array;

  constructor({ ambient, lights }: Lighting) {
    this.#ambient = ambient;
    this.#lights = new Float64Array(lights.flatMap(({ direction, intensity }) => [
      ...direction,
      ...normalize(add(direction, [0, 0, 1])),
      intensity,
    ]));
  }

  shade(item: DrawItem, hit: Hit): void {
    const { color } = this, { material, colors, scalars, highlighted } = item;
    if (scalars?.map) this.#lookUp(scalars.values, scalars.map, hit);
    else if (colors) this.#mix(colors, hit);
    else {
      for (let c = 0; c < 3; c++) color[c] = material.color[c];
      color[3] = 1;
    }
    color[3] *= material.opacity;
    if (hit.texture) this.#multiplyByTexture(hit.texture, hit);
    if (highlighted) { for (let c = 0; c < 3; c++) color[c] = 0.2 * color[c] + 0.8 * HIGHLIGHT[c]; }
    const x = hit.normal[0], y = hit.normal[1], z = hit.normal[2];
    if (x !== 0 || y !== 0 || z !== 0) this.light(material, x, y, z);
  }

  /** Lights `color` on a unit normal in view space. */
  light(material: Material, x: number, y: number, z: number): void {
    const { color } = this, lights = this.#lights;
    const exponent = Math.max(1, 128 * material.shininess);
    // Powers are slow, and below this one the highlight is under a thousandth.
    const faintest = Math.max(1 - 7 / exponent, 0);
    let diffuse = this.#ambient, gloss = 0;
    for (let i = 0; i < lights.length; i += 7) {
      diffuse += lights[i + 6] * Math.max(x * lights[i] + y * lights[i + 1] + z * lights[i + 2], 0);
      const halfway = x * lights[i + 3] + y * lights[i + 4] + z * lights[i + 5];
      if (halfway > faintest) gloss += lights[i + 6] * halfway ** exponent;
    }
    const { emissive, specular } = material;
    for (let c = 0; c < 3; c++) {
      color[c] = Math.min(emissive[c] + color[c] * diffuse + specular[c] * gloss, 1);
    }
  }

  /** Interpolates between the texels that are not cut. */
  #multiplyByTexture({ width, height, rgba }: Texture, { u, v }: Hit): void {
    const x = Math.min(Math.max(u * width - 0.5, 0), width - 1);
    const y = Math.min(Math.max(v * height - 0.5, 0), height - 1);
    let red = 0, green = 0, blue = 0, total = 1e-9;
    for (let corner = 0; corner < 4; corner++) {
      const right = corner & 1, upper = corner >> 1;
      const at = 4 * ((upper ? Math.ceil(y) : y | 0) * width + (right ? Math.ceil(x) : x | 0));
      const weight = (right ? x % 1 : 1 - x % 1) * (upper ? y % 1 : 1 - y % 1) * rgba[at + 3];
      red += weight * rgba[at], green += weight * rgba[at + 1], blue += weight * rgba[at + 2];
      total += 255 * weight;
    }
    this.color[0] *= red / total, this.color[1] *= green / total, this.color[2] *= blue / total;
  }

  #lookUp(values: Float64Array, map: ColorMap, { vertices: v, weights: w }: Hit): void {
    const first = values[v[0]], second = values[v[1]], third = values[v[2]];
    const value = first === second && first === third
      ? first
      : w[0] * first + w[1] * second + w[2] * third;
    if (Number.isNaN(value)) {
      this.color.fill(NAN_GREY)[3] = 1;
      return;
    }
    const offset = mapOffset(map, value);
    for (let c = 0; c < 4; c++) this.color[c] = map.rgba[offset + c] / 255;
  }

  #mix(rgba: Uint8Array, { vertices: v, weights: w }: Hit): void {
    for (let c = 0; c < 4; c++) {
      this.color[c] =
        (w[0] * rgba[4 * v[0] + c] + w[1] * rgba[4 * v[1] + c] + w[2] * rgba[4 * v[2] + c]) / 255;
    }
  }
}
