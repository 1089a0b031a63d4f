import assert from "node:assert/strict";
import { loadPointCloud } from "../../../modules/formats/cloud/load_point_cloud.ts";
import { loadWEM } from "../../../modules/formats/mesh/load_wem.ts";
import { buildEdgeTable } from "../../../modules/geometry/wem/edge_table.ts";
import { computeFaceNormals, computeNodeNormals } from "../../../modules/geometry/wem/normals.ts";
import type { WEM } from "../../../modules/geometry/wem/wem.ts";
import { cross, length, subtract } from "../../../modules/math/vector.ts";
import { assertClose } from "../../support/assert.ts";
import { sharedPath, testWithShared } from "../../support/shared.ts";
import { facesOf, withWarnings } from "./support.ts";

const entries = (kind: string) =>
  JSON.parse(Deno.readTextFileSync(sharedPath("samples/expected.json")))
    .filter((entry: { kind: string }) => entry.kind === kind);

function fanAreas(wem: WEM) {
  return wem.patches.flatMap((patch) =>
    facesOf(patch).flatMap((nodes) => {
      const [a, ...rest] = nodes.map((node) => patch.getNodePositionAt(node));
      return rest.slice(1).map((c, i) => length(cross(subtract(rest[i], a), subtract(c, a))) / 2);
    })
  );
}

const sum = (values: number[]) => values.reduce((a, b) => a + b, 0);

function assertNear(actual: number[], expected: number[], what: string) {
  expected.forEach((value, i) =>
    assertClose(actual[i], value, 1e-5 + 2e-5 * Math.abs(value), what)
  );
}

testWithShared("loadWEM agrees with other readers on every sample", () => {
  assert.equal(entries("mesh").length, 23);
  for (const { file, triangles, area, bounds: { min, max }, declaredSpace } of entries("mesh")) {
    const wem = loadWEM(sharedPath(`samples/${file}`)), areas = fanAreas(wem);
    const box = wem.getBoundingBox()!;
    if (declaredSpace) [min[0], min[1], max[0], max[1]] = [-max[0], -max[1], -min[0], -min[1]];
    assert.equal(areas.length, triangles, file);
    assert.equal(wem.toTriangles().indices.length, 3 * triangles, file);
    assertNear([sum(areas), ...box.min, ...box.max], [area, ...min, ...max], file);
  }
});

testWithShared("the samples that declare RAS are turned", () => {
  const firstNode = (file: string) =>
    loadWEM(sharedPath(`samples/meshes/${file}`)).patches[0].getNodePositionAt(0);
  assert.deepEqual(firstNode("slicer_cube.vtp"), [0.5, 0.5, -0.5]);
  assert.deepEqual(firstNode("slicer_cube_binary.vtk"), [-0.5, -0.5, -0.5]);
});

testWithShared("loadPointCloud agrees with other readers on every sample", () => {
  assert.equal(entries("cloud").length, 9);
  for (const { file, points, bounds: { min, max } } of entries("cloud")) {
    const [cloud] = withWarnings(() => loadPointCloud(sharedPath(`samples/${file}`)));
    const box = cloud.getBoundingBox()!;
    assert.equal(cloud.size(), points, file);
    assertClose([box.min, box.max], [min, max], 1e-5, file);
    assert.equal(cloud.colors !== null, /color|office|agisoft/.test(file), file);
    assert(!cloud.colors || cloud.colors[3] > 0, file);
  }
});

const wemSample = (name: string) => loadWEM(sharedPath(`samples/mevislab/wem/${name}.wem`));

testWithShared("every .wem sample reads, with the edges and normals that its faces imply", () => {
  const counts = {
    PDFDemoData_Model: [876, 2622, 1748],
    w22: [165, 405, 241],
    wembone: [1307, 3999, 2666],
    weminit1: [12, 30, 20],
    weminit2: [12, 30, 20],
  };
  for (const [name, expected] of Object.entries(counts)) {
    const [patch] = wemSample(name).patches, { positions, faces, edges } = patch;
    assert.deepEqual([patch.getNumNodes(), patch.getNumEdges(), patch.getNumFaces()], expected);
    assert.equal(patch.data.edges !== undefined, name !== "PDFDemoData_Model");
    assert.equal(patch.getPrimitiveValueList("LUT")!.getNumValues(), expected[0]);
    const wings = (table: typeof edges) =>
      Array.from(
        table.head,
        (head, i) =>
          `${[head, table.tail[i]].sort()} ${[table.leftFace[i], table.rightFace[i]].sort()}`,
      ).sort();
    assert.deepEqual(wings(edges), wings(buildEdgeTable(faces, expected[0])), name);
    if (name !== "w22") continue;
    assertClose(patch.normals, computeNodeNormals(positions, faces), 1e-4);
    assertClose(patch.faceNormals, computeFaceNormals(positions, faces), 1e-4);
  }
});

testWithShared("wembone.wem has the size that MeVisLab saved for it", () => {
  const wem = wemSample("wembone"), { min, max } = wem.getBoundingBox()!;
  assertNear(
    [...min, ...max, sum(fanAreas(wem))],
    [0.615079, 1.382234, 0, 64, 64, 25, 8432.387],
    "size",
  );
});
