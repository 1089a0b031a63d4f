// What all steps of one surface share. march.ts writes it.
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
}

/** A pattern's entry in the table: three counts, then where each face ends, then its corners. */
export const ENTRY_BYTES: usize = 256;
export const NODES: usize = 0, FACES: usize = 4, CORNERS: usize = 8, ENDS: usize = 16, SLOTS: usize = 64;
