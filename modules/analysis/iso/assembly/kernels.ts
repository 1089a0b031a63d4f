// Marching cubes for the layers of cells from `first` up to `end`. Layer z of the cells lies between
// layers z and z + 1 of the samples. `slice` is where the samples of layer `first` are, or would be,
// and `bits` is where their bits are.
import { bytesOf } from "../../../imaging/assembly/types";
import { listCells, markLayer } from "./cells";
import { addFaces } from "./faces";
import { CELL_BYTES, COUNTS, ENTRY_BYTES, Job } from "./job";
import { numberNodes, placeNodes } from "./nodes";

function sliceBytes(job: Job): usize {
  return job.width * job.height * bytesOf(job.type);
}

/**
 * Writes the bits, and six numbers for each layer: its nodes, faces, corners and cells, and the
 * places of its first and last cell if it has any.
 */
export function count(
  job: Job,
  table: usize,
  first: u32,
  end: u32,
  slice: usize,
  bits: usize,
  cells: usize,
  counts: usize,
): void {
  markLayer(job, first, slice, bits);
  for (let z = first; z < end; z++, bits += job.layerBytes, counts += 24) {
    markLayer(job, z + 1, slice += sliceBytes(job), bits + job.layerBytes);
    let sums = i32x4.splat(0);
    const last = listCells(job, bits, cells);
    for (let cell = cells; cell < last; cell += CELL_BYTES) {
      sums = i32x4.add(sums, v128.load(table + ENTRY_BYTES * load<u32>(cell, 4), COUNTS));
    }
    v128.store(counts, sums);
    store<u32>(counts, load<u32>(cells), 16);
    store<u32>(counts, load<u32>(last - CELL_BYTES), 20);
  }
}

/**
 * Writes cells, nodes and faces, which go on from the given `node` and `corner`. The faces of a layer
 * use the nodes of the next, so layer `end` is listed and numbered too. `numbers` holds two layers.
 */
export function build(
  job: Job,
  table: usize,
  first: u32,
  end: u32,
  node: u32,
  corner: u32,
  slice: usize,
  bits: usize,
  numbers: usize,
  edges: usize,
  axes: usize,
  cells: usize,
  positions: usize,
  ends: usize,
  items: usize,
): void {
  items -= 4 * corner;
  let below = cells, lower = numbers + 12 * job.pitch * (job.height + 2), upper = numbers;
  for (let z = first; z <= end; z++, slice += sliceBytes(job), bits += job.layerBytes) {
    const last = listCells(job, bits, cells),
      nodes = numberNodes(job, table, cells, last, node, upper, edges);
    if (z < end) placeNodes(job, z, slice, edges, nodes, positions, axes);
    if (below < cells) {
      ends = addFaces(job, table, below, cells, lower, upper, corner, ends, items);
      corner = load<u32>(ends - 4);
    }
    const spare = lower;
    lower = upper, upper = spare, below = cells, cells = last;
    node += nodes, positions += 24 * nodes;
  }
}
