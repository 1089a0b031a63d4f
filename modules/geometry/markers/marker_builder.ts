import { indexRange, sortedBy } from "../../math/order.ts";
import {
  completeColumns,
  firstRows,
  type MarkerColumns,
  type MarkerStore,
  nextFreeId,
  resized,
  writeRow,
} from "./columns.ts";
import type { CheckedMarker } from "./marker.ts";

/** Stands for a missing id until all wanted ones are known. */
const NO_ID = -(2 ** 31);

/** Collects markers whose number is not known beforehand. */
export class MarkerBuilder {
  #store: MarkerStore;
  size = 0;

  /** With room for `capacity` markers, nothing is copied until there are more. */
  constructor(capacity = 0) {
    this.#store = resized(completeColumns({}), capacity);
  }

  push(marker: CheckedMarker): void {
    if (this.size === this.#store.ids.length) {
      this.#store = resized(this.#store, 2 * this.size + 16);
    }
    const { names, ids } = this.#store;
    // All at once, since an array that grows leaves its shorter copies behind.
    if (marker.name !== "" && names.length === 0) {
      this.#store = { ...this.#store, names: new Array(ids.length).fill("") };
    }
    writeRow(this.#store, this.size++, marker, marker.id ?? NO_ID);
  }

  /** Markers whose id is missing, or was taken by an earlier one, get the next free one. */
  finish(): MarkerColumns {
    const { names } = this.#store;
    names.length = Math.min(names.length, this.size);
    while (names.at(-1) === "") names.pop();
    const columns = { ...firstRows({ ...this.#store, names: [] }, this.size), names };
    const { ids } = columns;
    const order = mayRepeat(ids) ? sortedBy(indexRange(ids.length), (i) => ids[i]) : [];
    for (let rank = order.length - 1; rank > 0; rank--) {
      if (ids[order[rank]] === ids[order[rank - 1]]) ids[order[rank]] = NO_ID;
    }
    let next = nextFreeId(ids);
    // With no room above the largest id, all are numbered afresh.
    if (next + ids.length > 2 ** 31 && ids.includes(NO_ID)) {
      return {
        ...columns,
        ids: ids.map((_, i) => i + 1),
      };
    }
    for (let i = 0; i < ids.length; i++) if (ids[i] === NO_ID) ids[i] = next++;
    return columns;
  }
}

/** Ids that are missing or rising, as in most files, need no sorting to find repeats. */
function mayRepeat(ids: Int32Array): boolean {
  for (let i = 0, last = NO_ID; i < ids.length; i++) {
    if (ids[i] === NO_ID) continue;
    if (ids[i] <= last) return true;
    last = ids[i];
  }
  return false;
}
