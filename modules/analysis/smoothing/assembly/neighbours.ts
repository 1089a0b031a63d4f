// Lists each node's neighbours in the order in which the faces first use their edges. That order
// decides how sums are rounded, so it must stay.
import { BLOCK, END, FIRST, GROUPS, Mesh, OWN, TRIPLE_BYTES, TURN_BYTES } from "./mesh";

/** Marks a neighbour that came more than once. */
const AGAIN: u32 = 1 << 31;

@inline
function append(ends: usize, node: u32, other: u32): void {
  const at = load<u32>(ends + 4 * node);
  store<u32>(at, other);
  store<u32>(ends + 4 * node, at + 4);
}

@inline
function appendTwo(ends: usize, node: u32, first: u32, second: u32): void {
  const at = load<u32>(ends + 4 * node);
  store<u64>(at, u64(second) << 32 | u64(first));
  store<u32>(ends + 4 * node, at + 8);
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
    const a = load<u32>(first), b = load<u32>(first, 4), c = load<u32>(first, 8);
    if (end - first == 12 && a != b && b != c && c != a) {
      appendTwo(ends, a, b, c);
      appendTwo(ends, b, a, c);
      appendTwo(ends, c, b, a);
      continue;
    }
    for (let at = first; at < end; at += 4) {
      const tail = load<u32>(at), head = load<u32>(select<usize>(at + 4, first, at + 4 < end));
      append(ends, tail, head);
      // A node that is its own neighbour counts twice, so the second has the number after the last.
      append(ends, head, select<u32>(nodes, tail, tail == head));
    }
  }
}

/** The end of a list without repeats. Its lowest bit is set if a neighbour came only once. */
type Listed = u32;

/** Compares each of up to 16 numbers with all at once. */
@inline
function listFew(from: usize, stop: usize, list: u32, node: u32, ghost: u32): Listed {
  const a = v128.load(from),
    b = v128.load(from, 16),
    c = v128.load(from, 32),
    d = v128.load(from, 48);
  const all = (1 << i32(stop - from >> 2)) - 1;
  let once: u32 = 0;
  for (let bit = 1; from < stop; from += 4, bit <<= 1) {
    const other = load<u32>(from), wanted = i32x4.splat(other);
    const equal = all & i8x16.bitmask(i8x16.narrow_i16x8_s(
      i16x8.narrow_i32x4_s(i32x4.eq(a, wanted), i32x4.eq(b, wanted)),
      i16x8.narrow_i32x4_s(i32x4.eq(c, wanted), i32x4.eq(d, wanted)),
    ));
    store<u32>(list, TRIPLE_BYTES * select<u32>(node, other, other == ghost));
    list += 4 * u32((equal & bit - 1) == 0);
    once |= u32(equal == bit);
  }
  return list | once;
}

function listMany(
  from: usize,
  stop: usize,
  list: u32,
  node: u32,
  ghost: u32,
  placeOf: usize,
): Listed {
  let length: u32 = 0, always = AGAIN;
  for (; from < stop; from += 4) {
    // `placeOf` is never cleared: a place counts only if that neighbour is found there.
    const other = load<u32>(from), place = load<u32>(placeOf + 4 * other);
    if (place < length && (load<u32>(list + 4 * place) & ~AGAIN) == other) {
      store<u32>(list + 4 * place, other | AGAIN);
    } else {
      store<u32>(placeOf + 4 * other, length);
      store<u32>(list + 4 * length++, other);
    }
  }
  for (const end = list + 4 * length; list < end; list += 4) {
    const other = load<u32>(list) & ~AGAIN;
    always &= load<u32>(list);
    store<u32>(list, TRIPLE_BYTES * select<u32>(node, other, other == ghost));
  }
  return list | u32(always == 0);
}

function noteReach(lists: usize, end: usize, block: u32, to: usize): void {
  let least = TRIPLE_BYTES * block, greatest = least;
  for (let at = lists; at < end; at += 4) {
    least = min<usize>(least, load<u32>(at));
    greatest = max<usize>(greatest, load<u32>(at));
  }
  store<u32>(to, least / TRIPLE_BYTES);
  store<u32>(to, greatest / TRIPLE_BYTES, 4);
}

/**
 * Drops the repeats from the lists of the nodes from `first` up to `end`, and writes their turns.
 * `work` takes 8192 bytes, and 4 for each node of the mesh and one more.
 */
export function findNeighbours(
  mesh: Mesh,
  first: u32,
  end: u32,
  keepBorder: bool,
  work: usize,
): void {
  const ends = mesh.ends, ghost = mesh.nodes, border = mesh.border;
  let from = first ? load<u32>(ends + 4 * first - 4) : u32(mesh.neighbours), list = from;
  for (let block = first; block < end; block += BLOCK) {
    const count = min(BLOCK, end - block), firstList = list;
    for (let node = block, turn = work; node < block + count; node++, turn += TURN_BYTES) {
      const stop = load<u32>(ends + 4 * node);
      const listed = stop - from <= 64
        ? listFew(from, stop, list, node, ghost)
        : listMany(from, stop, list, node, ghost, work + 8192);
      store<u8>(border + node, listed & 1);
      store<u32>(turn, TRIPLE_BYTES * node, OWN);
      store<u32>(turn, list, FIRST);
      if (!(listed & 1 && keepBorder)) list = listed & ~1;
      store<u32>(turn, list, END);
      from = stop;
    }
    sortTurns(
      work,
      count,
      mesh.turns + TURN_BYTES * block,
      mesh.groups + 4 * GROUPS * (block / BLOCK),
    );
    noteReach(firstList, list, block, mesh.reaches + 8 * (block / BLOCK));
  }
}

@inline
function groupOf(turn: usize, groups: usize): usize {
  return groups + min(4 * (GROUPS - 1), load<u32>(turn, END) - load<u32>(turn, FIRST));
}

/** Groups the turns, so that a pass need not guess where the loop over a node's neighbours ends. */
function sortTurns(from: usize, count: u32, to: usize, groups: usize): void {
  const end = from + TURN_BYTES * count;
  for (let i: u32 = 0; i < GROUPS; i++) store<u32>(groups + 4 * i, 0);
  for (let turn = from; turn < end; turn += TURN_BYTES) {
    const group = groupOf(turn, groups);
    store<u32>(group, load<u32>(group) + TURN_BYTES);
  }
  for (let i: u32 = 0; i < GROUPS; i++) {
    const bytes = load<u32>(groups + 4 * i);
    store<u32>(groups + 4 * i, to);
    to += bytes;
  }
  for (let turn = from; turn < end; turn += TURN_BYTES) {
    const group = groupOf(turn, groups), at = load<u32>(group);
    store<u64>(at, load<u64>(turn));
    store<u32>(at, load<u32>(turn, END), END);
    store<u32>(group, at + TURN_BYTES);
  }
}
