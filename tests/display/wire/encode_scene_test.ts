import assert from "node:assert/strict";
import * as fc from "fast-check";
import { withoutBuffers } from "../../../modules/display/sources/source.ts";
import { bufferIds, encodeScene } from "../../../modules/display/wire/encode_scene.ts";
import type { DrawList } from "../../../modules/scene/draw/draw_list.ts";
import { SceneDecoder } from "../../../modules/viewer/scene/decode_scene.ts";
import { paint, RED, spheres, terrain } from "../../scene/draw_items.ts";
import { assertClose } from "../../support/assert.ts";
import { seededRandom } from "../../support/random.ts";
import { blueToRed, listOf } from "../../viewer/scene/lists.ts";

/** The first item as a view gets it. */
async function received(list: DrawList, whole = false) {
  const text = JSON.stringify(await encodeScene(list, { whole }));
  const { items: [item], buffers, notes } = await new SceneDecoder().decode(JSON.parse(text));
  const numbers = (of: { buffer: string; origin: number | number[]; scale: number }) => {
    const origin = [of.origin].flat();
    return Float64Array.from(
      new Float32Array(buffers.get(of.buffer)!.buffer),
      (value, i) => origin[i % origin.length] + of.scale * value,
    );
  };
  return { item, buffers, numbers, notes, size: text.length };
}

Deno.test("encodeScene keeps the detail of positions at any place and size", async () => {
  const cases = fc.record({
    seed: fc.integer(),
    count: fc.integer({ min: 1, max: 400 }),
    exponent: fc.integer({ min: -60, max: 60 }),
    distance: fc.constantFrom(0, 3, -1e4, 1e9),
  });
  const keepsDetail = fc.asyncProperty(cases, async ({ seed, count, exponent, distance }) => {
    const random = seededRandom(seed), size = 10 ** exponent;
    const positions = Array.from({ length: 3 * count }, () => (distance + random()) * size);
    const { item, numbers } = await received(listOf([spheres(positions, 1)]));
    assertClose(numbers(item.positions), positions, 1e-6 * size);
  });
  await fc.assert(keepsDetail, { seed: 4, numRuns: 60 });
});

Deno.test("encodeScene lets no stray point cost the others their detail", async () => {
  const random = seededRandom(2), near = Array.from({ length: 90 }, () => 1e6 + random());
  const { item, numbers } = await received(listOf([spheres([...near, 1e15, 0, 0], 1)]));
  assertClose(numbers(item.positions).subarray(0, 90), near, 1e-6);
});

Deno.test("encodeScene carries indices, normals, colours, values and names", async () => {
  const normals = new Float64Array(12);
  normals.set([0, 3, -4]);
  const colors = Uint8Array.from({ length: 16 }, (_, i) => 255 - 7 * i);
  const scalars = { name: "v", values: Float64Array.of(0, 0.25, NaN, -7) };
  const ground = terrain(1, () => 0, { normals, colors, scalars });
  const { item, buffers, numbers } = await received(listOf([ground]));
  assert.deepEqual(new Uint32Array(buffers.get(item.indices!)!.buffer), ground.indices);
  assertClose(new Int8Array(buffers.get(item.normals!)!.buffer), normals.map((v) => v * 25.4), 0.5);
  assert.deepEqual(buffers.get(item.colors!), colors);
  assert.deepEqual(numbers(item.scalars!), scalars.values);
  assert(item.translucent);

  const names = ["Nasion", "Öl\n</script>"];
  const markers = await received(listOf([spheres([0, 0, 0, 1, 1, 1], 1, { names })]));
  const bytes = markers.buffers.get(markers.item.names!);
  assert.deepEqual(JSON.parse(new TextDecoder().decode(bytes)), names);
  assert(!markers.item.translucent);
  assert.equal((await received(listOf([spheres([], 1)]))).item.kind, "spheres");
});

Deno.test("encodeScene is deterministic, and keeps the ids of what has not changed", async () => {
  const make = (height: number, opacity = 1) =>
    listOf([terrain(4, () => height, { material: paint(RED, opacity) })], {
      colorBars: [{ title: "", map: blueToRed(0, 1) }],
    });
  const first = await encodeScene(make(1)), known = bufferIds(first);
  assert.equal(JSON.stringify(await encodeScene(make(1))), JSON.stringify(first));
  assert.deepEqual(new Set(Object.keys(first.buffers)), known);
  assert.deepEqual(bufferIds(await encodeScene(make(1, 0.5))), known);

  const wavy = { ...make(1), items: [terrain(4, (x) => x)] };
  const second = withoutBuffers(await encodeScene(wavy), known);
  assert.deepEqual(Object.keys(second.buffers), [second.items[0].positions.buffer]);
  const decoder = new SceneDecoder();
  const decoded = await Promise.all([decoder.decode(first), decoder.decode(second)]);
  assert.deepEqual(new Set(decoded[1].buffers.keys()), bufferIds(second));
  await assert.rejects(decoder.decode({ ...first, buffers: {} }), /was not sent/);
});

Deno.test("encodeScene fits half a million spheres with radii and colours into 9 MB", async () => {
  const count = 500_000, random = seededRandom(3);
  const crowd = spheres(new Float64Array(3 * count).map(() => 200 * random() - 100), 1, {
    radii: new Float64Array(count).map(() => 0.1 + random()),
    colors: new Uint8Array(4 * count).map((_, i) => i % 4 === 3 ? 255 : 256 * random()),
    names: Array.from({ length: count }, () => random().toString(36).slice(2, 6)),
  });
  const { item, numbers, size, notes } = await received(listOf([crowd]));
  assert(size < 9e6, `${size} bytes`);
  assert(numbers(item.positions).every((v, i) => Math.abs(v - crowd.positions[i]) < 0.002));
  assert(numbers(item.radii!).every((v, i) => Math.abs(v / crowd.radii![i] - 1) < 0.004));
  assert.match(notes[0], /names .* \{ whole: true \}/);
});
