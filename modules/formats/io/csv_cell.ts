/** Text that a spreadsheet would run as a formula, behind any apostrophes that it begins with. */
const FORMULA = /^'*(?:\s*[=+\-@]|[\t\r])/;

/** The text as one cell of a CSV or TSV file, in quotes where it needs them. */
export function quotedCell(text: string): string {
  return /[",;\t\n\r]|^[\s#]|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** {@link quotedCell}, with an apostrophe before what would otherwise be a formula. */
export function textCell(text: string): string {
  return quotedCell(FORMULA.test(text) ? `'${text}` : text);
}

/** Takes away the apostrophe that {@link textCell} adds. */
export function withoutFormulaGuard(cell: string): string {
  return cell[0] === "'" && FORMULA.test(cell) ? cell.slice(1) : cell;
}
