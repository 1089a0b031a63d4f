import { defineModule } from "../../network/definition.ts";
import { SO_DIAGRAM_FIELDS, SoDiagram2D as Node } from "../../scene/nodes/diagram_2d.ts";

export const SoDiagram2D = defineModule({
  type: "SoDiagram2D",
  summary: "Plots curves in the styles of a palette.",
  keywords: ["plot", "chart", "curve", "graph", "styles"],
  details:
    `It is Diagram2D with \`inStylePalette\`. The plot is an output of its own, also in an SoRenderArea, and has a legend whenever it has several curves. The items other than the defaults follow MeVisLab's pattern without a source.`,
  example: `import { ctx, show } from "fieldbook";

const inCurveList = ctx.addModule("CurveCreator", "Table", { curveTable: "0 0\\n1 1\\n2 4", style: "3" });
const inStylePalette = ctx.addModule("StylePalette");
await show(ctx.addModule("SoDiagram2D", "Plot", { inCurveList, inStylePalette }));`,
  ...SO_DIAGRAM_FIELDS,
  wraps: { create: () => new Node(), at: "self" },
});
