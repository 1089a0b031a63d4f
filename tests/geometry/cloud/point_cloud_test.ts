import assert from "node:assert/strict";
import { PointCloud } from "../../../modules/geometry/cloud/point_cloud.ts";

Deno.test("PointCloud.from copies triples or a flat array, and names a bad point", () => {
  const flat = Float64Array.of(1, 2, 3, -4, 5, 0.1);
  const cloud = PointCloud.from(flat);
  flat[0] = 9;
  assert.deepEqual(cloud.positions, PointCloud.from([[1, 2, 3], [-4, 5, 0.1]]).positions);
  assert.deepEqual([cloud.size(), cloud.pointType, cloud.normals], [2, "XYZ", null]);
  assert.deepEqual(cloud.getBoundingBox(), { min: [-4, 2, 0.1], max: [1, 5, 3] });
  assert.equal(PointCloud.from([]).getBoundingBox(), null);
  assert.throws(() => PointCloud.from([[0, 0, 0], [1, NaN, 1]]), /points\[1\]/);
  assert.throws(() => PointCloud.from([1, 2]), /multiple of 3/);
});

Deno.test("a cloud's point type follows from its members", () => {
  const positions = new Float64Array(3);
  const members = [{ colors: new Uint8Array(4) }, { intensity: new Float64Array(1) }, {
    normals: positions,
  }];
  assert.deepEqual(
    members.map((member) => new PointCloud({ positions, ...member }).pointType),
    ["XYZRGBNormal", "XYZINormal", "XYZLNormal"],
  );
});
