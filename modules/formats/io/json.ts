import { messageOf } from "../../network/errors.ts";
import { FormatError } from "./format_error.ts";
import { LIMITS } from "./limits.ts";
import { lineAt } from "./text.ts";

export type JsonRecord = Readonly<Record<string, unknown>>;

/** The value if it is a record, and otherwise an empty one. */
export function recordOf(value: unknown): JsonRecord {
  return value?.constructor === Object ? value as JsonRecord : {};
}

/** `JSON.parse` with bounded nesting, and errors that name the line. */
export function parseJson(text: string): unknown {
  checkNesting(text);
  try {
    return JSON.parse(text);
  } catch (error) {
    const message = messageOf(error);
    const cause = message.replace(/( in JSON)? at position.*|, (\.\.\.)?".*/s, "");
    throw new FormatError(`The JSON is malformed or cut short: ${cause}`, {
      line: lineAt(text, faultIndex(text, message)),
    });
  }
}

/** V8 gives either the position of a fault, or the ten characters on both sides of it. */
function faultIndex(text: string, message: string): number {
  const excerpt = /, (\.\.\.)?"(.*)"(?:\.\.\.)? is not valid JSON$/s.exec(message);
  if (excerpt) return text.indexOf(excerpt[2]) + (excerpt[1] ? 10 : 0);
  return Number(/at position (\d+)/.exec(message)?.[1] ?? text.trimEnd().length);
}

function checkNesting(text: string): void {
  for (let i = 0, depth = 0, inString = false; i < text.length; i++) {
    const character = text[i];
    if (character === '"') inString = !inString;
    else if (inString) i += character === "\\" ? 1 : 0;
    else if (character === "]" || character === "}") depth--;
    else if ((character === "[" || character === "{") && ++depth > LIMITS.nesting) {
      throw new FormatError(
        `The JSON is nested deeper than the limit of ${LIMITS.nesting} levels`,
        {
          line: lineAt(text, i),
        },
      );
    }
  }
}
