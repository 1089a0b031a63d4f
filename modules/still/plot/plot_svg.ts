import type { Plot } from "../../scene/draw/plot.ts";
import type { Point } from "../../viewer/sheet/sheet.ts";
import { LIGHT_THEME } from "../../viewer/theme.ts";
import { element, rounded, svgDocument, textElement } from "../svg.ts";
import { chartOf, PLOT_HEIGHT, type PlotSize } from "./chart.ts";
import { layOutPlot, SMALLEST_PAGE } from "./layout.ts";
import type { Mark } from "./marks.ts";

const WIDTH = 640;

/** A standalone picture of the plot. It follows the page's theme, unless it is `forPrint`. */
export function plotSVG(plot: Plot, size: PlotSize = {}, { forPrint = false } = {}): string {
  const page = {
    width: Math.max(size.width ?? WIDTH, SMALLEST_PAGE.width),
    height: Math.max(size.height ?? PLOT_HEIGHT, SMALLEST_PAGE.height),
  };
  const chart = chartOf(plot), { frame, grid, curves, surround } = layOutPlot(chart, page);
  const usual = forPrint ? LIGHT_THEME.background : undefined;
  const paper = plot.background === "transparent" ? "none" : chart.paper ?? usual;
  const ink = chart.ink ?? (forPrint ? LIGHT_THEME.text : "currentColor");
  const elements = (marks: Mark[]): string[] =>
    marks.map((mark) => markElement({ ...mark, color: mark.color ?? ink }));
  const viewBox = `${frame.x} ${frame.y} ${frame.width} ${frame.height}`;
  return svgDocument({ ...page, title: chart.title || "Plot", paper }, [
    ...elements(grid),
    // An inner picture clips the curves without needing an id.
    element("svg", { ...frame, viewBox }, elements(curves)),
    ...elements(surround),
  ]);
}

function markElement(mark: Mark): string {
  const { color, opacity } = mark;
  const place = ([x, y]: Point): string => `${rounded(x)} ${rounded(y)}`;
  const stroke = (d: string, width: number, cap: string, dashes?: number[]): string =>
    d && element("path", {
      d,
      fill: "none",
      stroke: color,
      "stroke-width": width,
      "stroke-opacity": opacity,
      "stroke-linejoin": "round",
      "stroke-linecap": cap,
      "stroke-dasharray": dashes?.map(rounded).join(" "),
    });
  switch (mark.kind) {
    case "lines": {
      const d = mark.paths.map((path) => `M${path.map(place).join("L")}`).join("");
      return stroke(d, mark.width, "round", mark.dashes);
    }
    case "dots": {
      // A line of no length leaves just its cap: a disc or a square.
      const dots = mark.centers.map((center) => `M${place(center)}h0`);
      // Only separate paths darken where they overlap.
      const paths = (opacity ?? 1) < 1 ? dots : [dots.join("")];
      return paths.map((d) => stroke(d, mark.size, mark.square ? "square" : "round")).join("");
    }
    case "boxes": {
      const d = mark.boxes.map(({ x, y, width, height }) =>
        `M${place([x, y])}H${rounded(x + width)}V${rounded(y + height)}H${rounded(x)}z`
      ).join("");
      // A thin outline keeps a narrow bar in sight.
      const outline = { stroke: color, "stroke-width": mark.outlined ? 1 : 0.3 };
      return d && element("path", { d, fill: color, "fill-opacity": opacity, ...outline });
    }
    case "label": {
      const { text, at, size, anchor, angle, bold } = mark;
      return textElement(text, {
        ...angle
          ? { transform: `translate(${place(at)}) rotate(${angle})` }
          : { x: at[0], y: at[1] },
        fill: color,
        "fill-opacity": opacity,
        "font-size": size,
        "font-weight": bold ? 600 : undefined,
        "text-anchor": anchor,
      });
    }
  }
}
