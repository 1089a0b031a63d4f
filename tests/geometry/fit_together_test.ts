/** Whatever one call returns, the next accepts. The type check of this file is half the test. */
import assert from "node:assert/strict";
import {
  Matrix,
  PagedImage,
  PointCloud,
  type PointLike,
  type PointsLike,
  runModule,
  Vector,
  WEM,
  WEMBoundingVolumeHierarchy,
  XMarkerList,
} from "../../mod.ts";
import { moduleWith } from "../catalog/mesh/support.ts";
import { assertClose } from "../support/assert.ts";
import { captureLog } from "../support/log.ts";
import { box } from "./wem/solids.ts";

const cube = WEM.from(box([4, 4, 4])), [patch] = cube.patches;
const image = PagedImage.from({
  data: Array.from({ length: 125 }, (_, i) => i),
  extent: [5, 5, 5],
});
const bvh = new WEMBoundingVolumeHierarchy(cube);

Deno.test("every call that takes a point takes every kind of point", () => {
  const marker = XMarkerList.from([[1, 2, 4, 0, 7, 0]]).getMarker(0);
  const hit = bvh.closestPoint([1, 2, 9])!;
  const points: PointLike[] = [Float32Array.of(1, 2, 4), marker, marker.pos, hit, hit.position];
  const edited = (edit: (list: XMarkerList) => void) => {
    const list = XMarkerList.from([[9, 9, 9]]);
    edit(list);
    return [list.positions, list.columns.vectors];
  };
  const calls: ((point: PointLike) => unknown)[] = [
    (p) => bvh.rayIntersectClosest(p, p),
    (p) => bvh.rayIntersectAll([0.5, 0.5, 0.5], p),
    (p) => bvh.closestPoint(p),
    (p) => [bvh.isPointInside(p), patch.isPointInside(p), bvh.signedDistance(p)],
    (p) => edited((list) => list.add(p, p)),
    (p) => edited((list) => list.insert(0, p)),
    (p) => edited((list) => list.setMarker(0, { pos: p, vec: p })),
    (p) => [Vector.distance(p, [0, 0, 0]), Vector.cross(p, [1, 0, 0]), Vector.mean([p])],
    (p) => Matrix.apply(Matrix.translation(p), p),
    (p) => [image.mapVoxelToWorld(p), image.mapWorldToVoxel(p)],
    (p) => runModule("WEMModify", { inWEM: cube, translate: p }).outWEM!.getBoundingBox(),
  ];
  for (const call of calls) {
    for (const point of points) assert.deepEqual(call(point), call([1, 2, 4]), `${call}`);
  }
});

Deno.test("every call that takes points takes every kind of batch", () => {
  const rows = box([4, 4, 4]).positions, markers = XMarkerList.from(rows);
  const batches: PointsLike[] = [
    ...[rows.flat(), patch.positions, new Set(rows), markers, markers.getMarkers()],
    ...[markers.getMarkers().map(({ pos }) => pos), PointCloud.from(rows), patch, cube],
    ...[cube.toTriangles(), rows.map((row) => bvh.closestPoint(row)!)],
  ];
  const calls: ((points: PointsLike) => unknown)[] = [
    (p) => bvh.rayIntersectClosestBatch(p, [1, 1, 1]),
    (p) => [bvh.closestPointBatch(p), bvh.isPointInsideBatch(p), bvh.signedDistanceBatch(p)],
    (p) => image.sample(p),
    (p) => XMarkerList.from(p).positions,
    (p) => PointCloud.from(p).positions,
    (p) => PointCloud.from({ positions: p, normals: p }).normals,
    (p) => WEM.from({ positions: p, faces: patch.faces }).toTriangles(),
    (p) => [Vector.mean(p), Vector.rows(p), Matrix.applyBatch(Matrix.scaling(2), p)],
  ];
  for (const call of calls) {
    for (const batch of batches) assert.deepEqual(call(batch), call(rows), `${call}`);
  }
});

Deno.test("a lone marker is one point, and six flat numbers are two", () => {
  const marker = XMarkerList.from([[1, 2, 3]]).getMarker(0), axes = [1, 0, 0, 0, 1, 0, 0, 0, 1];
  assert.deepEqual([...bvh.rayIntersectClosestBatch(marker, axes).distance], [3, 2, 1]);
  assert.throws(() => bvh.rayIntersectClosestBatch(marker.pos, axes), /pass a marker, not its pos/);
  const two = bvh.closestPointBatch([[1, 1, 9], [2, 2, 9]]);
  for (const wrong of [two, two.position, [1, 2, 3, 4], null, "1 2 3"]) {
    assert.throws(() => Vector.length(wrong as PointLike), /a must be 3 finite numbers/);
  }
  assert.throws(() => Vector.rows([[1, 2, 3], [1, NaN, 3]]), /points\[1\] must be 3 finite/);
});

