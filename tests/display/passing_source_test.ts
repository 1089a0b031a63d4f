import assert from "node:assert/strict";
import { PassingSource } from "../../modules/display/sources/passing_source.ts";

Deno.test("older views let go of their images once those add up to a gigabyte", () => {
  const source = { content: () => ({}), handle() {} };
  const voxels = () => [{ buffer: { byteLength: 0.4 * 2 ** 30 } } as ArrayBufferView],
    shared = voxels();
  const views = [voxels(), shared, shared, voxels()].map((held) => new PassingSource(source, held));
  assert.deepEqual(views.map((view) => view.content()), [undefined, {}, {}, {}]);
  assert.throws(() => views[0].handle({ type: "touch", control: 0 }), /Run the cell again/);
});
