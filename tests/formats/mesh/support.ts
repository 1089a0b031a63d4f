import assert from "node:assert/strict";
import { loadPointCloud } from "../../../modules/formats/cloud/load_point_cloud.ts";
import { loadWEM } from "../../../modules/formats/mesh/load_wem.ts";
import { parseGeometry } from "../../../modules/formats/mesh/read_geometry.ts";
import { save } from "../../../modules/formats/save.ts";
import type { WEMPatch } from "../../../modules/geometry/wem/patch.ts";
import { WEM } from "../../../modules/geometry/wem/wem.ts";
import { fuzz } from "../../support/fuzz.ts";
import { captureLog } from "../../support/log.ts";
import { inTempFolder } from "../support.ts";

export type Content = string | Uint8Array;

export const bytesOf = (...parts: Content[]) =>
  Uint8Array.from(
    parts.flatMap((p) => [...typeof p === "string" ? new TextEncoder().encode(p) : p]),
  );

/** Numbers as bytes: `packed("Float32", [1, 2])`. */
export function packed(
  type: "Uint8" | "Int16" | "Uint16" | "Int32" | "Uint32" | "Float32" | "Float64",
  values: number[],
  little = true,
) {
  const size = Number(/\d+/.exec(type)) / 8,
    view = new DataView(new ArrayBuffer(size * values.length));
  values.forEach((value, i) => view[`set${type}`](size * i, value, little));
  return new Uint8Array(view.buffer);
}

function loader<Options, Result>(load: (path: string, options?: Options) => Result) {
  return (name: string, content: Content, options?: Options) =>
    inTempFolder((folder) => {
      Deno.writeFileSync(`${folder}/${name}`, bytesOf(content));
      return load(`${folder}/${name}`, options);
    });
}

export const meshFrom = loader(loadWEM), cloudFrom = loader(loadPointCloud);

export const savedBytes = (object: Parameters<typeof save>[0], name: string, options = {}) =>
  inTempFolder((folder) => {
    save(object, `${folder}/${name}`, options);
    return Deno.readFileSync(`${folder}/${name}`);
  });

export const facesOf = (patch: WEMPatch) =>
  Array.from({ length: patch.getNumFaces() }, (_, i) => patch.getFaceNodesAt(i));

export const listsOf = (patch: WEMPatch) =>
  Object.fromEntries(
    patch.getPrimitiveValueLists().map((l) => [`${l.primitive} ${l.getName()}`, l.getValues()]),
  );

/** The result of `work`, and the warnings that it gave. */
export function withWarnings<Result>(work: () => Result): [Result, string] {
  let result!: Result;
  const lines = captureLog(() => result = work());
  return [result, lines.join("\n")];
}

/** Two patches with all that a mesh can carry. No coordinate of the first fits float32. */
export function richMesh() {
  const wem = WEM.from([{
    positions: [0, 0, 0, 2, 0, 0, 2, 2, 0, 0, 2, 0, 1, 1, 3].map((v, i) =>
      v + [0.1, 20.2, 300.3][i % 3]
    ),
    faces: [[3, 2, 1, 0], [0, 1, 4], [1, 2, 4], [2, 3, 4], [3, 0, 4]],
    normals: [[0.6, 0.8, 0], [1, 0, 0], [0, 1, 0], [0, -1, 0], [0, 0, 1]],
    colors: [[1, 0, 0, 1], [0, 1, 0, 1], [0, 0, 1, 1], [0.2, 0.4, 0.6, 1], [0, 0, 0, 1]],
    valueLists: { 'Größe <mm> & "x"': [0.1, NaN, -1e-300, 4, 5], x: [1, 2, 3, 4, 5] },
    id: 7,
    label: "left lobe",
    description: "two\nlines, SPACE=RAS " + "long ".repeat(100),
  }, {
    positions: [5, 0, 0, 6, 0, 0, 5, 1, 0],
    faces: [0, 1, 2],
    label: "tip",
    valueLists: { x: [6, 7, 8] },
  }]);
  wem.patches[0].createOrGetPrimitiveValueList("Face Area", "face").setValues([
    4,
    3.1,
    3.2,
    3.3,
    3.4,
  ]);
  return wem;
}

/** Every mutation must be refused, or give patches whose parts fit together. */
export function fuzzGeometry(sample: Content, extension: string, wantsCloud = false) {
  fuzz(sample, (bytes) => {
    for (const patch of parseGeometry(bytes, extension, { wantsCloud, note() {} }).patches) {
      const { positions, faces: { starts, items }, normals, colors } = patch,
        count = positions.length / 3;
      assert(Number.isInteger(count) && (wantsCloud || positions.every(Number.isFinite)));
      assert(items.every((node) => node < count) && starts.at(-1) === items.length);
      assert(starts.every((start, i) => i === 0 || start - starts[i - 1] >= 3));
      assert(!normals || normals.length === 3 * count);
      assert(!colors || (colors.length === 4 * count && colors.every((c) => c >= 0 && c <= 1)));
      for (const { primitive, values } of patch.valueLists ?? []) {
        if (primitive !== "edge") {
          assert.equal(values.length, primitive === "node" ? count : starts.length - 1);
        }
      }
    }
  }, { runs: Number(Deno.env.get("FUZZ_RUNS") ?? 300) });
}
