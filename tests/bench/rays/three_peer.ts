import { BufferAttribute, BufferGeometry, DoubleSide, Ray, Vector3 } from "three";
import { MeshBVH, SAH } from "three-mesh-bvh";
import type { WEM } from "fieldbook";
import type { Rays } from "../models.ts";

/** Returns the build, so that copying the mesh is not timed. SAH gives its fastest queries. */
export function threeBuilder(wem: WEM): () => MeshBVH {
  const { positions, indices } = wem.toTriangles();
  const position = new BufferAttribute(new Float32Array(positions), 3);
  return () => {
    const geometry = new BufferGeometry().setAttribute("position", position);
    geometry.setIndex(new BufferAttribute(indices.slice(), 1));
    return new MeshBVH(geometry, { strategy: SAH });
  };
}

export function threeRays(bvh: MeshBVH, { origins, directions }: Rays): Float64Array {
  const ray = new Ray();
  return new Float64Array(origins.length / 3).map((_, i) => {
    ray.origin.fromArray(origins, 3 * i);
    ray.direction.fromArray(directions, 3 * i);
    return bvh.raycastFirst(ray, DoubleSide)?.distance ?? Infinity;
  });
}

export function threeDistances(bvh: MeshBVH, points: Float64Array): Float64Array {
  const point = new Vector3(), target = { point: new Vector3(), distance: 0, faceIndex: 0 };
  return new Float64Array(points.length / 3)
    .map((_, i) => bvh.closestPointToPoint(point.fromArray(points, 3 * i), target)!.distance);
}
