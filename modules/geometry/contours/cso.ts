import { type Box, boxAround } from "../../math/box.ts";
import { checkedIndex, type Rows } from "../../math/checks.ts";
import { toMatrix, transformPoints } from "../../math/matrix.ts";
import type { PointsLike } from "../../math/points.ts";
import type { Vec3, Vec3Like } from "../../math/vector.ts";
import { checkOptions } from "../../network/suggest.ts";
import {
  checkedColor,
  checkedContour,
  checkedText,
  checkedTimePoint,
  checkedWidth,
  type ContourData,
  type NewContour,
} from "./contour_input.ts";
import type { CSOGroup } from "./cso_group.ts";
import type { CSOList } from "./cso_list.ts";
import { isFlat, measureLine, rowsOf } from "./flat.ts";
import { areaOf, centroidOf, planeOf } from "./measure.ts";

const NO_POINTS = new Float64Array();

/** A contour: an open or closed line in world space. An edit tells its list's modules and views. */
export class CSO {
  /** Identifies the contour within its list. */
  readonly id: number;
  /**
   * The groups that it is in, in the order of joining. Only `CSOGroup` changes them.
   * @internal
   */
  readonly groups: CSOGroup[] = [];
  readonly #list: CSOList;
  #data: ContourData;

  /**
   * Scripts use `CSOList.from` or a list's `add`.
   * @internal
   */
  constructor(list: CSOList, id: number, data: ContourData) {
    this.#list = list;
    this.id = id;
    this.#data = data;
  }

  /**
   * What it is made of. An edit gives a new record.
   * @internal
   */
  get data(): ContourData {
    return this.#data;
  }

