import { InvalidObjectError } from "../network/errors.ts";

/** What the builder needs at worst. All of it must fit in a 32-bit address space. */
const BUILD_BYTES = { vertex: 52, triangle: 104, most: 4e9 };

export function checkMeshSize(vertices: number, triangles: number): void {
  const bytes = vertices * BUILD_BYTES.vertex + triangles * BUILD_BYTES.triangle;
  if (bytes <= BUILD_BYTES.most) return;
  throw new InvalidObjectError(
    `A mesh of ${triangles} triangles and ${vertices} nodes is too large for a BVH, ` +
      "which holds about 30 million triangles. Reduce it first",
  );
}
