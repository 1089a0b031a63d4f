import { type Box, boxAround } from "../../math/box.ts";
import { checkedIndex, describe, flatRows, isList } from "../../math/checks.ts";
import { type Vec3Like, vectorAt } from "../../math/vector.ts";
import { Observable } from "../../network/observable.ts";
import { type CheckedMarker, checkedMarker, type MarkerInput, type XMarker } from "./marker.ts";

/** The markers of a list, one array for each attribute. */
export interface MarkerColumns {
  /** x, y, z of each marker. */
  readonly positions: Float64Array;
  /** c, t, u of each marker. */
  readonly ctu: Float64Array;
  /** The vector of each marker. */
  readonly vectors: Float64Array;
  /** The type of each marker. */
  readonly types: Int32Array;
  /** The id of each marker. */
  readonly ids: Int32Array;
  /** The name of each marker. May be shorter than the list: the rest have none. */
  readonly names: readonly string[];
}

/** An ordered list of positions, each with a vector, a type, a name and an id. */
export class XMarkerList extends Observable implements Iterable<XMarker> {
  #store: MarkerColumns & { names: string[] };
  #size: number;
  #nextId: number;
  /** Set while others may hold the arrays; the next edit then works on copies. */
  #shared?: MarkerColumns;

  /** Takes the arrays as they are, unchecked. Scripts use `XMarkerList.from`. @internal */
  constructor(columns: Partial<MarkerColumns> = {}) {
    super();
    const { positions = new Float64Array() } = columns;
    const size = this.#size = positions.length / 3;
    this.#shared = this.#store = {
      positions,
      ctu: columns.ctu ?? new Float64Array(3 * size),
      vectors: columns.vectors ?? new Float64Array(3 * size),
      types: columns.types ?? new Int32Array(size),
      ids: columns.ids ?? new Int32Array(size).map((_, i) => i + 1),
      names: columns.names as string[] ?? [],
    };
    this.#nextId = this.#store.ids.reduce((most, id) => Math.max(most, id), 0) + 1;
  }

  /** Makes a list from triples, a flat x, y, z array, or marker records. */
  static from(points: Iterable<number> | Iterable<ArrayLike<number> | MarkerInput>): XMarkerList {
    if (points instanceof XMarkerList) return new XMarkerList(points.columns);
    if (typeof points !== "object" || !points?.[Symbol.iterator]) {
      throw new TypeError(`XMarkerList.from needs a list of points, got ${describe(points)}`);
    }
    const items: ArrayLike<unknown> = isList(points) ? points : [...points];
    if (typeof items[0] === "number") {
      return new XMarkerList({ positions: flatRows(items as ArrayLike<number>, 3, "points") });
    }
    const list = new XMarkerList();
    const taken = new Set<number>();
    for (let i = 0; i < items.length; i++) {
      const marker = checkedMarker(items[i] as MarkerInput, `marker ${i}`);
      const wanted = marker.id;
      if (wanted !== undefined && (wanted >= list.#nextId || !list.#hasId(wanted, taken))) {
        list.#insert(i, marker, wanted);
      } else list.#insert(i, marker, list.#nextId);
    }
    return list;
  }

  /** All attributes as arrays. Shared: read them, do not write. An edit gives new arrays. */
  get columns(): MarkerColumns {
    if (!this.#shared) {
      const { positions, ctu, vectors, types, ids, names } = this.#store;
      const size = this.#size;
      this.#shared = {
        positions: positions.subarray(0, 3 * size),
        ctu: ctu.subarray(0, 3 * size),
        vectors: vectors.subarray(0, 3 * size),
        types: types.subarray(0, size),
        ids: ids.subarray(0, size),
        names,
      };
    }
    return this.#shared;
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
      ...{ x, y, z },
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

  /** Appends a marker. */
  add(position: ArrayLike<number>, vector?: Vec3Like, type?: number, name?: string): void {
    this.insert(this.#size, { pos: position, vec: vector, type, name });
  }

  /** Puts a marker before the one at `index`, or at the end if that is `size()`. */
  insert(index: number, input: MarkerInput): void {
    checkedIndex(index, this.#size + 1, "place");
    const marker = checkedMarker(input, "the marker");
    const { id = this.#nextId } = marker;
    this.#insert(index, marker, id < this.#nextId && this.#hasId(id) ? this.#nextId : id);
    this.edited();
  }

  /** Changes the given attributes of one marker. It keeps its id. */
  setMarker(index: number, changes: Partial<Omit<MarkerInput, "id">>): void {
    const old = this.getMarker(index);
    const marker = checkedMarker({ ...old, ...changes }, `marker ${index}`);
    const given = changes.pos?.length ?? 6;
    old.pos.forEach((value, axis) => axis >= given && (marker.pos[axis] = value));
    this.#reserve(this.#size);
    this.#write(index, marker, old.id);
    this.edited();
  }

  /** Removes one marker. */
  remove(index: number): void {
    checkedIndex(index, this.#size, "marker");
    this.#reserve(this.#size);
    this.#move(index + 1, index);
    this.#store.names.splice(index, 1);
    this.#size--;
    this.edited();
  }

  /** Removes all markers. Ids start again at 1. */
  clear(): void {
    this.#shared = this.#store = new XMarkerList().#store;
    this.#size = 0;
    this.#nextId = 1;
    this.edited();
  }

  /** `known` carries the ids over from call to call, which keeps a run of appends linear. */
  #hasId(id: number, known = new Set<number>()): boolean {
    for (let i = known.size; i < this.#size; i++) known.add(this.#store.ids[i]);
    return known.has(id);
  }

  #insert(index: number, marker: CheckedMarker, id: number): void {
    this.#reserve(this.#size + 1);
    if (index < this.#size) this.#move(index, index + 1);
    if (index < this.#store.names.length) this.#store.names.splice(index, 0, "");
    this.#size++;
    this.#write(index, marker, id);
    this.#nextId = Math.max(this.#nextId, id + 1);
  }

  #write(index: number, { pos, vec, type, name }: CheckedMarker, id: number): void {
    const { positions, ctu, vectors, types, ids, names } = this.#store;
    for (let axis = 0; axis < 3; axis++) {
      positions[3 * index + axis] = pos[axis];
      ctu[3 * index + axis] = pos[3 + axis];
      vectors[3 * index + axis] = vec[axis];
    }
    types[index] = type;
    ids[index] = id;
    if (name === "" && index >= names.length) return;
    while (names.length < index) names.push("");
    names[index] = name;
  }

  /** Moves the numbers of all markers from `from` on so that they start at `to`. */
  #move(from: number, to: number): void {
    const { positions, ctu, vectors, types, ids } = this.#store;
    for (const array of [positions, ctu, vectors]) {
      array.copyWithin(3 * to, 3 * from, 3 * this.#size);
    }
    for (const array of [types, ids]) array.copyWithin(to, from, this.#size);
  }

  /** Makes the arrays this list's own, with room for `size` markers. */
  #reserve(size: number): void {
    const fits = size <= this.#store.ids.length;
    if (fits && !this.#shared) return;
    const capacity = fits ? size : 2 * size;
    const old = this.columns;
    this.#store = {
      positions: filled(new Float64Array(3 * capacity), old.positions),
      ctu: filled(new Float64Array(3 * capacity), old.ctu),
      vectors: filled(new Float64Array(3 * capacity), old.vectors),
      types: filled(new Int32Array(capacity), old.types),
      ids: filled(new Int32Array(capacity), old.ids),
      names: [...old.names],
    };
    this.#shared = undefined;
  }
}

function filled<T extends Float64Array | Int32Array>(target: T, source: ArrayLike<number>): T {
  target.set(source);
  return target;
}
