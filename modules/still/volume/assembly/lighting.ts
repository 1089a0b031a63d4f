// Lights four points of a volume by their slopes. See ../light_map.ts.
import { all, gather, highHalves, lowHalves, mix, mulAdd, ONE, rounded, spread } from "./lanes";
import { slopeX, slopeY, slopeZ } from "./volume";

/** 0 if the volume is not shaded. */
export let lightMap: usize = 0;
/** The rows of the matrix that turns slopes into view space. */
let toX = all(0), toY = all(0), toZ = all(0);
let radius = all(0), perRow = all(0), perUnit = all(0), perSlope = all(0), tiny = all(0);

/** `unit` stands for 1 in the map. From `fullSlope` on, a surface is fully shaded. */
export function useLights(map: usize, side: i32, unit: f32, rows: usize, fullSlope: f32): void {
  lightMap = map, radius = all(f32(side - 1) / 2), perRow = i32x4.splat(side);
  toX = v128.load(rows), toY = v128.load(rows, 12), toZ = v128.load(rows, 24);
  perUnit = all(1 / unit), perSlope = all(1 / fullSlope), tiny = all(1e-12);
}

/** What `shade` found: a factor for each point's colour, and the white to add. */
export let diffuse = all(1), gloss = all(0);

@inline
function turned(row: v128): v128 {
  const partial = mulAdd(slopeY, spread(row, 1), f32x4.mul(slopeX, spread(row, 0)));
  return mulAdd(slopeZ, spread(row, 2), partial);
}

@inline
function lengthOf(x: v128, y: v128, z: v128): v128 {
  return f32x4.sqrt(mulAdd(z, z, mulAdd(y, y, f32x4.mul(x, x))));
}

/** Where there is hardly any slope, there is no surface to shade. `strength` is from 0 to 1. */
@inline
export function shade(strength: v128): void {
  const steepness = f32x4.mul(lengthOf(slopeX, slopeY, slopeZ), perSlope);
  const edge = f32x4.mul(strength, f32x4.pmin(steepness, ONE));
  const x = turned(toX), y = turned(toY), z = turned(toZ);
  // With the sign of z, the normal is turned toward the eye.
  const sign = i32x4.shl(i32x4.shr_u(z, 31), 31);
  const length = v128.or(f32x4.pmax(lengthOf(x, y, z), tiny), sign);
  const scale = f32x4.div(radius, f32x4.add(length, z));
  const row = i32x4.mul(rounded(mulAdd(y, scale, radius)), perRow);
  const light = gather(lightMap, i32x4.shl(i32x4.add(row, rounded(mulAdd(x, scale, radius))), 2));
  diffuse = mix(ONE, f32x4.mul(lowHalves(light), perUnit), edge);
  gloss = f32x4.mul(f32x4.mul(highHalves(light), perUnit), edge);
}
