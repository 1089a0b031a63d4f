import { mat4 } from "gl-matrix";
import type { PatchData } from "../../geometry/wem/patch.ts";
import { describe } from "../../math/checks.ts";
import {
  identity,
  invert,
  type Matrix4,
  multiply,
  toMatrix,
  transpose,
} from "../../math/matrix.ts";
import type { Vec3 } from "../../math/vector.ts";
import { fromLinear } from "../io/color_spaces.ts";
import { type JsonRecord, recordOf } from "../io/json.ts";
import { FormatError, LIMITS, SPACES } from "../io/mod.ts";
import { linesLeftOut } from "./cells.ts";
import { type Column, toValueLists } from "./columns.ts";
import { GltfData, listOf, numbersOf, widthOf } from "./gltf_data.ts";
import { checkedTriangles, checkLimit, checkPositions } from "./mesh_checks.ts";
import { toColors } from "./mesh_colors.ts";
import type { MeshFile, ReadContext } from "./mesh_file.ts";
import { placedBy } from "./patches.ts";

/** From glTF's metres, with x to the left, y up and z to the front, to LPS millimetres. */
export const FROM_VIEWER: Matrix4 = [[1000, 0, 0, 0], [0, 0, -1000, 0], [0, 1000, 0, 0], [
  0,
  0,
  0,
  1,
]];

const POINTS = 0, TRIANGLES = 4, STRIP = 5, FAN = 6;
/** The extensions that a file may require, since they only change its looks or its number types. */
const HARMLESS = /^(KHR_(materials|texture|lights)_|EXT_texture_|KHR_mesh_quantization$)/;

/** Each primitive of each node of the scene becomes a patch. */
export function readGltf(bytes: Uint8Array, context: ReadContext): MeshFile {
  const data = new GltfData(bytes, context.file ?? "");
  const needed = listOf(data.root.extensionsRequired, "extensionsRequired").find((name) =>
    typeof name !== "string" || !HARMLESS.test(name)
  );
  if (needed !== undefined) {
    throw new FormatError(
      `The extension ${describe(needed)} is not read. Export without compression`,
    );
  }
  const declared = recordOf(recordOf(data.root.asset).extras);
  const stated = declared.unit === "mm"
    ? false
    : declared.unit === "m" || context.options?.viewerFrame;
  if (stated === undefined) {
    context.note(
      'Read as metres with y up, as glTF specifies. Set "viewerFrame" to true if so, or to false for millimetres as they are',
    );
  }
  const patches: PatchData[] = [];
  let lines = 0, lists = 0, isDeformed = false;
  for (const { node, matrix } of placedNodes(data, stated === false ? identity() : FROM_VIEWER)) {
    if (node.mesh === undefined || !invert(matrix)) continue;
    if (recordOf(node.extensions).EXT_mesh_gpu_instancing) {
      throw new FormatError('The extension "EXT_mesh_gpu_instancing" is not read');
    }
    const mesh = data.item("meshes", node.mesh);
    const label = [node.name, mesh.name].find((name) => typeof name === "string");
    for (const primitive of listOf(mesh.primitives, "primitives").map(recordOf)) {
      checkLimit(patches.length + lines + 1, "patches", {});
      isDeformed ||= node.skin !== undefined || primitive.targets !== undefined;
      const patch = patchOf(primitive, data);
      if (!patch) lines++;
      else patches.push({ ...placedBy(patch, matrix), label });
      checkLimit(lists += patch?.valueLists?.length ?? 0, "lists", {});
    }
  }
  for (const { positions } of patches) checkPositions(positions, context, {});
  if (lines > 0) context.note(linesLeftOut(lines));
  if (isDeformed) context.note("Skins and morph targets are not applied");
  return {
    patches,
    space: stated === false ? SPACES.find((space) => space === declared.space) : "LPS",
  };
}

