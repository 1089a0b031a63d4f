/** Takes out of TypeScript's answers what would only be in a reader's way. @module */

const LONGEST_TYPE_ARGUMENTS = 60;

/** Cuts the lists of fields out of a signature. */
export function shortened(signature: string): string {
  let text = signature;
  for (let start = 0; (start = text.indexOf("<{", start + 1)) >= 0;) {
    const end = closingBracket(text, start);
    if (end - start > LONGEST_TYPE_ARGUMENTS) text = `${text.slice(0, start)}<…${text.slice(end)}`;
  }
  return text.replaceAll("NoInfer<…>", "{ … }").replace(/ & Offering<(\.\.\.|[^<>]*)>/g, "");
}

/** -1 if TypeScript has cut the text before it. */
function closingBracket(text: string, start: number): number {
  for (let i = start, depth = 0; i < text.length; i++) {
    if (text[i] === "<") depth++;
    else if (text[i] === ">" && text[i - 1] !== "=" && --depth === 0) return i;
  }
  return -1;
}

/**
 * Where `show` takes either options or an object, TypeScript offers the members of every class as
 * keys too, private ones among them. Only the options are optional.
 */
export function withoutClassMembers<Item extends { label: string }>(items: Item[]): Item[] {
  const options = items.filter(({ label }) => label.endsWith("?") && !label.startsWith("#"));
  return options.length > 0 && items.some(({ label }) => label.startsWith("#")) ? options : items;
}
