import type { Matrix4 } from "../../../math/matrix.ts";
import { InvalidObjectError } from "../../../network/errors.ts";
import type { IndexLists } from "../index_lists.ts";
import type { CubeTable } from "./cube_table.ts";
import { countCrossings, type InsideBits, insideBits, shifted } from "./inside_bits.ts";
import type { Volume } from "./volume.ts";

export interface MarchOptions {
  /** The ends of the interval of inside values; either may be infinite. */
  readonly min: number;
  readonly max: number;
  /** The least distance of a node from a sample, in cells. 0.5 puts every node half way. */
  readonly margin: number;
  readonly table: CubeTable;
  /** An affine map for the nodes, from a space where sample 0 lies at 0.5. */
  readonly matrix: Matrix4;
}

/** A surface with more nodes than this is refused. It would take about 6 GB. */
const MAX_NODES = 100_000_000;

/** Marching cubes, one layer at a time. Only words of samples near the surface cost any work. */
export function march(
  volume: Volume,
  options: MarchOptions,
): { positions: Float64Array; faces: IndexLists } {
  const marcher = new Marcher(volume, options);
  for (let z = 0; z <= volume.size[2] + 1; z++) {
    marcher.addNodes(z);
    if (z > 0) marcher.addFaces(z - 1);
  }
  return marcher.result();
}

/** All coordinates in here count the outside layer, so they run from 0 to size + 1. */
class Marcher {
  readonly #volume: Volume;
  readonly #options: MarchOptions;
  readonly #matrix: Float64Array;
  readonly #bits: InsideBits;
  readonly #positions: Float64Array;
  readonly #starts: Uint32Array;
  readonly #items: Uint32Array;
  /** The node on each of the three edges of each sample, for two layers in turn. */
  readonly #nodeOnEdge: Uint32Array;
  #nodeCount = 0;
  #faceCount = 0;

  constructor(volume: Volume, options: MarchOptions) {
    this.#volume = volume;
    this.#options = options;
    this.#matrix = new Float64Array(options.matrix.flat());
    this.#bits = insideBits(volume, options.min, options.max);
    const nodes = countCrossings(this.#bits);
    if (nodes > MAX_NODES) {
      throw new InvalidObjectError(
        `The surface would have ${nodes} nodes; the limit is ${MAX_NODES}. Use larger cells`,
      );
    }
    this.#positions = new Float64Array(3 * nodes);
    // A node lies on four outlines, and an outline of at most 7 nodes has 2 triangles fewer.
    const mostFaces = Math.ceil(nodes * 20 / 7);
    this.#starts = new Uint32Array(mostFaces + 1);
    this.#items = new Uint32Array(3 * mostFaces);
    this.#nodeOnEdge = new Uint32Array(this.#slot(0, volume.size[1] + 2, 0) * 2);
  }

  result(): { positions: Float64Array; faces: IndexLists } {
    const starts = this.#starts.slice(0, this.#faceCount + 1);
    const items = this.#items.slice(0, starts[this.#faceCount]);
    return { positions: this.#positions, faces: { starts, items } };
  }

  #slot(x: number, y: number, z: number): number {
    const size = this.#volume.size;
    return 3 * (x + (size[0] + 2) * (y + (size[1] + 2) * (z & 1)));
  }

  addNodes(z: number): void {
    const { words, wordsPerRow, wordsPerLayer } = this.#bits;
    for (let i = z * wordsPerLayer, y = 0; i < (z + 1) * wordsPerLayer; y++) {
      for (let firstX = 0; firstX < 32 * wordsPerRow; firstX += 32, i++) {
        const word = words[i];
        const alongX = word ^ shifted(words, i);
        const alongY = word ^ words[i + wordsPerRow], alongZ = word ^ words[i + wordsPerLayer];
        for (let rest = alongX | alongY | alongZ; rest !== 0; rest &= rest - 1) {
          const bit = rest & -rest, x = firstX + 31 - Math.clz32(bit);
          if (alongX & bit) this.#addNode(x, y, z, 0);
          if (alongY & bit) this.#addNode(x, y, z, 1);
          if (alongZ & bit) this.#addNode(x, y, z, 2);
        }
      }
    }
  }

  #addNode(x: number, y: number, z: number, axis: number): void {
    const { data, size } = this.#volume;
    const along = axis === 0 ? x : axis === 1 ? y : z;
    let share = 0.5;
    if (along > 0 && along < size[axis]) {
      const { min, max, margin } = this.#options;
      const at = x - 1 + size[0] * (y - 1 + size[1] * (z - 1));
      const from = data[at];
      const to = data[at + (axis === 0 ? 1 : axis === 1 ? size[0] : size[0] * size[1])];
      const exact = ((from < min || to < min ? min : max) - from) / (to - from);
      if (Number.isFinite(to - from)) {
        share = exact < margin ? margin : exact > 1 - margin ? 1 - margin : exact;
      }
    }
    const u = x - 0.5 + (axis === 0 ? share : 0);
    const v = y - 0.5 + (axis === 1 ? share : 0);
    const w = z - 0.5 + (axis === 2 ? share : 0);
    const m = this.#matrix, positions = this.#positions, node = this.#nodeCount++;
    positions[3 * node] = m[0] * u + m[1] * v + m[2] * w + m[3];
    positions[3 * node + 1] = m[4] * u + m[5] * v + m[6] * w + m[7];
    positions[3 * node + 2] = m[8] * u + m[9] * v + m[10] * w + m[11];
    this.#nodeOnEdge[this.#slot(x, y, z) + axis] = node;
  }

