// The surface of one label while it is made. surfaces.ts writes the fields up to `triangleCount`.

@unmanaged
export class Surface {
  /** The sizes of the padded grid's rows and slices. */
  row: u32;
  slice: u32;
  /** The nodes on voxel faces across x, y and z, which are numbered in that order. */
  nodesX: u32;
  nodesY: u32;
  nodes: u32;
  /** Addresses. The runs end in a place that is never reached. */
  cells: u32;
  runs: u32;
  triangles: u32;
  /** 16 bytes for each node: x, y, z as float32, or 4 offsets into such arrays. */
  centres: u32;
  neighbours: u32;
  positions: u32;
  normals: u32;
  spare: u32;
  /** 4 bytes for each node, and 64 for each piece. */
  pieceOf: u32;
  pieces: u32;
  triangleCount: u32;
  pieceCount: u32;
}

/** A closed, connected part of a surface. Positions are kept relative to its origin. */
@unmanaged
export class Piece {
  origin: v128;
  /** That of its voxels; negative for a cavity. */
  volume: f64;
  /** Six times the enclosed volume, as a polynomial in the distance along the normals. */
  c0: f64;
  c1: f64;
  c2: f64;
  c3: f64;
  offset: f64;
}

export const PIECE_BYTES = 64;

@inline
export function pieceOf(surface: Surface, node: u32): Piece {
  return changetype<Piece>(load<u32>(surface.pieceOf + 4 * node));
}
