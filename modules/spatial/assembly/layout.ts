// Byte layouts that the builders and the queries share. A tree is one block of memory whose
// references are offsets from its start, so it can be copied anywhere.

// Header of both trees. Coordinates are stored times SCALE, a power of two that brings the largest
// near 1: that loses no bits, and products neither overflow nor underflow.
export const SCALE: usize = 0;
/** f64 x, y, z. The float32 boxes of a BVH are relative to it. */
export const CENTER: usize = 8;
/** f64: no vertex is further than this from the centre along any axis. */
export const RADIUS: usize = 32;
export const ROOT: usize = 40;
/** u32: 0 until winding.ts has looked at the mesh, then what it found. */
export const WINDING: usize = 44;
export const HEADER_SIZE: usize = 64;

// A BVH is the header, nodes, and for each leaf its triangles followed by vertices.
/** f64 x, y, z. */
export const VERTEX_SIZE: usize = 24;
/** The offsets of three vertices, then the triangle's number. */
export const TRIANGLE_SIZE: usize = 16;
export const TRIANGLE_ID: usize = 12;
/** Set in the number of a triangle without area, so that it loses every tie. */
export const DEGENERATE: u32 = 0x80000000;
/** Four children side by side: f32x4 low x, high x, low y, high y, low z, high z; references. */
export const NODE_SIZE: usize = 128;
export const CHILDREN: usize = 96;
/** A leaf's reference is the offset of its first triangle, plus LEAF, plus how many it has. */
export const LEAF: u32 = 8;
export const LEAF_COUNT: u32 = 7;

@inline
export function firstTriangle(tree: usize, leaf: u32): usize {
  return tree + (leaf & ~(LEAF | LEAF_COUNT));
}

@inline
export function trianglesEnd(tree: usize, leaf: u32): usize {
  return firstTriangle(tree, leaf) + (leaf & LEAF_COUNT) * TRIANGLE_SIZE;
}

// A k-d tree is the header, points and nodes.
/** f64 x, y, z, then the point's number. */
export const POINT_SIZE: usize = 32;
export const POINT_ID: usize = 24;
/** Two children side by side: f64x2 low x, y, z, high x, y, z; references; lowest numbers. */
export const KD_NODE_SIZE: usize = 112;
export const KD_HIGH: usize = 48;
export const KD_CHILDREN: usize = 96;
export const KD_LOWEST_ID: usize = 104;
/** Odd references are leaves: the offset of the first point, plus twice their count less 1. */
export const KD_LEAF_BITS: u32 = 31;

// A lane is the working memory of one run of queries: a stack, input rows and output rows.
export const LANE_INPUT: usize = 4096;
export const LANE_OUTPUT: usize = 28672;
/** This far after its output row, a ray of a batch may have its own near and far, as f64. */
export const TO_RAY_ENDS: usize = 16384;
export const LANE_SIZE: usize = 65536;
