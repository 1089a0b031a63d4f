/** The plots of a draw list. @module */
import { CurveData, type CurveList } from "../../geometry/curves/curves.ts";
import { type Vec3, vectorAt } from "../../math/vector.ts";
import type { Style } from "../quick/style.ts";

export interface Plot {
  title: string;
  xAxis: PlotAxis;
  yAxis: PlotAxis;
  axisColor?: Vec3;
  curves: PlotCurve[];
}

export interface PlotAxis {
  title: string;
  /** Fits the data if absent. */
  range?: [number, number];
}

export interface PlotCurve {
  data: CurveData;
  /** The next colour of the palette if absent. */
  color?: Vec3;
  lineStyle: "solid" | "dashed" | "dotted" | "none";
  lineWidth: number;
  marker: "none" | "circle" | "square";
  markerSize: number;
}

/** A plot of solid lines, with the axis titles that the curves bring. */
export function plotOf(source: CurveList | CurveData, look: Partial<PlotCurve> = {}): Plot {
  const curves = source instanceof CurveData ? [source] : [...source];
  return {
    title: "",
    xAxis: { title: curves.find((curve) => curve.xLabel)?.xLabel ?? "" },
    yAxis: { title: curves.find((curve) => curve.yLabel)?.yLabel ?? "" },
    curves: curves.map((data) => ({
      data,
      lineStyle: "solid",
      lineWidth: 2,
      marker: data.getPoints() === 1 ? "circle" : "none",
      markerSize: 7,
      ...look,
    })),
  };
}

/** The plot that `show` makes of curves in a style. */
export function styledPlot(curves: CurveList | CurveData, style: Style, title = ""): Plot {
  const { color, size, label } = style;
  const plot = plotOf(curves, {
    ...color && { color: vectorAt(color, 0) },
    ...size && { lineWidth: size },
  });
  return { ...plot, title: title || label || "" };
}
