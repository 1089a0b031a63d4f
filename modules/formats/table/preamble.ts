/** What the lines above a table's points say about their space and unit. @module */
import { describe } from "../../math/checks.ts";
import { FormatError, type Space } from "../io/mod.ts";
import { lengthUnit } from "../io/units.ts";
import type { Layout } from "./layout.ts";
import type { Survey } from "./survey.ts";

/** Text that speaks about the table. */
interface Remark {
  readonly text: string;
  readonly line: number;
}

/** Slicer 4 numbers the spaces. */
const SPACE_CODES: Record<string, Space> = { RAS: "RAS", 0: "RAS", LPS: "LPS", 1: "LPS" };
const DECLARATION = /coordinate ?system[ \t]*[=:][ \t]*(\w*)|\bspace[ \t]*[=:][ \t]*(RAS|LPS)\b/i;
const SPACE_HINT = /\b(?:RAS\b|MNI)/i;
/** A lone "index" starts a point file of elastix. */
const UNIT_HINT =
  /(?:\bin |units?(?: of \p{L}+|_?(?:position|length|distance)s?)?[ \t=:,;]+|[([]|^(?=index\s*$))(\p{L}+)(?![\p{L}\d]| \p{L})|\b(voxel|pixel) (?:coord|ind)/giu;

/** The rows above the first point, but for the header. */
export function preambleOf({ rows, header }: Survey, { sample }: Layout): Remark[] {
  return rows.filter(({ line }) => line < (sample[0]?.line ?? Infinity) && line !== header?.line);
}

/** The space that a line such as `# CoordinateSystem = RAS` declares. */
export function spaceInPreamble(preamble: readonly Remark[]): Space | undefined {
  for (const { text, line } of preamble) {
    const match = DECLARATION.exec(text), word = match?.[1] ?? match?.[2];
    if (word === undefined) continue;
    if (SPACE_CODES[word.toUpperCase()]) return SPACE_CODES[word.toUpperCase()];
    throw new FormatError(`The coordinate system must be LPS or RAS, got ${describe(word)}`, {
      line,
    });
  }
}

/** The space of a table. A mention of RAS or of a unit may or may not mean the coordinates. */
export function spaceOfTable(survey: Survey, layout: Layout, stated?: Space): Space {
  const preamble = preambleOf(survey, layout), remarks = [...preamble, ...cellRemarks(layout)];
  if (!layout.position[0].unit) remarks.forEach(refuseUnitHint);
  const space = layout.space ?? spaceInPreamble(preamble) ?? stated;
  if (!space) remarks.forEach(refuseSpaceHint);
  return space ?? "LPS";
}

function cellRemarks({ titles, sample }: Layout): Remark[] {
  return titles.filter(({ key }) => /^(units?|space|system|coordinatesystem)$/.test(key))
    .flatMap(({ column }) =>
      sample.map(({ cells, line }) => ({ text: `(${cells[column]})`, line }))
    );
}

function refuseSpaceHint({ text, line }: Remark): void {
  const hint = SPACE_HINT.exec(text);
  if (!hint) return;
  throw new FormatError(
    `The space is ambiguous: the file mentions ${hint}. State it with the option space: "RAS" or "LPS"`,
    { line },
  );
}

function refuseUnitHint({ text, line }: Remark): void {
  for (const hint of text.matchAll(UNIT_HINT)) {
    const word = hint[1] ?? hint[2];
    const isIndex = /^(index|voxels?|pixels?)$/i.test(word);
    // A capital M is more likely a patient's sex than metres.
    if (!isIndex && (word === "M" || (lengthUnit(word)?.(1) ?? 1) === 1)) continue;
    throw new FormatError(
      `The unit is ambiguous: the file mentions ${describe(word)}. State it in the header or in ` +
        `the option columns, as in "x (${isIndex ? "mm" : word})"`,
      { line },
    );
  }
}
