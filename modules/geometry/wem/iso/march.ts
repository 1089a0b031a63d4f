import type { Matrix4 } from "../../../math/matrix.ts";
import { InvalidObjectError } from "../../../network/errors.ts";
import { reportProgress } from "../../../network/progress.ts";
import type { IndexLists } from "../index_lists.ts";
import type { CubeTable } from "./cube_table.ts";
import { countCrossings, type CrossedCells, crossedCells, insideBits } from "./inside_bits.ts";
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

/** Marching cubes, one layer at a time. Only the cells that the surface crosses cost any work. */
export function march(
  volume: Volume,
  options: MarchOptions,
): { positions: Float64Array; faces: IndexLists; cells: CrossedCells } {
  const bits = insideBits(volume, options.min, options.max), nodes = countCrossings(bits);
  if (nodes > MAX_NODES) {
    throw new InvalidObjectError(
      `The surface would have ${nodes} nodes; the limit is ${MAX_NODES}. Use larger cells`,
    );
  }
  const cells = crossedCells(bits, volume.size, nodes);
  const marcher = new Marcher(volume, options, cells, nodes);
  // The last layer of cells ends in samples that are all outside, with no nodes between them.
  marcher.addNodes(0);
  for (let z = 0; z <= volume.size[2]; z++) {
    if (z < volume.size[2]) marcher.addNodes(z + 1);
    marcher.addFaces(z);
    reportProgress(volume.size[2] + z, 2 * volume.size[2]);
  }
  return { positions: marcher.positions, faces: marcher.faces, cells };
}

/** All coordinates in here count the outside layer, so they run from 0 to size + 1. */
class Marcher {
  readonly positions: Float64Array;
  readonly faces: IndexLists;
  readonly #volume: Volume;
  readonly #options: MarchOptions;
  readonly #cells: CrossedCells;
  /** The node on each of the three edges of each sample, for two layers in turn. */
  readonly #nodeOnEdge: Uint32Array;
  #nodeCount = 0;
  #faceCount = 0;

  constructor(volume: Volume, options: MarchOptions, cells: CrossedCells, nodes: number) {
    this.#volume = volume;
    this.#options = options;
    this.#cells = cells;
    this.positions = new Float64Array(3 * nodes);
    this.faces = roomForFaces(cells, options.table);
    this.#nodeOnEdge = new Uint32Array(2 * this.#slot(0, 0, 1));
  }

  #slot(x: number, y: number, z: number): number {
    const { size } = this.#volume;
    return 3 * (x + (size[0] + 2) * (y + (size[1] + 2) * (z & 1)));
  }

  /** Adds the nodes on the three edges that leave the first corner of each cell of a layer. */
  addNodes(z: number): void {
    const { data, size: [width, height, depth] } = this.#volume;
    const { min, max, margin, matrix: [[a, b, c, d], [e, f, g, h], [i, j, k, l]] } = this.#options;
    const { layerStarts, places, patterns } = this.#cells;
    const { positions } = this, nodeOnEdge = this.#nodeOnEdge, layerSlot = this.#slot(0, 0, z);
    let node = this.#nodeCount;
    for (let cell = layerStarts[z] | 0, end = layerStarts[z + 1] | 0; cell < end; cell++) {
      const pattern = patterns[cell], unlikeFirst = pattern ^ -(pattern & 1);
      const place = places[cell] | 0, y = place / (width + 2) | 0, x = place - y * (width + 2);
      const at = x - 1 + width * (y - 1 + height * (z - 1));
      // Corners 1, 2 and 4 are the neighbours of the first along x, y and z.
      for (let rest = unlikeFirst & 0b10110; rest !== 0; rest &= rest - 1) {
        const axis = rest & 0b10 ? 0 : rest & 0b100 ? 1 : 2;
        const along = axis === 0 ? x : axis === 1 ? y : z;
        let share = 0.5;
        if (along > 0 && along < (axis === 0 ? width : axis === 1 ? height : depth)) {
          const from = data[at],
            to = data[at + (axis === 0 ? 1 : axis === 1 ? width : width * height)];
          share = crossing(from, to, from < min || to < min ? min : max, margin);
        }
        const u = x - 0.5 + (axis === 0 ? share : 0);
        const v = y - 0.5 + (axis === 1 ? share : 0);
        const w = z - 0.5 + (axis === 2 ? share : 0);
        positions[3 * node] = a * u + b * v + c * w + d;
        positions[3 * node + 1] = e * u + f * v + g * w + h;
        positions[3 * node + 2] = i * u + j * v + k * w + l;
        nodeOnEdge[layerSlot + 3 * place + axis] = node++;
      }
    }
    this.#nodeCount = node;
  }

  /** Adds the faces of the cells between layers z and z + 1. */
  addFaces(z: number): void {
    const edgeSlots = new Int32Array(24).map((_, edge) => {
      const corner = Math.floor(edge / 3);
      return this.#slot(corner & 1, corner >> 1 & 1, z + (corner >> 2)) + edge % 3;
    });
    const { starts: first, items: entries } = this.#options.table;
    const { layerStarts, places, patterns } = this.#cells;
    const { starts, items } = this.faces, nodeOnEdge = this.#nodeOnEdge;
    let face = this.#faceCount, corner = starts[face] | 0;
    for (let cell = layerStarts[z] | 0, last = layerStarts[z + 1] | 0; cell < last; cell++) {
      const slot = 3 * places[cell] | 0, pattern = patterns[cell];
      for (let at = first[pattern] | 0, end = first[pattern + 1] | 0; at < end;) {
        const size = entries[at++];
        items[corner++] = nodeOnEdge[slot + edgeSlots[entries[at++]]];
        items[corner++] = nodeOnEdge[slot + edgeSlots[entries[at++]]];
        items[corner++] = nodeOnEdge[slot + edgeSlots[entries[at++]]];
        if (size === 4) items[corner++] = nodeOnEdge[slot + edgeSlots[entries[at++]]];
        starts[++face] = corner;
      }
    }
    this.#faceCount = face;
  }
}

/** How far from one sample to the next the values pass `level`; half way beside NaN or infinity. */
function crossing(from: number, to: number, level: number, margin: number): number {
  if (!Number.isFinite(to - from)) return 0.5;
  const share = (level - from) / (to - from);
  return share < margin ? margin : share > 1 - margin ? 1 - margin : share;
}

function roomForFaces({ layerStarts, patterns }: CrossedCells, table: CubeTable): IndexLists {
  const cellsOfPattern = new Int32Array(256), cellCount = layerStarts[layerStarts.length - 1];
  for (let cell = 0; cell < cellCount; cell++) cellsOfPattern[patterns[cell]]++;
  let faces = 0, corners = 0;
  cellsOfPattern.forEach((cells, pattern) => {
    for (
      let at = table.starts[pattern];
      at < table.starts[pattern + 1];
      at += table.items[at] + 1
    ) {
      faces += cells;
      corners += cells * table.items[at];
    }
  });
  return { starts: new Uint32Array(faces + 1), items: new Uint32Array(corners) };
}
