import type { CheckedMarker } from "../../../geometry/markers/marker.ts";
import { describe } from "../../../math/checks.ts";
import { FormatError } from "../../io/mod.ts";
import { parseWhole, wholeNumber } from "../values.ts";
import type { Title } from "./header.ts";
import type { Layout } from "./layout.ts";
import type { NumberReader } from "./numbers.ts";
import type { Row } from "./rows.ts";

/** The marker in one row, in millimetres. */
export function markerInRow(row: Row, layout: Layout, numbers: NumberReader): CheckedMarker {
  const { cells, line } = row;
  const { position, vector, ctu } = layout;
  checkWidth(row, layout);
  const text = (title?: Title): string => (title && cells[title.column]) ?? "";
  const required = (title: Title): number => {
    const value = numbers.read(text(title), title.key, line);
    const converted = title.unit ? title.unit(value) : value;
    if (Number.isFinite(converted)) return converted;
    throw new FormatError(`${title.key} is too large: ${describe(text(title))}`, { line });
  };
  const optional = (title?: Title): number => text(title) === "" ? 0 : required(title!);
  return {
    pos: [
      required(position[0]),
      required(position[1]),
      required(position[2]),
      optional(ctu[0]),
      optional(ctu[1]),
      optional(ctu[2]),
    ],
    vec: vector.some(text)
      ? [required(vector[0]), required(vector[1]), required(vector[2])]
      : [0, 0, 0],
    type: text(layout.type) === ""
      ? 0
      : parseWhole(withoutZeroDecimals(text(layout.type)), "type", line),
    id: wholeNumber(withoutZeroDecimals(text(layout.id))),
    name: text(layout.name),
  };
}

/** A spreadsheet shows 3 as 3,00 if the whole sheet is formatted so. */
function withoutZeroDecimals(cell: string): string {
  return cell.replace(/,00?$/, "");
}

/** A cell too many or too few shifts the others into the wrong columns. */
function checkWidth({ cells, line }: Row, { width: [fewest, most] }: Layout): void {
  if (cells.length >= fewest && cells.length <= most) return;
  throw new FormatError(
    cells.length > most
      ? `The row has ${cells.length} cells for ${most} columns. A name or a decimal comma that holds the separator needs quotes`
      : `The row ${describe(cells)} has only ${cells.length} of ${most} cells`,
    { line },
  );
}
