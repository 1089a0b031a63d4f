import { type Box, boxAround } from "../../math/box.ts";
import { checkedIndex, describe, isList } from "../../math/checks.ts";
import { indexRange } from "../../math/order.ts";
import {
  coordinatesOf,
  type PointLike,
  pointList,
  type PointsLike,
  toPoints,
} from "../../math/points.ts";
import { arcLengths } from "../../math/spline.ts";
import { vectorAt } from "../../math/vector.ts";
import { Observable } from "../../network/observable.ts";
import { checkOptions } from "../../network/suggest.ts";
import {
  completeColumns,
  firstRows,
  type MarkerColumns,
  type MarkerStore,
  nextFreeId,
  resized,
  rowsAt,
  writeRow,
} from "./columns.ts";
import {
  checkedMarker,
  MARKER_KEYS,
  type MarkerInput,
  markerRecord,
  type XMarker,
} from "./marker.ts";
import { MarkerBuilder } from "./marker_builder.ts";
import { requireMarkers } from "./requirements.ts";

export type { MarkerColumns };

/** An ordered list of positions, each with a vector, a type, a name and an id. */
export class XMarkerList extends Observable implements Iterable<XMarker> {
  #store: MarkerStore;
  #size: number;
  #nextId: number;
  /** Whether others may hold the rows in use. An edit of those then works on copies. */
  #lent = true;
  #columns?: MarkerColumns;

  /**
   * Takes the arrays as they are, unchecked. Scripts use `XMarkerList.from`.
   * @internal
   */
  constructor(columns: Partial<MarkerColumns> = {}) {
    super();
    this.#store = completeColumns(columns);
    this.#size = this.#store.ids.length;
    this.#nextId = nextFreeId(this.#store.ids);
  }

  /** Makes a list from any batch of points, or from marker records. */
  static from(points: PointsLike | Iterable<PointLike | MarkerInput>): XMarkerList {
    if (points instanceof XMarkerList) return new XMarkerList(points.columns);
    if (typeof points !== "object" || points === null) {
      throw new TypeError(`XMarkerList.from needs a list of points, got ${describe(points)}`);
    }
    const items = pointList(points, "points") as unknown[];
    if (typeof items[0] === "number" || items.every((item) => isList(item) && item.length === 3)) {
      return new XMarkerList({ positions: toPoints(items, "points") });
    }
    const builder = new MarkerBuilder();
    for (let i = 0; i < items.length; i++) {
      builder.push(checkedMarker(items[i] as MarkerInput, `marker ${i}`));
    }
    return new XMarkerList(builder.finish());
  }

  /** All attributes as arrays. Shared: read them, do not write. An edit gives new arrays. */
  get columns(): MarkerColumns {
    this.#lent = true;
    return this.#columns ??= firstRows(this.#store, this.#size);
  }

  /** x, y, z of each marker. Shared: read it, do not write. */
  get positions(): Float64Array {
    return this.columns.positions;
  }

  /** How many markers there are. */
  size(): number {
    return this.#size;
  }

