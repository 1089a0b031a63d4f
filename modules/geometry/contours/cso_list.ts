import { type Box, unionOfBoxes } from "../../math/box.ts";
import { checkedIndex, describe, isList } from "../../math/checks.ts";
import { coordinatesOf, type PointsLike } from "../../math/points.ts";
import type { Vec3, Vec3Like } from "../../math/vector.ts";
import { Observable } from "../../network/observable.ts";
import { checkOptions } from "../../network/suggest.ts";
import {
  checkedColor,
  checkedContour,
  checkedText,
  type ContourData,
  type CSOGroupInput,
  type CSOInput,
  type NewContour,
} from "./contour_input.ts";
import { CSO } from "./cso.ts";
import { CSOGroup } from "./cso_group.ts";
import { areaOf, centroidOf } from "./measure.ts";

/** Contours, and the groups that they are in. */
export class CSOList extends Observable implements Iterable<CSO> {
  readonly #csos = new Map<number, CSO>();
  #ordered?: readonly CSO[];
  #groups: CSOGroup[] = [];
  #nextId = 1;
  #nextGroupId = 1;

  /**
   * Takes the arrays as they are, unchecked. Scripts use `CSOList.from`.
   * @internal
   */
  constructor(contours: readonly NewContour[] = []) {
    super();
    this.#append(contours);
  }

  /**
   * Makes a list from contours: each is its points, a record, or a contour of another list.
   * `groups` gives colours to the groups that the records name.
   */
  static from(
    contours: Iterable<CSOInput | PointsLike | CSO>,
    groups: Iterable<CSOGroupInput> = [],
  ): CSOList {
    if (typeof contours !== "object" || !contours?.[Symbol.iterator]) {
      throw new TypeError(`CSOList.from needs a list of contours, got ${describe(contours)}`);
    }
    const list = new CSOList(), items = contours instanceof CSOList ? [] : [...contours];
    if (items.length > 0 && items.every(isNumberOrPoint)) {
      throw new TypeError("CSOList.from needs a list of contours, got points: write [points]");
    }
    if (contours instanceof CSOList) list.assign(contours);
    for (const group of groups) {
      checkOptions(group, ["label", "color"], "group");
      const known = list.getGroupByLabel(group.label) ?? list.addGroup(group.label);
      if (group.color !== undefined) known.setPathPointColor(group.color);
    }
    list.#append(items.map((item, i) => newContour(item, `contour ${i}`)));
    return list;
  }

  /** How many contours there are. */
  getNumCSOs(): number {
    return this.#csos.size;
  }

