import { PagedImage } from "../../geometry/image/paged_image.ts";
import { heightField } from "../../geometry/wem/generate/height_field.ts";
import { defineModule } from "../../network/definition.ts";
import { field } from "../../network/field_spec.ts";
import { updates } from "../../network/updates.ts";
import { generatedWEM, GENERATOR_FIELDS, WEM_OUTPUT } from "./conventions.ts";

/** Turns an image slice into a relief. */
export const WEMImageSliceIntensityProfile = defineModule({
  type: "WEMImageSliceIntensityProfile",
  summary: "Turns one slice of an image into an open relief whose height shows the voxel values.",
  details:
    `There is one node over the centre of each voxel, x fastest, and the value list \`LUT\` holds the voxel's value. The triangles face −z. The slice is that of the first channel and time point.

The slice lies at z = 0 with a corner at the origin. It keeps its proportions in millimetres, and its longer side is 1. A node rises toward −z by \`scaleFactor\` times its value over the greatest value of the **whole image**, so slices can be compared. Negative values go toward +z. An image with no positive value is scaled by its largest magnitude. NaN or infinity in the slice is an error.

\`useWorldCoords\` is Fieldbook's addition. It lays the same shape on the slice in world space: a voxel of value 0 has its node at its own centre, and the relief rises toward the slices before it.`,
  example: `import { ctx, PagedImage } from "fieldbook";

const relief = ctx.addModule("WEMImageSliceIntensityProfile");
relief.field("input0").setObject(PagedImage.from({ data: [0, 10, 20, 40], extent: [2, 2] }));
relief.field("scaleFactor").value = 0.5;
const patch = relief.field("outWEM").object()?.getWEMPatchAt(0);
console.log(patch?.getNodePositionAt(3)); // [0.75, 0.75, -0.5]`,
  updates: updates.autoApply(),
  inputs: { input0: field.object(PagedImage, { doc: "The image." }) },
  parameters: {
    slice: field.integer(0, { doc: "The z index, at most `maxNumSlices`.", min: 0, twoWay: true }),
    scaleFactor: field.double(1, { doc: "The height of the image's greatest value." }),
    shouldBuildEdges: field.bool(false, {
      doc: "Builds the edge table at once. Otherwise it is built when first needed.",
    }),
    useWorldCoords: field.bool(false, { doc: "Places the relief on the slice in world space." }),
    ...GENERATOR_FIELDS,
  },
  outputs: {
    ...WEM_OUTPUT,
    maxNumSlices: field.integer(0, { doc: "The index of the image's last slice.", hidden: true }),
  },
  compute(values, module) {
    const { input0, scaleFactor, useWorldCoords: inWorldSpace } = values;
    const maxNumSlices = input0.imageExtent()[2] - 1, slice = Math.min(values.slice, maxNumSlices);
    module.field("slice").setMaxValue(maxNumSlices);
    const patch = heightField(input0, { slice, scaleFactor, inWorldSpace });
    if (values.shouldBuildEdges) patch.getNumEdges();
    return { outWEM: generatedWEM([patch], values), slice, maxNumSlices };
  },
});
