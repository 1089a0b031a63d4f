import { defineModule } from "../../network/definition.ts";
import { ANNOTATION_FIELDS, SoView2DAnnotation as Node } from "../../scene/slices/annotation.ts";

export const SoView2DAnnotation = defineModule({
  type: "SoView2DAnnotation",
  summary: "Writes into the corners of a slice view.",
  keywords: ["text", "caption", "label", "corner", "overlay"],
  details:
    `In a text, \`$(input00)\` to \`$(input09)\` and \`$(numInput00)\` to \`$(numInput09)\` stand for those fields, with numbers in six digits. \`$(slice)\` and \`$(timepoint)\` stand for the view's. Other names, such as those of DICOM tags, stay as they are written.`,
  example: `import { ctx, show } from "fieldbook";

const scan = ctx.addModule("TestPattern", "Scan", { sizeX: 64, sizeY: 64, sizeZ: 8 });
const note = ctx.addModule("SoView2DAnnotation", "Note", { annotationUserTopLeft: "Volume: $(numInput00) ml", numInput00: 12.5 });
await show(ctx.addModule("View2D", "View", { inImage: scan, inInvPreLUT: note }));`,
  ...ANNOTATION_FIELDS,
  wraps: { create: () => new Node(), at: "self" },
});