  /**
   * The contour and its groups, for another list.
   * @internal
   */
  toNewContour(): NewContour {
    return { ...this.#data, groups: this.groups.map((group) => group.toInput()) };
  }

  /**
   * The colour to draw it in: that of its first group that has one, else its own, else `null`.
   * @internal
   */
  get shownColor(): Vec3 | null {
    const group = this.groups.find((group) => group.getUsePathPointColor());
    return (group ?? this).getPathPointColor();
  }

  /** x, y, z of each point of the line; the first is not repeated. Shared: do not write. */
  get pathPoints(): Float64Array {
    return this.#data.points;
  }

  /** The same as `pathPoints`, under the name by which any call takes a contour as its points. */
  get positions(): Float64Array {
    return this.#data.points;
  }

  /** x, y, z of each handle. Shared: read it, do not write. */
  get seedPoints(): Float64Array {
    return this.#data.seedPoints ?? NO_POINTS;
  }

  /** Whether all points lie in one plane, to 1% of their largest distance from their mean. */
  get isInPlane(): boolean {
    return isFlat(planeOf(this.#data));
  }

  /** Identifies the contour within its list. */
  getId(): number {
    return this.id;
  }

  /** Whether the last point joins the first. */
  isClosed(): boolean {
    return this.#data.closed;
  }

  /** How many points the line has. */
  getNumPathPoints(): number {
    return this.pathPoints.length / 3;
  }

  /** How many handles there are. */
  getNumSeedPoints(): number {
    return this.seedPoints.length / 3;
  }

  /** A copy of the line's points, a row for each. */
  getPathPoints(): Vec3[] {
    return rowsOf(this.pathPoints);
  }

  /** A copy of the handles, a row for each. */
  getSeedPointsAsNumPyArray(): Vec3[] {
    return rowsOf(this.seedPoints);
  }

  /** The names of the value lists, which a cut takes over from its mesh. */
  getValueListNames(): string[] {
    return [...this.#data.valueLists?.keys() ?? []];
  }

  /** A number for each point of the line, or `null`. Shared: read it, do not write. */
  getValueList(name: string): Float64Array | null {
    return this.#data.valueLists?.get(name) ?? null;
  }

  /** The length of the line, with the way back to the first point if it is closed. */
  getLength(): number {
    return measureLine(this.pathPoints, this.isClosed()).length;
  }

  /** The area inside this contour alone; NaN if it is open or not flat. Groups know of holes. */
  getArea(): number {
    return areaOf([[this.#data]]);
  }

  /** The centre of the area inside, or of the line if there is no such area. */
  getCentroid(): Vec3 {
    return centroidOf([[this.#data]]);
  }

  /** The unit normal around which the points run counter-clockwise; zero for a straight line. */
  getPlaneNormal(): Vec3 {
    return [...planeOf(this.#data).normal];
  }

  /** The box around the line. */
  getBoundingBox(): Box {
    return boxAround(this.pathPoints)!;
  }

  /** The box around the line in an image's voxel coordinates, given its `worldToVoxelMatrix()`. */
  getVoxelBoundingBox(worldToVoxel: Rows): Box {
    return boxAround(moved(worldToVoxel, this.pathPoints))!;
  }

  /** Replaces the line and the handles. Value lists go, as they belonged to the old points. */
  setPoints(points: PointsLike, options: { seedPoints?: PointsLike; closed?: boolean } = {}): void {
    checkOptions(options, ["seedPoints", "closed"], "setPoints");
    const given = checkedContour({ closed: this.isClosed(), ...options, points }, "the contour");
    const { seedPoints, closed } = given;
    this.#change({ points: given.points, seedPoints, closed, valueLists: undefined });
  }

  /** Moves the line and the handles by a matrix whose last column is the translation. */
  applyTransformationMatrix(matrix: Rows): void {
    this.#change({
      points: moved(matrix, this.pathPoints),
      seedPoints: moved(matrix, this.seedPoints),
    });
  }

  /** The short name. */
  getLabel(): string {
    return this.#data.label ?? "";
  }

  /** Changes the short name. */
  setLabel(label: string): void {
    this.#change({ label: checkedText(label, "label") });
  }

  /** The kind of contour, such as `polygon` or `spline`. */
  getSubType(): string {
    return this.#data.subType ?? "";
  }

  /** The time point, counted from 0. */
  getTimePointIndex(): number {
    return this.#data.timePoint ?? 0;
  }

  /** Moves the contour to another time point. */
  setTimePointIndex(timePoint: number): void {
    this.#change({ timePoint: checkedTimePoint(timePoint) });
  }

  /** Its own colour, or `null` if a view may choose. A group's colour comes first. */
  getPathPointColor(): Vec3 | null {
    return this.#data.color ? [...this.#data.color] : null;
  }

  /** Changes its own colour: red, green and blue from 0 to 1. */
  setPathPointColor(color: Vec3Like): void {
    this.#change({ color: checkedColor(color) });
  }

  /** The width of the line in pixels. */
  getPathPointWidth(): number {
    return this.#data.width ?? 1;
  }

  /** Changes the width of the line. */
  setPathPointWidth(width: number): void {
    this.#change({ width: checkedWidth(width) });
  }

  /** How many groups it is in. */
  getNumGroups(): number {
    return this.groups.length;
  }

  /** One of its groups, in the order of joining. */
  getGroupAt(index: number): CSOGroup {
    return this.groups[checkedIndex(index, this.groups.length, "group")];
  }

  /** Takes it out of its groups. It stays in the list. */
  removeFromAllGroups(): void {
    for (const group of [...this.groups]) group.release(this);
    this.#list.announceEdit();
  }

  #change(changes: Partial<ContourData>): void {
    this.#data = { ...this.#data, ...changes };
    if (this.#list.getCSOById(this.id) === this) this.#list.announceEdit();
  }
}

function moved(matrix: Rows, points: Float64Array): Float64Array {
  const result = transformPoints(toMatrix(matrix, "The matrix"), points);
  if (result.every(Number.isFinite)) return result;
  throw new RangeError("The matrix sends a point of the contour to infinity");
}
