import { colorBytes } from "../../geometry/colors.ts";
import type { WEMPatch } from "../../geometry/wem/patch.ts";
import { columnOf } from "./columns.ts";
import { CHANNELS } from "./mesh_colors.ts";
import { ALL_BUT_EDGES } from "./losses.ts";
import { PATCH_LIST, patchList } from "./patch_list.ts";
import { PLY_TYPE_NAMES } from "./ply_header.ts";
import { isReservedPlyName } from "./ply_reader.ts";
import { type RecordField, RecordWriter, tripleFields } from "./records.ts";
import { columnsOf, columnType, merged, type Writer, type WriteSettings } from "./writing.ts";

export const PLY_WRITER: Writer = {
  encodings: ["binary", "ascii"],
  keeps: ALL_BUT_EDGES,
  write: writePLY,
};

function writePLY(patches: readonly WEMPatch[], settings: WriteSettings): Uint8Array {
  const patch = merged(patches), { starts, items } = patch.faces;
  const nodeCount = patch.getNumNodes(), faceCount = patch.getNumFaces();
  const nodeFields = [...shapeFields(patch, settings), ...listFields(patch, "node", settings)];
  const faceFields = listFields(patch, "face", settings);
  const lengthType = starts.some((start, i) => starts[i + 1] - start > 255) ? "int32" : "uint8";
  const declare = ({ name, type }: RecordField): string =>
    `property ${PLY_TYPE_NAMES[type]} ${name}`;
  const records = new RecordWriter(settings);
  records.output.lines([
    "ply",
    `format ${settings.encoding === "ascii" ? "ascii" : "binary_little_endian"} 1.0`,
    `comment Fieldbook SPACE=${settings.space}`,
    // Other readers have short buffers for a line.
    ...(patchList(patches, patch).match(/.{1,200}/g) ?? []).map((piece) =>
      `comment ${PATCH_LIST} ${piece}`
    ),
    `element vertex ${nodeCount}`,
    ...nodeFields.map(declare),
    ...faceCount === 0 ? [] : [
      `element face ${faceCount}`,
      `property list ${PLY_TYPE_NAMES[lengthType]} int vertex_indices`,
      ...faceFields.map(declare),
    ],
    "end_header",
  ]);
  for (let node = 0; node < nodeCount; node++) records.record(nodeFields, node);
  for (let face = 0; face < faceCount; face++) {
    records.number(lengthType, starts[face + 1] - starts[face]);
    for (let i = starts[face]; i < starts[face + 1]; i++) records.number("int32", items[i]);
    records.record(faceFields, face);
  }
  return records.output.finish();
}

function shapeFields(
  { data: { positions, normals, colors } }: WEMPatch,
  settings: WriteSettings,
): RecordField[] {
  const bytes = colors && colorBytes(colors);
  return [
    ...tripleFields(["x", "y", "z"], positions, settings),
    ...normals ? tripleFields(["nx", "ny", "nz"], normals, settings) : [],
    ...bytes
      ? CHANNELS.map((name, k) => ({ name, type: "uint8" as const, values: columnOf(bytes, 4, k) }))
      : [],
  ];
}

function listFields(
  patch: WEMPatch,
  primitive: "node" | "face",
  settings: WriteSettings,
): RecordField[] {
  return columnsOf(patch, primitive).map((column) => {
    const name = encodeURIComponent(column.name.toWellFormed()) || "unnamed";
    const reserved = primitive === "node" ? isReservedPlyName(name) : /^vertex_ind/i.test(name);
    return {
      name: reserved ? `%${name.charCodeAt(0).toString(16)}${name.slice(1)}` : name,
      type: columnType(column, settings),
      values: column.values,
    };
  });
}
