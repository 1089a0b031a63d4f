import { CurveData, type CurveList } from "../../geometry/curves/curves.ts";
import { Histogram } from "../../geometry/curves/histogram.ts";
import { checkOptions } from "../../network/suggest.ts";
import { type FilePath, toPath } from "../io/mod.ts";
import { type SavedColumn, saveTable, writeColumns } from "../table/save_table.ts";

/**
 * Writes curves side by side as CSV or TSV. Curves with the same x values share one column of
 * them; otherwise each has its own. Gaps are empty cells. A lone histogram is saved as its table.
 */
export function saveCurves(
  source: CurveList | CurveData,
  path: FilePath,
  options: object = {},
): void {
  checkOptions(options, [], "save");
  const curves = source instanceof CurveData ? [source] : [...source];
  if (curves.length === 1 && curves[0] instanceof Histogram) saveTable(curves[0].toTable(), path);
  else writeColumns(columnsOf(curves), toPath(path), "Curves");
}

function columnsOf(curves: readonly CurveData[]): SavedColumn[] {
  const [first] = curves;
  const shared = curves.every(({ x, xLabel }) =>
    xLabel === first.xLabel && x.length === first.x.length &&
    x.every((v, i) => Object.is(v, first.x[i]))
  );
  return curves.flatMap((curve, index) => {
    const title = curve.getTitle() || curve.yLabel || `curve ${index + 1}`;
    const xLabel = curve.xLabel || "x";
    const x = { title: shared ? xLabel : `${title}: ${xLabel}`, values: curve.x };
    const y = { title, values: curve.y };
    return shared && index > 0 ? [y] : [x, y];
  });
}
