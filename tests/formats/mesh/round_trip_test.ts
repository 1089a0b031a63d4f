import assert from "node:assert/strict";
import * as fc from "fast-check";
import { save } from "../../../modules/formats/save.ts";
import { WEM } from "../../../modules/geometry/wem/wem.ts";
import { assertClose } from "../../support/assert.ts";
import { inTempFolder } from "../support.ts";
import { bytesOf, facesOf, listsOf, meshFrom, richMesh, savedBytes } from "./support.ts";

const again = (wem: WEM, name: string, options = {}) =>
  meshFrom(name, savedBytes(wem, name, options));
const cornersOf = (wem: WEM) =>
  wem.patches.flatMap((patch) =>
    facesOf(patch).map((face) => face.map((node) => patch.getNodePositionAt(node)))
  );
const TEXT_FORMATS = ["a.stl", "a.ply", "a.obj", "a.off", "a.vtp"];

Deno.test("PLY and VTP give back all that a mesh carries, in either space", () => {
  const summary = (wem: WEM) =>
    wem.patches.map((patch) => [
      [patch.getId(), patch.getLabel(), patch.getDescription()],
      [patch.positions, patch.normals, patch.colors, facesOf(patch), listsOf(patch)],
    ]);
  const wem = richMesh();
  for (
    const [name, encoding] of [
      ["a.ply.gz", "binary"],
      ["a.PLY", "ascii"],
      ["a.vtp", "compressed"],
      ["a.vtp", "binary"],
      ["a.vtp", "ascii"],
    ]
  ) {
    for (const space of ["LPS", "RAS"]) {
      assert.deepEqual(summary(again(wem, name, { encoding, space })), summary(wem));
    }
  }
  assert.deepEqual(summary(wem), summary(richMesh()));
});

Deno.test("OBJ, OFF and STL give back what they can hold", () => {
  const wem = richMesh(),
    [first] = wem.patches,
    labels = (of: WEM) => of.patches.map((patch) => patch.getLabel());
  const obj = again(wem, "a.obj", { space: "RAS" });
  assert.deepEqual([cornersOf(obj), labels(obj)], [cornersOf(wem), labels(wem)]);
  assert.deepEqual(
    obj.patches.map((p) => [p.colors, p.normals]),
    wem.patches.map((p) => [p.colors, p.normals]),
  );
  for (const name of ["red", "green", "blue"]) {
    first.createOrGetPrimitiveValueList(name, "face").setValue(1, 77);
  }
  const off = again(new WEM([first]), "a.off", { space: "RAS" }).patches[0];
  assert.deepEqual([off.positions, off.colors, listsOf(off)["face green"]], [
    first.positions,
    first.colors,
    [0, 77, 0, 0, 0],
  ]);
  assert.deepEqual(labels(again(wem, "a.stl", { encoding: "ascii" })), labels(wem));
  const stl = again(wem, "a.stl", { space: "RAS" });
  assert.deepEqual([stl.getNumNodes(), stl.getNumFaces()], [8, 7]);
  assertClose(stl.getBoundingBox()!.max, wem.getBoundingBox()!.max, 2e-5);
});

Deno.test("any finite coordinates and any label survive every text format", async () => {
  const coordinate = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0);
  const label = fc.oneof(
    fc.string({ unit: "binary" }),
    fc.constantFrom("a\nv 1 2 3", "SPACE=RAS", "end\\"),
  );
  await fc.assert(
    fc.property(fc.array(coordinate, { minLength: 9, maxLength: 9 }), label, (positions, label) => {
      const wem = WEM.from({ positions, faces: [0, 1, 2], label });
      for (const name of TEXT_FORMATS) {
        assert.deepEqual(cornersOf(again(wem, name, { encoding: "ascii" })), cornersOf(wem));
      }
    }),
    { seed: 1, numRuns: 30 },
  );
});

Deno.test("text formats read alike in any encoding and with any line end", () => {
  const wem = richMesh();
  const utf16 = (text: string) =>
    new Uint8Array(Uint16Array.from(text, (c) => c.charCodeAt(0)).buffer);
  for (const name of TEXT_FORMATS) {
    const text = new TextDecoder().decode(savedBytes(wem, name, { encoding: "ascii" }));
    const forms = [
      bytesOf(`\ufeff${text}`),
      utf16(`\ufeff${text}`),
      utf16(text),
      text.trim(),
      ...["\r", "\r\n", " \t\n\n"].map((end) => text.replaceAll("\n", end)),
    ];
    for (const form of forms) {
      assert.deepEqual(cornersOf(meshFrom("a.txt", form)), cornersOf(meshFrom(name, text)), name);
    }
  }
});

