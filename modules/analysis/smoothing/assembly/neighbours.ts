// Lists each node's neighbours in the order in which the faces first use their edges. That order
// decides how sums are rounded, so it must stay.
import { END, FIRST, Mesh, OWN, TRIPLE_BYTES, TURN_BYTES } from "./mesh";

/** Marks a neighbour that came more than once. */
const AGAIN: u32 = 1 << 31;
/** So many nodes are sorted by their number of neighbours, up to the given one. */
const BLOCK: u32 = 512, MOST_SORTED: u32 = 15;

@inline
function append(ends: usize, node: u32, other: u32): void {
  const at = load<u32>(ends + 4 * node);
  store<u32>(at, other);
  store<u32>(ends + 4 * node, at + 4);
}

/** Gives each node the other end of each side of a face that it lies on. */
export function gatherSides(mesh: Mesh): void {
  const nodes = mesh.nodes, starts = mesh.starts, items = mesh.items, ends = mesh.ends;
  for (let node: u32 = 0; node < nodes; node++) store<u32>(ends + 4 * node, 0);
  for (let at = items, end = items + 4 * load<u32>(starts + 4 * mesh.faces); at < end; at += 4) {
    const own = ends + 4 * load<u32>(at);
    store<u32>(own, load<u32>(own) + 8);
  }
  for (let own = ends, next = mesh.neighbours; own < ends + 4 * nodes; own += 4) {
    const bytes = load<u32>(own);
    store<u32>(own, next);
    next += bytes;
  }
  for (let face = starts, last = starts + 4 * mesh.faces; face < last; face += 4) {
    const first = items + 4 * load<u32>(face), end = items + 4 * load<u32>(face, 4);
    for (let at = first; at < end; at += 4) {
      const tail = load<u32>(at), head = load<u32>(select<usize>(at + 4, first, at + 4 < end));
      append(ends, tail, head);
      // A node that is its own neighbour counts twice, so the second has the number after the last.
      append(ends, head, select<u32>(nodes, tail, tail == head));
    }
  }
}

/**
 * Drops the repeats from the lists of the nodes from `first` up to `end`, and writes their turns.
 * `work` takes 8192 bytes, and 4 for each node of the mesh and one more.
 */
export function findNeighbours(mesh: Mesh, first: u32, end: u32, keepBorder: bool, work: usize): void {
  const ends = mesh.ends, ghost = mesh.nodes, placeOf = work + 8192, border = mesh.border;
  let from = first ? load<u32>(ends + 4 * first - 4) : u32(mesh.neighbours), list = from;
  for (let block = first; block < end; block += BLOCK) {
    const count = min(BLOCK, end - block);
    for (let node = block, turn = work; node < block + count; node++, turn += TURN_BYTES) {
      let length: u32 = 0;
      for (const stop = load<u32>(ends + 4 * node); from < stop; from += 4) {
        // `placeOf` is never cleared: a place counts only if that neighbour is found there.
        const other = load<u32>(from), noted = load<u32>(placeOf + 4 * other);
        store<u32>(list + 4 * length, other);
        const guess = select<u32>(noted, length, noted < length);
        const place = select<u32>(guess, length, (load<u32>(list + 4 * guess) & ~AGAIN) == other);
        store<u32>(list + 4 * place, other | u32(place != length) << 31);
        store<u32>(placeOf + 4 * other, place);
        length += u32(place == length);
      }
      let always = AGAIN;
      for (let at = list; at < list + 4 * length; at += 4) {
        const other = load<u32>(at) & ~AGAIN;
        always &= load<u32>(at);
        store<u32>(at, TRIPLE_BYTES * select<u32>(node, other, other == ghost));
      }
      store<u8>(border + node, u8(always == 0));
      store<u32>(turn, TRIPLE_BYTES * node, OWN);
      store<u32>(turn, list, FIRST);
      if (always || !keepBorder) list += 4 * length;
      store<u32>(turn, list, END);
    }
    sortTurns(work, count, mesh.turns + TURN_BYTES * block, work + TURN_BYTES * BLOCK);
  }
}

@inline
function bucketOf(turn: usize, buckets: usize): usize {
  return buckets + min(4 * MOST_SORTED, load<u32>(turn, END) - load<u32>(turn, FIRST));
}

/** In this order, the processor guesses right where the loop over a node's neighbours ends. */
function sortTurns(from: usize, count: u32, to: usize, buckets: usize): void {
  const end = from + TURN_BYTES * count;
  for (let i: u32 = 0; i <= MOST_SORTED; i++) store<u32>(buckets + 4 * i, 0);
  for (let turn = from; turn < end; turn += TURN_BYTES) {
    const bucket = bucketOf(turn, buckets);
    store<u32>(bucket, load<u32>(bucket) + TURN_BYTES);
  }
  for (let i: u32 = 0; i <= MOST_SORTED; i++) {
    const bytes = load<u32>(buckets + 4 * i);
    store<u32>(buckets + 4 * i, to);
    to += bytes;
  }
  for (let turn = from; turn < end; turn += TURN_BYTES) {
    const bucket = bucketOf(turn, buckets), at = load<u32>(bucket);
    store<u64>(at, load<u64>(turn));
    store<u32>(at, load<u32>(turn, END), END);
    store<u32>(bucket, at + TURN_BYTES);
  }
}
