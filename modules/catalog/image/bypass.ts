import { PagedImage } from "../../geometry/image/paged_image.ts";
import { defineModule } from "../../network/definition.ts";
import { field } from "../../network/field_spec.ts";

export const Bypass = defineModule({
  type: "Bypass",
  summary: "Passes an image on, or holds it back.",
  keywords: ["gate", "pass through", "enable"],
  details: `It is a place to plug in an image that several modules use. The output is the very same
image, not a copy. Despite its name, \`noBypass\` lets the image through when it is on, which is how
public MeVisLab networks use it.`,
  example: `import { ctx } from "fieldbook";

ctx.addModule("TestPattern", "Pattern");
ctx.addModule("Bypass", "Gate");
ctx.field("Gate.input0").connectFrom(ctx.field("Pattern.output0"));
ctx.field("Gate.noBypass").value = false;
console.log(ctx.field("Gate.output0").image()); // null`,
  inputs: { input0: field.object(PagedImage, { doc: "The image." }) },
  parameters: {
    noBypass: field.bool(true, { doc: "Whether the image passes.", deprecated: ["bypass"] }),
  },
  outputs: { output0: field.object(PagedImage, { doc: "The image, or nothing." }) },
  compute: ({ input0, noBypass }) => ({ output0: noBypass ? input0 : null }),
});
