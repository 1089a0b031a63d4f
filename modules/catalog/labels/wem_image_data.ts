import { sampleAtNodes } from "../../analysis/voxels/node_samples.ts";
import { PagedImage } from "../../geometry/image/paged_image.ts";
import { defineModule } from "../../network/definition.ts";
import { InvalidParameterError } from "../../network/errors.ts";
import { field } from "../../network/field_spec.ts";
import { interpolationField, interpolationFor, requireTimePoint } from "../grids/conventions.ts";
import {
  processedWEM,
  PROCESSOR_FIELDS,
  PROCESSOR_HANDLERS,
  processorUpdates,
  WEM_INPUT,
  WEM_OUTPUT,
} from "../mesh/conventions.ts";

export const WEMImageData = defineModule({
  type: "WEMImageData",
  summary: "Reads an image at the nodes of a mesh, into a value list or the nodes' colours.",
  keywords: ["probe", "sample", "volume to surface", "project", "paint", "colour by image"],
  details:
    `The value list takes the first channel. Colours take the first three, or the first as grey. Alpha takes the fourth, or else the first.

A node outside the image keeps what it had, which is NaN in a new list, and a warning counts such nodes. With \`useDefaultValue\` it reads as \`defaultValue\` instead.

The behaviour is that of MeVisLab's module, except that colour images are interpolated too. The names of the parameters are Fieldbook's own.`,
  example: `import { ctx, PagedImage, WEM } from "fieldbook";

const probe = ctx.addModule("WEMImageData");
probe.field("input0").setObject(PagedImage.from({ data: [10, 20, 30, 40], extent: [2, 2] }));
probe.field("inWEM").setObject(
  WEM.from({ positions: [[0.5, 0.5, 0.5], [1.5, 0.5, 0.5], [0.5, 1.5, 0.5]], faces: [[0, 1, 2]] }),
);
const patch = probe.field("outWEM").object()?.getWEMPatchAt(0);
console.log(patch?.getPrimitiveValueList("LUT")?.getValues()); // [10, 20, 30]`,
  updates: processorUpdates(),
  inputs: { ...WEM_INPUT, input0: field.object(PagedImage, { doc: "The image." }) },
  parameters: {
    interpolation: interpolationField("NearestNeighbor"),
    timePoint: field.integer(0, { min: 0, doc: "The time point that is read." }),
    setValues: field.bool(true, { doc: "Writes the value list." }),
    valueListName: field.string("LUT", { doc: "The name of the value list." }),
    setColors: field.bool(false, { doc: "Writes the nodes' red, green and blue." }),
    colorScale: field.double(1, {
      doc: "The voxel value of a full colour channel, such as 255.",
      needs: ["setColors", true],
    }),
    setAlpha: field.bool(false, { doc: "Writes the nodes' alpha." }),
    alphaScale: field.double(1, {
      doc: "The voxel value of an opaque node.",
      needs: ["setAlpha", true],
    }),
    useDefaultValue: field.bool(false, { doc: "Gives nodes outside the image `defaultValue`." }),
    defaultValue: field.double(0, {
      doc: "The voxel value outside the image.",
      needs: ["useDefaultValue", true],
    }),
    ...PROCESSOR_FIELDS,
  },
  outputs: WEM_OUTPUT,
  on: PROCESSOR_HANDLERS,
  compute(values, module) {
    const { input0, timePoint } = values;
    requireTimePoint(input0, timePoint, "timePoint");
    const scale = (name: "colorScale" | "alphaScale"): number => {
      if (values[name] > 0) return values[name];
      throw new InvalidParameterError(`${name} must be above 0, got ${values[name]}`);
    };
    const options = {
      interpolation: interpolationFor(input0, values.interpolation, module),
      timePoint,
      valueList: values.setValues ? values.valueListName : null,
      colorScale: values.setColors ? scale("colorScale") : null,
      alphaScale: values.setAlpha ? scale("alphaScale") : null,
      outside: values.useDefaultValue ? values.defaultValue : null,
    };
    let outside = 0;
    const outWEM = processedWEM(values, module, (patches) =>
      patches.map((given) => {
        const { patch, nodesOutside } = sampleAtNodes(given, input0, options);
        outside += nodesOutside;
        return patch;
      }));
    if (outside > 0) {
      module.logWarning(
        `${outside} of ${outWEM.getNumNodes()} nodes lie outside the image and get no value. ` +
          "useDefaultValue gives them one",
      );
    }
    return { outWEM };
  },
});
