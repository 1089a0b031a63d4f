import type { CurveData, CurveList } from "../../geometry/curves/curves.ts";
import { checkOptions } from "../../network/suggest.ts";
import { textCell } from "../io/csv_cell.ts";
import { extensionOf, type FilePath, FormatError, toPath } from "../io/mod.ts";
import { writeTextPieces } from "../io/write_pieces.ts";

/**
 * Writes curves side by side as CSV or TSV. Curves with the same x values share one column of
 * them; otherwise each has its own. Gaps are empty cells.
 */
export function saveCurves(curves: CurveList, path: FilePath, options: object = {}): void {
  checkOptions(options, [], "save");
  const file = toPath(path);
  const extension = extensionOf(file);
  if (extension !== ".csv" && extension !== ".tsv") {
    throw new FormatError("Curves are saved as .csv or .tsv", { file });
  }
  writeTextPieces(file, tableLines(columnsOf([...curves]), extension === ".csv" ? "," : "\t"), {
    forSpreadsheets: true,
  });
}

interface Column {
  title: string;
  values: Float64Array;
}

function columnsOf(curves: readonly CurveData[]): Column[] {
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

function* tableLines(columns: readonly Column[], separator: string): Generator<string> {
  yield columns.map(({ title }) => textCell(title)).join(separator) + "\n";
  const rows = columns.reduce((most, { values }) => Math.max(most, values.length), 0);
  for (let row = 0; row < rows; row++) {
    // `join` leaves the cell of a curve that has ended empty.
    yield columns.map(({ values }) => Number.isNaN(values[row]) ? "" : values[row]).join(
      separator,
    ) + "\n";
  }
}
