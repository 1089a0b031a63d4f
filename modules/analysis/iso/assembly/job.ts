// What all steps of one surface share. kernel_input.ts writes it.
//
// A layer of samples that are outside surrounds the volume, and closes the surface. So layer z + 1
// holds slice z, and in it row y + 1 holds sample x at place x + 8.

export const FIRST_PLACE: u32 = 8;

@unmanaged
export class Job {
  min: f64;
  max: f64;
  margin: f64;
  /** Three rows of an affine matrix. */
  xx: f64; xy: f64; xz: f64; x1: f64;
  yx: f64; yy: f64; yz: f64; y1: f64;
  zx: f64; zy: f64; zz: f64; z1: f64;
  type: i32;
  width: u32;
  height: u32;
  depth: u32;
  /** Places in a row; a multiple of 8. */
  pitch: u32;
  /** Of the bits of a layer, which end in spare rows. */
  layerBytes: u32;
  /**
   * Constants. V8 would build a literal vector anew at each use, but keeps one that it has loaded.
   */
  half: f64;
  three: u32;
  sixteen: u32;
}

/**
 * A pattern's entry in the table. COUNTS: its nodes, faces, corners, and 1. OWN: for the edges of
 * the first corner, see `numberNodes`. ENDS: where its faces end, of which there are at most 5.
 * PICKS: for each byte of its corners, which one that is among the numbers of the cell's 12 edges.
 */
export const COUNTS: usize = 0, OWN: usize = 16, ENDS: usize = 32, PICKS: usize = 64;
export const ENTRY_BYTES: usize = 128;

/**
 * A cell is two numbers: the place of its first corner, and bit c for each corner c that is inside.
 */
export const CELL_BYTES: usize = 8;
