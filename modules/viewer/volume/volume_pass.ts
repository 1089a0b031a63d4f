/** Marches through a volume on the GPU, by the same steps as the still picture. @module */
// @ts-types="@types/three"
import {
  Data3DTexture,
  LinearFilter,
  Matrix4,
  NearestFilter,
  RedFormat,
  type Texture,
} from "three";
import {
  clipUniforms,
  type Frame,
  lensUniforms,
  lightUniforms,
  type VolumePass,
} from "../scene/gpu/frame.ts";
import { screenShader } from "../scene/gpu/gpu.ts";
import { MOST_CLIPS } from "../scene/gpu/item_shaders.ts";
import { LENS_GLSL, LIGHT_GLSL } from "../scene/gpu/lens_glsl.ts";
import { type Density, FULL_EDGE, OVER_SURFACES, SOLID_CUT, SPENT, TISSUE } from "./density.ts";

const SHADER = screenShader(`${LENS_GLSL}${LIGHT_GLSL}
precision highp sampler3D;
uniform sampler3D bytes, entries;
uniform sampler2D table, segments, behind, before, opaque;
uniform mat4 toGrid;
uniform vec3 extent;
uniform vec4 clips[${MOST_CLIPS}];
uniform int clipCount;
uniform float stride;
uniform bool mip, lit, labelled, hasBehind;
out vec4 result;

float byteAt(vec3 p) { return 255. * textureLod(bytes, p / extent, 0.).x; }
vec4 entry(float byte) { return texelFetch(table, ivec2(byte + .5, 0), 0); }
float depthIn(sampler2D stored) {
  return trueDepth(texelFetch(stored, ivec2(gl_FragCoord.xy / targetSize * vec2(textureSize(stored, 0))), 0).x);
}

// That of the nearest voxel, or if it has none, the largest of the eight around.
float labelAt(vec3 p) {
  float found = textureLod(entries, p / extent, 0.).x;
  if (found > 0.) return 255. * found;
  for (int i = 0; i < 8; i++) {
    found = max(found, textureLod(entries, (p + vec3(i & 1, i >> 1 & 1, i >> 2) - .5) / extent, 0.).x);
  }
  return 255. * found;
}

vec3 shadedAt(vec3 color, vec3 p, float strength) {
  vec2 e = vec2(1, 0);
  vec3 gradient = vec3(
    byteAt(p + e.xyy) - byteAt(p - e.xyy),
    byteAt(p + e.yxy) - byteAt(p - e.yxy),
    byteAt(p + e.yyx) - byteAt(p - e.yyx));
  float edge = strength * min(length(gradient) / ${2 * FULL_EDGE}., 1.);
  if (edge == 0.) return color;
  vec3 normal = normalize(gradient * mat3(toGrid));
  return mix(color, shaded(color, normal.z < 0. ? -normal : normal), edge);
}

// Sample n lies at start + n * run. Of the steps between them, this takes those from first to last.
vec4 gathered(vec3 start, vec3 run, float first, float last, bool cut) {
  float strength = cut ? max(1. - entry(byteAt(start)).a / ${SOLID_CUT}, 0.) : 1.;
  float back = byteAt(start + floor(first) * run);
  vec4 sum = vec4(0);
  for (float n = floor(first); n < last && sum.a < ${1 - SPENT}; n++) {
    float front = back;
    back = byteAt(start + (n + 1.) * run);
    int pair = 256 * int(front + .5) + int(back + .5), width = textureSize(segments, 0).x;
    vec2 segment = texelFetch(segments, ivec2(pair % width, pair / width), 0).xy;
    if (segment.x == 0.) continue;
    // The opacity is spread evenly around its middle.
    float middle = segment.y, reach = min(middle, 1. - middle);
    vec2 ends = segment.x * clamp((vec2(first, last) - n - middle) / reach * .5 + .5, 0., 1.);
    vec3 p = start + (n + middle) * run;
    vec3 color = entry(labelled ? labelAt(p) : mix(front, back, middle)).rgb;
    if (lit) color = shadedAt(color, p, strength);
    sum += (1. - sum.a) * (ends.y - ends.x) / (1. - ends.x) * vec4(color, 1);
  }
  return sum.a < ${1 - SPENT} ? sum : sum / sum.a;
}

vec4 brightest(vec3 start, vec3 run, float first, float last) {
  float largest = 0.;
  for (float n = ceil(first - .5) + .5; n < last; n++) largest = max(largest, byteAt(start + n * run));
  return largest < .5 ? vec4(0) : entry(largest).a * vec4(entry(largest).rgb, 1);
}

void main() {
  vec3 origin = positionAt(gl_FragCoord.xy, 0.), ray = positionAt(gl_FragCoord.xy, 1.) - origin;
  vec3 start = (toGrid * vec4(origin, 1)).xyz, run = mat3(toGrid) * ray;
  run = mix(run, vec3(1e-12), lessThan(abs(run), vec3(1e-12)));
  vec3 low = -start / run, high = (extent - start) / run, enter = min(low, high), leave = max(low, high);
  float from = max(max(enter.x, enter.y), max(enter.z, depthRange.x));
  float to = min(min(leave.x, leave.y), min(leave.z, min(depthIn(before), depthIn(opaque))));
  bool cut = false;
  for (int i = 0; i < clipCount; i++) {
    float height = dot(clips[i].xyz, origin) - clips[i].w, rise = dot(clips[i].xyz, ray);
    if (abs(rise) < 1e-7) to = height < 0. ? from : to;
    else if (rise < 0.) to = min(to, -height / rise);
    else if (-height / rise > from) { from = -height / rise; cut = true; }
  }
  float pace = stride / length(ray), last = (to - from) / pace;
  float first = hasBehind ? max((depthIn(behind) - from) / pace, 0.) : 0.;
  vec3 entrance = start + from * run;
  if (first >= last) result = vec4(0);
  else if (!mip) result = gathered(entrance, pace * run, first, last, cut);
  else {
    float share = depthIn(opaque) < trueDepth(.9999) ? ${OVER_SURFACES} : 1.;
    result = share * brightest(entrance, pace * run, first, last);
  }
}`);

