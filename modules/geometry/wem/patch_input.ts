import {
  describe,
  finiteVec3,
  isList,
  numberList,
  oneForEach,
  type Rows,
} from "../../math/checks.ts";
import { type PointsLike, toPoints } from "../../math/points.ts";
import { type Vec3Like, vectorAt } from "../../math/vector.ts";
import { checkOptions } from "../../network/suggest.ts";
import { toRGBA } from "../colors.ts";
import { type IndexLists, listAt, listCount, packLists, triangleLists } from "./index_lists.ts";
import { WEMPatch } from "./patch.ts";
import { PrimitiveValueList } from "./value_list.ts";

/** One patch as a script writes it down. Arrays may be nested or flat, and are copied. */
export interface PatchInput {
  /** x, y, z of each node. */
  positions: Rows;
  /** The node indices of each face. A flat array holds triangles. */
  faces: Rows;
  /** A normal for each node; computed from the faces if left out. */
  normals?: Rows;
  /** RGB or RGBA for each node, from 0 to 1. */
  colors?: Rows;
  /** Named lists with one number for each node. */
  valueLists?: Record<string, ArrayLike<number>>;
  /** Identifies the patch within its WEM; its index if left out. */
  id?: number;
  /** A short name, shown in legends. */
  label?: string;
  /** Free text. */
  description?: string;
}

/** A {@link PatchInput} whose members may be whatever other objects give. */
export interface PatchParts extends Pick<PatchInput, "id" | "label" | "description"> {
  /** The nodes. */
  positions: PointsLike;
  /** The node indices of each face, or the `faces` of a patch. A flat array holds triangles. */
  faces?: Rows | IndexLists;
  /** In place of `faces`, under the name that `toTriangles` uses. */
  indices?: Rows;
  /** A normal for each node; computed from the faces if left out. */
  normals?: PointsLike | null;
  /** RGB or RGBA for each node: from 0 to 1, or to 255 in a `Uint8Array`. */
  colors?: Rows | null;
  /** Red, green and blue of the whole patch, from 0 to 1. */
  color?: Vec3Like | null;
  /** Named lists with one number for each node, or the value lists of a patch. */
  valueLists?:
    | Record<string, ArrayLike<number> | PrimitiveValueList>
    | readonly PrimitiveValueList[];
}

const KEYS = [
  "positions",
  "faces",
  "indices",
  "normals",
  "colors",
  "color",
  "valueLists",
  "id",
  "label",
  "description",
];

export function patchFromInput(input: PatchParts): WEMPatch {
  checkOptions(input, KEYS, "WEM.from");
  if (input.id !== undefined && !Number.isSafeInteger(input.id)) {
    throw new TypeError(`id must be a whole number, got ${describe(input.id)}`);
  }
  for (const key of ["label", "description"] as const) {
    if (typeof (input[key] ?? "") === "string") continue;
    throw new TypeError(`${key} must be text, got ${describe(input[key])}`);
  }
  if (input.faces && input.indices) throw new TypeError("Give faces or indices, not both");
  const { normals, colors, color, id, label, description } = input;
  const positions = toPoints(input.positions, "positions"), nodeCount = positions.length / 3;
  const perNode = oneForEach(nodeCount, "nodes");
  const patch = new WEMPatch({
    ...{ positions, id, label, description },
    faces: checkedFaces(input.faces ?? input.indices, nodeCount),
    ...(normals && { normals: perNode(toPoints(normals, "normals"), 3, "normals") }),
    ...(colors && { colors: perNode(toRGBA(colors, nodeCount), 4, "colors") }),
    ...(color && { color: Object.freeze(vectorAt(toRGBA(finiteVec3(color, "color"), 1), 0)) }),
  });
  return patch.withValueLists(checkedLists(input.valueLists ?? {}, patch));
}

function checkedLists(lists: object, patch: WEMPatch): PrimitiveValueList[] {
  return Object.entries(lists).map(([key, list]) => {
    const isMade = list instanceof PrimitiveValueList;
    const name = isMade && Array.isArray(lists) ? list.getName() : key;
    const primitive = isMade ? list.primitive : "node", what = `Value list "${name}"`;
    const values = numberList(isMade ? list.values : list, what);
    oneForEach(patch.count(primitive), `${primitive}s`)(values, 1, what);
    return new PrimitiveValueList(name, values, primitive);
  });
}

function checkedFaces(given: PatchParts["faces"], nodeCount: number): IndexLists {
  const faces = isIndexLists(given) ? rowsOf(given) : given;
  if (!isList(faces)) throw new TypeError(`faces must be an array, got ${describe(faces)}`);
  const checkNode = (node: unknown, face: number): void => {
    if (Number.isInteger(node) && (node as number) >= 0 && (node as number) < nodeCount) return;
    throw new RangeError(`Face ${face} names node ${describe(node)}, but there are ${nodeCount}`);
  };
  if (!isList(faces[0])) {
    if (faces.length % 3 !== 0) {
      throw new RangeError(`Flat faces are triangles, but there are ${faces.length} indices`);
    }
    for (let i = 0; i < faces.length; i++) checkNode(faces[i], Math.floor(i / 3));
    return triangleLists(new Uint32Array(faces as ArrayLike<number>));
  }
  for (let face = 0; face < faces.length; face++) {
    const nodes = faces[face];
    if (!isList(nodes) || nodes.length < 3) {
      throw new RangeError(`Face ${face} needs at least 3 nodes, got ${describe(nodes)}`);
    }
    for (let i = 0; i < nodes.length; i++) checkNode(nodes[i], face);
  }
  return packLists(faces as ArrayLike<ArrayLike<number>>);
}

function isIndexLists(faces: unknown): faces is IndexLists {
  const { starts, items } = (faces ?? {}) as Partial<IndexLists>;
  return starts instanceof Uint32Array && items instanceof Uint32Array;
}

function rowsOf(faces: IndexLists): Rows {
  const { starts, items } = faces;
  if (starts.at(-1) === items.length && starts.every((start, face) => start === 3 * face)) {
    return items;
  }
  return Array.from({ length: listCount(faces) }, (_, face) => listAt(faces, face));
}