  /** A read-only copy of one marker; `setMarker` changes it. */
  getMarker(index: number): XMarker {
    checkedIndex(index, this.#size, "marker");
    const { positions, ctu, vectors, types, ids, names } = this.#store;
    const [x, y, z] = vectorAt(positions, index);
    return Object.freeze<XMarker>({
      pos: [x, y, z, ...vectorAt(ctu, index)],
      vec: vectorAt(vectors, index),
      type: types[index],
      name: names[index] ?? "",
      id: ids[index],
      x,
      y,
      z,
    });
  }

  /** Copies of all markers. */
  getMarkers(): XMarker[] {
    return [...this];
  }

  /** Yields copies of the markers in order. */
  *[Symbol.iterator](): IterableIterator<XMarker> {
    for (let i = 0; i < this.#size; i++) yield this.getMarker(i);
  }

  /** The box around the positions, or `null` if there are none. */
  getBoundingBox(): Box | null {
    return boxAround(this.positions);
  }

  /** The length of the straight segments from the first marker to the last. Throws if empty. */
  getLength(): number {
    requireMarkers(this);
    return this.getArcLengths()[this.#size - 1];
  }

  /** How far along those segments each marker lies; the first is at 0. */
  getArcLengths(): Float64Array {
    return arcLengths(this.#store.positions.subarray(0, 3 * this.#size));
  }

  /** Appends a marker. Given a marker, it keeps what the other arguments do not replace. */
  add(position: PointLike | MarkerInput, vector?: PointLike, type?: number, name?: string): void {
    const own = markerRecord(position);
    const changes = { vec: vector ?? own?.vec, type: type ?? own?.type, name: name ?? own?.name };
    this.insert(this.#size, { ...own, ...changes } as MarkerInput);
  }

  /** Puts a marker before the one at `index`, or at the end if that is `size()`. */
  insert(index: number, input: MarkerInput | PointLike): void {
    checkedIndex(index, this.#size + 1, "place");
    const marker = checkedMarker(input, "the marker");
    const { id: wanted = this.#nextId } = marker;
    const taken = wanted < this.#nextId && this.#store.ids.subarray(0, this.#size).includes(wanted);
    const id = taken ? this.#nextId : wanted;
    if (this.#size === this.#store.ids.length) this.#reallocate(2 * this.#size + 1);
    if (index < this.#size) this.#move(index, index + 1);
    if (index < this.#store.names.length) this.#store.names.splice(index, 0, "");
    writeRow(this.#store, index, marker, id);
    this.#size++;
    this.#nextId = Math.max(this.#nextId, id + 1);
    this.#changed();
  }

  /** Changes the given attributes of one marker. It keeps its id. */
  setMarker(
    index: number,
    changes: { pos?: PointLike; vec?: PointLike; type?: number; name?: string },
  ): void {
    const old = this.getMarker(index);
    checkOptions(changes, MARKER_KEYS, "setMarker");
    const { pos: given = old.pos, vec = old.vec, type = old.type, name = old.name } = changes;
    const pos = (coordinatesOf(given) ?? given) as ArrayLike<number>;
    const marker = checkedMarker({ pos, vec, type, name } as MarkerInput, `marker ${index}`);
    for (let axis = pos.length; axis < 6; axis++) marker.pos[axis] = old.pos[axis];
    // A marker's own x, y and z may come along, but an edit of those alone would be lost.
    const { x = old.x, y = old.y, z = old.z } = changes as Partial<XMarker>;
    const stays = marker.pos.every((value, axis) => value === old.pos[axis]);
    if (stays && (x !== old.x || y !== old.y || z !== old.z)) {
      throw new TypeError("setMarker takes a position as pos: [x, y, z]");
    }
    this.#takeBack();
    writeRow(this.#store, index, marker, old.id);
    this.#changed();
  }

  /** Removes one marker. */
  remove(index: number): void {
    checkedIndex(index, this.#size, "marker");
    this.#move(index + 1, index);
    this.#store.names.splice(index, 1);
    this.#size--;
    this.#changed();
  }

  /** Removes all markers. Ids start again at 1. */
  clear(): void {
    this.assign(new XMarkerList());
  }

  /**
   * Removes the markers before `start` and from `end` on. Their ids stay used.
   * @internal
   */
  keepRange(start: number, end: number): void {
    this.#store = completeColumns(rowsAt(this.#store, indexRange(end).subarray(start)));
    this.#size = end - start;
    this.#changed();
  }

  /**
   * Takes over the markers of `other`, in one edit.
   * @internal
   */
  assign(other: XMarkerList): void {
    this.#store = completeColumns(other.columns);
    this.#size = other.#size;
    this.#nextId = other.#nextId;
    this.#lent = true;
    this.#changed();
  }

  #changed(): void {
    this.#columns = undefined;
    this.edited();
  }

  /** Moves the numbers of all markers from `from` on so that they start at `to`. */
  #move(from: number, to: number): void {
    this.#takeBack();
    const { positions, ctu, vectors, types, ids } = this.#store;
    for (const array of [positions, ctu, vectors]) {
      array.copyWithin(3 * to, 3 * from, 3 * this.#size);
    }
    for (const array of [types, ids]) array.copyWithin(to, from, this.#size);
  }

  /** Appending needs no such copy: it writes past the end of whatever was lent. */
  #takeBack(): void {
    if (this.#lent) this.#reallocate(this.#store.ids.length);
  }

  #reallocate(capacity: number): void {
    this.#store = resized(this.#store, capacity);
    this.#lent = false;
  }
}
