import { CurveData, CurveList } from "../../geometry/curves/curves.ts";
import type { Vec3 } from "../../math/vector.ts";
import type { FieldSections } from "../../network/field_container.ts";
import { field } from "../../network/field_spec.ts";
import { CurveStyles } from "../color/curve_styles.ts";
import type { DrawAction } from "../draw/draw_action.ts";
import { asPoints, type PlotCurve, plotOf } from "../draw/plot.ts";
import type { OptionalProperties } from "../graph/field_properties.ts";
import { isDefault, SoShape } from "../graph/node.ts";
import { inputOf, NODE_OUTPUT, nodeFields, readWithNote, valuesOf } from "../graph/node_fields.ts";

export const DIAGRAM_FIELDS = {
  inputs: { inCurveList: field.object(undefined, { doc: "A CurveList, or one CurveData." }) },
  parameters: {
    autoRangeX: field.bool(true, { doc: "Fits the horizontal axis to the curves." }),
    minX: field.float(0, { doc: "The left end, without `autoRangeX`." }),
    maxX: field.float(1, { doc: "The right end, without `autoRangeX`." }),
    autoRangeY: field.bool(true, { doc: "Fits the vertical axis to the curves." }),
    minY: field.float(0, { doc: "The lower end, without `autoRangeY`." }),
    maxY: field.float(1, { doc: "The upper end, without `autoRangeY`." }),
    drawDiagramTitle: field.bool(false, { doc: "Shows `diagramTitleString`." }),
    diagramTitleString: field.string("", { doc: "The title of the plot." }),
    drawAxisTitleX: field.bool(false, { doc: "Shows `axisTitleStringX`, not the curves' label." }),
    axisTitleStringX: field.string("", { doc: "The title of the horizontal axis." }),
    drawAxisTitleY: field.bool(false, { doc: "Shows `axisTitleStringY`, not the curves' label." }),
    axisTitleStringY: field.string("", { doc: "The title of the vertical axis." }),
    curveColor: field.color([1, 1, 1], {
      doc: "The colour of all curves; white uses the palette.",
    }),
    axisColor: field.color([1, 1, 1], { doc: "The colour of the axes; white follows the theme." }),
    lineStyle: field.enum(["None", "Solid", "Dashed", "Dotted"], "Solid", { doc: "The line." }),
    lineWidth: field.float(1, { min: 0, doc: "The width of the line in pixels." }),
    markerType: field.enum(["None", "Circle", "Square"], "None", {
      doc: "The mark on each point.",
    }),
    markerSize: field.float(10, { min: 0, doc: "The size of the marks in pixels." }),
  },
  outputs: { outNode: NODE_OUTPUT },
};

/** @ignore */
export interface Diagram2D extends OptionalProperties<typeof DIAGRAM_FIELDS> {}

/** Plots curves. The plot is an output of its own beside any 3D view of the scene. */
export class Diagram2D extends SoShape {
  /**
   * The fields of the class.
   * @internal
   */
  static override readonly sections: FieldSections = DIAGRAM_FIELDS;

  /**
   * Adds the plot.
   * @internal
   */
  override draw(action: DrawAction): void {
    const given = this.field("inCurveList").value;
    const source = given instanceof CurveData ? given : inputOf(action, "inCurveList", CurveList);
    if (!source) return;
    const own = valuesOf(this, DIAGRAM_FIELDS);
    const plot = plotOf(source, {
      color: this.#color("curveColor"),
      lineStyle: lastWord(own.lineStyle) as PlotCurve["lineStyle"],
      lineWidth: own.lineWidth,
      marker: lastWord(own.markerType) as PlotCurve["marker"],
      markerSize: own.markerSize,
    });
    if (own.drawDiagramTitle) plot.title = own.diagramTitleString;
    if (own.drawAxisTitleX) plot.xAxis.title = own.axisTitleStringX;
    if (own.drawAxisTitleY) plot.yAxis.title = own.axisTitleStringY;
    if (!own.autoRangeX) plot.xAxis.range = [own.minX, own.maxX];
    if (!own.autoRangeY) plot.yAxis.range = [own.minY, own.maxY];
    const palette = this.findState("inStylePalette");
    const styles = palette && readWithNote(action, palette);
    if (styles instanceof CurveStyles) {
      plot.curves = plot.curves.map((curve, i) => {
        const styled = { ...curve, ...styles.lookOf(curve.data.style ?? i + 1) };
        return curve.data.scatter ? asPoints(styled) : styled;
      });
    }
    action.list.plots.push({ ...plot, axisColor: this.#color("axisColor") });
  }

  /** MeVisLab's default of white is meant for a black panel, and would vanish in a notebook. */
  #color(name: string): Vec3 | undefined {
    return isDefault(this.field(name)) ? undefined : this.field(name).value;
  }
}

export const SO_DIAGRAM_FIELDS = nodeFields({
  inputs: {
    ...DIAGRAM_FIELDS.inputs,
    inStylePalette: field.object(CurveStyles, {
      optional: true,
      doc: "Gives each curve the look of its style, in place of the fields below.",
    }),
  },
  parameters: {
    ...DIAGRAM_FIELDS.parameters,
    lineStyle: field.enum(
      ["LINE_STYLE_NONE", "LINE_STYLE_SOLID", "LINE_STYLE_DASHED", "LINE_STYLE_DOTTED"],
      "LINE_STYLE_SOLID",
      { doc: "The line." },
    ),
    markerType: field.enum(
      ["MARKER_TYPE_NONE", "MARKER_TYPE_CIRCLE", "MARKER_TYPE_SQUARE"],
      "MARKER_TYPE_NONE",
      { doc: "The mark on each point." },
    ),
  },
});

/** A Diagram2D that takes a palette of styles. */
export class SoDiagram2D extends Diagram2D {
  /**
   * The fields of the class.
   * @internal
   */
  static override readonly sections: FieldSections = SO_DIAGRAM_FIELDS;
}

function lastWord(item: string): string {
  return item.split("_").at(-1)!.toLowerCase();
}