  /** All contours, in the order in which they were added. */
  getCSOs(): CSO[] {
    return [...this.#csos.values()];
  }

  /** Yields the contours in order. */
  [Symbol.iterator](): IterableIterator<CSO> {
    return this.getCSOs().values();
  }

  /** The contour at a position in the list. */
  getCSOAt(index: number): CSO {
    return (this.#ordered ??= this.getCSOs())[checkedIndex(index, this.#csos.size, "contour")];
  }

  /** The contour with that id, or `null`. */
  getCSOById(id: number): CSO | null {
    return this.#csos.get(id) ?? null;
  }

  /** The ids of all contours. */
  getCSOIdList(): number[] {
    return [...this.#csos.keys()];
  }

  /** Appends a contour, given as in `CSOList.from`, and returns it. */
  add(contour: CSOInput | PointsLike | CSO): CSO {
    return this.exchange([], [newContour(contour, "the contour")])[0];
  }

  /** Removes a contour, given as itself or by its id. */
  removeCSO(cso: CSO | number): void {
    this.exchange([this.requireCSO(cso)], []);
  }

  /** Removes all contours and groups. Ids start again at 1. */
  removeAll(): void {
    this.assign(new CSOList());
  }

  /** How many groups there are. */
  getNumGroups(): number {
    return this.#groups.length;
  }

  /** All groups. */
  getGroups(): CSOGroup[] {
    return [...this.#groups];
  }

  /** The group at a position in the list. */
  getGroupAt(index: number): CSOGroup {
    return this.#groups[checkedIndex(index, this.#groups.length, "group")];
  }

  /** The group with that id, or `null`. */
  getGroupById(id: number): CSOGroup | null {
    return this.#groups.find((group) => group.id === id) ?? null;
  }

  /** The first group with that name, or `null`. */
  getGroupByLabel(label: string): CSOGroup | null {
    return this.#groups.find((group) => group.label === label) ?? null;
  }

  /** Appends an empty group, and returns it. */
  addGroup(label: string = "", color?: Vec3Like): CSOGroup {
    const checked = color === undefined ? undefined : checkedColor(color);
    const group = this.#newGroup(checkedText(label, "label"), checked);
    this.edited();
    return group;
  }

  /** Removes a group, given as itself or by its id. Its contours stay in the list. */
  removeGroup(group: CSOGroup | number): void {
    const own = this.requireGroup(group);
    for (const cso of own) own.release(cso);
    this.#groups.splice(this.#groups.indexOf(own), 1);
    this.edited();
  }

  /** The length of all contours together. */
  getLength(): number {
    return this.getCSOs().reduce((sum, cso) => sum + cso.getLength(), 0);
  }

  /**
   * The area inside the contours, summed over their planes and time points. A contour inside another
   * is a hole if both have the same first group, or none. NaN if one is open or not flat.
   */
  getArea(): number {
    return areaOf(this.structures);
  }

  /** The centre of that area, or of the lines if there is none. */
  getCentroid(): Vec3 {
    return centroidOf(this.structures);
  }

  /** The box around all contours, or `null` if there are none. */
  getBoundingBox(): Box | null {
    return unionOfBoxes(this.getCSOs().map((cso) => cso.getBoundingBox()));
  }

  /**
   * The contours, sorted into the sets within which one can be another's hole.
   * @internal
   */
  get structures(): ContourData[][] {
    const sets = Map.groupBy(this.#csos.values(), (cso) => cso.groups[0]);
    return Array.from(sets.values(), (set) => set.map((cso) => cso.data));
  }

  /**
   * Removes some contours and appends others, unchecked, in one edit. Returns the new ones.
   * @internal
   */
  exchange(removed: Iterable<CSO>, added: readonly NewContour[]): CSO[] {
    for (const cso of removed) {
      if (this.#csos.get(cso.id) !== cso) continue;
      for (const group of [...cso.groups]) group.release(cso);
      this.#csos.delete(cso.id);
    }
    const made = this.#append(added);
    this.edited();
    return made;
  }

  /**
   * Becomes a copy of `other`, with its ids, in one edit.
   * @internal
   */
  assign(other: CSOList): void {
    if (other === this) return;
    for (const group of this.#groups) for (const cso of group) group.release(cso);
    this.#csos.clear();
    this.#ordered = undefined;
    const copies = new Map(other.#groups.map((group) => {
      const { label, color } = group.toInput();
      return [group, new CSOGroup(this, group.id, label, color)];
    }));
    for (const { id, data, groups } of other) {
      const cso = new CSO(this, id, data);
      this.#csos.set(id, cso);
      for (const group of groups) copies.get(group)!.admit(cso);
    }
    this.#groups = [...copies.values()];
    this.#nextId = other.#nextId;
    this.#nextGroupId = other.#nextGroupId;
    this.edited();
  }

  /**
   * For its contours and groups, after an edit of theirs.
   * @internal
   */
  announceEdit(): void {
    this.edited();
  }

  /** @internal */
  requireCSO(cso: CSO | number): CSO {
    const own = this.getCSOById(cso instanceof CSO ? cso.id : cso);
    if (own && (own === cso || own.id === cso)) return own;
    throw notInList("contour", cso instanceof CSO ? undefined : describe(cso));
  }

  /** @internal */
  requireGroup(group: CSOGroup | number): CSOGroup {
    const own = this.#groups.find((own) => own === group || own.id === group);
    if (own) return own;
    throw notInList("group", group instanceof CSOGroup ? undefined : describe(group));
  }

  #append(contours: readonly NewContour[]): CSO[] {
    this.#ordered = undefined;
    const byLabel = new Map(this.#groups.toReversed().map((group) => [group.label, group]));
    return contours.map(({ groups = [], ...data }) => {
      const cso = new CSO(this, this.#nextId++, data);
      this.#csos.set(cso.id, cso);
      for (const wanted of groups) {
        const { label, color } = wanted;
        const group = wanted instanceof CSOGroup
          ? this.requireGroup(wanted)
          : byLabel.getOrInsertComputed(label, () => this.#newGroup(label, color));
        group.admit(cso);
      }
      return cso;
    });
  }

  #newGroup(label: string, color?: Vec3): CSOGroup {
    const group = new CSOGroup(this, this.#nextGroupId++, label, color);
    this.#groups.push(group);
    return group;
  }
}

function newContour(contour: CSOInput | PointsLike | CSO, what: string): NewContour {
  return contour instanceof CSO ? contour.toNewContour() : checkedContour(contour, what);
}

function isNumberOrPoint(item: unknown): boolean {
  if (isList(item)) return item.length === 3 && typeof item[0] === "number";
  return typeof item === "number" || coordinatesOf(item) !== null;
}

function notInList(what: string, id?: string): RangeError {
  return new RangeError(
    id ? `The list has no ${what} with the id ${id}` : `The ${what} is not in this list`,
  );
}
