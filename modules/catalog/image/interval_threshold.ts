import { PagedImage } from "../../geometry/image/paged_image.ts";
import { INTERVAL_WRITE_MODES, intervalThreshold } from "../../imaging/arithmetic/threshold.ts";
import { defineModule } from "../../network/definition.ts";
import { field, type Unchecked } from "../../network/field_spec.ts";
import type { Module } from "../../network/module.ts";

function followEnds(module: Module<Unchecked>): void {
  const [min, max] = ["threshMin", "threshMax"].map((name) => Number(module.field(name).value));
  // Two infinite ends would give NaN, which no field may hold.
  module.publish({ threshCenter: min / 2 + max / 2 || 0, threshWidth: max - min || 0 });
}

function followCenter(module: Module<Unchecked>): void {
  const [center, width] = ["threshCenter", "threshWidth"]
    .map((name) => Number(module.field(name).value));
  const end = (reach: number): number => Number.isFinite(reach) ? center + reach : reach;
  module.publish({ threshMin: end(-width / 2), threshMax: end(width / 2) });
}

export const IntervalThreshold = defineModule({
  type: "IntervalThreshold",
  summary: "Writes one value below an interval, one inside it and one above.",
  details:
    `Both ends belong to the interval, and may be infinite. It can be set by its ends or by its centre and width;
the other pair follows at once. A NaN voxel counts as below. \`IntervalMin\` and \`IntervalMax\`
write an end of the interval; the other choices, and the voxel type, are as in \`Threshold\`.

\`changeMinMax\` changes no voxel. It states the range that \`Info\` reports and that a following
threshold works with.`,
  example: `import { ctx, PagedImage } from "fieldbook";

ctx.addModule("IntervalThreshold", "Soft");
ctx.field("Soft.input0").setObject(PagedImage.from({ data: [-1000, 40, 700], extent: [3] }));
ctx.field("Soft.threshMin").value = -100;
ctx.field("Soft.threshMax").value = 200;
console.log([...ctx.field("Soft.output0").image().data]); // [0, 1, 0]`,
  inputs: { input0: field.object(PagedImage, { doc: "The image." }) },
  parameters: {
    centerWidthSet: field.bool(false, {
      doc: "Whether the interval is edited as centre and width.",
      noEffect: "It picks a form for the desktop panel. Here both forms can always be set.",
    }),
    threshCenter: field.double(500, { doc: "The middle of the interval." }),
    threshWidth: field.double(1000, { doc: "The length of the interval." }),
    threshMin: field.double(0, { doc: "The lower end of the interval." }),
    threshMax: field.double(1000, { doc: "The upper end of the interval." }),
    lowerType: field.enum(INTERVAL_WRITE_MODES, "UserDef", { doc: "What is written below." }),
    innerType: field.enum(INTERVAL_WRITE_MODES, "UserDef", { doc: "What is written inside." }),
    upperType: field.enum(INTERVAL_WRITE_MODES, "UserDef", { doc: "What is written above." }),
    lowerUserValue: field.double(0, { doc: "The `UserDef` value below the interval." }),
    innerUserValue: field.double(1, { doc: "The `UserDef` value inside the interval." }),
    upperUserValue: field.double(0, { doc: "The `UserDef` value above the interval." }),
    changeMinMax: field.bool(false, { doc: "States the output's range instead of measuring it." }),
    changedMin: field.double(0, { doc: "The stated minimum.", needs: ["changeMinMax", true] }),
    changedMax: field.double(1000, { doc: "The stated maximum.", needs: ["changeMinMax", true] }),
  },
  outputs: { output0: field.object(PagedImage, { doc: "The written values, on the same grid." }) },
  linksFields: true,
  on: {
    threshMin: followEnds,
    threshMax: followEnds,
    threshCenter: followCenter,
    threshWidth: followCenter,
  },
  compute: (values) => ({
    output0: intervalThreshold(values.input0, {
      min: values.threshMin,
      max: values.threshMax,
      replacements: (["lower", "inner", "upper"] as const)
        .map((part) => ({ mode: values[`${part}Type`], value: values[`${part}UserValue`] })),
      statedRange: values.changeMinMax ? [values.changedMin, values.changedMax] : undefined,
    }),
  }),
});
