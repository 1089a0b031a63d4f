import { PagedImage } from "../../geometry/image/paged_image.ts";
import { heightField } from "../../geometry/wem/generate/height_field.ts";
import { defineModule } from "../../network/definition.ts";
import { field, type Unchecked } from "../../network/field_spec.ts";
import type { Module } from "../../network/module.ts";
import { updates } from "../../network/updates.ts";
import { generatedWEM, GENERATOR_FIELDS, WEM_OUTPUT } from "./conventions.ts";

const LIMIT_HANDLERS = { input0: liftStaleLimit, updateMode: liftStaleLimit };

/** Turns an image slice into a relief. */
export const WEMImageSliceIntensityProfile = defineModule({
  type: "WEMImageSliceIntensityProfile",
  summary: "Turns one slice of an image into an open relief whose height shows the voxel values.",
  keywords: ["height field", "height map", "relief", "terrain", "warp by scalar"],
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
      doc: "Gives the mesh its edges. Without, it counts none, as in MeVisLab; whatever needs " +
        "them still works them out.",
    }),
    useWorldCoords: field.bool(false, { doc: "Places the relief on the slice in world space." }),
    ...GENERATOR_FIELDS,
  },
  outputs: {
    ...WEM_OUTPUT,
    maxNumSlices: field.integer(0, { doc: "The index of the image's last slice.", hidden: true }),
  },
  on: LIMIT_HANDLERS,
  compute(values, module) {
    const { input0, scaleFactor, useWorldCoords: inWorldSpace } = values;
    const maxNumSlices = input0.imageExtent()[2] - 1, slice = Math.min(values.slice, maxNumSlices);
    if (slice < values.slice) {
      module.logWarning(`The image has no slice ${values.slice}, so its last is used: ${slice}`);
    }
    module.field("slice").setMaxValue(maxNumSlices);
    liftStaleLimit(module);
    const patch = heightField(input0, { slice, scaleFactor, inWorldSpace })
      .with({ edgeless: !values.shouldBuildEdges });
    return { outWEM: generatedWEM([patch], values), slice, maxNumSlices };
  },
});

/** The limit of `slice` comes from computing, so it holds only while that follows the image. */
function liftStaleLimit(module: Module<Unchecked>): void {
  const [image, mode] = ["input0", "updateMode"].map((name) => module.findState(name)!.value);
  if (!image || mode !== "AutoUpdate") module.findState("slice")!.max = Infinity;
}
