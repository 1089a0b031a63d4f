import { TriangleHierarchy } from "./triangle_hierarchy.ts";

const hierarchies = new WeakMap<Float64Array, WeakMap<Uint32Array, TriangleHierarchy>>();

/** The hierarchy of those triangles. It is built once and lives as long as both arrays do. */
export function hierarchyOf(positions: Float64Array, indices: Uint32Array): TriangleHierarchy {
  let byIndices = hierarchies.get(positions);
  if (!byIndices) hierarchies.set(positions, byIndices = new WeakMap());
  let hierarchy = byIndices.get(indices);
  if (!hierarchy) byIndices.set(indices, hierarchy = new TriangleHierarchy(positions, indices));
  return hierarchy;
}
