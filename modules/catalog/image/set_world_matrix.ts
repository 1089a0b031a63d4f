import { PagedImage } from "../../geometry/image/paged_image.ts";
import { setWorldMatrix, USAGES } from "../../geometry/image/world_matrix.ts";
import { composeTransform, identity } from "../../math/matrix.ts";
import { checkConnectedInput } from "../../network/computation.ts";
import { defineModule } from "../../network/definition.ts";
import { field } from "../../network/field_spec.ts";

export const SetWorldMatrix = defineModule({
  type: "SetWorldMatrix",
  summary: "Gives an image another voxel-to-world matrix, without touching its voxels.",
  keywords: ["affine", "origin", "spacing", "orientation", "copy geometry", "place"],
  details: `The new matrix is elementary · reference · source, for column vectors, so the source's
matrix acts first. Each factor is used as it is, inverted, or left out, and the product can be
inverted as a whole. Inverting a singular matrix fails, naming it.

The elementary matrix is composed like Open Inventor's SoTransform: it scales along the axes of
\`scaleOrientation\` and then rotates, both about \`center\`, and translates last. It maps voxel
corners, with no half-voxel shift. The output shares its voxels with the input.`,
  example: `import { ctx } from "fieldbook";

ctx.addModule("TestPattern", "Pattern");
ctx.addModule("SetWorldMatrix", "Place");
ctx.field("Place.input0").connectFrom(ctx.field("Pattern.output0"));
ctx.field("Place.referenceUsage").value = "Ignore";
ctx.field("Place.elementaryUsage").value = "Forward";
ctx.field("Place.scale").value = [0.5, 0.5, 2];
ctx.field("Place.translation").value = [-64, -64, 0];
console.log(ctx.field("Place.output0").image().mapVoxelToWorld([128, 128, 0])); // [0, 0, 0]`,
  inputs: {
    input0: field.object(PagedImage, { doc: "The source image, which gives the voxels." }),
    input1: field.object(PagedImage, {
      doc: "The reference image, if one is used.",
      optional: true,
    }),
  },
  parameters: {
    sourceUsage: field.enum(USAGES, "Ignore", {
      doc: "How the source's matrix enters the product.",
      deprecated: ["inputUsage"],
    }),
    referenceUsage: field.enum(USAGES, "Forward", {
      doc: "How the reference's matrix enters the product.",
    }),
    elementaryUsage: field.enum(USAGES, "Ignore", {
      doc: "How the elementary matrix enters the product.",
    }),
    invertResult: field.bool(false, { doc: "Inverts the product.", deprecated: ["invResult"] }),
    center: field.vector3([0, 0, 0], {
      doc: "The point that scaling and rotation leave in place.",
    }),
    scaleOrientation: field.rotation([0, 0, 1, 0], { doc: "Turns the axes along which to scale." }),
    scale: field.vector3([1, 1, 1], { doc: "The factor along each of those axes." }),
    rotation: field.rotation([0, 0, 1, 0], { doc: "The turn that follows the scaling." }),
    translation: field.vector3([0, 0, 0], { doc: "The shift that comes last." }),
    setCInfo: field.bool(false, { doc: "Takes the names of the channels from the reference." }),
    setTInfo: field.bool(false, { doc: "Takes the texts of the time points from the reference." }),
    setUInfo: field.bool(false, { doc: "Takes the texts of the u axis from the reference." }),
  },
  outputs: { output0: field.object(PagedImage, { doc: "The source under the new matrix." }) },
  compute({ input0, input1, setCInfo: c, setTInfo: t, setUInfo: u, ...options }, module) {
    const copiedInfo = (["c", "t", "u"] as const).filter((axis) => ({ c, t, u })[axis]);
    if (options.referenceUsage !== "Ignore" || copiedInfo.length > 0) {
      checkConnectedInput(module.field("input1").state);
    }
    const moves = composeTransform(options).join() !== identity().join();
    if (moves && options.elementaryUsage === "Ignore") {
      module.logWarning(
        "scale, rotation and translation are ignored. Set elementaryUsage to Forward",
      );
    }
    return { output0: setWorldMatrix(input0, { ...options, reference: input1, copiedInfo }) };
  },
});