  /** Adds the faces of the cells between layers z and z + 1. */
  addFaces(z: number): void {
    const { words, wordsPerRow, wordsPerLayer } = this.#bits;
    const edgeSlots = new Int32Array(24).map((_, edge) => {
      const corner = Math.floor(edge / 3);
      return this.#slot(corner & 1, corner >> 1 & 1, z + (corner >> 2)) + edge % 3;
    });
    for (let i = z * wordsPerLayer, y = 0; y <= this.#volume.size[1]; y++) {
      for (let firstX = 0; firstX < 32 * wordsPerRow; firstX += 32, i++) {
        const j = i + wordsPerRow, k = i + wordsPerLayer, l = k + wordsPerRow;
        const c0 = words[i], c1 = shifted(words, i), c2 = words[j], c3 = shifted(words, j);
        const c4 = words[k], c5 = shifted(words, k), c6 = words[l], c7 = shifted(words, l);
        const some = c0 | c1 | c2 | c3 | c4 | c5 | c6 | c7;
        const all = c0 & c1 & c2 & c3 & c4 & c5 & c6 & c7;
        for (let rest = some & ~all; rest !== 0; rest &= rest - 1) {
          const bit = 31 - Math.clz32(rest & -rest);
          const pattern = c0 >> bit & 1 | (c1 >> bit & 1) << 1 | (c2 >> bit & 1) << 2 |
            (c3 >> bit & 1) << 3 | (c4 >> bit & 1) << 4 | (c5 >> bit & 1) << 5 |
            (c6 >> bit & 1) << 6 | (c7 >> bit & 1) << 7;
          this.#addCell(pattern, this.#slot(firstX + bit, y, 0), edgeSlots);
        }
      }
    }
  }

  #addCell(pattern: number, slot: number, edgeSlots: Int32Array): void {
    const { starts: first, items: entries } = this.#options.table;
    const starts = this.#starts, items = this.#items, nodeOnEdge = this.#nodeOnEdge;
    let face = this.#faceCount, corner = starts[face] | 0;
    for (let at = first[pattern] | 0, end = first[pattern + 1] | 0; at < end;) {
      const size = entries[at++];
      items[corner++] = nodeOnEdge[slot + edgeSlots[entries[at++]]];
      items[corner++] = nodeOnEdge[slot + edgeSlots[entries[at++]]];
      items[corner++] = nodeOnEdge[slot + edgeSlots[entries[at++]]];
      if (size === 4) items[corner++] = nodeOnEdge[slot + edgeSlots[entries[at++]]];
      starts[++face] = corner;
    }
    this.#faceCount = face;
  }
}
