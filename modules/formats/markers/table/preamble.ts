import { describe } from "../../../math/checks.ts";
import { FormatError, lineAt, type Space } from "../../io/mod.ts";
import { lengthUnit } from "../values.ts";

const SPACE_CODES = new Map<string, Space>([["RAS", "RAS"], ["0", "RAS"], ["LPS", "LPS"], [
  "1",
  "LPS",
]]);

/** The space that the lines above the header declare, as in `# CoordinateSystem = RAS`. */
export function spaceInPreamble(preamble: string): Space | undefined {
  const match = /coordinate ?system[ \t]*[=:][ \t]*(\w*)|\bspace[ \t]*[=:][ \t]*(RAS|LPS)\b/i.exec(
    preamble,
  );
  if (!match) return undefined;
  const word = match[1] ?? match[2];
  const space = SPACE_CODES.get(word.toUpperCase());
  if (space) return space;
  throw new FormatError(`The coordinate system must be LPS or RAS, got ${describe(word)}`, {
    line: lineAt(preamble, match.index),
  });
}

/** A title that speaks of RAS may or may not mean the coordinates. */
export function refuseSpaceHint(preamble: string): void {
  const hint = /\bRAS\b/.exec(preamble);
  if (!hint) return;
  throw new FormatError(
    'The space is ambiguous: the title mentions RAS. State it with the option space: "RAS" or "LPS"',
    { line: lineAt(preamble, hint.index) },
  );
}

/** A title that names a unit other than millimetres may or may not mean the coordinates. */
export function refuseUnitHint(preamble: string): void {
  for (
    const hint of preamble.matchAll(
      /(?:\bin |\bunits? ?[=:] ?|[([])(\p{L}+)(?![\p{L}\d]| \p{L})/giu,
    )
  ) {
    // A capital M is more likely a patient's sex than metres.
    if (hint[1] === "M" || (lengthUnit(hint[1])?.(1) ?? 1) === 1) continue;
    throw new FormatError(
      `The unit is ambiguous: the title mentions ${
        hint[1]
      }. State it in the header or in the option columns, as in "x (${hint[1]})"`,
      { line: lineAt(preamble, hint.index) },
    );
  }
}
