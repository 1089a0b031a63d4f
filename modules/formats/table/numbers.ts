import { describe } from "../../math/checks.ts";
import { FormatError, parseNumber } from "../io/mod.ts";
import type { Separator } from "./rows.ts";

type DecimalMark = "." | ",";

const PLAIN = /^-?\d+(?:\.\d+)?$/;
const OTHER = { ".": ",", ",": "." } as const;
/** Digits in groups of three, for each decimal mark. */
const GROUPED = {
  ".": /^[+−-]?[1-9]\d{0,2}(?:[,'’\s]\d{3})+(?:\.\d*)?$/,
  ",": /^[+−-]?[1-9]\d{0,2}(?:[.'’\s]\d{3})+(?:,\d*)?$/,
};

function readWith(mark: DecimalMark, cell: string): number | undefined {
  const plain = mark === "." ? cell : cell.includes(".") ? "" : cell.replace(",", ".");
  const value = parseNumber(plain);
  if (value !== undefined || !GROUPED[mark].test(cell)) return value;
  return parseNumber(cell.replace(/['’\s]/g, "").replaceAll(OTHER[mark], "").replace(",", "."));
}

/** Whether the cell is a number with either decimal mark. */
export function isNumeric(cell = ""): boolean {
  return (readWith(".", cell) ?? readWith(",", cell)) !== undefined;
}

interface Sighting {
  cell: string;
  line: number;
}

/** Reads the numbers of one table, and checks afterwards that their decimal mark was beyond doubt. */
export class NumberReader {
  /** For each mark, the first cell in which it was taken as the decimal mark. */
  readonly #used: Partial<Record<DecimalMark, Sighting>> = {};
  /** Whether some cell, unlike 1,234, could be read in one way only. */
  #settled = false;
  #sawWholeNumber = false;
  /** Whether a plain number has nothing more to tell about the marks. */
  #takesPoints = false;

  constructor(readonly separator: Separator, readonly stated?: DecimalMark) {}

  /** `undefined` if the cell holds no number. */
  read(cell: string, line: number): number | undefined {
    if (this.#takesPoints && PLAIN.test(cell)) return Number(cell);
    if (this.stated) return readWith(this.stated, cell);
    const point = cell.lastIndexOf("."), comma = cell.lastIndexOf(",");
    const mark = comma > point ? "," : ".";
    const value = readWith(mark, cell);
    if (point === comma) this.#sawWholeNumber ||= value !== 0;
    else {
      this.#used[mark] ??= { cell, line };
      this.#settled ||= readWith(OTHER[mark], cell) === undefined;
      this.#takesPoints ||= this.#settled && mark === ".";
    }
    return value;
  }

  /** Throws if the numbers could have meant something else. */
  finish(): void {
    const { ".": point, ",": comma } = this.#used;
    const remedy = 'State the decimal mark with the option decimal: "." or ","';
    if (point && comma) {
      throw new FormatError(
        `${describe(comma.cell)} has a decimal comma, but ${describe(point.cell)} in line ` +
          `${point.line} a decimal point. If one of them separates thousands: ${remedy}`,
        { line: comma.line },
      );
    }
    // Semicolons come with decimal commas; there, 1.234 among whole numbers may be one too.
    const doubtful = this.separator === ";" ? this.#sawWholeNumber && point : comma;
    if (doubtful && !this.#settled) {
      throw new FormatError(
        `${
          describe(doubtful.cell)
        } is ambiguous: the mark may separate decimals or thousands. ${remedy}`,
        { line: doubtful.line },
      );
    }
  }
}
