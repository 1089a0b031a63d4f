import { PagedImage } from "../../geometry/image/paged_image.ts";
import { MERGE_MODES, selectLabels } from "../../imaging/segmentation/select_labels.ts";
import { defineModule } from "../../network/definition.ts";
import { field } from "../../network/field_spec.ts";

export const SelectLabels = defineModule({
  type: "SelectLabels",
  summary: "Keeps some labels of a segmentation or atlas, by value or name, and can merge them.",
  keywords: ["extract segment", "relabel", "merge labels", "isin", "atlas region", "ChangeLabel"],
  details:
    `\`labels\` has terms between commas or semicolons. A term is a value, a range such as \`7-9\`, or words. Words choose the label of that name, or else all whose names hold those whole words in a row; case and punctuation do not count. A name that has commas is one term if it is given whole. Words that fit no name are refused, and a term that gets no voxel brings a warning.

| \`merge\` | A chosen voxel holds |
| --- | --- |
| \`None\` | Its own value |
| \`EachTerm\` | The number of the first term that chooses it, from 1 |
| \`All\` | 1 |

All other voxels hold 0, and 0 itself is never chosen. A label that stays by itself keeps its name and colour, and merged ones are named after their terms. This module is Fieldbook's own.`,
  example: `import { PagedImage, runModule } from "fieldbook";

const labels = { 1: "Left kidney", 2: "Right kidney", 3: "Liver", 4: "Spleen" };
const input0 = PagedImage.from({ data: [1, 2, 3, 4], extent: [4], labels });
const { output0 } = runModule("SelectLabels", { input0, labels: "Liver, Kidney", merge: "EachTerm" });
console.log([...output0.data], output0.labels.get(2)?.name); // [2, 2, 1, 0] Kidney`,
  inputs: { input0: field.object(PagedImage, { doc: "A label image, of whole numbers." }) },
  parameters: {
    labels: field.string("", { doc: "What to keep, such as `3, 7-9, Liver`." }),
    merge: field.enum(MERGE_MODES, "None", { doc: "Which of the chosen labels become one." }),
  },
  outputs: { output0: field.object(PagedImage, { doc: "The chosen labels, on the same grid." }) },
  compute({ input0, labels, merge }, module) {
    const { image, idle } = selectLabels(input0, labels, merge);
    if (idle.length > 0) {
      module.logWarning(
        `No voxel is left for "${idle.join('", "')}". LabelStatistics lists what input0 holds`,
      );
    }
    return { output0: image };
  },
});
