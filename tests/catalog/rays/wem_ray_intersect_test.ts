import assert from "node:assert/strict";
import { WEMRayIntersect } from "../../../modules/catalog/rays/mod.ts";
import { WEM } from "../../../modules/geometry/wem/wem.ts";
import { createContext } from "../../../modules/scripting/context.ts";
import { MLAB } from "../../../modules/scripting/mlab.ts";
import { cube, moved } from "../../spatial/meshes.ts";
import { assertClose } from "../../support/assert.ts";
import { captureLog } from "../../support/log.ts";

const raised = moved(cube(), ([x, y, z]) => [x, y, z + 4]);

function aimed(wem = WEM.from([cube(), raised])) {
  const rays = createContext().addModule(WEMRayIntersect, "Rays");
  rays.field("inWEM").setObject(wem);
  rays.field("position").value = [0.5, 0.25, 10];
  rays.field("direction").value = [0, 0, -1];
  const cast = () => {
    rays.field("castRay").touch();
    return rays.field("outMarkerList").object()!.getMarkers().map((marker) => marker.z);
  };
  return { rays, cast };
}

Deno.test("WEMRayIntersect reports the first hit in fields and all hits as markers", () => {
  const { rays, cast } = aimed();
  assert.equal(rays.field("ready").value, true);
  assert.equal(rays.field("hitValid").value, false);
  assert.deepEqual(cast(), [5, 3, 1, -1]);
  assert.equal(rays.field("hitValid").value, true);
  assert.deepEqual(rays.field("hitPosition").value, [0.5, 0.25, 5]);
  assert.deepEqual(rays.field("hitFaceNormal").value, [0, 0, 1]);
  assertClose(rays.field("hitBaryCoord").value, [0.25, 0.125, 0.625]);
  assert.equal(rays.field("hitFaceIndex").value, 5);
  assert.equal(rays.field("hitPatchIndex").value, 1);
  assert.deepEqual(rays.field("outMarkerList").object()!.getMarker(1).vec, [0, 0, -1]);
});

Deno.test("WEMRayIntersect keeps a hit, marked out of date, until the next cast", () => {
  const { rays, cast } = aimed();
  cast();
  rays.field("direction").value = [0, 0, 1];
  assert.deepEqual(rays.field("hitPosition").value, [0.5, 0.25, 5]);
  assert.match(rays.field("statusMessage").value, /out of date: touch Rays.update/);
  assert.deepEqual(cast(), []);
  assert.equal(rays.field("hitValid").value, false);
  assert.equal(rays.field("hitFaceIndex").value, -1);
  assert.equal(rays.field("hasValidOutput").value, true);
});

Deno.test("WEMRayIntersect measures rayNear and rayFar in lengths of the direction", () => {
  const { rays, cast } = aimed();
  rays.field("direction").value = [0, 0, -2];
  rays.field("rayNear").value = 3;
  rays.field("rayFar").value = 4.5;
  assert.deepEqual(cast(), [3, 1]);
});

Deno.test("WEMRayIntersect lists a hit on an edge twice only as AllHits", () => {
  const { rays, cast } = aimed(WEM.from(cube(2)));
  rays.field("position").value = [0, 0.25, 10];
  assert.deepEqual(cast(), [1, -1]);
  rays.field("intersectMode").value = "AllHits";
  assert.deepEqual(cast(), [1, 1, -1, -1]);
});

Deno.test("WEMRayIntersect follows its input, and update catches up with the ray", () => {
  const { rays, cast } = aimed();
  cast();
  rays.field("inWEM").setObject(WEM.from(cube()));
  assert.deepEqual(rays.field("hitPosition").value, [0.5, 0.25, 1]);
  rays.field("position").value = [0, 0, 0];
  rays.field("update").touch();
  assert.deepEqual(rays.field("hitPosition").value, [0, 0, -1]);
});

Deno.test("a BVH comes from outBVH or from MLAB", () => {
  const wem = WEM.from(cube());
  const fromModule = aimed(wem).rays.field("outBVH").object()!;
  for (const bvh of [fromModule, MLAB.createMLBaseObject("WEMBoundingVolumeHierarchy", [wem])]) {
    assert.equal(bvh.rayIntersectClosest([30., 0., 0.], [-1., 0., 0.])?.distance, 29);
  }
});

Deno.test("WEMRayIntersect names a zero direction and a mesh without faces", () => {
  const { rays, cast } = aimed();
  cast();
  rays.field("direction").value = [0, 0, 0];
  assert.match(captureLog(() => rays.field("castRay").touch())[0], /direction must not be zero/);
  assert.equal(rays.field("statusCode").value, "Invalid input parameter");
  assert.equal(rays.field("ready").value, true);
  assert.equal(rays.field("outBVH").object()?.signedDistance([0, 0, 0]), -1);
  assert.equal(rays.field("hitValid").value, false);
  rays.field("direction").value = [0, 0, -1];
  assert.deepEqual(cast(), [5, 3, 1, -1]);
  assert.equal(rays.field("statusCode").value, "Ok");
  captureLog(() => {
    const empty = aimed(WEM.from([])).rays;
    assert.equal(empty.field("ready").value, false);
    assert.equal(empty.field("statusMessage").value, "inWEM has no faces");
  });
});
