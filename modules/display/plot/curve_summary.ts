import type { CurveData } from "../../geometry/curves/curves.ts";
import { Histogram } from "../../geometry/curves/histogram.ts";
import { counted, listed, rounded } from "../wording.ts";

export function summarizeCurve(curve: CurveData): string {
  const values = curve.y.filter(Number.isFinite);
  const ends = [Math.min, Math.max].map((pick) => values.reduce((a, b) => pick(a, b), values[0]));
  const range = values.length > 0 ? `, values ${ends.map(rounded).join(" to ")}` : "";
  if (!(curve instanceof Histogram)) {
    return `${curve.getTitle() || "Curve"}: ${counted(curve.getPoints(), "point")}${range}`;
  }
  const [from, to] = [curve.edges[0], curve.edges.at(-1)!].map(rounded);
  const bins = `${counted(curve.getPoints(), "bin")} from ${from} to ${to}`;
  return `${curve.getTitle() || "Histogram"}: ${bins}${range}`;
}

export function summarizeCurves(curves: CurveData[]): string {
  return listed(`CurveList: ${counted(curves.length, "curve")}`, curves.map(summarizeCurve));
}
