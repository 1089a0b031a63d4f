/** Finds module types by what they do. @module */
import { describe } from "../math/checks.ts";
import type { ModuleTexts } from "./definition.ts";
import { closestName } from "./suggest.ts";

const FILLERS = new Set(["a", "an", "the", "of", "to", "in", "on", "and", "from", "with", "by"]);
const MOST_SUGGESTED = 4;
/** Types' names share long prefixes, so fewer letters may differ than in other names. */
const MISSPELT_SHARE = 0.2;

/** The types that fit all words of `query`, the best first. A summary counts least. */
export function searchModules<Type extends ModuleTexts>(
  query: string,
  types: Iterable<Type>,
  { inSummaries = true } = {},
): Type[] {
  const wanted = stemsOf(query), phrase = wanted.join("");
  return Array.from(types, (texts) => {
    const phrases = [texts.type, ...texts.keywords ?? []].map(stemsOf);
    const named = phrases.flat(), told = inSummaries ? stemsOf(texts.summary ?? "") : [];
    const weights = wanted.map((stem) => named.includes(stem) ? 2 : Number(told.includes(stem)));
    const exact = phrases.findIndex((stems) => stems.join("") === phrase);
    const partial = weights.includes(0) ? 0 : weights.reduce((sum, weight) => sum + weight, 1);
    return { texts, score: exact < 0 ? partial : 1000 - exact };
  }).filter(({ score }) => score > 0).sort((a, b) => b.score - a.score).map(({ texts }) => texts);
}

export function unknownModuleType(name: string, types: ModuleTexts[]): RangeError {
  const problem = `Unknown module type ${describe(name)}.`;
  const closest = closestName(name, types.map(({ type }) => type), MISSPELT_SHARE);
  const byJob = stemsOf(name).length > 0 ? searchModules(name, types, { inSummaries: false }) : [];
  const offered = [...new Set([closest ?? [], byJob.map(({ type }) => type)].flat())];
  if (offered.length === 0) {
    return new RangeError(`${problem} To search by job, call findModules("smooth")`);
  }
  const names = offered.slice(0, MOST_SUGGESTED).map((type) => `"${type}"`);
  return new RangeError(`${problem} Did you mean ${names.join(" or ")}?`);
}

/** The words of a text or a name in camel case, without the endings that vary. */
function stemsOf(text: string): string[] {
  const words = text.slice(0, 1000).match(/\p{Lu}+(?!\p{Ll})|\p{L}[\p{Ll}\p{Lo}]*|\p{N}+/gu) ?? [];
  return words.map((word) => word.toLowerCase()).filter((word) => !FILLERS.has(word)).map((word) =>
    word.replace(/(?<=...)(ions?|ing|ed|es|e|(?<!s)s)$/, "").replace(/iz$/, "is")
  );
}
