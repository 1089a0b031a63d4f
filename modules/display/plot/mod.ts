export type { PlotSize } from "./chart.ts";
export { type PlotFigure, plotFigure } from "./figure.ts";
export { plotSVG } from "./plot_svg.ts";
export { plotlyScript } from "./plotly_script.ts";
