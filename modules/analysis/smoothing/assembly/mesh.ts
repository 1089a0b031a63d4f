// Where the arrays of a mesh lie. passes.ts writes it.

@unmanaged
export class Mesh {
  nodes: u32;
  faces: u32;
  /** The faces' lists. Once the neighbours are found, the two arrays of triples take their room. */
  starts: usize;
  items: usize;
  values: usize;
  steps: usize;
  /** Two numbers for each corner, and for each node where its own end. */
  neighbours: usize;
  ends: usize;
  /** A byte for each node: 1 if it lies on an edge that only one side of a face uses. */
  border: usize;
  /** A turn for each node, in the order in which a pass takes them. */
  turns: usize;
  /** For each block, where the turns of each of its groups end. */
  groups: usize;
  /** For each block, the first and the last node that its nodes look at. */
  reaches: usize;
}

/**
 * A turn is a node's offset among the triples, and the addresses around those of its neighbours.
 */
export const OWN: usize = 0, FIRST: usize = 4, END: usize = 8, TURN_BYTES: usize = 12;
/**
 * A block of so many nodes has a group for each number of neighbours. The last takes all greater.
 */
export const BLOCK: u32 = 512, GROUPS: u32 = 16;
export const TRIPLE_BYTES: usize = 24;
