import type { Triangulation } from "../geometry/wem/triangulation.ts";
import { WEM } from "../geometry/wem/wem.ts";
import type { Box } from "../math/box.ts";
import { describe } from "../math/checks.ts";
import type { PointLike, PointsLike } from "../math/points.ts";
import type { Vec3 } from "../math/vector.ts";
import { InvalidObjectError } from "../network/errors.ts";
import { checkOptions } from "../network/suggest.ts";
import { hierarchyOf } from "./hierarchy_cache.ts";
import { boxesAtLevel, levelCount } from "./tree_boxes.ts";
import {
  type BatchOptions,
  checkMeshSize,
  type RayBatchOptions,
  type RayRange,
  TriangleHierarchy,
  type TriangleHit,
} from "./triangle_hierarchy.ts";

/** A point on a mesh that a query found. */
export interface SurfaceHit {
  /** Where it is. */
  position: Vec3;
  /** How far it is from the ray's origin or the query point, in world units. */
  distance: number;
  /** The unit normal of the triangle, by its winding; zero if it has no area. */
  faceNormal: Vec3;
  /** The weights of the three `nodeIndices` that give `position`. */
  baryCoord: Vec3;
  /** The nodes of the triangle within the patch. Of a polygon, the three around the point. */
  nodeIndices: Vec3;
  /** The face within its patch. A polygon counts as one face. */
  faceIndex: number;
  /** The place of the patch in the mesh's list. */
  patchIndex: number;
}

/** The answers to a batch, in the order of its queries. */
export interface SurfaceHits {
  /** In world units; `Infinity` on a miss. */
  distance: Float64Array;
  /** The face within its patch; -1 on a miss. */
  faceIndex: Int32Array;
  /** The place of the patch in the mesh's list; -1 on a miss. */
  patchIndex: Int32Array;
}

/** The answers to a batch of closest points. */
export interface ClosestPoints extends SurfaceHits {
  /** x, y, z of each closest point; NaN if there are no faces. */
  position: Float64Array;
}

/** Which hits of a ray are listed. */
export interface AllHitsOptions extends RayRange {
  /** Lists a crossing on an edge or node once for each triangle there, instead of once. */
  keepDuplicates?: boolean;
}

const RANGE = ["near", "far"], THREADS = ["threads"];

/**
 * Answers ray, distance and inside queries about a mesh, as it was when this was made.
 *
 * Directions may have any length but zero. Both sides of a face count. No ray slips between faces
 * that share an edge or node, and rays pass through faces without area.
 */
export class WEMBoundingVolumeHierarchy {
  readonly #hierarchy: TriangleHierarchy;
  readonly #triangulations: readonly Triangulation[];
  /** The first triangle of each patch, then the number of all triangles. */
  readonly #starts = [0];

  /** Builds the hierarchy. */
  constructor(wem: WEM) {
    if (!(wem instanceof WEM)) {
      throw new InvalidObjectError(
        `A WEMBoundingVolumeHierarchy needs a WEM, got ${describe(wem)}`,
      );
    }
    this.#triangulations = wem.patches.map((patch) => patch.triangulation);
    let triangles = 0;
    for (const { indices } of this.#triangulations) {
      this.#starts.push(triangles += indices.length / 3);
    }
    checkMeshSize(wem.getNumNodes(), triangles);
    if (wem.patches.length === 1) {
      this.#hierarchy = hierarchyOf(wem.patches[0].positions, this.#triangulations[0].indices);
    } else {
      const { positions, indices } = wem.toTriangles();
      this.#hierarchy = new TriangleHierarchy(positions, indices);
    }
  }

  /** The first hit of a ray, or `null`. */
  rayIntersectClosest(
    origin: PointLike,
    direction: PointLike,
    range?: RayRange,
  ): SurfaceHit | null {
    if (range !== undefined) checkOptions(range, RANGE, "rayIntersectClosest");
    const hit = this.#hierarchy.castRay(origin, direction, range);
    return hit && this.#onSurface(hit);
  }

  /** All hits of a ray, nearest first. */
  rayIntersectAll(
    origin: PointLike,
    direction: PointLike,
    options: AllHitsOptions = {},
  ): SurfaceHit[] {
    checkOptions(options, [...RANGE, "keepDuplicates"], "rayIntersectAll");
    return this.#hierarchy.castRayAll(origin, direction, options).map(this.#onSurface, this);
  }

