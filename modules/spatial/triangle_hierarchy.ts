import { checkNearAndFar, isList, numberList, oneForEach } from "../math/checks.ts";
import { type PointLike, type PointsLike, toPoint } from "../math/points.ts";
import type { Vec3 } from "../math/vector.ts";
import { InvalidObjectError } from "../network/errors.ts";
import { type Batch, runBatch } from "./batch.ts";
import { crossingsAmong, type RawHit } from "./crossings.ts";
import { LANE } from "./kernels.ts";
import { TripleRule, triplesOf } from "./query_input.ts";
import { givenOrder, pointOrder } from "./query_order.ts";
import { StoredTree } from "./stored_tree.ts";
import { radiusOf } from "./tree_boxes.ts";

/** The part of a ray that counts, as distances from its origin in world units. */
export interface RayRange {
  /** Where the ray starts; 0 if left out. A negative value reaches behind the origin. */
  near?: number;
  /** Where the ray ends; endless if left out. */
  far?: number;
}

/** How a batch of queries is run. */
export interface BatchOptions {
  /** How many threads may work on it; one for each core if left out. Answers do not change. */
  threads?: number;
}

/** How a batch of rays is run, and the part of each that counts, as in a {@link RayRange}. */
export interface RayBatchOptions extends BatchOptions {
  /** Where the rays start: one distance for all, or one for each. */
  near?: number | ArrayLike<number>;
  /** Where the rays end: one distance for all, or one for each. */
  far?: number | ArrayLike<number>;
}

export interface TriangleHit {
  distance: number;
  triangle: number;
  baryCoord: Vec3;
  position: Vec3;
  normal: Vec3;
}

/** `distance` is Infinity and `triangle` -1 on a miss. */
export interface TriangleHits {
  distance: Float64Array;
  triangle: Int32Array;
}

/** The widths of output rows; assembly/triangle.ts gives their columns. */
const BRIEF = 4, WITH_POSITION = 7, WITH_NORMAL = 10, WITH_TURN = 11;

/**
 * What the builder needs at worst, and for leaves that do not share their corners. All of it must
 * fit in a 32-bit address space.
 */
const BUILD_BYTES = { vertex: 52, triangle: 104, ownCorners: 72, most: 4e9 };
/** Beyond this many times the largest coordinate, squares would overflow in float32. */
const REACH = 1e18;

/** A bounding volume hierarchy over plain triangles. Those with a non-finite corner are left out. */
export class TriangleHierarchy {
  readonly tree: StoredTree;
  #radius?: number;
  readonly #origin: TripleRule;
  readonly #point: TripleRule;
  readonly #direction = new TripleRule("direction", Number.MIN_VALUE, Number.MAX_VALUE);

  /** A `quick` tree gives the same answers. It is built in half the time, and slower for rays. */
  constructor(positions: Float64Array, indices: Uint32Array, { quick = false } = {}) {
    const vertices = positions.length / 3, triangles = indices.length / 3;
    checkMeshSize(vertices, triangles);
    checkIndices(indices, vertices);
    const bytes = buildBytes(vertices, triangles);
    const withOwnCorners = bytes + triangles * BUILD_BYTES.ownCorners;
    const compact = quick || withOwnCorners > BUILD_BYTES.most;
    this.tree = new StoredTree(compact ? bytes : withOwnCorners, (builders) => {
      const at = builders.prepareTriangles(vertices, triangles);
      const { buffer } = builders.memory;
      new Float64Array(buffer, at, positions.length).set(positions);
      new Uint32Array(buffer, at + positions.byteLength, indices.length).set(indices);
      return builders.buildHierarchy(quick, compact);
    });
    const reach = Math.min(REACH / this.tree.scale, Number.MAX_VALUE);
    this.#origin = new TripleRule("origin", 0, reach);
    this.#point = new TripleRule("point", 0, reach);
  }

  castRay(origin: PointLike, direction: PointLike, range: RayRange = {}): TriangleHit | null {
    const { near = 0, far = Infinity } = range;
    this.#aim(origin, direction, near, far);
    const { queries, numbers } = this.tree.workspace;
    queries.castRay(this.tree.address(), 0, near, far);
    return hitAt(numbers, LANE.output);
  }

