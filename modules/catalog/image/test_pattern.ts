import { PagedImage } from "../../geometry/image/paged_image.ts";
import { PATTERNS, testPattern } from "../../geometry/image/test_pattern.ts";
import { VOXEL_TYPES } from "../../geometry/image/voxel_types.ts";
import { defineModule } from "../../network/definition.ts";
import { field } from "../../network/field_spec.ts";
import { applying, numberIn } from "./applying.ts";
import { axisFields, axisValues } from "./axis_fields.ts";

export const TestPattern = defineModule({
  type: "TestPattern",
  summary: "Makes an image of a ramp or an ellipsoid.",
  keywords: ["phantom", "synthetic image", "ramp", "gradient", "ellipsoid"],
  details: `A ramp along an axis holds each voxel's index on that axis, and \`VolumeRamp\` its
number in the whole image, x fastest. \`FilledMaxEllipsoid\` touches the six sides of the image; a
voxel is inside if its centre is. Integer types round a value and stop at their own ends. The first
voxel's corner lies at the origin. These formulas are Fieldbook's own.

\`IndexRamp\` runs from \`fillValue\` in the first voxel to \`fillValue2\` in the last. In an integer
type each value gets an equal share of the voxels, as in MeVisLab's files; in a float type the ramp
is straight. \`PageIds\` is left out, since an image is one page.`,
  example: `import { ctx } from "fieldbook";

ctx.addModule("TestPattern", "Ball");
for (const axis of ["X", "Y", "Z"]) ctx.field("Ball.size" + axis).value = 32;
ctx.field("Ball.pattern").value = "FilledMaxEllipsoid";
console.log(ctx.field("Ball.output0").image().getTile([16, 16, 16], [1, 1, 1])[0]); // 1`,
  parameters: {
    ...axisFields(
      "size",
      (axis, i) => field.integer(i < 2 ? 256 : 1, { min: 1, doc: `The size along ${axis}.` }),
    ),
    pattern: field.enum(PATTERNS, "XRamp", { doc: "What the image shows." }),
    dataType: field.enum(VOXEL_TYPES, "float", { doc: "The voxel type." }),
    fillValue: field.string("1", {
      doc: "The value inside the ellipsoid, or the first of `IndexRamp`, as text.",
      needs: ["pattern", "FilledMaxEllipsoid", "IndexRamp"],
    }),
    fillValue2: field.string("0", {
      doc: "The value around the ellipsoid, or the last of `IndexRamp`, as text.",
      needs: ["pattern", "FilledMaxEllipsoid", "IndexRamp"],
    }),
    voxelSize: field.vector3([1, 1, 1], { doc: "The edges of a voxel, in millimetres." }),
  },
  outputs: { output0: field.object(PagedImage, { doc: "The image." }) },
  updates: applying,
  compute: (values) => ({
    output0: testPattern({
      pattern: values.pattern,
      extent: axisValues("size", values),
      type: values.dataType,
      voxelSize: values.voxelSize,
      fillValue: numberIn(values.fillValue, "fillValue"),
      fillValue2: numberIn(values.fillValue2, "fillValue2"),
    }),
  }),
});
