// Walks a BVH along a ray: for the first hit, for all hits, or to count crossings.
import {
  CHILDREN, LANE_INPUT, LANE_OUTPUT, LANE_SIZE, LEAF, LEAF_COUNT, ROOT, SCALE, TRIANGLE_ID,
  TRIANGLE_SIZE,
} from "./layout";
import { Ray, SLACK } from "./ray";
import { intersect, mayHit } from "./ray_triangle";
import { ENTRY_SIZE, pushInOrder, STACK } from "./stack";
import { describeHit, WIDTH_WITH_NORMAL, withoutNegativeZero, writeMiss } from "./triangle";

const enum Goal { First, All, Count }

const HIT_SIZE: usize = 8 * WIDTH_WITH_NORMAL;
const HITS_PER_CALL = i32((LANE_SIZE - LANE_OUTPUT) / HIT_SIZE);

// Each thread has its own instance, and so its own globals.
let hitCount = 0;
let nextRow: usize = 0;
export let crossingsAhead = 0;
export let crossingsBehind = 0;

@inline function slab(node: usize, origin: v128, inverse: v128): v128 {
  return f32x4.mul(f32x4.sub(v128.load(node), origin), inverse);
}

/** Inlined once for each goal, which removes the tests of `goal` from the loop. */
@inline function walk(ray: Ray, tree: usize, goal: Goal): void {
  const lane = changetype<usize>(ray), bottom = lane + STACK;
  const entryX = v128.load32_splat(lane, 0), entryY = v128.load32_splat(lane, 4);
  const entryZ = v128.load32_splat(lane, 8), exitX = v128.load32_splat(lane, 16);
  const exitY = v128.load32_splat(lane, 20), exitZ = v128.load32_splat(lane, 24);
  const inverseX = v128.load32_splat(lane, 32), inverseY = v128.load32_splat(lane, 36);
  const inverseZ = v128.load32_splat(lane, 40);
  const sideX = (load<u32>(lane, 32) >> 31) * 16, sideY = 32 + (load<u32>(lane, 36) >> 31) * 16;
  const sideZ = 64 + (load<u32>(lane, 40) >> 31) * 16;
  const near = f32x4.splat(ray.before(ray.near));
  let far = f32x4.splat(ray.after(ray.far));
  let top = bottom, reference = load<u32>(tree, ROOT);

  while (true) {
    if (!(reference & LEAF)) {
      const node = tree + reference;
      const entry = f32x4.pmax(
        f32x4.pmax(slab(node + sideX, entryX, inverseX), slab(node + sideY, entryY, inverseY)),
        f32x4.pmax(slab(node + sideZ, entryZ, inverseZ), near),
      );
      const exit = f32x4.pmin(
        f32x4.pmin(slab(node + (sideX ^ 16), exitX, inverseX), slab(node + (sideY ^ 16), exitY, inverseY)),
        f32x4.pmin(slab(node + (sideZ ^ 16), exitZ, inverseZ), far),
      );
      const later = f32x4.add(exit, f32x4.mul(f32x4.abs(exit), f32x4.splat(SLACK)));
      const hits = i32x4.bitmask(f32x4.le(entry, later));
      if (hits) {
        reference = load<u32>(node + 4 * ctz(hits), CHILDREN);
        if (hits & (hits - 1)) {
          top = pushInOrder(lane, top, node, hits, entry);
          reference = load<u32>(top);
        }
        continue;
      }
    } else {
      const first = tree + (reference & ~15), end = first + (reference & LEAF_COUNT) * TRIANGLE_SIZE;
      for (let triangle = first; triangle < end; triangle += TRIANGLE_SIZE) {
        if (!mayHit(ray, tree, triangle)) continue;
        if (goal == Goal.First) {
          keepIfFirst(ray, tree, triangle);
          far = f32x4.splat(ray.after(ray.far));
        } else if (goal == Goal.All) collect(ray, tree, triangle);
        else count(ray, tree, triangle);
      }
    }
    do {
      if (top == bottom) return;
      top -= ENTRY_SIZE;
    } while (load<f32>(top, 4) > f32x4.extract_lane(far, 0));
    reference = load<u32>(top);
  }
}

@inline function keepIfFirst(ray: Ray, tree: usize, triangle: usize): void {
  if (!intersect(ray, tree, triangle, false) || ray.depth < ray.near || ray.depth > ray.far) return;
  if (ray.depth == ray.far && ray.triangle) {
    if (load<u32>(triangle, TRIANGLE_ID) > load<u32>(ray.triangle, TRIANGLE_ID)) return;
  }
  ray.far = ray.depth;
  ray.triangle = triangle;
  writePlace(ray, tree, nextRow);
}

@inline function writePlace(ray: Ray, tree: usize, row: usize): void {
  store<f64>(row, ray.depth * ray.stretch / load<f64>(tree, SCALE));
  store<f64>(row, ray.u, 8);
  store<f64>(row, ray.v, 16);
}

function collect(ray: Ray, tree: usize, triangle: usize): void {
  if (!intersect(ray, tree, triangle, false) || ray.depth < ray.near || ray.depth > ray.far) return;
  if (hitCount >= 0 && hitCount < HITS_PER_CALL) {
    writePlace(ray, tree, nextRow);
    describeHit(tree, triangle, nextRow, WIDTH_WITH_NORMAL);
    nextRow += HIT_SIZE;
  }
  hitCount++;
}

function count(ray: Ray, tree: usize, triangle: usize): void {
  const facing = intersect(ray, tree, triangle, true);
  if (ray.depth > 0) crossingsAhead += facing;
  else crossingsBehind -= facing;
}

/** A hit that rounding put just outside the range is reported at its end. */
@inline function clampDistance(row: usize, near: f64, far: f64): void {
  const distance = load<f64>(row);
  store<f64>(row, withoutNegativeZero(distance < near ? near : distance > far ? far : distance));
}

function firstHit(ray: Ray, tree: usize): void {
  walk(ray, tree, Goal.First);
}

/** Input rows are origin and direction. */
export function castRays(tree: usize, lane: usize, rays: usize, width: usize, near: f64, far: f64): void {
  const ray = changetype<Ray>(lane);
  for (let i: usize = 0; i < rays; i++) {
    const row = nextRow = lane + LANE_OUTPUT + 8 * width * i;
    if (ray.aim(tree, lane + LANE_INPUT + 48 * i, near, far)) firstHit(ray, tree);
    if (ray.triangle) {
      clampDistance(row, near, far);
      describeHit(tree, ray.triangle, row, width);
    } else writeMiss(row);
  }
}

function allHits(ray: Ray, tree: usize): void {
  walk(ray, tree, Goal.All);
}

/** Writes as many hits of one ray as fit, after the first `skip`. Returns how many it wrote. */
export function castRayThrough(tree: usize, lane: usize, skip: i32, near: f64, far: f64): i32 {
  const ray = changetype<Ray>(lane);
  hitCount = -skip;
  nextRow = lane + LANE_OUTPUT;
  if (ray.aim(tree, lane + LANE_INPUT, near, far)) allHits(ray, tree);
  for (let row = lane + LANE_OUTPUT; row < nextRow; row += HIT_SIZE) clampDistance(row, near, far);
  return min(hitCount, HITS_PER_CALL);
}

/** Sums the facings of the crossings on either side of the origin of the line in `row`. */
export function countCrossings(tree: usize, lane: usize, row: usize): void {
  const ray = changetype<Ray>(lane);
  crossingsAhead = crossingsBehind = 0;
  ray.aim(tree, row, -Infinity, Infinity);
  walk(ray, tree, Goal.Count);
}
