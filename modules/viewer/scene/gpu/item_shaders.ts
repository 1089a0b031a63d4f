/**
 * The shaders of the four kinds of item. Vertices are read from textures by `gl_VertexID`, so a
 * sphere, point or segment is six vertices of one plain draw call: tiny instances are slow on
 * most GPUs, and very slow in software.
 *
 * @module
 */
import type { WireItem } from "../wire_scene.ts";
import type { ShaderSource } from "./gpu.ts";
import { LENS_GLSL, LIGHT_GLSL } from "./lens_glsl.ts";

/** What a fragment writes. */
export const OUTPUT = { color: 0, normal: 1, identity: 2, occlusion: 3 } as const;

const COMMON = `${LENS_GLSL}
ivec2 texelOf(int index, ivec2 size) { return ivec2(index % size.x, index / size.x); }
vec4 record(sampler2D table, int index) {
  return texelFetch(table, texelOf(index, textureSize(table, 0)), 0);
}
`;

const VERTEX = `${COMMON}
uniform mat4 toView;
uniform mat3 normalToView;
uniform sampler2D positions, normals, colors, scalars;
uniform bool hasNormals, hasColors, hasScalars;
uniform vec3 baseColor;
const vec4 NOWHERE = vec4(2, 2, 2, 1);

vec3 positionOf(int i) { return (toView * vec4(record(positions, i).xyz, 1)).xyz; }
vec3 normalOf(int i) { return hasNormals ? normalToView * record(normals, i).xyz : vec3(0); }
vec4 colorOf(int i) { return hasColors ? record(colors, i) : vec4(baseColor, 1); }

// The value, and 1 if it is NaN. Some drivers optimise isnan() away.
vec2 scalarOf(int i) {
  float value = hasScalars ? record(scalars, i).x : 0.;
  return (floatBitsToUint(value) & 0x7fffffffu) > 0x7f800000u ? vec2(0, 1) : vec2(value, 0);
}

vec2 quadCorner() {
  int corner = gl_VertexID % 6;
  return vec2((0x16 >> corner) & 1, (0x34 >> corner) & 1) * 2. - 1.;
}
`;

/** A node's six planes, and the view's own. */
export const MOST_CLIPS = 7;

const FRAGMENT = `${COMMON}${LIGHT_GLSL}
uniform int wanted, clipCount;
uniform float itemNumber, opacity;
uniform vec4 clips[${MOST_CLIPS}];
uniform ivec2 pictureSize;
uniform sampler2D picture;
uniform bool highlighted, hasMap, hasOcclusion, peeling, peeledBefore;
uniform vec2 toMap;
uniform int mapLength;
uniform sampler2D map, occlusion, occlusionDepth, opaqueDepth, peeledDepth;
out vec4 result;

// A zero normal means unlit. The depth buffer gets sortDepth.
struct Surface { float depth; float sortDepth; vec3 normal; vec4 color; vec2 scalar; int vertex; };

vec4 surfaceColor(Surface s) {
  vec4 color = s.color;
  if (hasMap) {
    float share = clamp(s.scalar.x * toMap.x + toMap.y, 0., 1.);
    int entry = int(share * float(mapLength - 1) + .5);
    color = s.scalar.y > 0. ? vec4(.6, .6, .6, 1) : record(map, entry);
  }
  if (highlighted) color.rgb = mix(color.rgb, vec3(1, .6, .1), .8);
  return vec4(color.rgb, color.a * opacity);
}

// Interpolates between the texels that are not cut. Its alpha is 0 or 1.
vec4 pictureAt(vec2 place) {
  vec2 last = vec2(pictureSize - 1), at = clamp(place * vec2(pictureSize) - .5, vec2(0), last);
  vec4 sum = vec4(0, 0, 0, 1e-9);
  for (int i = 0; i < 4; i++) {
    vec2 corner = floor(at) + vec2(i & 1, i >> 1), share = 1. - abs(at - corner);
    ivec2 texel = ivec2(min(corner, last));
    vec4 color = record(picture, texel.y * pictureSize.x + texel.x);
    sum += share.x * share.y * color.a * vec4(color.rgb, 1);
  }
  ivec2 nearest = ivec2(at + .5);
  return vec4(sum.rgb / sum.a, step(.5, record(picture, nearest.y * pictureSize.x + nearest.x).a));
}

// The buffer is coarser than the picture. Of the four nearest values, trust those at this depth.
float occlusionAt(float depth) {
  ivec2 size = textureSize(occlusion, 0);
  vec2 at = gl_FragCoord.xy / targetSize * vec2(size) - .5;
  float tolerance = 4. * pixelAt(depth) * targetSize.x / float(size.x);
  vec2 sum = vec2(0);
  for (int i = 0; i < 4; i++) {
    vec2 corner = floor(at) + vec2(i & 1, i >> 1), share = 1. - abs(at - corner);
    ivec2 texel = clamp(ivec2(corner), ivec2(0), size - 1);
    float gap = (trueDepth(texelFetch(occlusionDepth, texel, 0).x) - depth) / tolerance;
    float weight = (share.x * share.y + 1e-3) / (1. + min(gap * gap, 1e12));
    sum += weight * vec2(texelFetch(occlusion, texel, 0).x, 1);
  }
  return sum.x / sum.y;
}

void emit(Surface s) {
  float stored = storedDepth(s.sortDepth);
  vec4 color = surfaceColor(s);
  if (!(stored >= 0. && stored < 1.) || color.a <= 0.) discard;
  for (int i = 0; i < clipCount; i++) {
    // What lies in a clipping plane stays.
    if (dot(clips[i].xyz, positionAt(gl_FragCoord.xy, s.depth)) < clips[i].w - 2e-5) discard;
  }
  if (peeling) {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    if (stored > texelFetch(opaqueDepth, pixel, 0).x) discard;
    if (peeledBefore && stored <= texelFetch(peeledDepth, pixel, 0).x) discard;
  }
  gl_FragDepth = stored;
  if (wanted == ${OUTPUT.normal}) {
    result = vec4(s.normal * .5 + .5, 1);
  } else if (wanted == ${OUTPUT.identity}) {
    result = vec4(itemNumber, s.scalar.y > 0. ? -1 - s.vertex : s.vertex, s.depth, s.scalar.x);
  } else {
    if (wanted == ${OUTPUT.occlusion}) color.rgb = vec3(1);
    else if (s.normal != vec3(0)) color.rgb = shaded(color.rgb, s.normal);
    if (hasOcclusion) color.rgb *= occlusionAt(s.depth);
    result = vec4(color.rgb * color.a, color.a);
  }
}
`;

