import type { Vec3 } from "../../math/vector.ts";
import { defineModule } from "../../network/definition.ts";
import { field, type FieldSpec } from "../../network/field_spec.ts";
import { type CurveLook, CurveStyles } from "../../scene/color/curve_styles.ts";
import { DIAGRAM_FIELDS } from "../../scene/nodes/diagram_2d.ts";

const STYLES = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12] as const;

// deno-fmt-ignore
const COLORS: Vec3[] = [
  [1, 1, 0], [1, 0, 0], [0, 0, 1], [0, 1, 0], [1, 0.5, 0], [1, 0, 1],
  [0, 1, 1], [0.5, 1, 0.5], [1, 0, 0.5], [0.5, 1, 0], [0.5, 0, 1], [0, 1, 0.5],
];

function forEachStyle<Name extends string, Spec>(
  name: Name,
  specOf: (style: number) => Spec,
): Record<`${Name}${typeof STYLES[number]}`, Spec> {
  return Object.fromEntries(STYLES.map((style) => [`${name}${style}`, specOf(style)])) as never;
}

function sizeField(pixels: number, doc: string): FieldSpec<number> {
  return field.float(pixels, { min: 0, doc, hidden: true });
}

const { lineStyle, markerType } = DIAGRAM_FIELDS.parameters;

export const StylePalette = defineModule({
  type: "StylePalette",
  summary: "Twelve numbered looks for the curves of an SoDiagram2D.",
  keywords: ["colours", "line style", "plot", "marker"],
  details:
    `A curve takes the style that it asks for, or else that of its place in the list. After the twelfth they start again. Only SoDiagram2D reads the palette; the styles' names are left out.`,
  example: `import { ctx, CurveList, show } from "fieldbook";

const inStylePalette = ctx.addModule("StylePalette", "Looks", { color1: [0, 0.5, 0], lineStyle2: "Dashed" });
const inCurveList = CurveList.from([{ y: [0, 1, 4] }, { y: [4, 3, 0] }]);
await show(ctx.addModule("SoDiagram2D", "Styled", { inCurveList, inStylePalette }));`,
  parameters: {
    ...forEachStyle(
      "color",
      (n) => field.color(COLORS[n - 1], { doc: `The colour of style ${n}.` }),
    ),
    ...forEachStyle("lineStyle", () => ({ ...lineStyle, hidden: true })),
    ...forEachStyle("lineWidth", () => sizeField(1, "The width of the line in pixels.")),
    ...forEachStyle("markerType", () => ({ ...markerType, hidden: true })),
    ...forEachStyle("markerSize", () => sizeField(4, "The size of the marks in pixels.")),
  },
  outputs: { outStylePalette: field.object(CurveStyles, { doc: "The styles." }) },
  compute: (values) => ({
    outStylePalette: new CurveStyles(STYLES.map((n) => ({
      color: values[`color${n}`],
      lineStyle: values[`lineStyle${n}`].toLowerCase() as CurveLook["lineStyle"],
      lineWidth: values[`lineWidth${n}`],
      marker: values[`markerType${n}`].toLowerCase() as CurveLook["marker"],
      markerSize: values[`markerSize${n}`],
    }))),
  }),
});
