import { type Box, boxAround } from "../../math/box.ts";
import { checkedIndex, describe } from "../../math/checks.ts";
import { type PointLike, toPoint } from "../../math/points.ts";
import { type Vec3, vectorAt } from "../../math/vector.ts";
import { unknownName } from "../../network/suggest.ts";
import { lateBound } from "../late_bound.ts";
import { buildEdgeTable, type EdgeTable } from "./edge_table.ts";
import { type IndexLists, listAt, listCount } from "./index_lists.ts";
import { areaOf, type CentroidKind, centroidOf, isClosed, volumeOf } from "./measure/solid.ts";
import { computeFaceNormals, computeNodeNormals } from "./normals.ts";
import type { Triangles } from "./topology/closure.ts";
import { triangulate, type Triangulation } from "./triangulation.ts";
import { type PrimitiveKind, PrimitiveValueList } from "./value_list.ts";

/** What a patch is made of. The arrays are shared between patches and never written to. */
export interface PatchData {
  /** x, y, z of each node. */
  readonly positions: Float64Array;
  /** The nodes of each face, counter-clockwise seen from outside. */
  readonly faces: IndexLists;
  /** Node normals to use in place of computed ones. */
  readonly normals?: Float64Array;
  /** Face normals to use in place of computed ones. */
  readonly faceNormals?: Float64Array;
  /** Red, green, blue and alpha of each node, from 0 to 1. */
  readonly colors?: Float64Array;
  /** The colour of the whole patch, where the nodes have none. */
  readonly color?: Readonly<Vec3>;
  /** Winged edges to use in place of computed ones. */
  readonly edges?: EdgeTable;
  /** The patch was made without edges, as MeVisLab's generators can. New faces bring them. */
  readonly edgeless?: boolean;
  /** Numbers for the nodes, edges or faces. */
  readonly valueLists?: readonly PrimitiveValueList[];
  /** The value lists with standard names were measured on the shape, and are to follow it. */
  readonly hasStandardLists?: boolean;
  /** Identifies the patch within its WEM. */
  readonly id?: number;
  /** A short name. */
  readonly label?: string;
  /** Free text. */
  readonly description?: string;
}

interface Derived {
  normals?: Float64Array;
  faceNormals?: Float64Array;
  edges?: EdgeTable;
  triangulation?: Triangulation;
}

/** One piece of a {@link WEM}: nodes, and faces over them. Its geometry never changes. */
export class WEMPatch {
  readonly #data: PatchData;
  readonly #valueLists = new Map<string, PrimitiveValueList>();
  #derived: Derived = {};
  #onEdit?: () => void;

  /**
   * Takes the arrays as they are, unchecked. Scripts use `WEM.from`.
   * @internal
   */
  constructor({ valueLists = [], ...data }: PatchData) {
    this.#data = data;
    for (const list of valueLists) this.#addValueList(list.getName(), list.values, list.primitive);
  }

  /**
   * Calls `owner` after each edit of a value list.
   * @internal
   */
  reportEditsTo(owner: () => void): void {
    this.#onEdit = owner;
  }

