/** GLSL for the geometry of `Lens`. Depth buffers are linear, from 0 at near to 1 at far. */
export const LENS_GLSL = `
precision highp float;
precision highp int;
precision highp sampler2D;
precision highp usampler2D;
uniform bool perspective;
uniform vec4 window;
uniform vec2 depthRange;
uniform vec2 targetSize;
uniform float pixelRatio;

float spreadAt(float depth) { return perspective ? depth : 1.; }
float pixelAt(float depth) { return window.z / targetSize.x * spreadAt(depth); }
float storedDepth(float depth) { return (depth - depthRange.x) / (depthRange.y - depthRange.x); }
float trueDepth(float stored) { return depthRange.x + stored * (depthRange.y - depthRange.x); }
vec3 towardEye(vec3 p) { return perspective ? -normalize(p) : vec3(0, 0, 1); }

vec3 positionAt(vec2 pixel, float depth) {
  return vec3((window.xy + window.zw * pixel / targetSize) * spreadAt(depth), -depth);
}

vec4 toClip(vec3 p) {
  float w = spreadAt(-p.z);
  vec2 xy = 2. * (p.xy - (window.xy + .5 * window.zw) * w) / window.zw;
  return vec4(xy, perspective ? w - 2. * depthRange.x : 0., w);
}
`;

/** GLSL for the lighting formula of the draw list. */
export const LIGHT_GLSL = `
uniform float specularPower, ambient;
uniform vec3 specular, emissive;
uniform vec4 lights[4];

vec3 shaded(vec3 color, vec3 normal) {
  float diffuse = ambient, gloss = 0.;
  for (int i = 0; i < 4; i++) {
    if (lights[i].w == 0.) continue;
    vec3 halfway = lights[i].xyz + vec3(0, 0, 1.000001);
    diffuse += lights[i].w * max(0., dot(normal, lights[i].xyz));
    gloss += lights[i].w * pow(max(1e-6, dot(normal, normalize(halfway))), specularPower);
  }
  return clamp(emissive + color * diffuse + specular * gloss, 0., 1.);
}
`;
