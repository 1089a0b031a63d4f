import { XMarkerList } from "../../geometry/markers/marker_list.ts";
import { requireMarkers } from "../../geometry/markers/requirements.ts";
import { distance, vectorAt } from "../../math/vector.ts";
import { defineModule } from "../../network/definition.ts";
import { field } from "../../network/field_spec.ts";

export const DistanceFromXMarkerList = defineModule({
  type: "DistanceFromXMarkerList",
  summary: "Finds the markers that are nearest to a point and farthest from it.",
  keywords: ["closest marker", "nearest point", "distance to point"],
  details:
    `The results follow every change, so \`calculateDistance\` is not needed. Of markers that tie, the first counts. The names of the results are ours.`,
  example: `import { runModule, XMarkerList } from "fieldbook";

const inputXMarkerList = XMarkerList.from([[9, 0, 0], [3, 4, 0]]);
const found = runModule("DistanceFromXMarkerList", { inputXMarkerList, position: [0, 0, 0] });
console.log([found.minDistance, found.minIndex]); // [5, 1]`,
  inputs: { inputXMarkerList: field.object(XMarkerList, { doc: "The markers." }) },
  parameters: {
    position: field.vector3([0, 0, 0], { doc: "The point.", deprecated: ["Position"] }),
    calculateDistance: field.trigger({ doc: "Computes again.", deprecated: ["CalcDistance"] }),
  },
  outputs: {
    minDistance: field.double(NaN, { doc: "The distance of the nearest marker, in mm." }),
    minSquaredDistance: field.double(NaN, { doc: "Its square." }),
    minIndex: field.integer(-1, { doc: "The index of that marker.", deprecated: ["Idx"] }),
    maxDistance: field.double(NaN, { doc: "The distance of the farthest marker." }),
    maxSquaredDistance: field.double(NaN, { doc: "Its square." }),
    maxIndex: field.integer(-1, { doc: "The index of that marker." }),
  },
  on: { calculateDistance: (module) => module.invalidate() },
  compute({ inputXMarkerList: list, position }) {
    requireMarkers(list);
    const distances = new Float64Array(list.size()).map((_, i) =>
      distance(vectorAt(list.positions, i), position)
    );
    const [min, max] = [Math.min, Math.max].map((outer) => distances.reduce((a, b) => outer(a, b)));
    return {
      minDistance: min,
      minSquaredDistance: min ** 2,
      minIndex: distances.indexOf(min),
      maxDistance: max,
      maxSquaredDistance: max ** 2,
      maxIndex: distances.indexOf(max),
    };
  },
});