  /** The first hit of each ray. A single origin, or a single direction, serves all rays. */
  rayIntersectClosestBatch(
    origins: PointsLike,
    directions: PointsLike,
    options: RayBatchOptions = {},
  ): SurfaceHits {
    checkOptions(options, [...RANGE, ...THREADS], "rayIntersectClosestBatch");
    const { distance, triangle } = this.#hierarchy.castRays(origins, directions, options);
    return { distance, ...this.#facesOf(triangle) };
  }

  /** The point of the surface that is nearest to `point`; `null` only if there are no faces. */
  closestPoint(point: PointLike): SurfaceHit | null {
    const hit = this.#hierarchy.closestPoint(point);
    return hit && this.#onSurface(hit);
  }

  /** The point of the surface that is nearest to each of `points`. */
  closestPointBatch(points: PointsLike, options: BatchOptions = {}): ClosestPoints {
    checkOptions(options, THREADS, "closestPointBatch");
    const { distance, triangle, position } = this.#hierarchy.closestPoints(points, options);
    return { distance, position, ...this.#facesOf(triangle) };
  }

  /**
   * Whether the mesh encloses `point`. A point on the surface is inside, and so is one where closed
   * parts overlap; a cavity whose walls face into it is outside. Around an open mesh, a point is
   * inside if at least four of six rays from it find it enclosed.
   */
  isPointInside(point: PointLike): boolean {
    return this.#hierarchy.measurePoint("insidePoints", point) === 1;
  }

  /** 1 for each point that is inside, else 0. */
  isPointInsideBatch(points: PointsLike, options: BatchOptions = {}): Uint8Array {
    checkOptions(options, THREADS, "isPointInsideBatch");
    return new Uint8Array(this.#hierarchy.measurePoints("insidePoints", points, options));
  }

  /** The distance to the surface: negative inside, 0 on it, `Infinity` if there are no faces. */
  signedDistance(point: PointLike): number {
    return this.#hierarchy.measurePoint("signedDistances", point);
  }

  /** The signed distance of each point. */
  signedDistanceBatch(points: PointsLike, options: BatchOptions = {}): Float64Array {
    checkOptions(options, THREADS, "signedDistanceBatch");
    return this.#hierarchy.measurePoints("signedDistances", points, options);
  }

  /** How many levels of boxes the tree has. Its shape may change between versions. */
  getDepth(): number {
    return levelCount(this.#hierarchy.tree);
  }

  /**
   * The boxes of one level, in world space. Level 0 is the box around all faces, and each box has
   * up to four children. A leaf stays in all deeper levels, so every level covers the mesh.
   */
  getBoxes(level: number): Box[] {
    if (!Number.isInteger(level) || level < 0) {
      throw new RangeError(`level must be a whole number from 0 up, got ${describe(level)}`);
    }
    return boxesAtLevel(this.#hierarchy.tree, level);
  }

  /**
   * What a cell or `console.log` shows.
   * @internal
   */
  [Symbol.for("Deno.customInspect")](): string {
    return `WEMBoundingVolumeHierarchy of ${this.#starts.at(-1)} triangles`;
  }

  #patchOf(triangle: number): number {
    let low = 0, high = this.#triangulations.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.#starts[middle] <= triangle) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  #onSurface({ position, distance, normal, baryCoord, triangle }: TriangleHit): SurfaceHit {
    const patchIndex = this.#patchOf(triangle), own = triangle - this.#starts[patchIndex];
    const { indices, faceOfTriangle } = this.#triangulations[patchIndex];
    return {
      position,
      distance,
      faceNormal: normal,
      baryCoord,
      nodeIndices: [indices[3 * own], indices[3 * own + 1], indices[3 * own + 2]],
      faceIndex: faceOfTriangle ? faceOfTriangle[own] : own,
      patchIndex,
    };
  }

  /** Renumbers `triangles` in place. */
  #facesOf(triangles: Int32Array): Omit<SurfaceHits, "distance"> {
    const patchIndex = new Int32Array(triangles.length);
    if (this.#triangulations.length === 1 && !this.#triangulations[0].faceOfTriangle) {
      for (let i = 0; i < triangles.length; i++) patchIndex[i] = triangles[i] >> 31;
      return { faceIndex: triangles, patchIndex };
    }
    for (let i = 0; i < triangles.length; i++) {
      const patch = patchIndex[i] = triangles[i] < 0 ? -1 : this.#patchOf(triangles[i]);
      if (patch < 0) continue;
      const own = triangles[i] - this.#starts[patch];
      triangles[i] = this.#triangulations[patch].faceOfTriangle?.[own] ?? own;
    }
    return { faceIndex: triangles, patchIndex };
  }
}
