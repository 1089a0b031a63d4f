import { centerline, markersOf } from "../../analysis/tubes/centerline.ts";
import { Lumen, requireOneVolume } from "../../analysis/tubes/lumen.ts";
import { CurveList } from "../../geometry/curves/curves.ts";
import { PagedImage } from "../../geometry/image/paged_image.ts";
import { XMarkerList } from "../../geometry/markers/marker_list.ts";
import { Table } from "../../geometry/table/table.ts";
import { maskOf } from "../../imaging/masks.ts";
import { vectorAt } from "../../math/vector.ts";
import { defineModule } from "../../network/definition.ts";
import { field } from "../../network/field_spec.ts";
import { updates } from "../../network/updates.ts";

export const Centerline = defineModule({
  type: "Centerline",
  summary: "Finds the line along the middle of a tube in a mask, between two points.",
  keywords: ["centre line", "centerline", "vessel", "airway", "medial axis", "path", "radius"],
  details:
    `A mask is any non-zero voxel. The line takes the way that keeps deepest inside, so of two ways around a loop it prefers the wider. It is then moved to the centroids of its cross-sections and smoothed, which centres it to a fraction of a voxel.

\`start\` and \`end\` need not be in the middle: the line begins and ends in their cross-sections. A point more than a voxel's diagonal outside the mask is refused, and so are points in separate pieces. Holes in the mask push the line aside: fill them with CleanMask.

The radius is the shorter half-axis of the ellipse that fits a cross-section, and at least half a voxel. Within a radius of the tube's end it is that of the last whole cross-section. In an image of one slice it is half the width. For areas and diameters, pass the line to WEMCrossSections.`,
  example: `import { PagedImage, runModule } from "fieldbook";

const data = new Uint8Array(12 * 12 * 30)
  .map((_, i) => Number(Math.hypot(i % 12 - 5.5, Math.floor(i / 12) % 12 - 5.5) < 4));
const input0 = PagedImage.from({ data, extent: [12, 12, 30] });
const { outPath, length } = runModule("Centerline", { input0, start: [4, 5, 5], end: [8, 6, 25] });
console.log(outPath.getMarker(0).pos, length); // from 6 6 5, and 20 long`,
  updates: updates.autoApply(),
  inputs: { input0: field.object(PagedImage, { doc: "The mask." }) },
  parameters: {
    start: field.vector3([0, 0, 0], { doc: "A world position in the mask." }),
    end: field.vector3([0, 0, 0], { doc: "Another, in the same piece." }),
    spacing: field.double(0, {
      min: 0,
      doc: "About how far apart the markers are, in millimetres; 0 for a voxel's shortest edge.",
    }),
  },
  outputs: {
    outPath: field.object(XMarkerList, {
      doc:
        "Evenly spaced markers. Each one's vector points along the line, and is as long as the radius.",
    }),
    outTable: field.object(Table, { doc: "For each marker `arcLength`, `radius`, `x`, `y`, `z`." }),
    outCurves: field.object(CurveList, { doc: "The radius against the arc length." }),
    length: field.double(0, { doc: "The length of the line in millimetres." }),
  },
  compute({ input0, start, end, spacing }, module) {
    requireOneVolume(input0);
    const lumen = new Lumen(input0, maskOf(input0.data));
    const line = centerline(lumen, start, end, spacing || lumen.finest);
    const outPath = markersOf(line), along = outPath.getArcLengths();
    if (outPath.getLength() < 2 * line.radii.reduce((a, b) => Math.max(a, b))) {
      module.logWarning(
        "The line is shorter than the mask is wide, so its direction is a guess. Move start and end apart",
      );
    }
    const rows = Array.from(line.radii, (radius, i) => {
      const [x, y, z] = vectorAt(line.positions, i);
      return { arcLength: along[i], radius, x, y, z };
    });
    const units = { arcLength: "mm", radius: "mm", x: "mm", y: "mm", z: "mm" };
    const axes = { xLabel: "Arc length (mm)", yLabel: "Radius (mm)" };
    return {
      outPath,
      outTable: Table.from(rows, { units }),
      outCurves: CurveList.from([{ x: along, y: line.radii, title: "Radius", ...axes }]),
      length: outPath.getLength(),
    };
  },
});
