import assert from "node:assert/strict";
import { VOXEL_TYPES } from "../../../modules/geometry/image/voxel_types.ts";
import { XMarkerList } from "../../../modules/geometry/markers/marker_list.ts";
import { imageFrom, run, voxelsFrom } from "../../imaging/modules.ts";
import {
  flood,
  GRIDS,
  imageOn,
  line,
  placeOf,
  randomMask,
  randomSize,
  randomVoxels,
  stepsOf,
} from "../../imaging/volumes.ts";
import { assertClose } from "../../support/assert.ts";
import { captureLog } from "../../support/log.ts";
import { seededRandom } from "../../support/random.ts";
import { rig } from "../image/support.ts";

const clustersOf = (values: object) => run("ComputeConnectedComponents", values).outClusters;
const painted = (inClusters: unknown, values = {}) =>
  voxelsFrom("ConnectedComponentsToImage", { inClusters, ...values });

Deno.test("clusters equal those of flooding, for each neighbourhood, mode and type", () => {
  const random = seededRandom(8);
  for (const name of ["2D_4_XY", "2D_8_XY", "3D_6_XYZ", "3D_18_XYZ", "3D_26_XYZ"]) {
    for (const [round, type] of VOXEL_TYPES.entries()) {
      const size = randomSize(random, 7);
      size[0] *= 5;
      const mask = randomMask(random, size, 0.4),
        data = randomVoxels(random, type, mask.length, 0, 4);
      const [useMask, similar, useBackgroundValue] = [random() < 0.5, round % 2, random() < 0.7];
      const found = clustersOf({
        ...{ input0: imageOn(GRIDS.even, size, data), input1: imageOn(GRIDS.even, size, mask) },
        ...{ neighborhoodRelation: `NBH_${name}`, useMask, useBackgroundValue, backgroundValue: 2 },
        clusterMode: similar ? "SimilarIntensities" : "IdenticalIntensities",
        similarityToleranceIntensities: 1,
      });
      const isMember = (i: number) =>
        !(useMask && !mask[i]) && !(useBackgroundValue && data[i] === 2);
      const ranks = flood(
        size,
        stepsOf(name),
        isMember,
        (a, b) => Math.abs(data[a] - data[b]) <= similar,
      );
      assert.deepEqual(painted(found), ranks, `${name} ${type}`);
      assert.equal(found.voxelCounts()[0] ?? 0, ranks.filter((rank) => rank === 1).length);
    }
  }
  assert.deepEqual(
    painted(clustersOf({ input0: line([0, -0, NaN, NaN, 1]), useBackgroundValue: false })),
    [1, 1, 0, 0, 2],
  );
});

Deno.test("clusters are filtered by size and marker, and painted in each mode", () => {
  const input0 = imageOn(GRIDS.uneven, [9], [0, 1, 0, 1, 1, 1, 0, 1, 1]),
    ml = 0.7 * 1.1 * 2.5 / 1000;
  const inClusters = clustersOf({ input0 });
  const filtered = (values: object) =>
    run("FilterConnectedComponents", { inClusters, ...values }).outClusters;
  const ranks = (values: object) => [...filtered(values).ranks];
  assert.deepEqual(ranks({ minClusterSize: 2 }), [1, 2]);
  assert.deepEqual(ranks({ maxClusterSize: 2, selectionMode: "Largest" }), [2]);
  assert.deepEqual(
    ranks({ minClusterSize: 2, selectionMode: "Largest", shouldInvertSelection: true }),
    [2],
  );
  assert.deepEqual(
    ranks({ minClusterSize: 2 * ml, maxClusterSize: 2 * ml, clusterSizeInterpretation: "ml" }),
    [2],
  );
  const inMarkerList = XMarkerList.from(
    [1.5, 2.5, 7.5, 99].map((x) => input0.mapVoxelToWorld([x, 0.5, 0.5])),
  );
  assert.deepEqual(ranks({ inMarkerList, selectionMode: "SelectedByCoordinates" }), [2, 3]);
  assert.throws(() => ranks({ selectionMode: "SelectedByCoordinates" }), /inMarkerList is empty/);
  assert.throws(() => ranks({ minClusterSize: 3, maxClusterSize: 2 }), /is empty/);

  const large = filtered({ minClusterSize: 2 }), counts = [0, 0, 0, 3, 3, 3, 0, 2, 2];
  assert.deepEqual(painted(large, { writeToImageMode: "NumVoxels" }), counts);
  assertClose(
    painted(large, { writeToImageMode: "VolumeInMilliliters" }),
    counts.map((n) => n * ml),
  );
  assert.deepEqual(
    painted(large, { writeToImageMode: "FixedValues", clusterValue: 300, backgroundValue: -1 }),
    counts.map((n) => n ? 300 : -1),
  );
  const crop = { useBoundingBoxOfSelectedClusters: true };
  const box = imageFrom("ConnectedComponentsToImage", { inClusters: large, ...crop });
  assert.deepEqual([...box.data], [1, 1, 1, 0, 2, 2]);
  assertClose(box.mapVoxelToWorld([0, 0, 0]), input0.mapVoxelToWorld([3, 0, 0]));
  assert.deepEqual(painted(filtered({ minClusterSize: 9 }), crop), new Array(9).fill(0));
});

