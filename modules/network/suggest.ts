import { distance } from "fastest-levenshtein";
import { describe } from "../math/checks.ts";

const MOST_LISTED = 30;

/** The error for a name that does not exist. It offers one that is close, or else some choices. */
export function unknownName(what: string, name: unknown, valid: Iterable<string>): RangeError {
  const names = [...valid];
  const problem = `Unknown ${what} ${describe(name)}`;
  if (names.length === 0) return new RangeError(`${problem}: there are none`);
  const closest = closestName(String(name), names);
  const listed = closest ? names.length > 1 && names.length <= 8 : true;
  const more = names.length > MOST_LISTED ? ", …" : "";
  const all = listed ? ` Valid: ${names.slice(0, MOST_LISTED).join(", ")}${more}` : "";
  return new RangeError(`${problem}.${closest ? ` Did you mean "${closest}"?` : ""}${all}`);
}

/**
 * The name that `given` looks like a slip for: a few letters differ, or it is a part of the name.
 * `share` is how much of it may be wrong.
 */
export function closestName(
  given: string,
  names: Iterable<string>,
  share = 0.4,
): string | undefined {
  const wanted = given.slice(0, 200).toLowerCase();
  let best: string | undefined, least = Infinity;
  for (const name of names) {
    const lower = name.toLowerCase(), edits = distance(wanted, lower);
    const [short, long] = [wanted, lower].sort((a, b) => a.length - b.length);
    const isPart = short.length >= Math.max(3, (0.75 - 1.25 * share) * long.length) &&
      long.includes(short);
    const isSwap = edits === 2 && [...wanted].sort().join() === [...lower].sort().join();
    const isClose = isPart || isSwap || edits <= Math.max(1, share * long.length);
    if (isClose && edits < least) [best, least] = [name, edits];
  }
  return best;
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