  /**
   * What the patch was made from, with its present value lists.
   * @internal
   */
  get data(): PatchData {
    return { ...this.#data, valueLists: this.getPrimitiveValueLists() };
  }

  /**
   * A patch that shares all but `changes`. New positions or faces drop the given normals, and new
   * faces drop the given edges, unless `changes` supplies those too.
   * @internal
   */
  with(changes: Partial<PatchData> = {}): WEMPatch {
    const reshaped = changes.positions !== undefined || changes.faces !== undefined;
    const patch = new WEMPatch({
      ...this.data,
      ...(reshaped && { normals: undefined, faceNormals: undefined }),
      ...(changes.faces && { edges: undefined, edgeless: undefined }),
      ...changes,
    });
    if (!reshaped) patch.#derived = this.#derived;
    else if (!changes.faces && patch.getNumNodes() === this.getNumNodes()) {
      patch.#derived.edges = this.#derived.edges;
    }
    return patch;
  }

  /**
   * A patch that also has these value lists, in place of any of the same names.
   * @internal
   */
  withValueLists(lists: readonly PrimitiveValueList[]): WEMPatch {
    return this.with({ valueLists: [...this.getPrimitiveValueLists(), ...lists] });
  }

  /** x, y, z of each node. Shared: read it, do not write. */
  get positions(): Float64Array {
    return this.#data.positions;
  }

  /** The nodes of each face. Shared: read it, do not write. */
  get faces(): IndexLists {
    return this.#data.faces;
  }

  /** Red, green, blue and alpha of each node from 0 to 1, or `null`. */
  get colors(): Float64Array | null {
    return this.#data.colors ?? null;
  }

  /** Red, green and blue of the whole patch from 0 to 1, or `null`. Node colours come first. */
  get color(): Readonly<Vec3> | null {
    return this.#data.color ?? null;
  }

  /** The unit normal of each node, computed on first use. */
  get normals(): Float64Array {
    return this.#data.normals ??
      (this.#derived.normals ??= computeNodeNormals(this.positions, this.faces));
  }

  /** The unit normal of each face, computed on first use. */
  get faceNormals(): Float64Array {
    return this.#data.faceNormals ??
      (this.#derived.faceNormals ??= computeFaceNormals(this.positions, this.faces));
  }

  /** The winged-edge table, built on first use. */
  get edges(): EdgeTable {
    return this.#data.edges ??
      (this.#derived.edges ??= buildEdgeTable(this.faces, this.getNumNodes()));
  }

  /** The faces as triangles, built on first use. */
  get triangulation(): Triangulation {
    return this.#derived.triangulation ??= triangulate(this.positions, this.faces);
  }

  /**
   * The nodes together with the triangulation.
   * @internal
   */
  get triangles(): Triangles {
    return { positions: this.positions, indices: this.triangulation.indices };
  }

  /** The number that identifies the patch within its WEM. */
  getId(): number {
    return this.#data.id ?? 0;
  }

  /** The short name of the patch. */
  getLabel(): string {
    return this.#data.label ?? "";
  }

  /** The free text of the patch. */
  getDescription(): string {
    return this.#data.description ?? "";
  }

  /** How many nodes there are. */
  getNumNodes(): number {
    return this.positions.length / 3;
  }

  /** How many edges there are; 0 if a generator was told to leave them out. */
  getNumEdges(): number {
    return this.#data.edgeless ? 0 : this.count("edge");
  }

  /** How many faces there are; a polygon counts once. */
  getNumFaces(): number {
    return listCount(this.faces);
  }

  /** The position of one node. */
  getNodePositionAt(index: number): Vec3 {
    return vectorAt(this.positions, checkedIndex(index, this.getNumNodes(), "node"));
  }

  /** The normal of one node. */
  getNodeNormalAt(index: number): Vec3 {
    return vectorAt(this.normals, checkedIndex(index, this.getNumNodes(), "node"));
  }

  /** The node indices of one face. */
  getFaceNodesAt(index: number): number[] {
    return Array.from(listAt(this.faces, checkedIndex(index, this.getNumFaces(), "face")));
  }

  /** The normal of one face. */
  getFaceNormalAt(index: number): Vec3 {
    return vectorAt(this.faceNormals, checkedIndex(index, this.getNumFaces(), "face"));
  }

  /** The box around the nodes, or `null` if there are none. */
  getBoundingBox(): Box | null {
    return boxAround(this.positions);
  }

  /** The area of all faces, in mm². Throws if there are none. */
  getArea(): number {
    return areaOf(this.triangles);
  }

  /**
   * The enclosed volume in mm³, positive even if the whole patch is inside out. Throws unless the
   * surface is closed and consistently wound. Where closed parts overlap, each counts in full.
   */
  getVolume(): number {
    return volumeOf(this.triangles);
  }

  /** Whether there are faces, and no edge is open. Nodes at the same place count as one. */
  isClosed(): boolean {
    return isClosed(this.triangles);
  }

  /** The centre of mass: by default of the `volume` if the patch is closed, else of its `area`. */
  getCentroid(of?: CentroidKind): Vec3 {
    return centroidOf(this.triangles, of);
  }

  /** Whether the patch encloses `position`, by the rules of the BVH's `isPointInside`. */
  isPointInside(position: PointLike): boolean {
    return lateBound("isPointInside")(this, toPoint(position, "position"));
  }

  /** All the value lists. */
  getPrimitiveValueLists(): PrimitiveValueList[] {
    return [...this.#valueLists.values()];
  }

  /** The value list of that name, or `null`. */
  getPrimitiveValueList(name: string): PrimitiveValueList | null {
    return this.#valueLists.get(name) ?? null;
  }

  /** The value list of that name. A new one is filled with zeros, and is for nodes by default. */
  createOrGetPrimitiveValueList(name: string, primitive?: PrimitiveKind): PrimitiveValueList {
    if (typeof name !== "string") {
      throw new TypeError(`The name of a value list must be text, got ${describe(name)}`);
    }
    const old = this.#valueLists.get(name);
    if (old && primitive && old.primitive !== primitive) {
      throw new RangeError(`Value list "${name}" is for ${old.primitive}s, not for ${primitive}s`);
    }
    if (old) return old;
    primitive ??= "node";
    const list = this.#addValueList(name, new Float64Array(this.count(primitive)), primitive);
    this.#onEdit?.();
    return list;
  }

  #addValueList(name: string, values: Float64Array, primitive: PrimitiveKind): PrimitiveValueList {
    const list = new PrimitiveValueList(name, values, primitive, () => this.#onEdit?.());
    this.#valueLists.set(name, list);
    return list;
  }

  /**
   * How many nodes, edges or faces there are.
   * @internal
   */
  count(primitive: PrimitiveKind): number {
    if (primitive === "node") return this.getNumNodes();
    if (primitive === "edge") return this.edges.head.length;
    if (primitive === "face") return this.getNumFaces();
    throw unknownName("kind of primitive", primitive, ["node", "edge", "face"]);
  }
}