Deno.test("a marker that is added to another list keeps its attributes", () => {
  const [marker] = XMarkerList.from([{ pos: [1, 2, 3, 0, 5], vec: [0, 0, 1], type: 2, name: "a" }]);
  const list = XMarkerList.from([]);
  list.add(marker);
  list.add(marker, undefined, 3);
  assert.deepEqual(list.getMarkers(), [marker, { ...marker, type: 3, id: 2 }]);
});

Deno.test("a mesh is made from the parts of another", () => {
  assert.deepEqual(WEM.from(cube.toTriangles()).toTriangles(), cube.toTriangles());
  const [own] = WEM.from(patch).patches;
  own.createOrGetPrimitiveValueList("side", "face").setValues([1, 2, 3, 4, 5, 6]);
  assert.equal(patch.getPrimitiveValueList("side"), null);
  const { positions, faces, normals, colors } = own, valueLists = own.getPrimitiveValueLists();
  const [copy] = WEM.from({ positions, faces, normals, colors, valueLists }).patches;
  assert.deepEqual([copy.faces, copy.normals], [faces, normals]);
  assert.deepEqual(copy.getPrimitiveValueList("side")?.getValues(), [1, 2, 3, 4, 5, 6]);
  assert.deepEqual(WEM.from([cube, patch, box([1, 1, 1])]).patches.map((p) => p.getId()), [
    0,
    1,
    2,
  ]);
  assert.throws(() => WEM.from({ positions: [0, 0, 0], faces }), /Face 0 names node/);
  assert.throws(
    () => WEM.from({ positions, faces: [0, 1, 2], valueLists }),
    /6 entries for 1 faces/,
  );
});

Deno.test("a patch keeps its colour through edits, and hands it to its nodes in a merge", () => {
  const [red, blue] = [[1, 0, 0], [0, 0, 1]].map((color) => ({ ...box([1, 1, 1]), color }));
  const merged = (...parts: typeof red[]) =>
    runModule("WEMModify", {
      inWEM: WEM.from(parts),
      triangulateFaces: true,
      mergeAllPatchesIntoSinglePatch: true,
    }).outWEM!.patches[0];
  assert.deepEqual([merged(red, red).color, merged(red, red).colors], [[1, 0, 0], null]);
  assertClose(merged(red, blue).colors!.subarray(28, 36), [1, 0, 0, 1, 0, 0, 1, 1]);
  assert.throws(() => WEM.from({ ...red, color: [255, 0, 0] }), /from 0 to 1/);
});

Deno.test("a cloud takes normals, colours and values, and hands them on", () => {
  const positions = [[0, 0, 0], [1, 0, 0], [0, 1, 0]], colors = [[1, 0, 0], [0, 0.2, 0], [0, 0, 1]];
  const cloud = PointCloud.from({ positions, colors, intensity: [5, NaN, 7], labels: [1, 2, 3] });
  assert.deepEqual([...cloud.colors!], [255, 0, 0, 255, 0, 51, 0, 255, 0, 0, 255, 255]);
  assert.deepEqual([...cloud.intensity!, ...cloud.labels!], [5, NaN, 7, 1, 2, 3]);
  const [mesh] = WEM.from({ positions: cloud, faces: [0, 1, 2], colors: cloud.colors }).patches;
  assertClose(mesh.colors!, colors.map((color) => [...color, 1]));
  assert.deepEqual(PointCloud.from({ positions: mesh, colors: mesh.colors }).colors, cloud.colors);
  assert.throws(() => PointCloud.from({ positions, intensity: [1] }), /1 entries for 3 points/);
  assert.throws(() => PointCloud.from({ positions, labels: [1, -1, 2] }), /labels\[1\] must be/);
  assert.throws(() => PointCloud.from({ positions, colours: colors } as never), /mean "colors"/);
});

Deno.test("WEMModify takes a matrix result, and says when it would not do what is meant", () => {
  const transformMatrix = Matrix.invert(Matrix.translation([1, 2, 3]));
  const modify = moduleWith("WEMModify", { inWEM: cube });
  const warning = (values: Record<string, unknown>) =>
    captureLog(() => (modify.set(values), modify.wem())).join();
  assert.match(warning({ transformMatrix }), /switch useTransformMatrix on/);
  assert.equal(warning({ useTransformMatrix: true }), "");
  assertClose(modify.wem().getCentroid(), [1, 0, -1]);
  assert.match(warning({ transformMatrix: Matrix.transpose(transformMatrix) }), /Matrix.transpose/);
});
