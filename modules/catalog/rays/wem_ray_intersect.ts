import { XMarkerList } from "../../geometry/markers/marker_list.ts";
import { WEM } from "../../geometry/wem/wem.ts";
import { length, NOWHERE } from "../../math/vector.ts";
import { defineModule } from "../../network/definition.ts";
import { InvalidObjectError, InvalidParameterError } from "../../network/errors.ts";
import { field } from "../../network/field_spec.ts";
import { WEMBoundingVolumeHierarchy } from "../../spatial/bvh.ts";
import { bvhOf } from "../../spatial/bvh_cache.ts";

export const WEMRayIntersect = defineModule({
  type: "WEMRayIntersect",
  summary: "Casts a ray at a mesh, and offers the mesh's bounding volume hierarchy to scripts.",
  keywords: [
    "ray cast",
    "ray trace",
    "BVH",
    "line intersection",
    "closest point",
    "inside test",
    "collision",
  ],
  details: `
Set the ray, then touch \`castRay\`. The \`hit…\` fields describe the first hit, and \`outMarkerList\`
has all hits, nearest first, each with the face normal as its vector. After a change of the ray they
keep their values, and the status calls them out of date, until \`castRay\` or \`update\`.

The hierarchy follows \`inWEM\` without \`update\`. A new mesh is also cast at, unless the
direction is zero. For many rays, closest points and inside tests, use the methods of the object
at \`outBVH\`.

Both sides of a face count, and no ray slips between neighbouring faces. Answers are float64.
Polygons are split into triangles, but \`hitFaceIndex\` counts the patch's own faces. On a miss, both
indices are -1 and the three vectors NaN. A mesh without faces is a failure. So is a cast with a zero direction, but that
leaves the hierarchy in place.`,
  example: `
import { ctx, WEM } from "fieldbook";

const rays = ctx.addModule("WEMRayIntersect", "Rays");
rays.field("inWEM").setObject(WEM.from({
  positions: [[0, 0, 0], [4, 0, 0], [4, 4, 0], [0, 4, 0]],
  faces: [[0, 1, 2, 3]],
}));
rays.field("position").value = [1, 2, 5];
rays.field("direction").value = [0, 0, -1];
rays.field("castRay").touch();
console.log(rays.field("hitPosition").value); // [1, 2, 0]`,
  inputs: { inWEM: field.object(WEM, { doc: "The mesh to cast at." }) },
  parameters: {
    intersectMode: field.enum(["AllHits", "RemoveDuplicateHits"], "RemoveDuplicateHits", {
      doc: "Whether a crossing on an edge or node gives a marker for each triangle there, or one.",
    }),
    update: field.trigger({ doc: "Brings the hierarchy and the hits up to date now." }),
    position: field.vector3([0, 0, 0], { doc: "The origin of the ray." }),
    direction: field.vector3([0, 0, 0], {
      doc: "The way the ray points. Its length is the unit of `rayNear` and `rayFar`.",
    }),
    rayNear: field.float(0, { doc: "Hits before `position + direction * rayNear` are ignored." }),
    rayFar: field.float(3.4028235e38, {
      doc: "Hits after `position + direction * rayFar` are ignored.",
    }),
    castRay: field.trigger({ doc: "Casts the ray." }),
  },
  outputs: {
    outBVH: field.object(WEMBoundingVolumeHierarchy, { doc: "The hierarchy of the input." }),
    outMarkerList: field.object(XMarkerList, { doc: "All hits, nearest first." }),
    ready: field.bool(false, { doc: "Whether there is a hierarchy to cast at." }),
    hitValid: field.bool(false, { doc: "Whether the ray hit." }),
    hitPosition: field.vector3([0, 0, 0], { doc: "Where the first hit is." }),
    hitFaceNormal: field.vector3([0, 0, 0], { doc: "The unit normal of the triangle there." }),
    hitBaryCoord: field.vector3([0, 0, 0], { doc: "The weights of that triangle's three nodes." }),
    hitFaceIndex: field.integer(-1, { doc: "The face of the first hit, within its patch." }),
    hitPatchIndex: field.integer(-1, { doc: "The place of that patch in the mesh's list." }),
  },
  updates: {
    parameters: {},
    outputs: {},
    computeOn: "update",
    reaction: (change) => change === "input" ? "compute" : "ignore",
  },
  on: {
    castRay(module) {
      module.evaluator.runNow("compute");
      // Thrown here and not while computing, a bad ray leaves the hierarchy in place.
      if (length(module.field("direction").value) === 0) {
        throw new InvalidParameterError("direction must not be zero");
      }
    },
  },
  compute({ inWEM, position, direction, rayNear, rayFar, intersectMode }) {
    if (!inWEM.isValid()) throw new InvalidObjectError("inWEM has no faces");
    const outBVH = bvhOf(inWEM);
    const hits = length(direction) === 0 ? [] : outBVH.rayIntersectAll(position, direction, {
      near: rayNear * length(direction),
      far: rayFar * length(direction),
      keepDuplicates: intersectMode === "AllHits",
    });
    const first = hits.at(0);
    return {
      outBVH,
      outMarkerList: XMarkerList.from(
        hits.map((hit) => ({ pos: hit.position, vec: hit.faceNormal })),
      ),
      ready: true,
      hitValid: first !== undefined,
      hitPosition: first?.position ?? NOWHERE,
      hitFaceNormal: first?.faceNormal ?? NOWHERE,
      hitBaryCoord: first?.baryCoord ?? NOWHERE,
      hitFaceIndex: first?.faceIndex,
      hitPatchIndex: first?.patchIndex,
    };
  },
});