function shader(varyings: string[], vertex: string, fragment: string): ShaderSource {
  const declared = (way: string): string =>
    varyings.map((varying) => varying.replace(/^(flat )?/, `$1${way} `) + ";").join("\n");
  return {
    vertex: VERTEX + declared("out") + vertex,
    fragment: FRAGMENT + declared("in") + fragment,
  };
}

const MESH = shader(
  ["vec3 position", "vec3 normal", "vec4 color", "vec2 scalar", "vec2 place"],
  `
uniform vec3 toPlace;
void main() {
  place = toPlace.xy + toPlace.z * record(positions, gl_VertexID).xy;
  position = positionOf(gl_VertexID);
  normal = normalOf(gl_VertexID);
  color = colorOf(gl_VertexID);
  scalar = scalarOf(gl_VertexID);
  gl_Position = toClip(position);
}`,
  `
uniform bool cullBackFaces, mirrored;
uniform float pushBack;
void main() {
  float depth = -position.z, pixel = pixelAt(depth);
  vec3 alongX = dFdx(position) / pixel, alongY = dFdy(position) / pixel;
  if (cullBackFaces && gl_FrontFacing == mirrored) discard;
  vec3 facing = cross(alongX, alongY);
  float agreement = dot(normal, facing);
  if (agreement != 0.) facing = sign(agreement) * normal;
  float slope = min(length(vec2(alongX.z, alongY.z)), 6.);
  float pushed = depth + pushBack * pixel * (slope + .25);
  if (pictureSize.x > 0) emit(Surface(depth, pushed, vec3(0), color * pictureAt(place), scalar, 0));
  else emit(Surface(depth, pushed, normalize(facing + vec3(0, 0, 1e-12)), color, scalar, 0));
}`,
);