  /** Sorted by distance, then by triangle. */
  castRayAll(
    origin: PointLike,
    direction: PointLike,
    { near = 0, far = Infinity, keepDuplicates }: RayRange & { keepDuplicates?: boolean } = {},
  ): TriangleHit[] {
    this.#aim(origin, direction, near, far);
    const { queries, numbers } = this.tree.workspace;
    const tree = this.tree.address(), hits: (TriangleHit & RawHit)[] = [];
    queries.beginAllHits(tree, 0, near, far);
    for (let found; (found = queries.nextHits(tree, 0, near, far)) > 0;) {
      for (let at = LANE.output; found-- > 0; at += WITH_TURN) {
        const { distance, triangle, baryCoord, position, normal } = hitAt(numbers, at)!;
        const turn = numbers[at + WITH_NORMAL];
        hits.push({ distance, triangle, baryCoord, position, normal, turn });
      }
    }
    hits.sort((a, b) => a.distance - b.distance || a.triangle - b.triangle);
    if (keepDuplicates) return hits;
    const radius = this.#radius ??= radiusOf(this.tree);
    return crossingsAmong(hits, toPoint(direction, "direction"), {
      largestCoordinate: 1 / this.tree.scale,
      radius,
    });
  }

  /** Either array may hold one triple, which then serves every ray. */
  castRays(
    origins: PointsLike,
    directions: PointsLike,
    options: RayBatchOptions = {},
  ): TriangleHits {
    const { near = 0, far = Infinity, threads } = options;
    checkNearAndFar(isList(near) ? 0 : near as number, isList(far) ? 0 : far as number);
    const from = triplesOf(origins, "origins"), along = triplesOf(directions, "directions");
    const count = (from.length === 3 ? along.length : from.length) / 3;
    if (along.length !== 3 && along.length !== 3 * count) {
      const hint = count === 2
        ? ". Six flat numbers are two points: pass a marker, not its pos"
        : "";
      throw new RangeError(`There are ${count} origins but ${along.length / 3} directions${hint}`);
    }
    const ends = [near, far].map((end, i) => rayEnds(end, count, i === 0 ? "near" : "far"));
    const hits = { distance: new Float64Array(count), triangle: new Int32Array(count) };
    runBatch(this.tree, {
      kernel: "castRays",
      // NaN tells the kernel that each ray brings its own.
      parameters: [BRIEF, ...ends.map((end) => typeof end === "number" ? end : NaN)],
      count,
      // Sorting rays costs more than it saves: the kernel already hides their cache misses.
      order: givenOrder,
      pack: (rays, lanes, at) => {
        this.#origin.pack(from, rays, { lanes, at, width: 6 });
        this.#direction.pack(along, rays, { lanes, at: at + 3, width: 6 });
        ends.forEach((end, column) => {
          if (typeof end === "number") return;
          const first = at - LANE.input + LANE.rayEnds + column;
          for (let i = 0; i < rays.length; i++) lanes[first + BRIEF * i] = end[rays[i]];
        });
      },
      unpack: (rays, lanes, at) => unpackHits(hits, rays[0], rays.length, lanes, at),
    }, threads);
    return hits;
  }

  closestPoint(point: PointLike): TriangleHit | null {
    const { queries, numbers } = this.tree.workspace;
    this.#point.write(point, numbers, LANE.input);
    queries.closestPoints(this.tree.address(), 0, 1, WITH_NORMAL);
    return hitAt(numbers, LANE.output);
  }

  closestPoints(
    points: PointsLike,
    { threads }: BatchOptions = {},
  ): { distance: Float64Array; triangle: Int32Array; position: Float64Array } {
    const batch = this.#pointBatch(points);
    const distance = new Float64Array(batch.count), triangle = new Int32Array(batch.count);
    const position = new Float64Array(3 * batch.count);
    runBatch(this.tree, {
      ...batch,
      kernel: "closestPoints",
      parameters: [WITH_POSITION],
      unpack: (chosen, lanes, at) => {
        for (let i = 0; i < chosen.length; i++, at += WITH_POSITION) {
          const point = chosen[i];
          distance[point] = lanes[at];
          triangle[point] = lanes[at + 3];
          for (let axis = 0; axis < 3; axis++) {
            position[3 * point + axis] = lanes[at + 3] < 0 ? NaN : lanes[at + 4 + axis];
          }
        }
      },
    }, threads);
    return { distance, triangle, position };
  }

