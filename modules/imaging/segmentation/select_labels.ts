/** Chooses labels of a segmentation by value or by name. @module */
import type { Label } from "../../geometry/image/labels.ts";
import type { PagedImage } from "../../geometry/image/paged_image.ts";
import { allocateVoxels, typeHolding, voxelTypeOf } from "../../geometry/image/voxel_types.ts";
import { InvalidObjectError, InvalidParameterError } from "../../network/errors.ts";
import { unknownName } from "../../network/suggest.ts";

export const MERGE_MODES = ["None", "EachTerm", "All"] as const;

type Labels = ReadonlyMap<number, Label>;

interface Term {
  text: string;
  holds(value: number): boolean;
}

export interface Selection {
  image: PagedImage;
  /** The terms that got no voxel. */
  idle: string[];
}

/** `list` has terms between commas or semicolons. A voxel belongs to the first that holds it. */
export function selectLabels(
  image: PagedImage,
  list: string,
  merge: typeof MERGE_MODES[number],
): Selection {
  const terms = textsIn(list, image.labels).map((text) => termOf(text, image.labels));
  if (terms.length === 0) {
    throw new InvalidParameterError('labels is empty. Give values or names, as in "3, 7-9, Liver"');
  }
  const source = image.data, used = new Set<Term>(), results = new Map([[0, 0], [NaN, 0]]);
  const type = merge === "None"
    ? voxelTypeOf(source)
    : typeHolding([terms.length], "unsigned int8");
  const data = allocateVoxels(type, source.length);

  function resultFor(value: number): number {
    if (!Number.isInteger(value)) {
      throw new InvalidObjectError(`input0 holds ${value}, but labels are whole numbers`);
    }
    const index = terms.findIndex(({ holds }) => holds(value));
    if (index >= 0) used.add(terms[index]);
    const result = index < 0 ? 0 : { None: value, EachTerm: index + 1, All: 1 }[merge];
    results.set(value, result);
    return result;
  }

  // Labels come in runs, so most voxels need no look-up.
  for (let i = 0, value = 0, result = 0; i < source.length; i++) {
    if (source[i] !== value) result = results.get(value = source[i]) ?? resultFor(value);
    data[i] = result;
  }
  return {
    image: image.with({ data, labels: labelsAfter(terms, image.labels, merge, results) }),
    idle: terms.filter((term) => !used.has(term)).map(({ text }) => text),
  };
}

function partsOf(text: string): string[] {
  return text.split(/[,;]/).map((part) => part.trim()).filter(Boolean);
}

function wordsOf(text: string): string {
  return ` ${text.normalize().toLowerCase().match(/[\p{L}\p{N}]+/gu)?.join(" ")} `;
}

/** A whole name with commas stays one term: each of its parts would bring other labels. */
function textsIn(list: string, labels: Labels): string[] {
  const parts = partsOf(list), words = parts.map(wordsOf), texts: string[] = [];
  const names = Array.from(labels.values(), ({ name }) => partsOf(name).map(wordsOf));
  for (let at = 0, count; at < parts.length; at += count) {
    const fitting = names.filter((name) => name.every((part, i) => part === words[at + i]));
    count = fitting.reduce((most, { length }) => Math.max(most, length), 1);
    texts.push(parts.slice(at, at + count).join(", "));
  }
  return texts;
}

function termOf(text: string, labels: Labels): Term {
  const range = /^(-?\d+)(?:\s*[-–]\s*(-?\d+))?$/.exec(text);
  if (!range) {
    const values = valuesNamed(text, labels);
    return { text, holds: (value) => values.includes(value) };
  }
  const low = Number(range[1]), high = Number(range[2] ?? low);
  if (low > high) throw new InvalidParameterError(`The range ${text} in labels must rise`);
  return { text, holds: (value) => value >= low && value <= high };
}

/** Whole words only: "T1" must not bring "T10". */
function valuesNamed(text: string, labels: Labels): number[] {
  const wanted = wordsOf(text), named = [...labels].filter(([, { name }]) => name);
  const holding = named.filter(([, { name }]) => wordsOf(name).includes(wanted));
  const exact = holding.filter(([, { name }]) => wordsOf(name) === wanted);
  if (holding.length > 0) return (exact.length > 0 ? exact : holding).map(([value]) => value);
  throw new InvalidParameterError(
    named.length > 0
      ? unknownName("label", text, named.map(([, { name }]) => name)).message
      : `input0 names no labels, so "${text}" is unknown. Put commas between values, or load ` +
        "the image with the option labels",
  );
}

/** `results` says what each value in the image has become. */
function labelsAfter(
  terms: Term[],
  labels: Labels,
  merge: typeof MERGE_MODES[number],
  results: ReadonlyMap<number, number>,
): Labels {
  const heldBy = (some: Term[]): [number, Label][] =>
    [...labels].filter(([value]) => some.some(({ holds }) => holds(value)));
  if (merge === "None") return new Map(heldBy(terms));
  const withUnnamed = new Set([...results].flatMap(([from, to]) => labels.has(from) ? [] : [to]));
  return new Map((merge === "All" ? [terms] : terms.map((term) => [term])).map((group, i) => {
    const members = heldBy(group), name = group.map(({ text }) => text).join(", ");
    return [i + 1, members.length === 1 && !withUnnamed.has(i + 1) ? members[0][1] : { name }];
  }));
}
