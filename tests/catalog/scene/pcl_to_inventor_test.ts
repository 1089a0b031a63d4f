import assert from "node:assert/strict";
import { createContext, PointCloud, type SoNode } from "fieldbook";
import type { CloudData } from "../../../modules/geometry/cloud/point_cloud.ts";
import { packLists } from "../../../modules/geometry/wem/index_lists.ts";
import { flatten } from "../../../modules/scene/draw/flatten.ts";
import { itemsOf, separator } from "../../scene/support.ts";
import { captureLog } from "../../support/log.ts";

const positions = Float64Array.of(1, 2, 3, 4, 5, 6, 300, -1, 9.9);
const normals = Float64Array.of(0, 0, 1, 0, 1, 0, 1, 0, 0);
const intensity = Float64Array.of(0.2, -1, 7), curvature = Float64Array.of(1, 0.4, NaN);

function convert(data: Partial<CloudData>, values: Record<string, unknown> = {}) {
  const ctx = createContext(), module = ctx.addModule("PCLToInventor", "M");
  module.field("inputPCLObject0").setObject(new PointCloud({ positions, ...data }));
  for (const [name, value] of Object.entries(values)) ctx.field(`M.${name}`).value = value;
  const node = (type: string): SoNode => ctx.field(`M.outputSo${type}`).object();
  const list = (name: string, type = "VertexProperty") => [...node(type).field(name).value];
  const colors = () =>
    list("orderedRGBA").map((color) => color.toString(16).padStart(8, "0")).join(" ");
  return { module, node, list, colors };
}

Deno.test("each point type has its intensity replacement, clamped to grey", () => {
  assert.equal(convert({}).colors(), "000000ff 000000ff 000000ff");
  assert.equal(convert({ intensity, curvature }).colors(), "333333ff 000000ff ffffffff");
  for (const pointType of ["XYZLNormal", "XYZRGBNormal"] as const) {
    assert.equal(convert({ curvature, pointType }).colors(), "ffffffff 666666ff 000000ff");
  }
  assert.equal(
    convert({ intensity, curvature }, { usedValue: "USE_CURVATURE" }).colors(),
    "ffffffff 666666ff 000000ff",
  );
});

Deno.test("storage modes, the rainbow and the input range", () => {
  const stored = (whereToStoreValue: string, data = {}) =>
    convert({ intensity, ...data }, { whereToStoreValue }).colors();
  assert.equal(stored("TO_NOWHERE"), "");
  assert.equal(stored("SCALE_TO_ORDERED_RGBA"), "33333333 00000000 ffffffff");
  assert.equal(stored("USE_ONLY_RGBA"), "00000000 00000000 00000000");
  assert.equal(
    stored("USE_ONLY_RGBA", { colors: Uint8Array.from({ length: 12 }, (_, i) => 244 + i) }),
    "f4f5f6f7 f8f9fafb fcfdfeff",
  );
  const hues = {
    scaleFromInputRange: true,
    inputRangeMin: 100,
    inputRangeMax: 370,
    mapValueTo: "MAP_VALUE_TO_RAINBOW",
  };
  assert.equal(
    convert({ intensity: Float64Array.of(0, 220, 340) }, hues).colors(),
    "ff0000ff 00ff00ff 0000ffff",
  );
  assert.equal(
    convert({ intensity: Float64Array.of(160, 280, 999) }, hues).colors(),
    "ffff00ff 00ffffff 8000ffff",
  );
});

Deno.test("positions and normals go to every destination", () => {
  for (
    const [name, source] of [["data012Destination", positions], [
      "data_n012Destination",
      normals,
    ]] as const
  ) {
    const to = (destination: string) =>
      convert({ normals }, {
        data012Destination: "none",
        whereToStoreValue: "TO_NOWHERE",
        [name]: destination,
      });
    assert.deepEqual([to("vertex").list("vertex"), to("normal").list("normal")], [[...source], [
      ...source,
    ]]);
    assert.deepEqual(to("textureNormal").list("texCoord"), [...source].filter((_, i) => i % 3 < 2));
    assert.deepEqual([to("none").list("vertex"), to("normal").list("vertex")], [[], []]);
    assert.equal(
      to("orderedRGBA").colors(),
      source === positions ? "01020301 04050601 ff000901" : "00000100 00010000 01000000",
    );
  }
  const both = convert({}, { data012Destination: "normal", data_n012Destination: "normal" });
  assert.deepEqual(both.list("normal"), new Array(9).fill(0));
});

Deno.test("normals become lines with doubled colours, and polygons still find their points", () => {
  const polygons = packLists([[0, 1, 2], [2, 1, 0]]);
  assert.deepEqual(convert({ polygons }).list("coordIndex", "IndexedFaceSet"), [
    0,
    1,
    2,
    -1,
    2,
    1,
    0,
    -1,
  ]);
  const { node, list, colors, module } = convert({ normals, intensity, polygons }, {
    data_n012Destination: "vertex",
  });
  assert.deepEqual([list("vertex").slice(0, 12), list("numVertices", "LineSet")], [[
    1,
    2,
    3,
    1,
    2,
    4,
    4,
    5,
    6,
    4,
    6,
    6,
  ], [2, 2, 2]]);
  assert.equal(colors(), "333333ff 333333ff 000000ff 000000ff ffffffff ffffffff");
  const root = separator(...["VertexProperty", "PointSet", "LineSet", "IndexedFaceSet"].map(node));
  assert.deepEqual(flatten(root).items.map((item) => item.kind), ["points", "lines", "mesh"]);
  assert.deepEqual([...itemsOf(root, "mesh")[0].indices.slice(0, 3)], [0, 2, 4]);
  assert.equal(module.field("status").value, "Ok (3, 3, 3)");
});

Deno.test("nodes that a script holds follow the module, and are emptied by a failure", () => {
  const { module, node, list } = convert({ intensity }), vertices = node("VertexProperty");
  module.field("materialBinding").value = "OVERALL";
  assert.equal(vertices.field("materialBinding").value, "OVERALL");
  module.field("scaleFromInputRange").value = true;
  module.field("inputRangeMin").value = 1;
  const log = captureLog(() => assert.deepEqual(list("vertex"), []));
  assert.match(log.join("|"), /^[^|]*inputRangeMin must be smaller[^|]*$/);
  assert.equal(module.field("statusCode").value, "Invalid input parameter");
  module.field("inputRangeMax").value = 2;
  assert.equal(vertices.field("vertex").value.length, 9);
  module.field("inputPCLObject0").setObject(null);
  captureLog(() =>
    assert.deepEqual([node("VertexProperty") === vertices, list("vertex")], [true, []])
  );
  assert.match(module.field("status").value, /holds no cloud/);
});
