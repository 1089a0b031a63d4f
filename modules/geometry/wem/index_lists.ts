/**
 * Many lists of indices in two flat arrays: list `i` is `items[starts[i]]` up to, but without,
 * `items[starts[i + 1]]`.
 */
export interface IndexLists<Items extends Uint32Array | Int32Array = Uint32Array> {
  /** Where each list begins, and last of all the total length. */
  readonly starts: Uint32Array;
  /** The lists, one after another. */
  readonly items: Items;
}

export function listCount(lists: IndexLists<Uint32Array | Int32Array>): number {
  return lists.starts.length - 1;
}

/** A view of one list. */
export function listAt<Items extends Uint32Array | Int32Array>(
  lists: IndexLists<Items>,
  index: number,
): Items {
  return lists.items.subarray(lists.starts[index], lists.starts[index + 1]) as Items;
}

/** Takes `items`, without copying, as lists of three. */
export function triangleLists(items: Uint32Array): IndexLists {
  const starts = new Uint32Array(items.length / 3 + 1);
  for (let i = 0; i < starts.length; i++) starts[i] = 3 * i;
  return { starts, items };
}

/** In a flat array of triangles, the corner that follows `corner` in its triangle. */
export function nextCorner(corner: number): number {
  return corner % 3 === 2 ? corner - 2 : corner + 1;
}

export function packLists(lists: ArrayLike<ArrayLike<number>>): IndexLists {
  const starts = new Uint32Array(lists.length + 1);
  for (let i = 0; i < lists.length; i++) starts[i + 1] = starts[i] + lists[i].length;
  const items = new Uint32Array(starts[lists.length]);
  for (let i = 0; i < lists.length; i++) items.set(lists[i], starts[i]);
  return { starts, items };
}

/** For each index below `count`, the lists that hold it. Larger indices are passed over. */
export function invertLists(lists: IndexLists, count: number): IndexLists<Int32Array> {
  const starts = new Uint32Array(count + 1);
  for (let i = 0; i < lists.items.length; i++) {
    if (lists.items[i] < count) starts[lists.items[i] + 1]++;
  }
  for (let i = 0; i < count; i++) starts[i + 1] += starts[i];
  const items = new Int32Array(starts[count]);
  const next = starts.slice(0, count);
  for (let list = 0; list < listCount(lists); list++) {
    for (let i = lists.starts[list]; i < lists.starts[list + 1]; i++) {
      if (lists.items[i] < count) items[next[lists.items[i]]++] = list;
    }
  }
  return { starts, items };
}

/** The numbers below `count` that pass a test, in rising order. */
export function indicesWhere(count: number, test: (index: number) => boolean): Uint32Array {
  const indices = new Uint32Array(count);
  let found = 0;
  for (let i = 0; i < count; i++) if (test(i)) indices[found++] = i;
  return found === count ? indices : indices.slice(0, found);
}

/** The lists that `chosen` names, in that order. */
export function pickLists({ starts, items }: IndexLists, chosen: Uint32Array): IndexLists {
  const newStarts = new Uint32Array(chosen.length + 1);
  for (let i = 0; i < chosen.length; i++) {
    newStarts[i + 1] = newStarts[i] + starts[chosen[i] + 1] - starts[chosen[i]];
  }
  const newItems = new Uint32Array(newStarts[chosen.length]);
  for (let i = 0, next = 0; i < chosen.length; i++) {
    for (let at = starts[chosen[i]]; at < starts[chosen[i] + 1]; at++) newItems[next++] = items[at];
  }
  return { starts: newStarts, items: newItems };
}

/** All the lists of `parts`, one part after another, with each part's offset added to its items. */
export function joinLists(
  parts: readonly IndexLists[],
  offsets: readonly number[] = [],
): IndexLists {
  const starts = new Uint32Array(parts.reduce((sum, part) => sum + listCount(part), 1));
  const items = new Uint32Array(parts.reduce((sum, part) => sum + part.items.length, 0));
  let list = 0, item = 0;
  parts.forEach((part, index) => {
    const offset = offsets[index] ?? 0;
    for (let i = 1; i < part.starts.length; i++) starts[++list] = item + part.starts[i];
    for (let i = 0; i < part.items.length; i++) items[item++] = offset + part.items[i];
  });
  return { starts, items };
}
