import { parseNumber } from "../../formats/io/mod.ts";
import { PagedImage } from "../../geometry/image/paged_image.ts";
import { PATTERNS, testPattern } from "../../geometry/image/test_pattern.ts";
import { VOXEL_TYPES } from "../../geometry/image/voxel_types.ts";
import { describe } from "../../math/checks.ts";
import { defineModule } from "../../network/definition.ts";
import { InvalidParameterError } from "../../network/errors.ts";
import { field, type FieldSpec } from "../../network/field_spec.ts";
import type { UpdateConvention } from "../../network/updates.ts";
import { axisFields, axisValues } from "./axis_fields.ts";

const applying: UpdateConvention<{ autoApply: FieldSpec<boolean>; apply: FieldSpec<undefined> }> = {
  parameters: {
    autoApply: field.bool(true, { doc: "Whether a changed parameter makes a new image." }),
    apply: field.trigger({ doc: "Makes the image now." }),
  },
  outputs: {},
  computeOn: "apply",
  reaction: (_, mode) => mode("autoApply") ? "compute" : "ignore",
};

function numberIn(text: string, name: string): number {
  const value = parseNumber(text);
  if (value !== undefined) return value;
  throw new InvalidParameterError(`${name} must spell a number, got ${describe(text)}`);
}

export const TestPattern = defineModule({
  type: "TestPattern",
  summary: "Makes an image of a ramp or an ellipsoid.",
  details: `A ramp along an axis holds each voxel's index on that axis, and \`VolumeRamp\` its
number in the whole image, x fastest. \`FilledMaxEllipsoid\` touches the six sides of the image; a
voxel is inside if its centre is. Integer types round a value and stop at their own ends. The first
voxel's corner lies at the origin. These formulas are Fieldbook's own.`,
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
    fillValue: field.string("1", { doc: "The value inside the ellipsoid, as text." }),
    fillValue2: field.string("0", { doc: "The value around the ellipsoid, as text." }),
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
      inside: numberIn(values.fillValue, "fillValue"),
      outside: numberIn(values.fillValue2, "fillValue2"),
    }),
  }),
});
