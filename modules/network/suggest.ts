import { distance } from "fastest-levenshtein";
import { describe } from "../math/checks.ts";

/** The error for a name that does not exist. It offers the nearest one that does. */
export function unknownName(what: string, name: unknown, valid: Iterable<string>): RangeError {
  const names = [...valid];
  const problem = `Unknown ${what} ${describe(name)}`;
  if (names.length === 0) return new RangeError(`${problem}: there are none`);
  const wanted = String(name).slice(0, 200).toLowerCase();
  const cost = (candidate: string): number => distance(wanted, candidate.toLowerCase());
  const nearest = names.reduce((best, next) => cost(next) < cost(best) ? next : best);
  const all = names.length > 1 && names.length <= 8 ? ` Valid: ${names.join(", ")}` : "";
  return new RangeError(`${problem}. Did you mean "${nearest}"?${all}`);
}

/** Refuses misspelt keys of an options record, which would otherwise do nothing. */
export function checkOptions(options: object, valid: readonly string[], owner: string): void {
  if (typeof options !== "object" || options === null) {
    throw new TypeError(`The options of ${owner} must be a record, got ${describe(options)}`);
  }
  for (const key of Object.keys(options)) {
    if (!valid.includes(key)) throw unknownName(`${owner} option`, key, valid);
  }
}
