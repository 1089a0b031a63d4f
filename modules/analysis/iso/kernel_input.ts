/** A surface's settings and faces, in the layout of assembly/job.ts. @module */
import { listAt } from "../../geometry/wem/index_lists.ts";
import { typeCode } from "../../imaging/blocks.ts";
import type { Matrix4 } from "../../math/matrix.ts";
import type { CubeTable } from "./cube_table.ts";
import type { Volume } from "./volume.ts";

/** The place of a row's first sample. */
export const FIRST_PLACE = 8;
/** In numbers. */
const ENTRY = 32, OWN = 4, ENDS = 8, PICKS = 16;
/** The edges of a cell, as cube_table.ts numbers them, in the order in which the kernel loads them. */
const EDGE_ORDER = [1, 2, 0, 4, 8, 6, 5, 11, 13, 18, 12, 16];

const entriesOfTable = new WeakMap<CubeTable, Uint32Array>();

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

export interface KernelInput {
  readonly common: readonly [job: Float64Array, table: Uint32Array];
  /** Places in a row. */
  readonly pitch: number;
  /** Places in a layer. */
  readonly area: number;
  /** Of the bits of a layer. */
  readonly layerBytes: number;
}

export function kernelInput({ data, size }: Volume, options: MarchOptions): KernelInput {
  const { min, max, margin, matrix, table } = options;
  const pitch = FIRST_PLACE + 8 * Math.ceil(size[0] / 8), area = pitch * (size[1] + 2);
  const layerBytes = 16 * Math.ceil((area + pitch) / 128) + 16, job = new Float64Array(20);
  job.set([min, max, margin, ...matrix.slice(0, 3).flat()]);
  new Uint32Array(job.buffer, 8 * 15).set([typeCode(data), ...size, pitch, layerBytes]);
  job[18] = 0.5;
  new Uint32Array(job.buffer, 8 * 19).set([3, 16]);
  if (!entriesOfTable.has(table)) entriesOfTable.set(table, entriesOf(table));
  return { common: [job, entriesOfTable.get(table)!], pitch, area, layerBytes };
}

function entriesOf(table: CubeTable): Uint32Array {
  const entries = new Uint32Array(256 * ENTRY);
  for (let pattern = 0, at = 0; pattern < 256; pattern++, at += ENTRY) {
    const list = listAt(table, pattern);
    let faces = 0, corners = 0;
    for (let i = 0; i < list.length; i += 1 + list[i]) {
      for (const edge of list.subarray(i + 1, i + 1 + list[i])) {
        entries[at + PICKS + corners++] = 0x03020100 + 0x04040404 * EDGE_ORDER.indexOf(edge);
      }
      entries[at + ENDS + faces++] = corners;
    }
    // Corners 1, 2 and 4 are the neighbours of the first along x, y and z.
    const axes = [0, 1, 2].filter((axis) => (pattern >> (1 << axis) & 1) !== (pattern & 1));
    const offsets = [1, 2, 0, 3].map((axis) => axes.filter((other) => other < axis).length);
    entries.set([axes.length, faces, corners, 1], at);
    entries.set(offsets.map((offset, i) => 4 * offset + (axes[i] ?? 0)), at + OWN);
  }
  return entries;
}
