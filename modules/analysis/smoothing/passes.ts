/** Runs smoothing passes on a mesh that stays in WebAssembly memory. @module */
import { type IndexLists, listCount } from "../../geometry/wem/index_lists.ts";
import { runChunks } from "../../parallel/chunks.ts";
import type { Call } from "../../parallel/ring.ts";
import { bytesOf, roomFor } from "../../parallel/workspace.ts";
import defer * as binaries from "./binaries.ts";

/** The kernels' block, and the most of them in a chunk. */
const BLOCK = 512, CHUNK_BLOCKS = 64;

export interface Passes {
  readonly count: number;
  /** The multiple of its step by which a triple moves. */
  readonly factor: number;
  /** Takes the step toward the mean of the neighbours' steps, not toward that of their triples. */
  readonly ofSteps: boolean;
  /** Gives the nodes on open edges no step. */
  readonly keepBorder: boolean;
  /** Hears which nodes lie on open edges, and may give what changes the triples after each pass. */
  afterEach?(border: Uint8Array): (values: Float64Array) => void;
  progress?(share: number): void;
}

/** Moves all triples at once toward those of their nodes' neighbours. The faces' nodes must exist. */
export function runPasses(faces: IndexLists, triples: Float64Array, passes: Passes): Float64Array {
  const { count, factor, ofSteps, keepBorder, progress = () => {} } = passes;
  const nodes = triples.length / 3, blocks = Math.ceil(nodes / BLOCK);
  // An even number of equal parts keeps two threads busy to the end of each stage.
  const parts = blocks < CHUNK_BLOCKS / 4 ? 1 : 2 * Math.ceil(blocks / CHUNK_BLOCKS / 2);
  const startOf = (part: number): number =>
    Math.min(nodes, BLOCK * Math.ceil(blocks * part / parts));
  if (count === 0 || nodes === 0) return triples.slice();
  const { starts, items } = faces, chunks = 1 + parts * (1 + 2 * count);
  // Chunk 0 gathers the sides. Stage 0 finds the neighbours, and then each pass has two stages.
  const stageOf = (chunk: number): number => Math.floor((chunk - 1) / parts);
  let result: Float64Array | undefined, adjust: ((values: Float64Array) => void) | undefined;
  runChunks({
    ...{ binary: binaries.KERNELS, chunks, progress, light: parts < 2 },
    laneBytes: 8192 + 4 * (nodes + 1),
    // In the order of assembly/mesh.ts.
    common: [
      48,
      Math.max(starts.byteLength, triples.byteLength),
      Math.max(items.byteLength, triples.byteLength),
      ...[2 * items.byteLength, 4 * nodes, nodes, 12 * nodes, 64 * blocks, 8 * blocks],
    ].map(roomFor),
    waitsFor: (chunk) => chunk === 0 ? 0 : 1 + parts * stageOf(chunk),
    fill(chunk, { buffer, address, common: [mesh, ...arrays] }): Call[] {
      if (chunk === 0) {
        new Uint32Array(buffer, mesh, 12).set([
          nodes,
          listCount(faces),
          ...arrays.slice(0, 2),
          ...arrays,
        ]);
        [starts, items].forEach((array, i) =>
          new Uint8Array(buffer).set(bytesOf(array), arrays[i])
        );
        return [["gatherSides", mesh]];
      }
      const stage = stageOf(chunk), part = (chunk - 1) % parts;
      const first = startOf(part), end = startOf(part + 1);
      if (stage === 0) {
        new Float64Array(buffer, arrays[0] + 24 * first, 3 * (end - first)).set(
          triples.subarray(3 * first, 3 * end),
        );
        return [["findNeighbours", mesh, first, end, Number(keepBorder), address]];
      }
      return [[stage % 2 ? "beginPass" : "endPass", mesh, first, end, Number(ofSteps), factor]];
    },
    drain(chunk, { buffer, common: [, valuesAt, , , , borderAt] }): void {
      const stage = stageOf(chunk);
      if (chunk % parts !== 0 || stage % 2 !== 0) return;
      const values = new Float64Array(buffer, valuesAt, triples.length);
      if (stage === 0) adjust = passes.afterEach?.(new Uint8Array(buffer, borderAt, nodes).slice());
      else adjust?.(values);
      if (chunk === chunks - 1) result = values.slice();
    },
  });
  return result!;
}
