/**
 * Screen-space ambient occlusion. The horizon mode follows Bavoil, Sainz and Dimitrov, "Image-Space
 * Horizon-Based Ambient Occlusion" (2008): in each direction, every rise of the horizon hides a
 * band of the sky. The simple mode averages the elevation of a spiral of samples.
 *
 * @module
 */
// @ts-types="@types/three"
import type { Texture } from "three";
import type { AmbientOcclusion } from "../../../scene/draw/draw_list.ts";
import type { Size } from "../lens.ts";
import { drawItems, type Frame, isSolid, lensUniforms } from "./frame.ts";
import { screenShader } from "./gpu.ts";
import { OUTPUT } from "./item_shaders.ts";
import { LENS_GLSL } from "./lens_glsl.ts";

const COMMON = `${LENS_GLSL}
uniform sampler2D depths;
uniform float radius;
out vec4 result;

// 1 for the background, and outside the buffer.
float storedAt(vec2 pixel) {
  bool inside = all(greaterThanEqual(pixel, vec2(0))) && all(lessThan(pixel, targetSize));
  return inside ? texelFetch(depths, ivec2(pixel), 0).x : 1.;
}
`;

const OCCLUSION = screenShader(`${COMMON}
uniform sampler2D normals;
uniform bool horizon;
uniform int directions, steps;
uniform float sineOfBias, strength, scale, attenuation;
const float TURN = 6.2831853;
const int BAYER[16] = int[](0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5);
vec3 here, normal;
float reach;

// The sine of a sample's elevation, and its distance as a share of the radius.
vec2 tap(float angle, float share) {
  vec2 offset = vec2(cos(angle), -sin(angle)) * mix(1., reach, share);
  vec2 pixel = floor(gl_FragCoord.xy + offset) + .5;
  float stored = storedAt(pixel);
  vec3 toSample = (positionAt(pixel, trueDepth(stored)) - here) / radius;
  float t = length(toSample);
  return stored < 1. && t > 0. && t < 1. ? vec2(dot(normal, toSample) / t, t) : vec2(-1, 0);
}

float falloff(float t) { return 1. / (1. + 10. * scale * t); }

float byHorizon(vec2 jitter) {
  float sum = 0.;
  for (int d = 0; d < directions; d++) {
    float angle = TURN * (float(d) + jitter.x) / float(directions), highest = sineOfBias;
    for (int k = 0; k < steps; k++) {
      vec2 s = tap(angle, (float(k) + jitter.y) / float(steps));
      sum += max(0., s.x - highest) * falloff(s.y) * (1. - attenuation * s.y * s.y);
      highest = max(highest, s.x);
    }
  }
  return sum / float(directions);
}

float bySpiral(vec2 jitter) {
  float sum = 0.;
  for (float k = 0.; k < 16.; k++) {
    vec2 s = tap(TURN * jitter.x + 2.399963 * k, (k + jitter.y) / 16.);
    sum += max(0., s.x - sineOfBias) * falloff(s.y);
  }
  return sum / 16.;
}

void main() {
  ivec2 pixel = ivec2(gl_FragCoord.xy);
  float stored = storedAt(gl_FragCoord.xy);
  here = positionAt(gl_FragCoord.xy, trueDepth(stored));
  normal = normalize(texelFetch(normals, pixel, 0).xyz * 2. - 1.);
  reach = min(radius / pixelAt(-here.z), max(targetSize.x, targetSize.y));
  result = vec4(1);
  if (stored >= 1. || reach < 1.) return;
  int rank = BAYER[((int(targetSize.y) - 1 - pixel.y) & 3) * 4 + (pixel.x & 3)];
  vec2 jitter = (vec2(rank, rank * 7 & 15) + .5) / 16.;
  result.x = 1. - strength * (horizon ? byHorizon(jitter) : bySpiral(jitter));
}`);

const BLUR = screenShader(`${COMMON}
uniform sampler2D values;
uniform vec2 direction;
uniform float extent, sigma, sharpness;
void main() {
  float stored = storedAt(gl_FragCoord.xy), last = floor(extent * pixelRatio + 1e-3);
  result = vec4(1);
  if (stored >= 1.) return;
  vec2 sum = vec2(0);
  for (float i = -last; i <= last; i++) {
    vec2 pixel = gl_FragCoord.xy + i * direction;
    float other = storedAt(pixel), offset = i / pixelRatio / sigma;
    if (other >= 1.) continue;
    float gap = sharpness * (trueDepth(other) - trueDepth(stored)) / radius;
    sum += exp(-.5 * offset * offset - gap * gap) * vec2(texelFetch(values, ivec2(pixel), 0).x, 1);
  }
  result.x = sum.x / sum.y;
}`);

const GAUSSIAN_9X9 = { extent: 4, sigma: 2, sharpness: 0 };
/** In CSS pixels. A loop without end would make the browser take WebGL away from the page. */
const WIDEST_BLUR = 64;

/** How much of the sky each solid pixel of a picture of `size` sees, and the depths it holds for. */
export function drawOcclusion(
  frame: Frame,
  settings: AmbientOcclusion,
  [width, height]: Size,
): { values: Texture; depth: Texture } {
  const { gpu, lens } = frame, divisor = settings.halfResolution ? 2 : 1;
  const size: Size = [Math.ceil(width / divisor), Math.ceil(height / divisor)];
  const surfaces = gpu.target("surfaces", size, "depth");
  gpu.use(surfaces);
  drawItems(frame, frame.items.filter(isSolid), { wanted: OUTPUT.normal, size });

  const common = {
    ...lensUniforms(lens, size),
    depths: surfaces.depthTexture,
    radius: Math.max(settings.sampleRadius / lens.unit, 1e-20),
  };
  const horizon = settings.mode === "horizon";
  const uniforms = {
    ...common,
    normals: surfaces.texture,
    horizon,
    directions: settings.directions,
    steps: settings.steps,
    sineOfBias: Math.sin(settings.angleBias * Math.PI / 180),
    strength: settings.intensity * (horizon ? settings.contrast / 2 : 1),
    scale: settings.scale,
    attenuation: settings.attenuation,
  };
  const result = gpu.target("occlusion", size, "color");
  gpu.use(result);
  gpu.draw({ shader: OCCLUSION, uniforms, vertices: 3 });

  if (settings.blur) {
    const { mode, radius, sharpness } = settings.blur;
    const extent = Math.min(Math.max(radius, 0), WIDEST_BLUR);
    const kernel = mode === "gaussian"
      ? GAUSSIAN_9X9
      : { extent, sigma: (extent + 1) / 2, sharpness };
    const halfway = gpu.target("half blurred", size, "color");
    for (
      const [from, to, direction] of [[result, halfway, [1, 0]], [halfway, result, [0, 1]]] as const
    ) {
      gpu.use(to);
      const uniforms = { ...common, ...kernel, direction, values: from.texture };
      gpu.draw({ shader: BLUR, uniforms, vertices: 3 });
    }
  }
  return { values: result.texture, depth: surfaces.depthTexture! };
}
