import { nodeAreas } from "../../analysis/surfaces/surface.ts";
import { gapTo, wallThickness } from "../../analysis/surfaces/thickness.ts";
import { WEM } from "../../geometry/wem/wem.ts";
import { checkConnectedInput } from "../../network/computation.ts";
import { defineModule } from "../../network/definition.ts";
import { field } from "../../network/field_spec.ts";
import { WEM_INPUT } from "../mesh/conventions.ts";
import { surfaceOf, withNodeLists } from "./node_values.ts";

export const WEMThickness = defineModule({
  type: "WEMThickness",
  summary: "Measures at each node how thick a wall is, or how far it is to a second surface.",
  keywords: ["wall thickness", "cortical thickness", "cartilage", "gap", "joint space"],
  details:
    `Alone, a mesh is measured by a ray from each node against its normal, to where the ray comes out. A closed mesh that is inside out counts as if it were not. At a rim or corner the ray runs along the wall, and finds it thicker than it is. With \`inWEM2\`, the thickness is the distance to that surface.

A node whose ray misses, or first meets a face from outside, gets NaN; a warning counts them. The mean weighs the other nodes by their area.`,
  example: `import { runModule } from "fieldbook";

const ball = (r: number) =>
  runModule("WEMInitialize", { initModel: "Icosphere", initialDeformation: [r, r, r] }).outWEM;
const { meanThickness } = runModule("WEMThickness", { inWEM: ball(12), inWEM2: ball(10) });
console.log(meanThickness.toFixed(1)); // 2.0`,
  inputs: {
    ...WEM_INPUT,
    inWEM2: field.object(WEM, {
      doc: "The other side of the wall, if that is a mesh of its own.",
      optional: true,
    }),
  },
  parameters: {
    alongNormals: field.bool(false, {
      doc:
        "Measures to `inWEM2` along the normal, on the nearer side, and not to its nearest point.",
    }),
  },
  outputs: {
    outWEM: field.object(WEM, { doc: "The mesh, with the value list `Thickness`." }),
    meanThickness: field.double(NaN, { doc: "In mm." }),
    minThickness: field.double(NaN, { doc: "The least at any node." }),
    maxThickness: field.double(NaN, { doc: "The greatest." }),
  },
  compute({ inWEM, inWEM2, alongNormals }, module) {
    checkConnectedInput(module.field("inWEM2").state);
    const mesh = surfaceOf(inWEM, "inWEM"), areas = nodeAreas(mesh);
    const values = inWEM2
      ? gapTo(mesh, surfaceOf(inWEM2, "inWEM2"), alongNormals)
      : wallThickness(mesh);
    const found = { sum: 0, area: 0, min: Infinity, max: -Infinity, missed: 0 };
    values.forEach((value, node) => {
      if (areas[node] === 0) return;
      if (Number.isNaN(value)) return void found.missed++;
      found.sum += areas[node] * value;
      found.area += areas[node];
      found.min = Math.min(found.min, value);
      found.max = Math.max(found.max, value);
    });
    if (found.missed > 0) {
      const remedy = inWEM2
        ? "Switch alongNormals off"
        : "Close the mesh, or give the other side as inWEM2";
      module.logWarning(
        `The rays of ${found.missed} nodes found no other side, and those get NaN. ${remedy}. ` +
          "At faulty faces there is no ray: WEMPurge mends most",
      );
    }
    return {
      outWEM: withNodeLists(inWEM, { Thickness: values }),
      ...found.area > 0 &&
        { meanThickness: found.sum / found.area, minThickness: found.min, maxThickness: found.max },
    };
  },
});
