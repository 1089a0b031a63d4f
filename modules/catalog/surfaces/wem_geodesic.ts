import { geodesicsOn } from "../../analysis/surfaces/geodesic.ts";
import { XMarkerList } from "../../geometry/markers/marker_list.ts";
import { WEM } from "../../geometry/wem/wem.ts";
import { boxRadius } from "../../math/box.ts";
import { holdsNaN } from "../../network/conversion.ts";
import { defineModule } from "../../network/definition.ts";
import { InvalidParameterError } from "../../network/errors.ts";
import { field } from "../../network/field_spec.ts";
import { WEM_INPUT } from "../mesh/conventions.ts";
import { surfaceOf, withNodeLists } from "./node_values.ts";

export const WEMGeodesic = defineModule({
  type: "WEMGeodesic",
  summary: "Finds the shortest path over a surface, and the distance from a point to every node.",
  keywords: [
    "geodesic",
    "shortest path",
    "distance along surface",
    "Dijkstra",
    "heat method",
    "tape measure",
  ],
  details:
    `The path crosses the faces; one along edges would be up to 40% longer. It is a true path on the surface, within 1% of the shortest. The distances at the nodes are as close, and may err to either side. Time and memory grow in proportion to the mesh.

Both points are moved to the nearest place on the surface, with a warning if that is over a tenth of the mesh's radius away. Paths go around holes, and across seams whose nodes coincide. Points on separate pieces fail the module, and the nodes of other pieces get NaN. Without \`end\` there are only the distances.`,
  example: `import { runModule } from "fieldbook";

const inWEM = runModule("WEMInitialize").outWEM;
const { length } = runModule("WEMGeodesic", { inWEM, start: [-0.5, -0.5, -0.5], end: [0.5, 0.5, 0.5] });
console.log((length ** 2).toFixed(3)); // 5.000`,
  inputs: WEM_INPUT,
  parameters: {
    start: field.vector3([NaN, NaN, NaN], {
      doc: "Where the path starts, and the distances are 0.",
    }),
    end: field.vector3([NaN, NaN, NaN], { doc: "Where it ends, if a path is wanted." }),
  },
  outputs: {
    outPath: field.object(XMarkerList, {
      doc: "The path, with a marker at each edge that it crosses.",
    }),
    outWEM: field.object(WEM, { doc: "The mesh, with the value list `Geodesic distance`." }),
    length: field.double(NaN, { doc: "The length of the path in mm." }),
  },
  compute({ inWEM, start, end }, module) {
    if (holdsNaN(start)) throw new InvalidParameterError("start is not set");
    const { distances, path, snapped } = geodesicsOn(
      surfaceOf(inWEM, "inWEM"),
      start,
      holdsNaN(end) ? undefined : end,
    );
    if (snapped > boxRadius(inWEM.getBoundingBox()!) / 10) {
      module.logWarning(
        `A point lies ${
          snapped.toPrecision(3)
        } mm off the surface, and was moved onto it. Check start and end`,
      );
    }
    const outPath = path && XMarkerList.from(path);
    return {
      outPath,
      length: outPath?.getLength(),
      outWEM: withNodeLists(inWEM, { "Geodesic distance": distances }),
    };
  },
});
