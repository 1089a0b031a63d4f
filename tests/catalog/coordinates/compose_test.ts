import assert from "node:assert/strict";
import { createContext } from "../../../modules/scripting/context.ts";
import { assertClose } from "../../support/assert.ts";
import { assertFails, run } from "../markers/support.ts";

const composed = (values: Record<string, unknown>) => run("ComposeRotation", values)("result");

Deno.test("ComposeRotation gives the results that MeVisLab saved", () => {
  for (
    const [x, y, z, angle] of [[-0.0828598, 0.2875621, -0.954171, 3.9433525], [
      -0.9362507,
      0.3289245,
      0.1234638,
      4.3962765,
    ]]
  ) {
    assertClose(
      composed({ rotation2: [x, y, z, angle], invert2: true }),
      [-x, -y, -z, angle],
      1e-7,
    );
  }
});

Deno.test("ComposeRotation applies rotation1 first, and has three inversions", () => {
  const turns = { rotation1: [2, 0, 0, Math.PI / 2], rotation2: [0, 0, 1, Math.PI / 2] };
  const third = (...axis: number[]) => [...axis.map((v) => v / Math.sqrt(3)), 2 * Math.PI / 3];
  assertClose(composed(turns), third(1, 1, 1));
  assertClose(composed({ ...turns, invert1: true }), third(-1, -1, 1));
  assertClose(composed({ ...turns, invert2: true }), third(1, -1, -1));
  assertClose(composed({ ...turns, invertResult: true }), third(-1, -1, -1));
  assertClose(composed({ rotation1: [0, 0, 0, 3], rotation2: [0, 3, 0, -1] }), [
    0,
    1,
    0,
    2 * Math.PI - 1,
  ]);
  assert.deepEqual(composed({ invertResult: true }), [0, 0, 1, 0]);
});

Deno.test("a vector is composed and taken apart again", () => {
  const context = createContext();
  context.addModule("ComposeVector3", "Whole").field("y").value = 2;
  const parts = context.addModule("DecomposeVector3", "Parts");
  context.connectField("Parts.v", "Whole.v");
  context.field("Whole.z").value = 3;
  assert.deepEqual((["x", "y", "z"] as const).map((name) => parts.field(name).value), [0, 2, 3]);
  assertFails("ComposeVector3", { x: Infinity }, "parameter", /must be finite/);
});

Deno.test("ComposeMatrix keeps elements and columns in step", () => {
  const values = { a01: 5, v3: [1, 2, 3], a13: 7, a30: 9 };
  const read = run("ComposeMatrix", values);
  assert.deepEqual(read("matrix"), [[0, 5, 0, 1], [0, 0, 0, 7], [0, 0, 0, 3], [9, 0, 0, 0]]);
  assert.deepEqual(["v1", "v3", "a23"].map(read), [[5, 0, 0], [1, 7, 3], 3]);
  assert.deepEqual(run("ComposeMatrix", { ...values, transpose: true })("matrix")[3], [1, 7, 3, 0]);
  assertFails("ComposeMatrix", { a00: Infinity }, "parameter", /must be finite/);
});

Deno.test("DecomposeMatrix gives elements and columns, and then fires compChanged", () => {
  const module = createContext().addModule("DecomposeMatrix");
  const seen: unknown[] = [];
  assert.equal(module.field("a00").value, 0);
  module.field("compChanged").addListener(() =>
    seen.push([module.field("a12").value, module.field("v3").value])
  );
  module.field("matrix").value = Array.from({ length: 16 }, (_, i) => i);
  module.field("transpose").value = true;
  assert.deepEqual(seen, [[6, [3, 7, 11]], [9, [12, 13, 14]]]);
});
