import assert from "node:assert/strict";
import { save } from "../../../modules/formats/save.ts";
import {
  loadTransform,
  parseTransform,
} from "../../../modules/formats/transforms/load_transform.ts";
import { type Matrix4, scaling, transformPoints } from "../../../modules/math/matrix.ts";
import { assertClose } from "../../support/assert.ts";
import { fuzz } from "../../support/fuzz.ts";
import { loadedFrom, withPythonModule } from "../support.ts";

const OURS: Matrix4 = [[0, -2, 0, 10], [1, 0, 0.5, 20], [0, 0, 1, 30], [0, 0, 0, 1]];
const read = (text: string, options = {}) =>
  loadedFrom("a.txt", text, (path) => loadTransform(path, options));

Deno.test("ITK's transforms take fixed to moving, and our matrices take it back", () =>
  withPythonModule(
    new URL("itk_transforms.py", import.meta.url),
    "exchange",
    (folder, { fixed, moving }) => {
      for (const [path, points] of Object.entries<number[][]>(moving)) {
        assertClose(transformPoints(loadTransform(path), points.flat()), fixed, 1e-9, path);
        assertClose(
          transformPoints(loadTransform(path, { invert: true }), fixed.flat()),
          points,
          1e-9,
          path,
        );
      }
      assertClose(transformPoints(OURS, moving[`${folder}/ours.tfm`].flat()), fixed);
      for (const name of ["15.tfm", "ants.mat"]) {
        fuzz(
          Deno.readFileSync(`${folder}/${name}`),
          (bytes) => assert(parseTransform(bytes, {}).flat().every(Number.isFinite)),
        );
      }
    },
    (folder) => save(OURS, `${folder}/ours.tfm`),
  ));

Deno.test("a plain matrix is taken as it stands, however it is typed", () => {
  const rows = (separator: string) => OURS.map((row) => row.join(separator)).join("\r\n");
  for (
    const text of [
      rows(" "),
      rows(","),
      rows(", "),
      rows(";").replace(".", ","),
      `# M\n${rows("\t")}`,
      JSON.stringify(OURS),
      rows(" ").slice(0, -7),
    ]
  ) {
    assert.deepEqual(read(text), OURS, text);
  }
  assertClose(transformPoints(read(rows(" "), { space: "RAS" }), [-1, -2, 3]), [-6, -22.5, 33]);
  assertClose(transformPoints(read(rows(" "), { invert: true }), [6, 22.5, 33]), [1, 2, 3]);
});

Deno.test("what is no linear transform is refused with the cause", () => {
  assert.throws(
    () => read("1 0 0 0\n0 1 0 0\n0 0 1 0\n5 6 7 1"),
    /shift belongs in the last column/,
  );
  assert.throws(() => read("1 0 0\n0 1 0\n0 0 1"), /9 numbers in 3 rows/);
  assert.throws(
    () => read("Transform: BSplineTransform_double_3_3\nParameters: 1"),
    /no linear transform/,
  );
  assert.throws(
    () => read("Transform: Euler3DTransform_double_3_3\nParameters: 0 0 1 4 5 6"),
    /its centre/,
  );
  assert.throws(
    () => loadedFrom("a.tfm", "", (path) => save(scaling([1, 0, 1]), path)),
    /with an inverse/,
  );
});
