/** The plots of a draw list. @module */
import { CurveData, type CurveList } from "../../geometry/curves/curves.ts";
import { Histogram } from "../../geometry/curves/histogram.ts";
import { type Vec3, vectorAt } from "../../math/vector.ts";
import type { Style } from "../quick/style.ts";

export interface Plot {
  title: string;
  xAxis: PlotAxis;
  yAxis: PlotAxis;
  axisColor?: Vec3;
  /** Of a picture file; white, or dark behind a pale curve, if absent. */
  background?: Vec3 | "transparent";
  /** Leaves out axes, legend and text. */
  bare?: boolean;
  curves: PlotCurve[];
}

export interface PlotAxis {
  title: string;
  /** Fits the data if absent. */
  range?: [number, number];
  log?: boolean;
  /** The names of the places 0, 1, 2 and so on. */
  categories?: string[];
}

export interface PlotCurve {
  data: CurveData;
  /** The next colour of the palette if absent. */
  color?: Vec3;
  lineStyle: "solid" | "dashed" | "dotted" | "none";
  lineWidth: number;
  marker: "none" | "circle" | "square";
  markerSize: number;
  opacity?: number;
  /** In place of the line and the markers: over a histogram's bins, or else over categories. */
  bars?: boolean;
  /** For the text that shows on hovering. */
  pointNames?: string[];
}

/** A plot of solid lines, points and bars as the curves ask, with the axis titles that they bring. */
export function plotOf(source: CurveList | CurveData, look: Partial<PlotCurve> = {}): Plot {
  const curves = source instanceof CurveData ? [source] : [...source];
  return {
    title: "",
    xAxis: { title: curves.find((curve) => curve.xLabel)?.xLabel ?? "" },
    yAxis: { title: curves.find((curve) => curve.yLabel)?.yLabel ?? "" },
    curves: curves.map((data) => {
      const curve: PlotCurve = {
        data,
        lineStyle: "solid",
        lineWidth: 2,
        marker: data.getPoints() === 1 ? "circle" : "none",
        markerSize: 7,
        ...data instanceof Histogram && { bars: true },
        ...look,
      };
      return data.scatter ? asPoints(curve) : curve;
    }),
  };
}

export function asPoints(curve: PlotCurve): PlotCurve {
  const marker = curve.marker === "none" ? "circle" : curve.marker;
  return { ...curve, lineStyle: "none", marker, bars: false };
}

/** The plot that `show` makes of curves in a style. */
export function styledPlot(curves: CurveList | CurveData, style: Style, title = ""): Plot {
  const { color, size, opacity, label } = style;
  const plot = plotOf(curves, {
    ...color && { color: vectorAt(color, 0) },
    ...size && { lineWidth: size, markerSize: size },
    ...opacity !== undefined && { opacity },
  });
  return { ...plot, title: title || label || "" };
}
