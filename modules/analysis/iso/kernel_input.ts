/** A surface's settings and faces, in the layout of assembly/job.ts. @module */
import { listAt } from "../../geometry/wem/index_lists.ts";
import { typeCode } from "../../imaging/blocks.ts";
import type { Matrix4 } from "../../math/matrix.ts";
import type { CubeTable } from "./cube_table.ts";
import type { Volume } from "./volume.ts";

/** The place of a row's first sample. */
export const FIRST_PLACE = 8;
/** In numbers. */
const ENTRY = 64, ENDS = 4, SLOTS = 16;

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
  readonly common: readonly [job: Float64Array, tables: Uint32Array];
  /** Places in a row. */
  readonly pitch: number;
  /** Places in a layer. */
  readonly area: number;
  /** For the bits of two layers. */
  readonly bitBytes: number;
}

export function kernelInput({ data, size }: Volume, options: MarchOptions): KernelInput {
  const { min, max, margin, matrix, table } = options;
  const pitch = FIRST_PLACE + 8 * Math.ceil(size[0] / 8), area = pitch * (size[1] + 2);
  const layerBytes = 16 * Math.ceil((area + pitch) / 128) + 16, job = new Float64Array(18);
  job.set([min, max, margin, ...matrix.slice(0, 3).flat()]);
  new Uint32Array(job.buffer, 8 * 15).set([typeCode(data), ...size, pitch, layerBytes]);
  return { common: [job, entriesOf(table, pitch, area)], pitch, area, bitBytes: 2 * layerBytes };
}

/** For even layers, then for odd ones. A corner is the bytes from a cell's numbers to its node's. */
function entriesOf(table: CubeTable, pitch: number, area: number): Uint32Array {
  const entries = new Uint32Array(2 * 256 * ENTRY);
  for (let turn = 0, at = 0; turn < 2; turn++) {
    for (let pattern = 0; pattern < 256; pattern++, at += ENTRY) {
      const list = listAt(table, pattern), unlikeFirst = pattern ^ -(pattern & 1);
      let faces = 0, corners = 0;
      for (let i = 0; i < list.length; entries[at + ENDS + faces++] = corners) {
        for (const end = list[i++] + i; i < end; i++) {
          const from = Math.floor(list[i] / 3), axis = list[i] % 3;
          const place = (from & 1) + (from >> 1 & 1) * pitch + (from >> 2 ^ turn) * area;
          entries[at + SLOTS + corners++] = 12 * place + 4 * axis;
        }
      }
      entries[at] = (unlikeFirst >> 1 & 1) + (unlikeFirst >> 2 & 1) + (unlikeFirst >> 4 & 1);
      entries[at + 1] = faces;
      entries[at + 2] = corners;
    }
  }
  return entries;
}
