import { crossSections } from "../../analysis/tubes/cross_sections.ts";
import { tangentsOf } from "../../analysis/tubes/polyline.ts";
import { CSOList } from "../../geometry/contours/cso_list.ts";
import { CurveList } from "../../geometry/curves/curves.ts";
import { interpolateMarkers } from "../../geometry/markers/interpolate.ts";
import { XMarkerList } from "../../geometry/markers/marker_list.ts";
import { Table } from "../../geometry/table/table.ts";
import { vectorAt } from "../../math/vector.ts";
import { defineModule } from "../../network/definition.ts";
import { InvalidObjectError } from "../../network/errors.ts";
import { field } from "../../network/field_spec.ts";
import { updates } from "../../network/updates.ts";
import { checkCuttable, UNITE } from "../contours/cutting.ts";
import { WEM_INPUT } from "../mesh/conventions.ts";

const UNITS = {
  arcLength: "mm",
  area: "mm²",
  perimeter: "mm",
  minDiameter: "mm",
  maxDiameter: "mm",
  equivalentDiameter: "mm",
  x: "mm",
  y: "mm",
  z: "mm",
};

export const WEMCrossSections = defineModule({
  type: "WEMCrossSections",
  summary: "Measures the cross-sections of a tube along a path.",
  keywords: ["stenosis", "lumen", "vessel", "airway", "diameter", "area profile", "calibre"],
  details:
    `At each marker the mesh is cut square to the path, whose direction there is that of the circle through the marker and its neighbours. Only the innermost loop around the marker counts, so other branches and bends that the plane meets do not. Where no closed loop surrounds the marker the row holds NaN, the curve has a gap, and a warning says so.

\`minDiameter\` and \`maxDiameter\` are the narrowest and the widest opening of a caliper around the loop. \`equivalentDiameter\` is that of a circle of the same area. At a fork one loop spans both branches, and its area is that of both.

Parts of one patch that run through each other are measured as their union. Separate patches are measured alone. Where either bears on a loop, a warning says so.`,
  example: `import { runModule, XMarkerList } from "fieldbook";

const { outWEM: inWEM } = runModule("WEMInitialize", { initModel: "Icosphere" });
const inPath = XMarkerList.from([[0, 0, -0.8], [0, 0, 0.8]]);
const { outTable } = runModule("WEMCrossSections", { inWEM, inPath, spacing: 0.4 });
console.log(outTable.column("area")); // near π (1 − z²)`,
  updates: updates.autoApply(),
  inputs: {
    ...WEM_INPUT,
    inPath: field.object(XMarkerList, {
      doc: "At least two markers along the inside of the tube.",
    }),
  },
  parameters: {
    spacing: field.double(0, {
      min: 0,
      doc: "Unless it is 0, cuts about this far apart on a spline through the markers instead.",
    }),
  },
  outputs: {
    outTable: field.object(Table, {
      doc: "For each cut `arcLength`, `area`, `perimeter`, `minDiameter`, `maxDiameter`, " +
        "`equivalentDiameter`, and the path's `x`, `y`, `z`.",
    }),
    outCSOList: field.object(CSOList, {
      doc: "The loops, with the mesh's node values, each labelled with the index of its row.",
    }),
    outCurves: field.object(CurveList, { doc: "The area against the arc length." }),
  },
  compute({ inWEM, inPath, spacing }, module) {
    checkCuttable(inWEM);
    if (inPath.size() < 2 || inPath.getLength() === 0) {
      throw new InvalidObjectError("inPath needs two markers at different places, for a direction");
    }
    const path = spacing > 0
      ? interpolateMarkers(new XMarkerList({ positions: inPath.positions }), { spacing })
      : inPath;
    const { positions } = path, along = path.getArcLengths();
    const sections = crossSections(inWEM.patches, positions, tangentsOf(positions));
    const missing = sections.filter((section) => !section).length;
    if (missing > 0) {
      module.logWarning(
        `${missing} of ${sections.length} cuts have no closed loop around the path, and read NaN. ` +
          "Keep the path inside the mesh and away from its openings",
      );
    }
    const report = (kind: "united" | "crossesPatch", text: string): void => {
      const count = sections.filter((section) => section?.[kind]).length;
      if (count > 0) module.logWarning(`At ${count} of ${sections.length} cuts ${text}`);
    };
    report(
      "united",
      `inWEM runs through itself, so they measure the outline of the whole. ${UNITE}`,
    );
    report(
      "crossesPatch",
      "the loop crosses another patch, which is left out. To measure both as one, unite them with " +
        "WEMBoolean",
    );
    const rows = sections.map((section, i) => {
      const { area = NaN, perimeter = NaN, minDiameter = NaN, maxDiameter = NaN } = section ?? {};
      const [x, y, z] = vectorAt(positions, i), equivalentDiameter = 2 * Math.sqrt(area / Math.PI);
      return {
        arcLength: along[i],
        area,
        perimeter,
        minDiameter,
        maxDiameter,
        equivalentDiameter,
        x,
        y,
        z,
      };
    });
    const outTable = Table.from(rows, { units: UNITS });
    const axes = { xLabel: "Arc length (mm)", yLabel: "Area (mm²)" };
    return {
      outTable,
      outCSOList: new CSOList(
        sections.flatMap((section, i) => section ? [{ ...section.contour, label: String(i) }] : []),
      ),
      outCurves: CurveList.from([{
        x: along,
        y: outTable.numbers("area"),
        title: "Area",
        ...axes,
      }]),
    };
  },
});
