import { WEMPatch } from "../../geometry/wem/patch.ts";
import { boxAround, boxCenter, boxRadius } from "../../math/box.ts";
import { invert } from "../../math/matrix.ts";
import { length, type Vec3 } from "../../math/vector.ts";
import { ByteWriter } from "../io/byte_writer.ts";
import { toLinear } from "../io/color_spaces.ts";
import { FROM_VIEWER } from "./gltf_reader.ts";
import { placedBy } from "./patches.ts";
import { columnsOf, realType, type Writer, type WriteSettings } from "./writing.ts";

export const GLB_WRITER: Writer = {
  encodings: ["binary"],
  keeps: ["patches", "patch colours", "node colours", "opacity", "finite node lists"],
  write: writeGLB,
};

const FLOAT = 5126, UNSIGNED_INT = 5125, VERTEX_BUFFER = 34962, INDEX_BUFFER = 34963;
const MATTE = {
  pbrMetallicRoughness: { metallicFactor: 0, roughnessFactor: 0.6 },
  doubleSided: true,
};
/** A patch this many of its own radii from the origin would lose visible detail in float32. */
const FAR = 100;

/** The binary chunk, and the accessors that describe it. */
class Buffers {
  readonly data = new ByteWriter();
  readonly bufferViews: object[] = [];
  readonly accessors: object[] = [];

  add(values: Float64Array | Uint32Array, width: number, bounds: object | null = null): number {
    const isIndices = values instanceof Uint32Array, byteOffset = this.data.length;
    this.data.numbers(isIndices ? "uint32" : realType(values, { precision: "float32" }), values);
    const target = isIndices ? INDEX_BUFFER : VERTEX_BUFFER;
    const bufferView =
      this.bufferViews.push({ buffer: 0, byteOffset, byteLength: 4 * values.length, target }) - 1;
    const type = width === 1 ? "SCALAR" : `VEC${width}`, count = values.length / width;
    this.accessors.push({
      bufferView,
      componentType: isIndices ? UNSIGNED_INT : FLOAT,
      type,
      count,
      ...bounds,
    });
    return bufferView;
  }
}

function writeGLB(patches: readonly WEMPatch[], { space, viewerFrame }: WriteSettings): Uint8Array {
  const buffers = new Buffers();
  const drawn = patches.filter((patch) => patch.triangulation.indices.length > 0)
    .map((patch) => viewerFrame ? new WEMPatch(placedBy(patch.data, invert(FROM_VIEWER)!)) : patch);
  const materials: object[] = [MATTE, { ...MATTE, alphaMode: "BLEND" }];
  const parts = drawn.map((patch) => ({
    name: patch.getLabel() || undefined,
    ...primitiveOf(patch, buffers, materials),
  }));
  const { data, bufferViews, accessors } = buffers;
  // glTF allows no empty lists.
  const content = parts.length > 0 && {
    scene: 0,
    scenes: [{ nodes: parts.map((_, i) => i) }],
    nodes: parts.map(({ name, translation }, mesh) => ({ name, mesh, translation })),
    meshes: parts.map(({ name, primitive }) => ({ name, primitives: [primitive] })),
    materials,
    accessors,
    bufferViews,
    buffers: [{ byteLength: data.length }],
  };
  const extras = viewerFrame ? { unit: "m" } : { space, unit: "mm" };
  const asset = { version: "2.0", generator: "Fieldbook", extras };
  const json = new ByteWriter().text(JSON.stringify({ asset, ...content }));
  json.text(" ".repeat(-json.length & 3));
  const chunks = Object.entries({ "JSON": json, "BIN\0": data }).filter(([, chunk]) =>
    chunk.length > 0
  );
  const size = chunks.reduce((sum, [, chunk]) => sum + 8 + chunk.length, 12);
  const output = new ByteWriter().text("glTF").numbers("uint32", [2, size]);
  for (const [kind, chunk] of chunks) {
    output.number("uint32", chunk.length).text(kind).bytes(chunk.finish());
  }
  return output.finish();
}

function primitiveOf(
  patch: WEMPatch,
  buffers: Buffers,
  materials: object[],
): { primitive: object; translation?: Vec3 } {
  const box = patch.getBoundingBox()!, center = boxCenter(box), { colors } = patch;
  const translation = length(center) > FAR * boxRadius(box) ? center : undefined;
  const positions = patch.positions.map((value, i) => value - (translation?.[i % 3] ?? 0));
  const attributes: Record<string, number> = {
    POSITION: buffers.add(positions, 3, boxAround(new Float32Array(positions))),
    NORMAL: buffers.add(withoutZeros(patch.normals), 3),
  };
  if (colors) {
    attributes.COLOR_0 = buffers.add(
      colors.map((value, i) => i % 4 === 3 ? value : toLinear(value)),
      4,
    );
  }
  const names: Record<string, string> = {};
  for (const { name, values } of columnsOf(patch, "node")) {
    if (!values.every((value) => Number.isFinite(Math.fround(value)))) continue; // glTF forbids NaN.
    let key = `_${name.toUpperCase().replace(/\W/g, "_")}`;
    while (key in attributes) key += "_";
    attributes[key] = buffers.add(values, 1);
    names[key] = name;
  }
  let material = colors?.some((value, i) => i % 4 === 3 && value < 1) ? 1 : 0;
  if (patch.color && !colors) {
    const baseColorFactor = [...patch.color.map(toLinear), 1];
    const pbrMetallicRoughness = { ...MATTE.pbrMetallicRoughness, baseColorFactor };
    material = materials.push({ ...MATTE, pbrMetallicRoughness }) - 1;
  }
  const extras = Object.keys(names).length > 0 ? { names } : undefined;
  return {
    translation,
    primitive: {
      attributes,
      material,
      indices: buffers.add(patch.triangulation.indices, 1),
      extras,
    },
  };
}

/** glTF wants a unit normal even for a node without area around it. */
function withoutZeros(normals: Float64Array): Float64Array {
  return normals.map((value, i) =>
    i % 3 === 2 && !value && !normals[i - 1] && !normals[i - 2] ? 1 : value
  );
}
