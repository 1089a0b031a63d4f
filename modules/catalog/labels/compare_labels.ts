import { compareLabels } from "../../analysis/labels/comparison.ts";
import { PagedImage } from "../../geometry/image/paged_image.ts";
import { Table } from "../../geometry/table/table.ts";
import { defineModule } from "../../network/definition.ts";
import { field } from "../../network/field_spec.ts";
import { withProgress } from "../../network/progress.ts";

export const CompareLabels = defineModule({
  type: "CompareLabels",
  summary: "Scores a segmentation against a reference, label by label.",
  keywords: [
    "Dice",
    "Jaccard",
    "IoU",
    "Hausdorff",
    "HD95",
    "ASSD",
    "surface Dice",
    "NSD",
    "overlap",
    "evaluate",
  ],
  details:
    `Labels are paired by value. There is a row for each that either image holds, and for each \`timePoint\` of a series.

| Columns | Meaning |
| --- | --- |
| \`label\`, \`name\` | The value, and its name |
| \`dice\`, \`jaccard\` | The overlap of the voxels, from 0 to 1 |
| \`referenceVolume\`, \`volume\` | In \`input0\` and in \`input1\`, in mm³ |
| \`meanDistance\` | The mean distance to the other surface, over both surfaces together |
| \`hausdorff\`, \`hausdorff95\` | The greatest distance, and the 95th percentile; each the larger of the two directions |
| \`surfaceDice\` | The share of both surfaces that is within \`tolerance\` of the other |

Distances are in millimetres, between the unsmoothed half-level surfaces, and weighted by area. **A label that one side lacks scores 0, at an infinite distance.** The manual on labels relates these definitions to those of other tools.`,
  example: `import { PagedImage, runModule } from "fieldbook";

const { outTable } = runModule("CompareLabels", {
  input0: PagedImage.from({ data: [1, 1, 1, 0, 2], extent: [5] }),
  input1: PagedImage.from({ data: [1, 0, 0, 0, 0], extent: [5] }),
});
console.log(outTable.column("dice"), outTable.column("hausdorff")); // [0.5, 0] [2, Infinity]`,
  inputs: {
    input0: field.object(PagedImage, { doc: "The reference labels." }),
    input1: field.object(PagedImage, { doc: "The labels to score, on the same grid." }),
  },
  parameters: {
    tolerance: field.double(1, { min: 0, doc: "The distance that `surfaceDice` forgives, in mm." }),
  },
  outputs: { outTable: field.object(Table, { doc: "A row for each label, by rising value." }) },
  compute({ input0, input1, tolerance }, module) {
    const outTable = withProgress(module.name, () => compareLabels(input0, input1, tolerance)),
      { rows } = outTable;
    const renamed = [...input0.labels].find(([value, { name }]) => {
      const other = input1.labels.get(value)?.name;
      return value !== 0 && name && other && name.toLowerCase() !== other.toLowerCase();
    });
    if (renamed) {
      const [value, { name }] = renamed, other = input1.labels.get(value)!.name;
      module.logWarning(
        `Label ${value} is "${name}" in input0 but "${other}" in input1. Labels are paired by value: renumber one side`,
      );
    }
    if (rows.length === 0) {
      module.logWarning("Neither image holds a label, so the table is empty. Check the masks");
    }
    const holdsSome = (column: string): boolean => rows.some((row) => row[column] > 0);
    const sharesNone = rows.every((row) => row.referenceVolume === 0 || row.volume === 0);
    if (sharesNone && holdsSome("referenceVolume") && holdsSome("volume")) {
      module.logWarning(
        "The images have no value in common, as with masks of 1 and 255. Threshold both alike",
      );
    }
    return { outTable };
  },
});
