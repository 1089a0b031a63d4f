import { partsOf, type Triangles } from "../topology/closure.ts";

/** The signed volume of each connected part of a mesh, as a function of where its nodes are. */
export class PartVolumes {
  /** The part of each node. */
  readonly partOf: Uint32Array;
  readonly #indices: Uint32Array;
  /** Volumes are those of cones from a fixed point on each part, which keeps the sums small. */
  readonly #apexes: Float64Array;

  constructor(mesh: Triangles) {
    const { setOf, count } = partsOf(mesh);
    this.partOf = setOf;
    this.#indices = mesh.indices;
    this.#apexes = new Float64Array(3 * count);
    for (let i = 0; i < mesh.positions.length; i++) {
      this.#apexes[3 * setOf[Math.floor(i / 3)] + i % 3] = mesh.positions[i];
    }
  }

  /** Also writes, if asked, how fast the volume grows with each coordinate of each inner node. */
  at(p: Float64Array, gradient?: Float64Array): Float64Array {
    const indices = this.#indices, apexes = this.#apexes;
    const volumes = new Float64Array(apexes.length / 3);
    gradient?.fill(0);
    for (let corner = 0; corner < indices.length; corner += 3) {
      const a = 3 * indices[corner], b = 3 * indices[corner + 1], c = 3 * indices[corner + 2];
      const ux = p[b] - p[a], uy = p[b + 1] - p[a + 1], uz = p[b + 2] - p[a + 2];
      const vx = p[c] - p[a], vy = p[c + 1] - p[a + 1], vz = p[c + 2] - p[a + 2];
      const x = (uy * vz - uz * vy) / 6, y = (uz * vx - ux * vz) / 6, z = (ux * vy - uy * vx) / 6;
      const part = this.partOf[indices[corner]], apex = 3 * part;
      volumes[part] += x * (p[a] - apexes[apex]) + y * (p[a + 1] - apexes[apex + 1]) +
        z * (p[a + 2] - apexes[apex + 2]);
      for (let k = 0; gradient && k < 3; k++) {
        const at = 3 * indices[corner + k];
        gradient[at] += x;
        gradient[at + 1] += y;
        gradient[at + 2] += z;
      }
    }
    return volumes;
  }
}