function placedNodes(data: GltfData, frame: Matrix4): { node: JsonRecord; matrix: Matrix4 }[] {
  const { scenes, scene = 0, meshes } = data.root;
  if (scenes === undefined) {
    return listOf(meshes, "meshes").map((_, mesh) => ({ node: { mesh }, matrix: frame }));
  }
  const placed = new Map<JsonRecord, Matrix4>();
  const visit = (indices: unknown, parent: Matrix4, depth: number): void => {
    if (depth > LIMITS.nesting) {
      throw new FormatError(`Nodes are nested deeper than the limit of ${LIMITS.nesting} levels`);
    }
    for (const index of listOf(indices, "nodes")) {
      const node = data.item("nodes", index);
      if (placed.has(node)) throw new FormatError(`Node ${index} has more than one parent`);
      placed.set(node, multiply(parent, matrixOf(node)));
      visit(node.children, placed.get(node)!, depth + 1);
    }
  };
  visit(data.item("scenes", scene).nodes, frame, 0);
  return Array.from(placed, ([node, matrix]) => ({ node, matrix }));
}

function matrixOf(
  { matrix, translation = [0, 0, 0], rotation = [0, 0, 0, 1], scale = [1, 1, 1] }: JsonRecord,
): Matrix4 {
  const columns = matrix ?? Array.from(mat4.fromRotationTranslationScale(
    new Float64Array(16),
    numbersOf(rotation, 4, "rotation"),
    numbersOf(translation, 3, "translation"),
    numbersOf(scale, 3, "scale"),
  ));
  return transpose(toMatrix(numbersOf(columns, 16, "matrix"), "matrix"));
}

/** Nothing for lines. */
function patchOf(primitive: JsonRecord, data: GltfData): PatchData | undefined {
  const { mode = TRIANGLES } = primitive, attributes = recordOf(primitive.attributes);
  if (![POINTS, TRIANGLES, STRIP, FAN].includes(mode as number)) return undefined;
  const positions = data.accessor(attributes.POSITION, [3]).values, count = positions.length / 3;
  const attribute = (
    name: string,
    widths: number[],
  ): { values: Float64Array; width: number } | undefined => {
    const rows = attributes[name] === undefined
      ? undefined
      : data.accessor(attributes[name], widths);
    if (!rows || rows.values.length === rows.width * count) return rows;
    throw new FormatError(
      `${name} has ${rows.values.length / rows.width} entries for ${count} nodes`,
    );
  };
  const listed = primitive.indices === undefined
    ? new Float64Array(count).map((_, i) => i)
    : data.accessor(primitive.indices, [1]).values;
  const color = attribute("COLOR_0", [3, 4]), names = recordOf(recordOf(primitive.extras).names);
  checkLimit(Object.keys(attributes).length, "columns", {});
  const columns = Object.keys(attributes)
    .filter((key) => key.startsWith("_") && widthOf(data.item("accessors", attributes[key])) === 1)
    .map((key): Column => ({
      name: typeof names[key] === "string" ? names[key] : key.slice(1),
      values: attribute(key, [1])!.values,
    }));
  return {
    positions,
    faces: checkedTriangles(cornersOf(listed, mode as number), count, {}),
    normals: attribute("NORMAL", [3])?.values,
    colors: color &&
      toColors(color.values, color.width, 1).map((value, i) =>
        i % 4 === 3 ? value : fromLinear(value)
      ),
    color: baseColor(primitive, data),
    valueLists: toValueLists(columns),
  };
}

function cornersOf(listed: Float64Array, mode: number): Float64Array {
  if (mode === POINTS) return new Float64Array();
  if (mode === TRIANGLES) {
    if (listed.length % 3 === 0) return listed;
    throw new FormatError(`${listed.length} corners make no whole number of triangles`);
  }
  const corners = new Float64Array(3 * Math.max(0, listed.length - 2));
  let end = 0;
  for (let i = 0; i + 2 < listed.length; i++) {
    const odd = mode === STRIP ? i % 2 : 0;
    const a = listed[mode === FAN ? 0 : i], b = listed[i + 1 + odd], c = listed[i + 2 - odd];
    if (a !== b && b !== c && a !== c) corners.set([a, b, c], (end += 3) - 3);
  }
  return corners.subarray(0, end);
}

function baseColor({ material }: JsonRecord, data: GltfData): Vec3 | undefined {
  if (material === undefined) return undefined;
  const { baseColorFactor } = recordOf(data.item("materials", material).pbrMetallicRoughness);
  if (baseColorFactor === undefined) return undefined;
  return numbersOf(baseColorFactor, 4, "baseColorFactor").slice(0, 3).map(fromLinear) as Vec3;
}
