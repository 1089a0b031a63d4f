import assert from "node:assert/strict";
import { encodeScene } from "../../../modules/display/wire/encode_scene.ts";
import { reduceMeshes } from "../../../modules/display/wire/reduce_meshes.ts";
import { cross, subtract, vectorAt } from "../../../modules/math/vector.ts";
import type { LinesItem, MeshItem } from "../../../modules/scene/draw/draw_list.ts";
import { mesh, terrain } from "../../scene/draw_items.ts";
import { assertClose } from "../../support/assert.ts";
import { blueToRed, listOf } from "../../viewer/scene/lists.ts";

const height = (x: number, y: number) => 5 * Math.sin(x / 15) * Math.cos(y / 20);

/** Holds each triangle's middle against the height field, and gives the area seen from above. */
function areaOnSurface({ positions, indices }: MeshItem): number {
  let area = 0;
  for (let i = 0; i < indices.length; i += 3) {
    const [a, b, c] = [0, 1, 2].map((k) => vectorAt(positions, indices[i + k]));
    const [x, y, z] = a.map((_, k) => (a[k] + b[k] + c[k]) / 3);
    assertClose(z, height(x, y), 0.3);
    area += cross(subtract(b, a), subtract(c, a))[2] / 2;
  }
  return area;
}

Deno.test("reduceMeshes keeps the shape, its values and its wireframe, and says so", async () => {
  const ground = terrain(40, height, { label: "Ground" });
  ground.scalars = { name: "x", values: ground.positions.filter((_, i) => i % 3 === 0) };
  const wires: LinesItem = { ...ground, kind: "lines", width: 1 };
  const small = terrain(2, height);
  const { items, notes } = await reduceMeshes([ground, wires, small], 800);
  const [reduced, edges] = items as [MeshItem, LinesItem], triangles = reduced.indices.length / 3;
  assert(triangles <= 800 && triangles > 700);
  assertClose(areaOnSurface(reduced), 100 * 100, 10);
  assert.deepEqual(reduced.scalars!.values, reduced.positions.filter((_, i) => i % 3 === 0));
  assert.equal(edges.positions, reduced.positions);
  assert.equal(reduced.positions.length / 3 - edges.indices.length / 2 + triangles, 1, "Euler");
  assert.equal(items[2], small);
  assert.match(notes.join(), RegExp(`^Ground: .* 3,200 to ${triangles} .*\\{ whole: true \\}`));
  assert.equal((await reduceMeshes([{ ...ground }], 800)).items[0].positions, reduced.positions);
});

Deno.test("reduceMeshes reduces triangles that share no corners", async () => {
  const { positions, indices } = terrain(40, height);
  const soup = mesh([...indices].flatMap((i) => vectorAt(positions, i)), indices.map((_, i) => i));
  const reduced = (await reduceMeshes([soup], 800)).items[0] as MeshItem;
  assert(reduced.indices.length <= 3 * 800);
  assertClose(areaOnSurface(reduced), 100 * 100, 10);
});

Deno.test("reduceMeshes keeps a spot of colour on a flat mesh", async () => {
  const flat = terrain(40, () => 0), values = new Float64Array(41 * 41);
  values[41 * 13 + 17] = 1;
  flat.scalars = { name: "spot", values, map: blueToRed(0, 1) };
  const [{ positions, scalars }] = (await reduceMeshes([flat], 100)).items;
  assert.deepEqual(vectorAt(positions, scalars!.values.indexOf(1)), [-7.5, -17.5, 0]);
});

Deno.test("encodeScene reduces past half a million triangles, unless asked not to", async () => {
  const list = listOf([terrain(501, height)]);
  assert.match((await encodeScene(list)).notes[0], /from 502,002 to/);
  assert.deepEqual((await encodeScene(list, { whole: true })).notes, []);
});
