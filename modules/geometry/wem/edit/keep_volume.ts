import { norm } from "../../../math/vector.ts";
import { PartVolumes } from "../measure/part_volumes.ts";
import type { Triangles } from "../topology/closure.ts";

/**
 * Gives a function that moves the free nodes along their normals, each connected part by one
 * distance, so that the part gets back the volume that it has in `mesh`: one step of Newton's method.
 * A part with a free node on its border has no volume, and stays.
 */
export function volumeRestorer(
  mesh: Triangles,
  { fixed, border }: { fixed: Uint8Array; border: Uint8Array },
): (positions: Float64Array) => void {
  const volumes = new PartVolumes(mesh), { partOf } = volumes, wanted = volumes.at(mesh.positions);
  border.forEach((isOpen, node) => {
    if (isOpen && !fixed[node]) wanted[partOf[node]] = NaN;
  });
  const gradient = new Float64Array(mesh.positions.length), sizes = new Float64Array(fixed.length);
  return (positions) => {
    const present = volumes.at(positions, gradient), areas = new Float64Array(wanted.length);
    for (let node = 0, at = 0; node < fixed.length; node++, at += 3) {
      sizes[node] = fixed[node] ? 0 : norm(gradient[at], gradient[at + 1], gradient[at + 2]);
      areas[partOf[node]] += sizes[node];
    }
    // On a part that has nearly collapsed, a full step would overshoot by far.
    const offsets = areas.map((area, part) => {
      const offset = (wanted[part] - present[part]) / area;
      return Math.sign(offset) * Math.min(Math.abs(offset), Math.sqrt(area) / 4);
    });
    for (let node = 0; node < fixed.length; node++) {
      const factor = offsets[partOf[node]] / sizes[node];
      if (!Number.isFinite(factor)) continue;
      for (let at = 3 * node; at < 3 * node + 3; at++) positions[at] += factor * gradient[at];
    }
  };
}
