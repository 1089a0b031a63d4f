// Marching cubes over the runs of one label. Only cells that the surface crosses cost any work.
import { Surface } from "./surface";

// cell_table.ts describes a cell's entry.
const CELL_BYTES = 128, CORNERS = 64, OWN_EDGE = 2;
const NEVER: u32 = 0xffffffff;

/**
 * Four cells share an edge, and each of the four places meets the crossed edges of an axis in the
 * same order. So a counter for each of a cell's 12 edges finds the nodes, with no table over the grid.
 */

@inline
function addCell(surface: Surface, counters: usize, pattern: u32, place: u32): void {
  const cell = surface.cells + CELL_BYTES * pattern, end = cell + 4 + 4 * <u32> load<u8>(cell);
  let out = surface.triangles + 12 * surface.triangleCount;
  const corners = <u32> load<u8>(cell, 1);
  for (let i: u32 = 0; i < corners; i++, out += 4) {
    store<u32>(out, load<u32>(counters + 4 * <u32> load<u8>(cell + i, CORNERS)));
  }
  surface.triangleCount += corners / 3;
  for (let at = cell + 4; at < end; at += 4) {
    const edge = <u32> load<u8>(at), node = 16 * load<u32>(counters + 4 * edge);
    const next = 16 * load<u32>(counters + 4 * <u32> load<u8>(at, 1));
    store<u32>(surface.neighbours + node + 4 * <u32> load<u8>(at, 2), next);
    if ((edge & 3) == OWN_EDGE) addCentre(surface, node, place, edge >> 2, <f32> load<i8>(at, 3));
  }
  for (let at = cell + 4; at < end; at += 4) {
    const counter = counters + 4 * <u32> load<u8>(at);
    store<u32>(counter, load<u32>(counter) + 1);
  }
}

/** The middle of a voxel's face. The fourth number is its normal's x, from which volumes follow. */

@inline
function addCentre(surface: Surface, node: u32, place: u32, axis: u32, outward: f32): void {
  const z = place / surface.slice, rest = place - z * surface.slice, y = rest / surface.row;
  const at = surface.centres + node;
  store<f32>(at, <f32> (rest - y * surface.row) + (axis == 0 ? 0 : 0.5));
  store<f32>(at, <f32> y + (axis == 1 ? 0 : 0.5), 4);
  store<f32>(at, <f32> z + (axis == 2 ? 0 : 0.5), 8);
  store<f32>(at, axis == 0 ? outward : 0, 12);
}

@inline
function shifted(at: usize, shift: u32): u32 {
  const place = load<u32>(at);
  return place == NEVER ? NEVER : place + shift;
}

/** A cell is named by the place of its last corner. Four cursors follow the rows of its corners. */
export function march(surface: Surface, counters: usize): void {
  for (let edge: u32 = 0; edge < 12; edge++) {
    store<u32>(
      counters + 4 * edge,
      edge < 4 ? 0 : surface.nodesX + (edge < 8 ? 0 : surface.nodesY),
    );
  }
  surface.triangleCount = 0;
  const row = surface.row, slice = surface.slice;
  let a = surface.runs, b = a, c = a, d = a;
  let nextA = shifted(a, row + slice), nextB = shifted(b, slice), nextC = shifted(c, row);
  let nextD = shifted(d, 0);
  // The bits of the corners with the lower x.
  let inside: u32 = 0;
  for (let place = nextD; place != NEVER;) {
    const before = inside;
    if (nextA == place) {
      inside ^= 1;
      nextA = shifted(a += 4, row + slice);
    }
    if (nextB == place) {
      inside ^= 4;
      nextB = shifted(b += 4, slice);
    }
    if (nextC == place) {
      inside ^= 16;
      nextC = shifted(c += 4, row);
    }
    if (nextD == place) {
      inside ^= 64;
      nextD = shifted(d += 4, 0);
    }
    addCell(surface, counters, before | inside << 1, place);
    const next = min(min(nextA, nextB), min(nextC, nextD));
    if (inside != 0 && inside != 85) {
      while (++place < next) addCell(surface, counters, 3 * inside, place);
    }
    place = next;
  }
}
