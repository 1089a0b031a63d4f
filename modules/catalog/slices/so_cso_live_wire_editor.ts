import { defineModule } from "../../network/definition.ts";
import {
  LIVE_WIRE_EDITOR_FIELDS,
  SoCSOLiveWireEditor as Node,
} from "../../scene/contours/live_wire_editor.ts";

export const SoCSOLiveWireEditor = defineModule({
  type: "SoCSOLiveWireEditor",
  summary: "Lets an SoView2DCSOExtensibleEditor draw contours that cling to the image's edges.",
  keywords: ["contour", "draw", "intelligent scissors", "magnetic lasso", "snap", "segment"],
  details:
    `Seed points are placed and changed as in SoCSOPolygonEditor. Between two of them the line takes the cheapest path over the shown slice, from a voxel to one of its eight neighbours, by Dijkstra's search.

MeVisLab's pages name the search, but not the cost. Ours has the three terms of Mortensen and Barrett's "Intelligent scissors", with the gradient taken relative to the slice's steepest. Being a shortest path, it keeps to the inner side of a bend, by a fraction of a voxel. A slice of more than 1024 voxels a side is searched on a grid of 1024. The cost image at \`inputImage\` and the neighbourhood of four are left out.`,
  example: `import { CSOList, ctx, show } from "fieldbook";

const scan = ctx.addModule("TestPattern", "Scan", { sizeX: 64, sizeY: 64, sizeZ: 8 });
const inExtensions = ctx.addModule("SoCSOLiveWireEditor", "Wire", { weightLaplacian: 0.2 });
const values = { inCSOList: CSOList.from([]), inExtensions };
const inInvPreLUT = ctx.addModule("SoView2DCSOExtensibleEditor", "Tracer", values);
await show(ctx.addModule("View2D", "View", { inImage: scan, inInvPreLUT }));`,
  ...LIVE_WIRE_EDITOR_FIELDS,
  wraps: { create: () => new Node(), at: "self" },
});
