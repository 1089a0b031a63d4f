import type { Field } from "../../network/field.ts";
import { unknownName } from "../../network/suggest.ts";

const TOKEN = /"(?:[^"\\]|\\.)*"|\[[^\]]*\]|[^\s,]+/gs;
const STRING_OR_COMMENT = /("(?:[^"\\]|\\.)*")|#[^\n]*/gs;

/** One line for each field, as in an Open Inventor file: its name, then its value. */
export function writeFields(fields: readonly Field[]): string {
  return fields.map((field) => {
    const text = field.stringValue();
    const quoted = field.getType() === "String" ? `"${text.replace(/["\\]/g, "\\$&")}"` : text;
    return `${field.getName()} ${quoted}\n`;
  }).join("");
}

/** The checked value for each field that `text` names. Throws on the first fault. */
export function readFields(text: string, fields: readonly Field[]): [Field, unknown][] {
  const named = new Map(fields.map((field) => [field.getName(), field]));
  const entries: [Field, string[]][] = [];
  for (const token of text.replace(STRING_OR_COMMENT, "$1").match(TOKEN) ?? []) {
    const words = entries.at(-1)?.[1];
    // Only numbers come in runs, so any other word after a value has to be a name.
    if (words && (words.length === 0 || /^[-+.\d]/.test(token))) {
      words.push(unwrapped(token, entries.at(-1)![0]));
    } else if (named.has(token)) entries.push([named.get(token)!, []]);
    else throw unknownName("field", token, named.keys());
  }
  return entries.map(([field, words]) => [field, field.state.spec.type.parse(words.join(" "))]);
}

/** Where Open Inventor has a list and a node here has one number, `[ 0.5 ]` stands for it. */
function unwrapped(token: string, field: Field): string {
  if (token[0] === '"') return token.slice(1, -1).replace(/\\(.)/gs, "$1");
  return token[0] === "[" && typeof field.value === "number" ? token.slice(1, -1).trim() : token;
}
