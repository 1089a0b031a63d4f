import { defineModule } from "../../network/definition.ts";
import { Diagram2D as Node, DIAGRAM_FIELDS } from "../../scene/nodes/diagram_2d.ts";

export const Diagram2D = defineModule({
  type: "Diagram2D",
  summary: "Plots curves.",
  keywords: ["plot", "chart", "curve", "graph"],
  details:
    `The plot is an output of its own, beside any 3D view of the same scene. Axes without a title of their own take the labels of the curves.`,
  example: `import { ctx, CurveList, show } from "fieldbook";

const diagram = ctx.addModule("Diagram2D");
diagram.field("inCurveList").setObject(CurveList.from([{ y: [0, 1, 4, 9], title: "Squares" }]));
diagram.field("markerType").value = "Circle";
await show(diagram);`,
  ...DIAGRAM_FIELDS,
  wraps: { create: () => new Node(), at: "outNode" },
});
