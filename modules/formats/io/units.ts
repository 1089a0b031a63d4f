/** The length of each unit in millimetres, as a fraction so that the conversion rounds once. */
const UNITS: readonly [RegExp, number, number][] = [
  [/^(mm|millimet(er|re)s?)$/, 1, 1],
  [/^(cm|centimet(er|re)s?)$/, 10, 1],
  [/^(m|met(er|re)s?)$/, 1000, 1],
  [/^([uµμ]m|microns?|micromet(er|re)s?)$/, 1, 1000],
  [/^(nm|nanomet(er|re)s?)$/, 1, 1e6],
  [/^(in|inch|inches)$/, 25.4, 1],
];

export const UNIT_NAMES = "mm, cm, m, µm, nm or in";

export type ToMillimetres = (length: number) => number;

/** The conversion from a unit of length, or `undefined` if the word is none. */
export function lengthUnit(word: string): ToMillimetres | undefined {
  const unit = UNITS.find(([pattern]) => pattern.test(word.toLowerCase()));
  return unit && ((length) => length * unit[1] / unit[2]);
}
