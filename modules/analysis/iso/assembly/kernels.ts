// Marching cubes for the layers of cells from `first` up to `end`. Layer z of the cells lies between
// layers z and z + 1 of the samples. `slice` is where the samples of layer `first` are, or would be.
import { bytesOf } from "../../../imaging/assembly/types";
import { listCells, markLayer } from "./cells";
import { CORNERS, ENDS, ENTRY_BYTES, FACES, Job, NODES, SLOTS } from "./job";
import { numberNodes, placeNodes } from "./nodes";

/** Marks the layer above `z`, and lists the cells below it. `bits` holds two layers in turn. */
function nextCells(job: Job, z: u32, slice: usize, bits: usize, places: usize, patterns: usize): u32 {
  const upper = bits + (~z & 1) * job.layerBytes;
  markLayer(job, z + 1, slice + sliceBytes(job), upper);
  return listCells(job, bits + (z & 1) * job.layerBytes, upper, places, patterns);
}

function sliceBytes(job: Job): usize {
  return job.width * job.height * bytesOf(job.type);
}

/** Writes four numbers for each layer: its nodes, faces, corners and cells. */
export function count(
  job: Job,
  table: usize,
  first: u32,
  end: u32,
  slice: usize,
  bits: usize,
  places: usize,
  patterns: usize,
  counts: usize,
): void {
  markLayer(job, first, slice, bits + (first & 1) * job.layerBytes);
  for (let z = first; z < end; z++, slice += sliceBytes(job), counts += 16) {
    const cells = nextCells(job, z, slice, bits, places, patterns);
    let sums = i32x4(0, 0, 0, cells);
    for (let cell: u32 = 0; cell < cells; cell++) {
      sums = i32x4.add(sums, v128.load(table + ENTRY_BYTES * load<u8>(patterns + cell), NODES));
    }
    v128.store(counts, sums);
  }
}

/**
 * Writes the faces of a layer's cells: where each ends, and its nodes. Returns how many there are.
 * `items` is where corner 0 of the whole surface would be, and `corner` is the layer's first.
 */
function addFaces(
  table: usize,
  numbers: usize,
  places: usize,
  patterns: usize,
  cells: u32,
  corner: u32,
  ends: usize,
  items: usize,
): u32 {
  const firstEnd = ends;
  for (let cell: u32 = 0; cell < cells; cell++) {
    const entry = table + ENTRY_BYTES * load<u8>(patterns + cell);
    const own = numbers + 12 * load<u32>(places + 4 * cell), corners = load<u32>(entry, CORNERS);
    // Most cells have up to four faces and nine corners. Writing so many always saves a wrong guess.
    for (let i: u32 = 0; i == 0 || i < corners; i += 9) {
      const to = items + 4 * (corner + i), slots = entry + 4 * i;
      copyThree(to, own, slots);
      copyThree(to + 12, own, slots + 12);
      copyThree(to + 24, own, slots + 24);
    }
    const faces = load<u32>(entry, FACES), before = i32x4.splat(corner);
    for (let i: u32 = 0; i == 0 || i < faces; i += 4) {
      v128.store(ends + 4 * i, i32x4.add(before, v128.load(entry + 4 * i, ENDS)));
    }
    corner += corners;
    ends += 4 * faces;
  }
  return (ends - firstEnd) / 4;
}

@inline
function copyThree(to: usize, numbers: usize, slots: usize): void {
  store<u32>(to, load<u32>(numbers + load<u32>(slots, SLOTS)));
  store<u32>(to, load<u32>(numbers + load<u32>(slots, SLOTS + 4)), 4);
  store<u32>(to, load<u32>(numbers + load<u32>(slots, SLOTS + 8)), 8);
}

/**
 * Writes cells, nodes and faces, which go on from the given `node` and `corner`. The faces of a layer
 * use the nodes of the next, so layer `end` is listed and numbered too. `numbers` holds two layers
 * in turn, and `tables` has one table for each turn.
 */
export function build(
  job: Job,
  tables: usize,
  first: u32,
  end: u32,
  node: u32,
  corner: u32,
  slice: usize,
  bits: usize,
  numbers: usize,
  edges: usize,
  axes: usize,
  places: usize,
  patterns: usize,
  positions: usize,
  ends: usize,
  items: usize,
): void {
  items -= 4 * corner;
  markLayer(job, first, slice, bits + (first & 1) * job.layerBytes);
  for (let z = first, below: u32 = 0; z <= end; z++, slice += sliceBytes(job)) {
    const cells = nextCells(job, z, slice, bits, places, patterns);
    const own = numbers + (z & 1) * 12 * job.pitch * (job.height + 2);
    const nodes = numberNodes(places, patterns, cells, node, own, edges) - node;
    if (z < end) placeNodes(job, z, slice, edges, nodes, positions, axes);
    if (below > 0) {
      const table = tables + (~z & 1) * 256 * ENTRY_BYTES;
      ends += 4 * addFaces(table, numbers, places - 4 * below, patterns - below, below, corner, ends, items);
      corner = load<u32>(ends - 4);
    }
    node += nodes, positions += 24 * nodes;
    places += 4 * cells, patterns += cells, below = cells;
  }
}
