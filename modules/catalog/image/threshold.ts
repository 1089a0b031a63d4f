import { PagedImage } from "../../geometry/image/paged_image.ts";
import { COMPARISONS, threshold, WRITE_MODES } from "../../imaging/arithmetic/threshold.ts";
import { defineModule } from "../../network/definition.ts";
import { field } from "../../network/field_spec.ts";

export const Threshold = defineModule({
  type: "Threshold",
  summary: "Compares each voxel with a threshold, and writes one value or another.",
  details: `\`ImgMin\` and \`ImgMax\` are the ends of the image's range, as \`Info\` gives it;
\`ImgOrig\` is the voxel itself. The output keeps the input's voxel type unless a written value
needs a wider one. For a \`float\` image the threshold is rounded to that precision first. A NaN
voxel fails every comparison but \`NotEqual\`.`,
  example: `import { ctx, PagedImage } from "fieldbook";

ctx.addModule("Threshold", "Bone");
ctx.field("Bone.input0").setObject(PagedImage.from({ data: [-1000, 40, 700], extent: [3] }));
ctx.field("Bone.threshold").value = 300;
console.log([...ctx.field("Bone.output0").image().data]); // [0, 0, 1]`,
  inputs: { input0: field.object(PagedImage, { doc: "The image." }) },
  parameters: {
    threshold: field.double(0, {
      doc: "What the voxels are compared with.",
      deprecated: ["Threshold"],
    }),
    relativeThreshold: field.bool(false, {
      doc: "Reads the threshold as a share of the image's range: 0 is its minimum, 1 its maximum.",
      deprecated: ["RelativeThreshold"],
    }),
    comparisonOperator: field.enum(COMPARISONS, "Greater", {
      doc: "The test, with the voxel on its left.",
    }),
    conditionTrueWriteValue: field.enum(WRITE_MODES, "UserDef", {
      doc: "What is written where the test holds.",
    }),
    conditionFalseWriteValue: field.enum(WRITE_MODES, "UserDef", {
      doc: "What is written where the test fails.",
    }),
    userConditionTrueValue: field.double(1, {
      doc: "The `UserDef` value where the test holds.",
      needs: ["conditionTrueWriteValue", "UserDef"],
    }),
    userConditionFalseValue: field.double(0, {
      doc: "The `UserDef` value where the test fails.",
      needs: ["conditionFalseWriteValue", "UserDef"],
    }),
  },
  outputs: { output0: field.object(PagedImage, { doc: "The written values, on the same grid." }) },
  compute: (values) => ({
    output0: threshold(values.input0, {
      threshold: values.threshold,
      relative: values.relativeThreshold,
      comparison: values.comparisonOperator,
      ifTrue: { mode: values.conditionTrueWriteValue, value: values.userConditionTrueValue },
      ifFalse: { mode: values.conditionFalseWriteValue, value: values.userConditionFalseValue },
    }),
  }),
});