Deno.test("more clusters than 16 bits count keep their ranks", () => {
  const data = Uint8Array.from({ length: 140_000 }, (_, i) => i % 2);
  assert.equal(painted(clustersOf({ input0: line(data) })).at(-1), 70_000);
});

Deno.test("what the clusters leave out is said", () => {
  const input0 = line([1, 1]), series = line([1, 1], { extent: [1, 1, 1, 1, 2] });
  assert.match(run("ComputeConnectedComponents", { input0: series }).log, /Only the first/);
  assert.match(run("ComputeConnectedComponents", { input0, input1: input0 }).log, /useMask/);
  assert.throws(() => clustersOf({ input0, useMask: true }), /input1 needs a mask/);
  assert.throws(() => clustersOf({ input0, input1: line([1]), useMask: true }), /Reformat/);
  const { get, module } = rig("ComputeConnectedComponents", { input0 });
  captureLog(() => assert.equal(get("outClusters"), null));
  module.field("update").touch();
  assert.equal(get("numberOfClusters"), 1);
});

Deno.test("a region equals the flooded piece of its seed, in the seed's time point", () => {
  const random = seededRandom(9);
  for (
    const name of ["2D_4_XY", "2D_8_XY", "2D_4_XZ", "2D_8_XZ", "3D_6_XYZ", "3D_18_XYZ", "3D_26_XYZ"]
  ) {
    const size = [19, 8, 7],
      count = 19 * 8 * 7,
      data = randomVoxels(random, "int16", 2 * count, -9, 9);
    const input0 = imageOn(GRIDS.sheared, [...size, 1, 2], data), later = data.subarray(count);
    const seed = later.indexOf(0, count / 2);
    const position = input0.mapVoxelToWorld(placeOf(seed, size).map((n) => n + 0.5));
    const { output0, voxelCount, volumeCount } = run("RegionGrowing", {
      ...{ input0, inMarkerList: XMarkerList.from([[...position, 0, 1, 0]]) },
      ...{ enableAutoThresholdInterval: false, lowerThreshold: -4, upperThreshold: 4.5 },
      ...{ useExtendedNBH: true, extendedNeighborhoodType: `ENBH_${name}` },
    });
    const ranks = flood(size, stepsOf(name), (i) => Math.abs(later[i]) <= 4);
    const region = ranks.map((rank) => rank === ranks[seed] ? 9 : 0);
    assert.deepEqual([...output0.data], [...new Array(count).fill(0), ...region]);
    assert.equal(voxelCount, region.filter(Boolean).length);
    assertClose(volumeCount, voxelCount * 1.613 / 1000);
  }
});

Deno.test("the automatic interval is the one that MeVisLab saved, and follows the seeds", () => {
  const input0 = line([595, 517, 600, 672, 673, 0, 5179]),
    inMarkerList = XMarkerList.from([[0.5, 0.5, 0.5]]);
  const { get, set } = rig("RegionGrowing", {
    ...{
      input0,
      inMarkerList,
      autoUpdateMode: "AutoUpdate",
      autoThresholdIntervalSizeInPercent: 1.5,
    },
  });
  const log = captureLog(() => {
    assertClose([get("lowerThreshold"), get("upperThreshold")], [517.315, 672.685]);
    assert.deepEqual([get("voxelCount"), get("volumeCount"), get("outputValid")], [1, 0.001, true]);
    inMarkerList.add([2.5, 0.5, 0.5]);
    set({ invertResult: true, posFillValue: 2 });
    assert.deepEqual([...get("output0").data], [0, 2, 0, 0, 0, 2, 2]);
  });
  assert.deepEqual(log, []);
});

Deno.test("mistakes with seeds and thresholds are named", () => {
  const input0 = imageOn(GRIDS.uneven, [3], [-5, -5, -9]),
    seed = { input0, useAdditionalSeed: true };
  assert.deepEqual(voxelsFrom("RegionGrowing", seed), [1, 1, 0]);
  const additionalSeed = input0.mapVoxelToWorld([2.5, 0.5, 0.5]);
  const inWorld = { ...seed, additionalSeed, additionalSeedCoordSystem: "WorldCoordinates" };
  assert.deepEqual(voxelsFrom("RegionGrowing", inWorld), [0, 0, 1]);
  assert.throws(() => run("RegionGrowing", { input0 }), /There is no seed/);
  assert.throws(
    () => run("RegionGrowing", { ...seed, additionalSeed: [3, 0, 0] }),
    /outside the image/,
  );
  const inMarkerList = XMarkerList.from([[99, 0, 0]]);
  assert.match(run("RegionGrowing", { ...seed, inMarkerList }).log, /Left out 1 of 2 seeds/);
  assert.equal(run("RegionGrowing", { ...seed, inMarkerList, acceptedMarkerType: 3 }).log, "");
  const own = { ...seed, lowerThreshold: 1, upperThreshold: 2 };
  assert.match(run("RegionGrowing", own).log, /enableAutoThresholdInterval off/);
  assert.match(
    run("RegionGrowing", { ...own, enableAutoThresholdInterval: false }).log,
    /Nothing grew/,
  );
});
