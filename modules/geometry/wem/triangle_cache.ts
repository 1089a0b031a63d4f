import type { Triangles } from "./topology/closure.ts";

/** Keeps each answer of `compute` for as long as the triangles live. */
export function cachedByTriangles<Answer>(compute: (mesh: Triangles) => Answer): typeof compute {
  const answers = new WeakMap<Float64Array, WeakMap<Uint32Array, Answer>>();
  return (mesh) =>
    answers.getOrInsert(mesh.positions, new WeakMap()).getOrInsertComputed(
      mesh.indices,
      () => compute(mesh),
    );
}
