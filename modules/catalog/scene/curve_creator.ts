import { CurveList } from "../../geometry/curves/curves.ts";
import { describe } from "../../math/checks.ts";
import { defineModule } from "../../network/definition.ts";
import { InvalidParameterError } from "../../network/errors.ts";
import { field } from "../../network/field_spec.ts";

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

export const CurveCreator = defineModule({
  type: "CurveCreator",
  summary: "Makes curves from a table of numbers that is typed in.",
  keywords: ["plot", "text", "series", "columns"],
  details:
    `Each line is a point: first x, then a y for each series. A line that starts with \`#\` is a comment, and \`---\` starts a table with x values of its own. A lone column is y, over 0, 1, 2 and so on. The curves follow every change, so \`update\` is never needed.`,
  example: `import { runModule } from "fieldbook";

const curveTable = "# x, then two series\\n0 0 1\\n2 4 3";
const { outCurve } = runModule("CurveCreator", { curveTable, splitTable: true, title: "Up Slow" });
console.log(outCurve.getCurveData(1).getTitle(), outCurve.getCurveData(1).getYValues()); // Slow [1, 3]`,
  parameters: {
    curveTable: field.string("", { doc: "The rows." }),
    separator: field.string(" ", { doc: "What parts the columns; blank for any white space." }),
    splitTable: field.bool(false, {
      doc: "Gives each series a title and a style. Otherwise those of a table share them.",
    }),
    title: field.string("", { doc: "The titles, with spaces between them." }),
    style: field.string("", {
      doc: "Numbers of a StylePalette's styles; 1, 2, 3 if there are none.",
    }),
    update: field.trigger({ doc: "Reads the table again." }),
  },
  outputs: { outCurve: field.object(CurveList, { doc: "A curve for each series." }) },
  compute({ curveTable, separator, splitTable, title, style }) {
    const [titles, styles] = [title, style].map((text) => text.match(/\S+/g) ?? []);
    const wrong = styles.find((word) => !/^0*[1-9]\d{0,8}$/.test(word));
    if (wrong) throw new InvalidParameterError(`A style counts from 1, got ${describe(wrong)}`);
    const tables = tablesIn(curveTable, separator).map((rows) => {
      const columns = rows[0].map((_, i) => rows.map((row) => row[i]));
      return columns.length === 1
        ? [{ y: columns[0] }]
        : columns.slice(1).map((y) => ({ x: columns[0], y }));
    });
    const sets = splitTable ? tables.flat().map((series) => [series]) : tables;
    const curves = sets.flatMap((set, i) =>
      set.map((series) => ({ ...series, title: titles[i], style: Number(styles[i] ?? i + 1) }))
    );
    return { outCurve: CurveList.from(curves) };
  },
});

/** The rows of each table that has any. */
function tablesIn(text: string, separator: string): number[][][] {
  const tables: number[][][] = [[]];
  text.split(/\r\n?|\n/).map((line) => line.trim()).forEach((line, index) => {
    if (line === "" || line.startsWith("#")) return;
    if (line.startsWith("---")) return void tables.push([]);
    const refuse = (problem: string): never => {
      throw new InvalidParameterError(`Line ${index + 1} of curveTable ${problem}`);
    };
    const rows = tables.at(-1)!;
    const row = line.split(separator.trim() || /\s+/).map((cell) =>
      DECIMAL.test(cell.trim()) && Number.isFinite(Number(cell))
        ? Number(cell)
        : refuse(`has ${describe(cell)}, which is no number`)
    );
    if (row.length !== (rows[0] ?? row).length) {
      refuse(`has ${row.length} columns, and those before it ${rows[0].length}`);
    }
    rows.push(row);
  });
  return tables.filter((rows) => rows.length > 0);
}
