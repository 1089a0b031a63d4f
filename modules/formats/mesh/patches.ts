import {
  indicesWhere,
  invertLists,
  listAt,
  listCount,
  pickLists,
} from "../../geometry/wem/index_lists.ts";
import type { PatchData } from "../../geometry/wem/patch.ts";
import { PrimitiveValueList } from "../../geometry/wem/value_list.ts";
import {
  linearDeterminant,
  type Matrix4,
  transformNormals,
  transformPoints,
} from "../../math/matrix.ts";
import { indexRange } from "../../math/order.ts";
import { pickRows } from "../../math/rows.ts";
import { flipSpace } from "../io/space.ts";
import type { Column } from "./columns.ts";

/** Deals nodes and faces out to `count` patches. The nodes of a face must go where it goes. */
export function splitPatch(
  whole: PatchData,
  owners: { node: Uint32Array; face: Uint32Array },
  count: number,
): PatchData[] {
  if (count === 1) return [whole];
  const [nodesOf, facesOf] = [owners.node, owners.face].map((items) => {
    const members = invertLists({ starts: indexRange(items.length + 1), items }, count);
    return { starts: members.starts, items: new Uint32Array(members.items.buffer) };
  });
  const newIndex = new Uint32Array(owners.node.length);
  return Array.from(
    { length: count },
    (_, i) => partOf(whole, { node: listAt(nodesOf, i), face: listAt(facesOf, i) }, newIndex),
  );
}

/** The chosen nodes and faces as a patch. `newIndex` is scratch space, one entry for each node. */
export function partOf(
  whole: PatchData,
  chosen: { node: Uint32Array; face: Uint32Array },
  newIndex: Uint32Array,
): PatchData {
  chosen.node.forEach((node, i) => newIndex[node] = i);
  const { starts, items } = pickLists(whole.faces, chosen.face);
  return {
    positions: pickRows(whole.positions, 3, chosen.node),
    faces: { starts, items: items.map((node) => newIndex[node]) },
    normals: whole.normals && pickRows(whole.normals, 3, chosen.node),
    colors: whole.colors && pickRows(whole.colors, 4, chosen.node),
    valueLists: whole.valueLists?.map((list) =>
      withValues(
        list,
        pickRows(list.values, 1, list.primitive === "node" ? chosen.node : chosen.face),
      )
    ),
  };
}

/** Leaves out the nodes that are not finite, and their faces. */
export function withoutMissingPoints(patch: PatchData): PatchData {
  const { positions, faces, id, label, description, color } = patch, count = positions.length / 3;
  const isFinite = (i: number): boolean =>
    Number.isFinite(positions[3 * i]) && Number.isFinite(positions[3 * i + 1]) &&
    Number.isFinite(positions[3 * i + 2]);
  const node = indicesWhere(count, isFinite);
  if (node.length === count) return patch;
  const face = indicesWhere(listCount(faces), (i) => listAt(faces, i).every(isFinite));
  return {
    id,
    label,
    description,
    color,
    ...partOf(patch, { node, face }, new Uint32Array(count)),
  };
}

/** A copy under a matrix that a file states. A mirror image keeps its outside. */
export function placedBy(patch: PatchData, matrix: Matrix4): PatchData {
  const { starts, items } = patch.faces;
  const faces = linearDeterminant(matrix) < 0 ? { starts, items: items.slice() } : patch.faces;
  for (let i = 0; faces !== patch.faces && i < listCount(faces); i++) listAt(faces, i).reverse();
  const normals = patch.normals && transformNormals(matrix, patch.normals);
  return { ...patch, positions: transformPoints(matrix, patch.positions), faces, normals };
}

/** Lists named `…_x`, `…_y` and `…_z` turn as a vector between RAS and LPS. */
export function columnsInOtherSpace(columns: readonly Column[]): Column[] {
  const names = new Set(columns.map(({ name }) => name));
  const turns = (name: string): boolean =>
    /_[xy]$/.test(name) && [..."xyz"].every((axis) => names.has(name.slice(0, -1) + axis));
  return columns.map(({ name, values }) => ({
    name,
    values: turns(name) ? values.map((value) => 0 - value) : values,
  }));
}

/** A copy turned from RAS to LPS or back. */
export function inOtherSpace(patch: PatchData): PatchData {
  const columns = columnsInOtherSpace(
    patch.valueLists?.map((list) => ({ name: list.getName(), values: list.values })) ?? [],
  );
  return {
    ...patch,
    positions: flipSpace(patch.positions.slice()),
    normals: patch.normals && flipSpace(patch.normals.slice()),
    faceNormals: patch.faceNormals && flipSpace(patch.faceNormals.slice()),
    valueLists: patch.valueLists?.map((list, i) => withValues(list, columns[i].values)),
  };
}

function withValues(list: PrimitiveValueList, values: Float64Array): PrimitiveValueList {
  return new PrimitiveValueList(list.getName(), values, list.primitive);
}
