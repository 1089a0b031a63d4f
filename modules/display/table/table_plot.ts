/** Columns of a table as a plot. @module */
import { CurveData, CurveList } from "../../geometry/curves/curves.ts";
import { type Cell, holdsNumbers, isMissing } from "../../geometry/table/cells.ts";
import type { Table } from "../../geometry/table/table.ts";
import { describe } from "../../math/checks.ts";
import { asPoints, type Plot, type PlotCurve, styledPlot } from "../../scene/draw/plot.ts";
import type { Style } from "../../scene/quick/style.ts";
import type { PlotSettings } from "../plot/options.ts";

/** As many as the palette has colours. */
const MAX_GROUPS = 10;
const MAX_CATEGORIES = 2000;

export function tablePlot(table: Table, style: Style, settings: PlotSettings): Plot {
  const { x, y = [] } = settings, names = [y].flat();
  const { positions, categories } = placesOf(table, settings);
  const groups = groupsOf(table, style.colorBy);
  const series = names.flatMap((name) => {
    const values = table.numbers(name);
    return [...groups].map(([group, rows]) => {
      const title = [names.length > 1 && table.heading(name), group].filter(Boolean).join(", ");
      const data = new CurveData({
        x: rows.map((i) => positions[i]),
        y: rows.map((i) => values[i]),
        title,
      });
      return { data, rows };
    });
  });
  // Two bars in one place would hide each other.
  const repeats = categories && series.some(({ data }) => new Set(data.x).size < data.x.length);
  if (repeats && settings.bars) {
    throw new RangeError(`Bars need a different ${describe(x)} in each row: use scatter`);
  }
  const plot = styledPlot(new CurveList(series.map(({ data }) => data)), style);
  const rowNames = rowNamesOf(table, [x, style.colorBy]);
  const curves = plot.curves.map((curve, index): PlotCurve => ({
    ...repeats ? asPoints(curve) : { ...curve, bars: categories !== undefined },
    pointNames: rowNames && series[index].rows.map((row) => rowNames[row]),
  }));
  return {
    title: plot.title || table.title,
    xAxis: { title: x === undefined ? "Row" : table.heading(x), categories },
    yAxis: { title: names.length === 1 ? table.heading(names[0]) : sharedUnit(table, names) },
    curves,
  };
}

/** Where each row lies along the horizontal axis. */
function placesOf(
  table: Table,
  { x, bars, logX, xRange }: PlotSettings,
): { positions: ArrayLike<number>; categories?: string[] } {
  const cells = x === undefined ? [...table.rows.keys()] : table.cells(x);
  if (!bars && (holdsNumbers(cells) || cells.every(isMissing))) {
    return { positions: cells.map((cell) => cell as number | null ?? NaN) };
  }
  if (logX || xRange) {
    throw new TypeError(`${logX ? "logX" : "xRange"} needs numbers along x, not names or bars`);
  }
  const texts = cells.map((cell) => nameOf(cell, x!)), categories = [...new Set(texts)];
  if (categories.length > MAX_CATEGORIES) {
    throw new RangeError(
      `A plot has room for ${MAX_CATEGORIES} names along x, got ${categories.length}: filter the table`,
    );
  }
  const indices = new Map(categories.map((text, index) => [text, index]));
  return { positions: texts.map((text) => indices.get(text)!), categories };
}

/** The indices of the rows of each colour, by its name in the legend. */
function groupsOf(table: Table, colorBy: Style["colorBy"]): Map<string, number[]> {
  const rows = [...table.rows.keys()];
  if (colorBy === undefined) return new Map([["", rows]]);
  if (typeof colorBy !== "string") {
    throw new TypeError(`For a table, colorBy must name a column, got ${describe(colorBy)}`);
  }
  const cells = table.cells(colorBy);
  const groups = Map.groupBy(rows, (row) => {
    const name = nameOf(cells[row], colorBy);
    return typeof cells[row] === "string" ? name : `${colorBy} ${name}`;
  });
  if (groups.size <= MAX_GROUPS) return groups;
  throw new RangeError(
    `colorBy tells ${MAX_GROUPS} groups apart, but ${describe(colorBy)} has ${groups.size} values`,
  );
}

function nameOf(cell: Cell, column: string): string {
  if (isMissing(cell) || cell === "") return "(none)";
  if (!Array.isArray(cell)) return String(cell);
  throw new TypeError(
    `The column ${describe(column)} holds lists: plot one member, through withColumn`,
  );
}

/** The first column of text that the plot does not show, which tells whose point one hovers over. */
function rowNamesOf(table: Table, shown: unknown[]): string[] | undefined {
  const name = table.columns.find((column) =>
    !shown.includes(column) && table.rows.some((row) => typeof row[column] === "string")
  );
  return name === undefined ? undefined : table.cells(name).map((cell) => String(cell ?? ""));
}

function sharedUnit({ units }: Table, names: string[]): string {
  const found = new Set(names.map((name) => Object.hasOwn(units, name) ? units[name] : ""));
  return found.size === 1 ? [...found][0] : "";
}