const SPHERES = shader(
  ["flat vec4 sphere", "flat vec4 color", "flat vec2 scalar", "flat int vertex"],
  `
uniform sampler2D radii;
uniform bool hasRadii;
uniform vec2 toRadius;
void main() {
  vertex = gl_VertexID / 6;
  vec3 center = positionOf(vertex), back = towardEye(center);
  float radius = (hasRadii ? record(radii, vertex).x * toRadius.x : 0.) + toRadius.y;
  // Smaller than a pixel, a sphere could fall between the samples and vanish.
  if (radius > 0.) radius = max(radius, .5 * pixelRatio * pixelAt(-center.z));
  sphere = vec4(center, radius);
  color = colorOf(vertex);
  scalar = scalarOf(vertex);

  // The quad faces the eye and just holds the cone of rays that touch the sphere.
  float cosine2 = perspective ? 1. - radius * radius / dot(center, center) : 1.;
  vec3 right = normalize(cross(abs(back.y) < .9 ? vec3(0, 1, 0) : vec3(1, 0, 0), back));
  vec2 corner = quadCorner() * radius * inversesqrt(max(cosine2, 1e-6));
  vec4 clip = toClip(center + corner.x * right + corner.y * cross(back, right));
  gl_Position = radius > 0. && cosine2 > 0. ? vec4(clip.xy, 0, clip.w) : NOWHERE;
}`,
  `
uniform bool writeDepth;
void main() {
  vec3 through = positionAt(gl_FragCoord.xy, 1.), back = towardEye(through);
  vec3 fromCenter = (perspective ? vec3(0) : through) - sphere.xyz;
  vec3 aside = (fromCenter - back * dot(fromCenter, back)) / sphere.w;
  float rise2 = 1. - dot(aside, aside);
  if (rise2 < 0.) discard;
  vec3 normal = aside + back * sqrt(rise2);
  float depth = -(sphere.z + (writeDepth ? normal.z * sphere.w : 0.));
  emit(Surface(depth, depth, normal, color, scalar, vertex));
}`,
);

const POINTS = shader(
  [
    "vec2 corner",
    "flat vec4 normalAndDepth",
    "flat vec4 color",
    "flat vec2 scalar",
    "flat int vertex",
  ],
  `
uniform float width;
void main() {
  vertex = gl_VertexID / 6;
  vec3 center = positionOf(vertex), normal = normalOf(vertex);
  if (normal != vec3(0)) normal = normalize(dot(normal, towardEye(center)) < 0. ? -normal : normal);
  normalAndDepth = vec4(normal, -center.z);
  color = colorOf(vertex);
  scalar = scalarOf(vertex);
  corner = quadCorner();
  gl_Position = toClip(center + vec3(corner * .5 * width * pixelRatio * pixelAt(-center.z), 0));
}`,
  `
void main() {
  Surface s = Surface(normalAndDepth.w, normalAndDepth.w, normalAndDepth.xyz, color, scalar, vertex);
  if (pictureSize.x > 0) {
    s.normal = vec3(0);
    s.color *= pictureAt(corner * .5 + .5);
  } else if (dot(corner, corner) > 1.) discard;
  emit(s);
}`,
);

const LINES = shader(
  [
    "vec2 place",
    "flat vec4 segment",
    "flat vec4 firstColor",
    "flat vec4 lastColor",
    "flat vec4 endScalars",
  ],
  `
uniform usampler2D indices;
uniform float width;
vec2 toPixels(vec3 p) { vec4 clip = toClip(p); return clip.xy / clip.w * .5 * targetSize; }
void main() {
  ivec2 ends = ivec2(texelFetch(indices, texelOf(gl_VertexID / 6, textureSize(indices, 0)), 0).xy);
  vec3 a = positionOf(ends.x), b = positionOf(ends.y);
  if (a.z > b.z) { vec3 nearer = a; a = b; b = nearer; ends = ends.yx; }
  float near = depthRange.x, seen = -b.z < near ? (a.z + near) / (a.z - b.z) : 1.;
  b = mix(a, b, seen);
  firstColor = colorOf(ends.x);
  lastColor = mix(firstColor, colorOf(ends.y), seen);
  endScalars.xy = scalarOf(ends.x);
  endScalars.zw = mix(endScalars.xy, scalarOf(ends.y), seen);

  vec2 first = toPixels(a), run = toPixels(b) - first, corner = quadCorner();
  float span = length(run), radius = .5 * width * pixelRatio;
  vec2 along = span > 1e-4 ? run / span : vec2(1, 0);
  segment = vec4(-a.z, -b.z, span, radius);
  place = corner * radius + vec2(corner.x > 0. ? span : 0., 0);
  vec2 pixels = first + place.x * along + place.y * vec2(-along.y, along.x);
  gl_Position = -a.z < near ? NOWHERE : vec4(2. * pixels / targetSize, 0, 1);
}`,
  `
void main() {
  float foot = clamp(place.x, 0., segment.z), t = foot / max(segment.z, 1e-4);
  if (distance(place, vec2(foot, 0)) > segment.w) discard;
  if (perspective) t = t * segment.x / mix(segment.y, segment.x, t);
  float depth = mix(segment.x, segment.y, t);
  vec2 scalar = mix(endScalars.xy, endScalars.zw, t);
  emit(Surface(depth, depth, vec3(0), mix(firstColor, lastColor, t), scalar, 0));
}`,
);

export const ITEM_SHADERS: Record<WireItem["kind"], ShaderSource> = {
  mesh: MESH,
  spheres: SPHERES,
  points: POINTS,
  lines: LINES,
};
