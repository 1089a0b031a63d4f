import assert from "node:assert/strict";
import { loadWEM } from "../../../modules/formats/mesh/load_wem.ts";
import { save } from "../../../modules/formats/save.ts";
import { WEM } from "../../../modules/geometry/wem/wem.ts";
import { assertClose } from "../../support/assert.ts";
import { runPython } from "../../support/python.ts";
import {
  bytesOf,
  facesOf,
  fuzzGeometry,
  listsOf,
  meshFrom,
  packed,
  savedBytes,
  withWarnings,
} from "./support.ts";

const POSITIONS = [1000, 2000, 3000, 1004, 2000, 3000, 1000, 2006, 3000, 1000, 2000, 3002];
const tetrahedron = () =>
  WEM.from({
    positions: POSITIONS,
    faces: [0, 2, 1, 0, 1, 3, 1, 2, 3, 0, 3, 2],
    label: "tip",
    color: [1, 0.5, 0.2],
    valueLists: { "Wall depth": [1, 2, 3, 4] },
  });

Deno.test("our GLB comes back in either frame, with its names and colour", () => {
  for (const options of [{}, { space: "RAS" }, { viewerFrame: true }]) {
    const [wem, warnings] = withWarnings(() =>
      meshFrom("a", savedBytes(tetrahedron(), "a.glb", options))
    );
    const [patch] = wem.patches;
    assertClose(
      [patch.positions, patch.color!, [wem.getVolume()]],
      [POSITIONS, [1, 0.5, 0.2], [8]],
      1e-5,
    );
    assert.deepEqual([patch.getLabel(), listsOf(patch), warnings], ["tip", {
      "node Wall depth": [1, 2, 3, 4],
    }, ""]);
  }
  assert.throws(() => savedBytes(tetrahedron(), "a.stl", { viewerFrame: true }), /viewerFrame/);
});

Deno.test("glTF goes to and from trimesh in metres with y up", async () => {
  const folder = Deno.makeTempDirSync();
  try {
    save(tetrahedron(), `${folder}/ours.glb`, { viewerFrame: true });
    const theirs = await runPython(
      `import pathlib, trimesh
from trimesh.transformations import rotation_matrix, scale_and_translate
scene, box = trimesh.Scene(), trimesh.creation.box([0.01, 0.02, 0.03])
scene.graph.update("arm", matrix=rotation_matrix(1, [1, 2, 3], [0.1, 0, 0]))
scene.add_geometry(box, parent_node_name="arm", transform=scale_and_translate([-1, 2, 1], [0, 0.2, 0]))
scene.export(data + "/a.glb")
for name, content in trimesh.exchange.gltf.export_gltf(scene).items():
    pathlib.Path(data, name).write_bytes(content)
result = [trimesh.load(data + "/ours.glb").bounds, scene.to_mesh().vertices]`,
      folder,
    );
    assertClose(theirs[0], [[1, 3, -2.006], [1.004, 3.002, -2]], 1e-6);
    for (const name of ["a.glb", "model.gltf"]) {
      const [wem, warning] = withWarnings(() => loadWEM(`${folder}/${name}`));
      assertClose(
        wem.patches[0].positions,
        theirs[1].map(([x, y, z]) => [1000 * x, -1000 * z, 1000 * y]),
        1e-4,
      );
      assertClose(wem.getVolume(), 12000, 0.01);
      assert.match(warning, /metres with y up.*"viewerFrame"/);
    }
    assertClose(
      loadWEM(`${folder}/a.glb`, { viewerFrame: false }).patches[0].positions,
      theirs[1],
      1e-7,
    );
  } finally {
    Deno.removeSync(folder, { recursive: true });
  }
});

/** Four nodes as padded 16-bit integers, of which a sparse accessor moves the last. */
function square(changes: object = {}, mode = 5) {
  const data = bytesOf(
    packed("Int16", [0, 0, 0, 9, 1, 0, 0, 9, 0, 1, 0, 9, 7, 7, 7, 9, 3, 1, 1, 0]),
  );
  const sparse = {
    count: 1,
    indices: { bufferView: 1, componentType: 5123 },
    values: { bufferView: 1, byteOffset: 2 },
  };
  return JSON.stringify({
    asset: { version: "2.0" },
    scenes: [{ nodes: [0] }],
    nodes: [{
      mesh: 0,
      rotation: [0, 0, Math.SQRT1_2, Math.SQRT1_2],
      scale: [2, 1, 1],
      translation: [0, 0, 5],
    }],
    meshes: [{ primitives: [{ attributes: { POSITION: 0 }, mode }] }],
    accessors: [{ bufferView: 0, componentType: 5122, type: "VEC3", count: 4, sparse }],
    bufferViews: [{ buffer: 0, byteLength: 32, byteStride: 8 }, {
      buffer: 0,
      byteOffset: 32,
      byteLength: 8,
    }],
    buffers: [{ uri: `data:application/octet-stream;base64,${data.toBase64()}` }],
    ...changes,
  });
}

Deno.test("glTF's strips, fans, strides, sparse rows and node transforms are read", () => {
  const read = (text: string) => meshFrom("a.gltf", text, { viewerFrame: false }).patches[0];
  assertClose(read(square()).positions, [0, 0, 5, 0, 2, 5, -1, 0, 5, -1, 2, 5]);
  assert.deepEqual(facesOf(read(square())), [[0, 1, 2], [1, 3, 2]]);
  assert.deepEqual(facesOf(read(square({}, 6))), [[0, 1, 2], [0, 2, 3]]);
  assert.throws(
    () => read(square({ extensionsRequired: ["KHR_draco_mesh_compression"] })),
    /draco.* is not read/,
  );
  assert.throws(() => read(square({ nodes: [{ children: [0] }] })), /more than one parent/);
  assert.throws(() => read(square({ buffers: [{ uri: "../a.bin" }] })), /in its own folder/);
  assert.throws(
    () => read(square({ accessors: [{ componentType: 5126, type: "VEC3", count: 1e9 }] })),
    /bomb/,
  );
  fuzzGeometry(square(), ".gltf");
  fuzzGeometry(savedBytes(tetrahedron(), "a.glb"), ".glb");
});
