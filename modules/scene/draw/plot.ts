/** The plots of a draw list. @module */
import type { CurveData } from "../../geometry/curves/curves.ts";
import type { Vec3 } from "../../math/vector.ts";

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