Deno.test("an empty mesh and a polygon of 300 corners survive", () => {
  for (const name of TEXT_FORMATS) assert.equal(again(new WEM(), name).getNumNodes(), 0, name);
  const ring = Array.from({ length: 300 }, (_, i) => i);
  const disc = WEM.from({
    positions: ring.map((i) => [Math.cos(i / 48), Math.sin(i / 48), 0]),
    faces: [ring],
  });
  for (const name of TEXT_FORMATS.slice(1)) {
    assert.deepEqual(cornersOf(again(disc, name)), cornersOf(disc), name);
  }
});

Deno.test("precision float32 rounds, for programs that read no doubles", () => {
  const wem = richMesh(), options = { precision: "float32" };
  assert.doesNotMatch(new TextDecoder().decode(savedBytes(wem, "a.ply", options)), /double/);
  assert.deepEqual(
    again(wem, "a.vtp", options).patches[0].positions,
    wem.patches[0].positions.map(Math.fround),
  );
});

Deno.test("glTF keeps detail far from the origin, and has linear colours", () => {
  const positions = [0, 0, 0, 0.002, 0, 0, 0, 0.002, 0].map((value) => value + 1e6);
  const bytes = savedBytes(
    WEM.from({
      positions,
      faces: [0, 1, 2],
      colors: Array(9).fill(0.5),
      valueLists: { "a b": [1, 2, 3] },
    }),
    "a.glb",
  );
  const [, version, size, jsonSize] = new Uint32Array(bytes.buffer, 0, 4);
  assert.deepEqual([version, size, jsonSize % 4], [2, bytes.length, 0]);
  const { nodes, meshes, bufferViews } = JSON.parse(
    new TextDecoder().decode(bytes.subarray(20, 20 + jsonSize)),
  );
  const read = (name: string) =>
    new Float32Array(
      bytes.buffer,
      28 + jsonSize + bufferViews[meshes[0].primitives[0].attributes[name]].byteOffset,
      3,
    );
  assertClose(Array.from(read("POSITION"), (value, i) => value + nodes[0].translation[i]), [
    1e6,
    1e6,
    1e6,
  ], 1e-9);
  assertClose(read("COLOR_0")[0], 0.214, 1e-3);
  assertClose(read("_A_B"), [1, 2, 3]);
});

Deno.test("a save that is refused leaves the old file whole", () =>
  inTempFolder((folder) => {
    const path = `${folder}/a.stl`, wem = richMesh();
    Deno.writeTextFileSync(path, "old");
    assert.throws(() => save(wem, `${folder}/a.wem`), /A mesh is saved as \.stl, .*\.glb or \.gii/);
    assert.throws(() => save(wem, path, { encoding: "compressed" }), /Unknown \.stl encoding/);
    assert.throws(() => save(wem, path, { spcae: "RAS" } as object), /Did you mean "space"/);
    assert.throws(() => save(null, path), /got null.*statusMessage/);
    assert.throws(
      () => save(WEM.from({ positions: Array(9).fill(1e39), faces: [0, 1, 2] }), path),
      /too large for float32/,
    );
    wem.patches[1].positions[4] = NaN;
    assert.throws(() => save(wem, path), /a\.stl: Node 1 has the coordinate NaN/);
    assert.equal(Deno.readTextFileSync(path), "old");
  }));

Deno.test("what is no mesh is refused with the reason", () => {
  assert.throws(() => meshFrom("a.stl", " \n"), /a\.stl: The file is empty/);
  assert.throws(
    () => meshFrom("a.stl", "version https://git-lfs.github.com/spec/v1\n"),
    /Git LFS pointer/,
  );
  assert.throws(() => meshFrom("a.wrl", "#VRML V2.0 utf8\nShape {}"), /The format is unknown/);
  assert.throws(
    () => meshFrom("a.ply", "<html>Not found</html>"),
    /line 1: Expected "ply", got "<html>Not"/,
  );
});
