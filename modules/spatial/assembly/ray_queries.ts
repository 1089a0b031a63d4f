// Walks a BVH along a ray: for the first hit, for all hits, or to count crossings.
import {
  CHILDREN,
  firstTriangle,
  LANE_INPUT,
  LANE_OUTPUT,
  LANE_SIZE,
  LEAF,
  LEAF_COUNT,
  ROOT,
  SCALE,
  TRIANGLE_ID,
  TRIANGLE_SIZE,
  trianglesEnd,
} from "./layout";
import { farOf, nearOf, Ray } from "./ray";
import { entryDepths, exitDepths } from "./ray_box";
import { intersect, nextCandidate, turnAtCorner } from "./ray_triangle";
import { ENTRY_SIZE, pushInOrder, SINK, STACK } from "./stack";
import { describeHit, WIDTH_WITH_NORMAL, withoutNegativeZero, writeMiss } from "./triangle";

const enum Goal {
  First,
  All,
  Count,
}

/** In a list of all hits, each row ends with one more number: `turnAtCorner`. */
const HIT_SIZE: usize = 8 * (WIDTH_WITH_NORMAL + 1);
/** Leaves room for those of one more leaf. */
const ENOUGH_HITS = i32((LANE_SIZE - LANE_OUTPUT) / HIT_SIZE - LEAF_COUNT);

// Each thread has its own instance, and so its own globals.
let hitCount = 0;

/** Inlined once for each goal, which removes the tests of `goal` from the loop. */
@inline
function walk(ray: Ray, tree: usize, lane: usize, goal: Goal): void {
  const bottom = lane + STACK;
  const sides = ray.sides, inverse = ray.inverse, entryOffset = ray.entryOffset;
  // All hits are found in instalments, each going on from the stack that the last one left.
  let top = goal == Goal.All ? ray.top : bottom;
  let reference = goal == Goal.All ? LEAF : load<u32>(tree, ROOT);
  while (true) {
    if (!(reference & LEAF)) {
      const node = tree + reference, entry = entryDepths(node, sides, inverse, entryOffset);
      const hits = i32x4.bitmask(f32x4.le(entry, exitDepths(node, sides, inverse, ray.exitOffset)));
      if (hits) {
        reference = load<u32>(node + 4 * ctz(hits), CHILDREN);
        if (hits & (hits - 1)) {
          top = pushInOrder(lane, top, node, hits, entry);
          reference = load<u32>(top);
          // Fetches the runner-up meanwhile; the store only keeps the load from being removed.
          store<u32>(lane, load<u32>(tree + (load<u32>(top - ENTRY_SIZE) & ~15)), SINK);
        }
        continue;
      }
    } else {
      const end = trianglesEnd(tree, reference);
      let triangle = firstTriangle(tree, reference);
      for (; (triangle = nextCandidate(ray, tree, triangle, end)) < end; triangle += TRIANGLE_SIZE) {
        if (goal == Goal.First) keepIfFirst(ray, tree, triangle);
        else if (goal == Goal.All) collect(ray, tree, triangle);
        else count(ray, tree, triangle);
      }
    }
    do {
      if (goal == Goal.All) ray.top = top;
      if (top == bottom || (goal == Goal.All && hitCount > ENOUGH_HITS)) return;
      top -= ENTRY_SIZE;
    } while (load<f32>(top, 4) > ray.boxFar);
    reference = load<u32>(top);
  }
}

@inline
function isHit(ray: Ray, tree: usize, triangle: usize): bool {
  return intersect(ray, tree, triangle, false) && ray.depth >= ray.near && ray.depth <= ray.far;
}

/** Returns whether the triangle is the first hit so far. */
@inline
export function keepIfFirst(ray: Ray, tree: usize, triangle: usize): bool {
  if (!isHit(ray, tree, triangle)) return false;
  if (ray.depth == ray.far && ray.triangle) {
    if (load<u32>(triangle, TRIANGLE_ID) > load<u32>(ray.triangle, TRIANGLE_ID)) return false;
  }
  ray.endAt(ray.depth);
  ray.triangle = triangle;
  writePlace(ray, tree, ray.row);
  return true;
}

@inline
function writePlace(ray: Ray, tree: usize, row: usize): void {
  store<f64>(row, ray.depth * ray.stretch / load<f64>(tree, SCALE));
  store<f64>(row, ray.u, 8);
  store<f64>(row, ray.v, 16);
}

function collect(ray: Ray, tree: usize, triangle: usize): void {
  if (!isHit(ray, tree, triangle)) return;
  writePlace(ray, tree, ray.row);
  describeHit(tree, triangle, ray.row, WIDTH_WITH_NORMAL);
  store<f64>(ray.row, turnAtCorner(ray, tree, triangle), HIT_SIZE - 8);
  ray.row += HIT_SIZE;
  hitCount++;
}

function count(ray: Ray, tree: usize, triangle: usize): void {
  const facing = intersect(ray, tree, triangle, true);
  if (ray.depth > 0) hitCount += facing;
}

/** A hit that rounding put just outside the range is reported at its end. */
@inline
function clampDistance(row: usize, near: f64, far: f64): void {
  const distance = load<f64>(row);
  store<f64>(row, withoutNegativeZero(distance < near ? near : distance > far ? far : distance));
}

@inline
export function describeFirstHit(ray: Ray, tree: usize, width: usize, near: f64, far: f64): void {
  if (ray.triangle) {
    clampDistance(ray.row, nearOf(ray.row, near), farOf(ray.row, far));
    describeHit(tree, ray.triangle, ray.row, width);
  } else writeMiss(ray.row);
}

export function walkToFirstHit(ray: Ray, tree: usize, lane: usize): void {
  walk(ray, tree, lane, Goal.First);
}

/** The input row is origin and direction. */
export function castRay(tree: usize, lane: usize, near: f64, far: f64): void {
  const ray = changetype<Ray>(lane);
  ray.aim(tree, lane + LANE_INPUT, near, far);
  ray.row = lane + LANE_OUTPUT;
  walkToFirstHit(ray, tree, lane);
  describeFirstHit(ray, tree, WIDTH_WITH_NORMAL, near, far);
}

/** Prepares `nextHits` for the ray in the input row. */
export function beginAllHits(tree: usize, lane: usize, near: f64, far: f64): void {
  const ray = changetype<Ray>(lane);
  ray.aim(tree, lane + LANE_INPUT, near, far);
  store<u32>(lane, load<u32>(tree, ROOT), STACK);
  store<f32>(lane, 0, STACK + 4);
  ray.top = lane + STACK + ENTRY_SIZE;
}

/** Writes as many further hits as fit, and returns how many. There are no more if that is 0. */
export function nextHits(tree: usize, lane: usize, near: f64, far: f64): i32 {
  const ray = changetype<Ray>(lane);
  hitCount = 0;
  ray.row = lane + LANE_OUTPUT;
  walk(ray, tree, lane, Goal.All);
  for (let row = lane + LANE_OUTPUT; row < ray.row; row += HIT_SIZE) clampDistance(row, near, far);
  return hitCount;
}

/** How many more times the ray in `row` leaves the surface than it enters, up to a fixed sign. */
export function countCrossings(tree: usize, lane: usize, row: usize): i32 {
  const ray = changetype<Ray>(lane);
  hitCount = 0;
  ray.aim(tree, row, 0, Infinity);
  walk(ray, tree, lane, Goal.Count);
  return hitCount * i32(ray.forward);
}