  /** One number about a point: 1 or 0 for inside or not, or its signed distance. */
  measurePoint(kernel: PointMeasure, point: PointLike): number {
    const { queries, numbers } = this.tree.workspace;
    this.#point.write(point, numbers, LANE.input);
    queries[kernel](this.tree.address(), 0, 1);
    return numbers[LANE.output];
  }

  measurePoints(
    kernel: PointMeasure,
    points: PointsLike,
    { threads }: BatchOptions = {},
  ): Float64Array {
    const batch = this.#pointBatch(points);
    const values = new Float64Array(batch.count);
    runBatch(this.tree, {
      ...batch,
      kernel,
      parameters: [],
      unpack: (chosen, lanes, at) => chosen.forEach((point, i) => values[point] = lanes[at + i]),
    }, threads);
    return values;
  }

  #aim(origin: PointLike, direction: PointLike, near: number, far: number): void {
    checkNearAndFar(near, far);
    const { numbers } = this.tree.workspace;
    this.#origin.write(origin, numbers, LANE.input);
    this.#direction.write(direction, numbers, LANE.input + 3);
  }

  #pointBatch(rows: PointsLike): Pick<Batch, "count" | "order" | "pack"> {
    const points = triplesOf(rows, "points");
    return {
      count: points.length / 3,
      order: (start, end) => pointOrder(points, start, end),
      pack: (chosen, lanes, at) => this.#point.pack(points, chosen, { lanes, at, width: 3 }),
    };
  }
}

type PointMeasure = "insidePoints" | "signedDistances";

function buildBytes(vertices: number, triangles: number): number {
  return vertices * BUILD_BYTES.vertex + triangles * BUILD_BYTES.triangle;
}

function checkIndices(indices: Uint32Array, vertices: number): void {
  for (let i = 0, end = indices.length; i < end; i++) {
    if (indices[i] < vertices) continue;
    throw new InvalidObjectError(
      `Triangle ${Math.floor(i / 3)} names node ${indices[i]}, but there are ${vertices}`,
    );
  }
}

export function checkMeshSize(vertices: number, triangles: number): void {
  if (buildBytes(vertices, triangles) <= BUILD_BYTES.most) return;
  throw new InvalidObjectError(
    `A mesh of ${triangles} triangles and ${vertices} nodes is too large for a BVH, ` +
      "which holds about 30 million triangles. Reduce it first",
  );
}

function rayEnds(
  ends: number | ArrayLike<number>,
  rays: number,
  what: string,
): number | Float64Array {
  if (typeof ends === "number") return ends;
  const each = oneForEach(rays, "rays")(numberList(ends, what), 1, what);
  const missing = each.findIndex(Number.isNaN);
  if (missing >= 0) throw new TypeError(`${what}[${missing}] must be a number, got NaN`);
  return each;
}

function unpackHits(
  hits: TriangleHits,
  first: number,
  count: number,
  rows: Float64Array,
  at: number,
): void {
  const { distance, triangle } = hits;
  for (let ray = first; ray < first + count; ray++, at += BRIEF) {
    distance[ray] = rows[at];
    triangle[ray] = rows[at + 3];
  }
}

function hitAt(rows: Float64Array, at: number): TriangleHit | null {
  if (rows[at + 3] < 0) return null;
  const u = rows[at + 1], v = rows[at + 2];
  return {
    distance: rows[at],
    triangle: rows[at + 3] | 0,
    baryCoord: [Math.max(0, 1 - u - v), u, v],
    position: [rows[at + 4], rows[at + 5], rows[at + 6]],
    normal: [rows[at + 7], rows[at + 8], rows[at + 9]],
  };
}
