import { XMarkerList } from "../../geometry/markers/marker_list.ts";
import { requireMarkers } from "../../geometry/markers/requirements.ts";
import { defineModule } from "../../network/definition.ts";
import { field } from "../../network/field_spec.ts";
import { autoUpdate, vector6 } from "./marker_conventions.ts";

export const XMarkerAtIndex = defineModule({
  type: "XMarkerAtIndex",
  summary: "Picks one marker of a list, and offers its position and vector as fields.",
  keywords: ["select marker", "get point", "nth marker"],
  details: "An index that the list does not have fails the module, which is our decision.",
  example: `import { runModule, XMarkerList } from "fieldbook";

const inputXMarkerList = XMarkerList.from([[1, 2, 3], [4, 5, 6]]);
console.log(runModule("XMarkerAtIndex", { inputXMarkerList, index: 1 }).position3D); // [4, 5, 6]`,
  updates: autoUpdate(),
  inputs: { inputXMarkerList: field.object(XMarkerList, { doc: "The markers." }) },
  parameters: { index: field.integer(0, { doc: "The place of the marker, from 0." }) },
  outputs: {
    outputXMarkerList: field.object(XMarkerList, { doc: "A list of that marker alone." }),
    position3D: field.vector3([0, 0, 0], { doc: "Its x, y and z." }),
    position6D: vector6(0, "Those, with c, t and u."),
    vector: field.vector3([0, 0, 0], { doc: "Its vector." }),
  },
  compute({ inputXMarkerList, index }) {
    requireMarkers(inputXMarkerList);
    const marker = inputXMarkerList.getMarker(index), { x, y, z, pos, vec } = marker;
    return {
      outputXMarkerList: XMarkerList.from([marker]),
      position3D: [x, y, z],
      position6D: pos,
      vector: vec,
    };
  },
});