/** The arrays have the bytes of the density's tables. */
export function volumePass(density: Density, [table, segments]: Uint8Array[]): VolumePass {
  return {
    whole: density.mip,
    draw(frame, size, { behind, before: [before, opaque] }) {
      const { gpu, lens, uploads } = frame, { bytes, entries = bytes } = density;
      const target = gpu.target("volume", size, "color");
      const toGrid = new Matrix4().fromArray(density.toGrid.flat()).transpose()
        .multiply(lens.fromItem(IDENTITY, [0, 0, 0], 1).invert());
      const uniforms = {
        ...lensUniforms(lens, size),
        ...lightUniforms(frame.scene.lighting, TISSUE),
        ...clipUniforms(lens, density.clips),
        bytes: voxelTexture(frame, density, bytes),
        entries: voxelTexture(frame, density, entries),
        table: uploads.table(table, "floatColors"),
        segments: uploads.table(segments, "pairs"),
        behind,
        before,
        opaque,
        toGrid,
        extent: density.extent,
        stride: density.step / lens.unit,
        mip: density.mip,
        lit: density.shaded,
        labelled: entries !== bytes,
        hasBehind: !!behind,
      };
      gpu.use(target);
      gpu.draw({ shader: SHADER, uniforms, vertices: 3 });
      return target.texture;
    },
  };
}

const IDENTITY: Density["toGrid"] = [[1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1]];

/** Throws if the GPU cannot hold the voxels. */
function voxelTexture({ gpu, uploads }: Frame, density: Density, bytes: Uint8Array): Texture {
  return uploads.upload(bytes, "volume", () => {
    const gl = gpu.renderer.getContext() as WebGL2RenderingContext, { extent } = density;
    const texture = new Data3DTexture(bytes, ...extent);
    texture.format = RedFormat;
    texture.minFilter = texture.magFilter = bytes === density.bytes ? LinearFilter : NearestFilter;
    texture.needsUpdate = true;
    const fits = Math.max(...extent) <= gl.getParameter(gl.MAX_3D_TEXTURE_SIZE);
    if (fits) gpu.renderer.initTexture(texture);
    if (fits && gl.getError() !== gl.OUT_OF_MEMORY) return texture;
    texture.dispose();
    throw new Error(`the graphics card cannot hold a volume of ${extent.join(" × ")} voxels`);
  });
}
