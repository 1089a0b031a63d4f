import { checkedIndex } from "../../math/checks.ts";
import type { Vec3, Vec3Like } from "../../math/vector.ts";
import { checkedColor, checkedText } from "./contour_input.ts";
import type { CSO } from "./cso.ts";
import type { CSOList } from "./cso_list.ts";
import { areaOf, centroidOf } from "./measure.ts";

/** Contours that belong together, such as those of one organ, with a name and a colour. */
export class CSOGroup implements Iterable<CSO> {
  /** Identifies the group within its list. */
  readonly id: number;
  readonly #list: CSOList;
  readonly #members = new Set<CSO>();
  #ordered?: CSO[];
  #label: string;
  #color?: Vec3;
  #usesColor = true;

  /**
   * Scripts use a list's `addGroup`.
   * @internal
   */
  constructor(list: CSOList, id: number, label: string, color?: Vec3) {
    this.#list = list;
    this.id = id;
    this.#label = label;
    this.#color = color;
  }

  /** The name. */
  get label(): string {
    return this.#label;
  }

  /** Identifies the group within its list. */
  getId(): number {
    return this.id;
  }

  /** The name. */
  getLabel(): string {
    return this.#label;
  }

  /** Changes the name. */
  setLabel(label: string): void {
    this.#label = checkedText(label, "label");
    this.#list.announceEdit();
  }

  /** The group's colour, or `null`. */
  getPathPointColor(): Vec3 | null {
    return this.#color ? [...this.#color] : null;
  }

  /** Changes the colour: red, green and blue from 0 to 1. */
  setPathPointColor(color: Vec3Like): void {
    this.#color = checkedColor(color);
    this.#list.announceEdit();
  }

  /** Whether the group has a colour, and that comes before its contours' own. */
  getUsePathPointColor(): boolean {
    return this.#usesColor && this.#color !== undefined;
  }

  /** Turns the group's colour off or on again. */
  setUsePathPointColor(use: boolean): void {
    this.#usesColor = Boolean(use);
    this.#list.announceEdit();
  }

  /** How many contours it holds. */
  getNumCSOs(): number {
    return this.#members.size;
  }

  /** Its contours, in the order of joining. */
  getCSOs(): CSO[] {
    return [...this.#members];
  }

  /** Yields its contours. */
  [Symbol.iterator](): IterableIterator<CSO> {
    return this.getCSOs().values();
  }

  /** One of its contours. */
  getCSOAt(index: number): CSO {
    return (this.#ordered ??= this.getCSOs())[checkedIndex(index, this.#members.size, "contour")];
  }

  /** The id of one of its contours. */
  getCSOIdAt(index: number): number {
    return this.getCSOAt(index).id;
  }

  /** Takes in a contour of the same list, given as itself or by its id. */
  addCSO(cso: CSO | number): void {
    this.admit(this.#list.requireGroup(this).#list.requireCSO(cso));
    this.#list.announceEdit();
  }

  /** Lets a contour go. It stays in the list. */
  removeCSO(cso: CSO | number): void {
    this.release(this.#list.requireCSO(cso));
    this.#list.announceEdit();
  }

  /** The length of all its contours together. */
  getLength(): number {
    return this.getCSOs().reduce((sum, cso) => sum + cso.getLength(), 0);
  }

  /**
   * The area that an odd number of its contours surround, summed over their planes and time points.
   * So a contour inside another is a hole. NaN if one is open or not flat.
   */
  getArea(): number {
    return areaOf([this.getCSOs().map((cso) => cso.data)]);
  }

  /** The centre of that area, or of the lines if there is none. */
  getCentroid(): Vec3 {
    return centroidOf([this.getCSOs().map((cso) => cso.data)]);
  }

  /**
   * The name, and the colour if it is in use.
   * @internal
   */
  toInput(): { label: string; color?: Vec3 } {
    return { label: this.#label, color: this.#usesColor ? this.#color : undefined };
  }

  /**
   * `addCSO`, unchecked and unannounced.
   * @internal
   */
  admit(cso: CSO): void {
    if (this.#members.has(cso)) return;
    this.#members.add(cso);
    cso.groups.push(this);
    this.#ordered = undefined;
  }

  /**
   * `removeCSO`, unchecked and unannounced.
   * @internal
   */
  release(cso: CSO): void {
    if (this.#members.delete(cso)) cso.groups.splice(cso.groups.indexOf(this), 1);
    this.#ordered = undefined;
  }
}
