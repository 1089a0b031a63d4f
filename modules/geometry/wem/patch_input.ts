import { describe, flatRows, isList, numberList, type Rows } from "../../math/checks.ts";
import { checkOptions } from "../../network/suggest.ts";
import { type IndexLists, packLists, triangleLists } from "./index_lists.ts";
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

const KEYS = [
  "positions",
  "faces",
  "normals",
  "colors",
  "valueLists",
  "id",
  "label",
  "description",
];

export function patchFromInput(input: PatchInput): WEMPatch {
  checkOptions(input, KEYS, "WEM.from");
  if (input.id !== undefined && !Number.isSafeInteger(input.id)) {
    throw new TypeError(`id must be a whole number, got ${describe(input.id)}`);
  }
  for (const key of ["label", "description"] as const) {
    if (typeof (input[key] ?? "") === "string") continue;
    throw new TypeError(`${key} must be text, got ${describe(input[key])}`);
  }
  const positions = flatRows(input.positions, 3, "positions");
  const nodeCount = positions.length / 3;
  const perNode = (values: Float64Array, width: number, what: string): Float64Array => {
    if (values.length === width * nodeCount) return values;
    throw new RangeError(`${what} has ${values.length / width} entries for ${nodeCount} nodes`);
  };
  return new WEMPatch({
    positions,
    faces: checkedFaces(input.faces, nodeCount),
    normals: input.normals && perNode(flatRows(input.normals, 3, "normals"), 3, "normals"),
    colors: input.colors && perNode(toRGBA(input.colors, nodeCount), 4, "colors"),
    valueLists: Object.entries(input.valueLists ?? {}).map(([name, values]) => {
      const what = `Value list "${name}"`;
      return new PrimitiveValueList(name, perNode(numberList(values, what), 1, what));
    }),
    id: input.id,
    label: input.label,
    description: input.description,
  });
}

function checkedFaces(faces: Rows, nodeCount: number): IndexLists {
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

function toRGBA(colors: Rows, nodeCount: number): Float64Array {
  if (!isList(colors)) throw new TypeError(`colors must be an array, got ${describe(colors)}`);
  const hasAlpha = isList(colors[0]) ? colors[0].length === 4 : colors.length !== 3 * nodeCount;
  const flat = flatRows(colors, hasAlpha ? 4 : 3, "colors");
  const outside = flat.find((value) => value < 0 || value > 1);
  if (outside !== undefined) throw new RangeError(`colors run from 0 to 1, got ${outside}`);
  if (hasAlpha) return flat;
  return new Float64Array(flat.length / 3 * 4).map((_, i) => i % 4 === 3 ? 1 : flat[i - (i >> 2)]);
}
