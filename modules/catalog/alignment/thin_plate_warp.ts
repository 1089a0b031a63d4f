import {
  reflectedShare,
  residualsOf,
  warpMarkers,
  warpWEM,
} from "../../analysis/alignment/landmarks.ts";
import { XMarkerList } from "../../geometry/markers/marker_list.ts";
import { WEM } from "../../geometry/wem/wem.ts";
import { ThinPlateSpline } from "../../math/fits/thin_plate.ts";
import { toPoints } from "../../math/points.ts";
import { checkConnectedInput } from "../../network/computation.ts";
import { defineModule } from "../../network/definition.ts";
import { field } from "../../network/field_spec.ts";
import { checkUsable } from "../mesh/conventions.ts";
import { LANDMARK_INPUTS, PAIR_BY, pairedLists, RESIDUAL_OUTPUTS } from "./landmark_fields.ts";

export const ThinPlateWarp = defineModule({
  type: "ThinPlateWarp",
  summary: "Bends a mesh and markers as smoothly as can be, so that landmarks meet their partners.",
  keywords: ["TPS", "thin-plate spline", "deformable registration", "non-rigid", "morph", "warp"],
  details:
    `The kernel is the distance r, which is the thin-plate spline of three dimensions and VTK's basis \`R\`. It needs 4 to 2,000 pairs that are not in one plane, and pairs them as AlignMarkers does. Far from them the warp becomes affine.

Value lists, colours and names are kept. A warning tells if the warp folds the mesh, as crossed landmarks make it do. Under a warp that mirrors, the faces still face outward.`,
  example: `import { runModule, XMarkerList } from "fieldbook";

const corners = [[0, 0, 0], [9, 0, 0], [0, 9, 0], [0, 0, 9]];
const { outMarkerList } = runModule("ThinPlateWarp", {
  inMoving: XMarkerList.from([...corners, [2, 2, 2]]),
  inFixed: XMarkerList.from([...corners, [3, 2, 2]]),
  inMarkerList: XMarkerList.from([[2, 2, 2]]),
});
console.log(outMarkerList.getMarker(0).x.toFixed(3)); // 3.000`,
  inputs: {
    ...LANDMARK_INPUTS,
    inWEM: field.object(WEM, { doc: "A mesh to warp.", optional: true }),
    inMarkerList: field.object(XMarkerList, {
      doc: "Markers to warp; else `inMoving`.",
      optional: true,
    }),
  },
  parameters: {
    smoothing: field.double(0, {
      min: 0,
      doc: "In mm. Above 0, the landmarks may miss their partners so that space bends less.",
    }),
    pairBy: PAIR_BY,
  },
  outputs: {
    outWEM: field.object(WEM, { doc: "The warped mesh, if one was given." }),
    outMarkerList: field.object(XMarkerList, { doc: "The warped markers, with their vectors." }),
    ...RESIDUAL_OUTPUTS,
  },
  compute(values, module) {
    for (const name of ["inWEM", "inMarkerList"] as const) {
      checkConnectedInput(module.field(name).state);
    }
    const { inWEM, inMarkerList, inMoving } = values, [moving, fixed] = pairedLists(values, module);
    if (inWEM) checkUsable(inWEM, "inWEM");
    const warp = new ThinPlateSpline(moving.positions, fixed.positions, values.smoothing);
    const reflected = reflectedShare(warp, toPoints(inWEM ?? inMarkerList ?? inMoving, "inWEM"));
    if (reflected > 0 && reflected < 1) {
      module.logWarning("The warp folds space over itself. Check the pairs, or raise smoothing");
    }
    const { table, rms } = residualsOf(warp.apply(moving.positions), fixed);
    return {
      outWEM: inWEM && warpWEM(warp, inWEM),
      outMarkerList: warpMarkers(warp, inMarkerList ?? inMoving),
      outTable: table,
      rms,
      numPairs: fixed.size(),
    };
  },
});
