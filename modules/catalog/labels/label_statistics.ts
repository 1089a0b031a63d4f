import { labelStatistics } from "../../analysis/labels/statistics.ts";
import { PagedImage } from "../../geometry/image/paged_image.ts";
import { Table } from "../../geometry/table/table.ts";
import { checkConnectedInput } from "../../network/computation.ts";
import { defineModule } from "../../network/definition.ts";
import { field } from "../../network/field_spec.ts";

export const LabelStatistics = defineModule({
  type: "LabelStatistics",
  summary: "Measures each label of a segmentation, and an image's values within it.",
  keywords: [
    "regionprops",
    "segment statistics",
    "volume per label",
    "centroid",
    "mean intensity",
    "atlas",
  ],
  details:
    `There is a row for each value but 0 and NaN. A label that is named but has no voxel gets a row too, with a volume of 0 and NaN for the rest.

| Columns | Meaning |
| --- | --- |
| \`label\`, \`name\` | The value, and its name or else \`Label 7\` |
| \`voxels\`, \`volume\` | Their number, and their volume in mm³ |
| \`centerX\`, \`centerY\`, \`centerZ\` | The mean of their centres, in world space |
| \`extentX\`, \`extentY\`, \`extentZ\` | The size of the box around them along the world's axes, in mm |
| \`mean\`, \`std\`, \`min\`, \`median\`, \`max\` | Of \`input1\`, if there is one. \`std\` divides by n − 1. NaN and infinite values are left out, with a warning |

If either image is a time series, the table has rows for each \`timePoint\`; the other may have a single one. Layers of overlapping segments are no time series.`,
  example: `import { PagedImage, runModule } from "fieldbook";

const { outTable } = runModule("LabelStatistics", {
  input0: PagedImage.from({ data: [0, 1, 1, 2], extent: [4], labels: { 1: "Liver", 2: "Cyst" } }),
  input1: PagedImage.from({ data: [-900, 50, 70, 5], extent: [4] }),
});
console.log(outTable.select("name", "volume", "mean").rows); // Liver 2 60, Cyst 1 5`,
  inputs: {
    input0: field.object(PagedImage, { doc: "A mask or label image, of whole numbers." }),
    input1: field.object(PagedImage, { doc: "The intensities, on the same grid.", optional: true }),
  },
  outputs: { outTable: field.object(Table, { doc: "A row for each label, by rising value." }) },
  compute({ input0, input1 }, module) {
    checkConnectedInput(module.field("input1").state);
    const { table, notFinite } = labelStatistics(input0, input1);
    if (table.size() === 0) {
      module.logWarning("input0 holds no label, so the table is empty. Check the mask");
    }
    if (notFinite > 0) {
      module.logWarning(`${notFinite} labelled voxels of input1 are NaN or infinite, and left out`);
    }
    return { outTable: table };
  },
});
