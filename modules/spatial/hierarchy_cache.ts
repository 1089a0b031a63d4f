import { cachedByTriangles } from "../geometry/wem/triangle_cache.ts";
import { TriangleHierarchy } from "./triangle_hierarchy.ts";

const treesOf = cachedByTriangles<{ thorough?: TriangleHierarchy; quick?: TriangleHierarchy }>(
  () => ({}),
);

/** The hierarchy of those triangles. It is built once and lives as long as both arrays do. */
export function hierarchyOf(positions: Float64Array, indices: Uint32Array): TriangleHierarchy {
  const trees = treesOf({ positions, indices });
  trees.quick = undefined;
  return trees.thorough ??= new TriangleHierarchy(positions, indices);
}

/** For a job that asks less than a thorough build would repay. It takes one that is there. */
export function quickHierarchyOf(positions: Float64Array, indices: Uint32Array): TriangleHierarchy {
  const trees = treesOf({ positions, indices });
  return trees.thorough ??
    (trees.quick ??= new TriangleHierarchy(positions, indices, { quick: true }));
}
