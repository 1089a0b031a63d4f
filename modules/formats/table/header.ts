import { describe } from "../../math/checks.ts";
import { FormatError, type Space } from "../io/mod.ts";
import { lengthUnit, type ToMillimetres } from "../io/units.ts";

/** One cell of a header, taken apart. */
export interface Title {
  text: string;
  column: number;
  /** Lower-case letters and digits, without unit, space and words such as "position". */
  key: string;
  unit?: ToMillimetres;
  space?: Space;
  /** What stood in brackets and is neither a unit nor a space. */
  remark?: string;
}

const FILLER =
  /^(pos|position|coords?|coordinates?|loc|location|world|cent(er|re|roid)|axis|points?)$/;
const SPACE_WORDS: Record<string, Space> = { lps: "LPS", ras: "RAS", mni: "RAS", __proto__: null! };

const POSITION_KEYS: readonly { keys: string[]; space?: Space }[] = [
  { keys: ["x", "y", "z"] },
  { keys: ["l", "p", "s"], space: "LPS" },
  { keys: ["r", "a", "s"], space: "RAS" },
  { keys: ["left", "posterior", "superior"], space: "LPS" },
  { keys: ["right", "anterior", "superior"], space: "RAS" },
  { keys: ["posx", "posy", "posz"] },
  { keys: ["points0", "points1", "points2"] }, // ParaView
];
const VECTOR_PREFIXES = ["v", "vec", "vector", "dir", "direction", "n", "normal"];

export function titlesOf(cells: readonly string[]): Title[] {
  return cells.map((text, column) => {
    const [, main, bracketed] = /^([^([]*)(.*)$/s.exec(text.slice(0, 100))!;
    const words = wordsOf(main), notes = wordsOf(bracketed);
    if (words.length > 1 && lengthUnit(words.at(-1)!)) notes.push(words.pop()!);
    if (words.length > 1 && words.at(-1) === "in") words.pop();
    const space = [...words, ...notes].map((word) => SPACE_WORDS[word]).find(Boolean);
    const meaningful = words.filter((word) => !FILLER.test(word) && !SPACE_WORDS[word]);
    const key = (meaningful.some((word) => /\D/.test(word)) ? meaningful : words).join("");
    const remark = notes.find((word) =>
      !lengthUnit(word) && !SPACE_WORDS[word] && !FILLER.test(word)
    );
    return { text, column, key, space, remark, unit: notes.map(lengthUnit).findLast(Boolean) };
  });
}

function wordsOf(text: string): string[] {
  return text.replace(/([a-z])([A-Z])/g, "$1 $2").toLowerCase().match(/[\p{L}\d]+/gu) ?? [];
}

/** The first of `keys` that some title has. Two columns with that key are an error. */
export function titled(
  titles: readonly Title[],
  keys: readonly string[],
  line?: number,
): Title | undefined {
  const key = keys.find((wanted) => titles.some((title) => title.key === wanted));
  const [first, second] = titles.filter((title) => title.key === key);
  if (!second) return first;
  throw new FormatError(
    `The columns ${describe(first.text)} and ${describe(second.text)} are ambiguous: both mean ` +
      `${key}. Rename one, or name all with the option columns`,
    { line },
  );
}

/** The keys of the position's columns and the space that they imply, if all three are there. */
export function positionKeys(
  titles: readonly Title[],
): { keys: string[]; space?: Space } | undefined {
  return POSITION_KEYS.find(({ keys }) => hasAll(titles, keys));
}

export function vectorKeys(titles: readonly Title[], line?: number): string[] {
  const keysOf = (prefix: string): string[] => [`${prefix}x`, `${prefix}y`, `${prefix}z`];
  const keys = [...VECTOR_PREFIXES.map(keysOf), ["normals0", "normals1", "normals2"]]
    .find((candidate) => hasAll(titles, candidate));
  if (!keys && titled(titles, keysOf("v"), line)) {
    throw new FormatError("A vector needs all of the columns vx, vy and vz", { line });
  }
  return keys ?? [];
}

function hasAll(titles: readonly Title[], keys: readonly string[]): boolean {
  return keys.every((key) => titles.some((title) => title.key === key));
}
