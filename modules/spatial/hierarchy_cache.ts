import { TriangleHierarchy } from "./triangle_hierarchy.ts";

type Cache = WeakMap<Float64Array, WeakMap<Uint32Array, TriangleHierarchy>>;

const thorough: Cache = new WeakMap(), quick: Cache = new WeakMap();

/** The hierarchy of those triangles. It is built once and lives as long as both arrays do. */
export function hierarchyOf(positions: Float64Array, indices: Uint32Array): TriangleHierarchy {
  return cached(thorough, positions, indices);
}

/** For a job that asks less than a thorough build would repay. It takes one that is there. */
export function quickHierarchyOf(positions: Float64Array, indices: Uint32Array): TriangleHierarchy {
  return thorough.get(positions)?.get(indices) ?? cached(quick, positions, indices);
}

function cached(cache: Cache, positions: Float64Array, indices: Uint32Array): TriangleHierarchy {
  let byIndices = cache.get(positions);
  if (!byIndices) cache.set(positions, byIndices = new WeakMap());
  let hierarchy = byIndices.get(indices);
  if (!hierarchy) {
    hierarchy = new TriangleHierarchy(positions, indices, { quick: cache === quick });
    byIndices.set(indices, hierarchy);
  }
  return hierarchy;
}
