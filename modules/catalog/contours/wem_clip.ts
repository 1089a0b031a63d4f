import { clipPatches } from "../../analysis/cuts/clip.ts";
import { flipped } from "../../analysis/cuts/plane.ts";
import { CSOList } from "../../geometry/contours/cso_list.ts";
import { XMarkerList } from "../../geometry/markers/marker_list.ts";
import { concatenated } from "../../math/statistics.ts";
import { defineModule } from "../../network/definition.ts";
import { field } from "../../network/field_spec.ts";
import {
  processedWEM,
  PROCESSOR_FIELDS,
  PROCESSOR_HANDLERS,
  processorUpdates,
  WEM_INPUT,
  WEM_OUTPUT,
} from "../mesh/conventions.ts";
import { cutOf, OVERLAP_NOTES, PLANE_FIELD } from "./cutting.ts";

export const WEMClip = defineModule({
  type: "WEMClip",
  summary: "Keeps the part of a mesh on one side of a plane, and can close the cut.",
  keywords: ["cut", "cap", "half", "crop", "trim", "split", "resect", "osteotomy", "watertight"],
  details:
    `Faces that cross the plane are cut into triangles; the others stay as they are. A face in the plane stays with the solid that it bounds. A patch of which nothing is left goes.

With \`cap\` a closed mesh stays closed, also where the cut has holes and islands, and the volumes of the two sides add up to the whole. The cap shares the nodes of the cut and is wound like the faces around it. Open patches that only close each other get their cap as a further patch. Parts that overlap stay apart, each with its own cap; within one patch that gives a warning.

Ids, labels, colours and value lists stay. New nodes get interpolated values and pieces of a face keep its value; the cap's faces and all new edges get NaN.

Our decisions: \`Outer\` is the side that the normal points to, as with \`show\`'s \`clip\`. \`Inner\` and \`cap\` are Fieldbook's own names. MeVisLab's \`triangulationMode\` and the switches for contours and edges are left out: contours are always made, as by WEMClipPlaneToCSO.`,
  example: `import { runModule } from "fieldbook";

const { outWEM: inWEM } = runModule("WEMInitialize", { initModel: "Icosphere" });
const { outWEM } = runModule("WEMClip", { inWEM, plane: [0, 0, 1, 0], cap: true });
console.log(outWEM.getVolume() / inWEM.getVolume()); // a half`,
  updates: processorUpdates(),
  inputs: WEM_INPUT,
  parameters: {
    plane: PLANE_FIELD,
    whichOutput: field.enum(["Outer", "Inner"], "Outer", {
      doc: "Keeps the side that the normal points to, or the other.",
    }),
    cap: field.bool(false, { doc: "Closes the cut with flat faces." }),
    ...PROCESSOR_FIELDS,
  },
  outputs: {
    ...WEM_OUTPUT,
    outCSOList: field.object(CSOList, { doc: "The contours in which the plane cuts the input." }),
    outXMarkerList: field.object(XMarkerList, {
      doc: "The points of those contours, each with its contour's id as its type.",
    }),
  },
  compute(values, module) {
    const { plane, contours, overlaps } = cutOf(values.inWEM, values.plane);
    for (const overlap of overlaps) {
      const caps = values.cap
        ? ". Each part has its own cap, so area and volume count the overlap twice"
        : "";
      module.logWarning(OVERLAP_NOTES[overlap] + caps);
    }
    const outWEM = processedWEM(values, module, (all) => {
      const facingAway = values.whichOutput === "Outer" ? flipped(plane) : plane;
      const { patches, openLines } = clipPatches(all, facingAway, values.cap);
      if (patches.length === 0) {
        module.logWarning("Nothing is left on that side. Move the plane, or change whichOutput");
      } else if (openLines > 0) {
        module.logWarning(
          `${openLines} lines of the cut are open and get no cap, as inWEM has gaps there. ` +
            "Close it with WEMModify's closeBoundaries",
        );
      }
      return patches;
    });
    const outXMarkerList = new XMarkerList({
      positions: concatenated(Float64Array, contours.map(({ points }) => points)),
      types: Int32Array.from(
        contours.flatMap(({ points }, i) => Array(points.length / 3).fill(i + 1)),
      ),
    });
    return { outWEM, outCSOList: new CSOList(contours), outXMarkerList };
  },
  on: PROCESSOR_HANDLERS,
});
