/** Turns a cell into a script for V8, as Deno's kernel does, but keeps the source map. @module */
import defer * as node from "node:module";

const GAP = String.raw`\s|//.*\n|/\*[^]*?\*/`;
const STRING = String.raw`"[^"\n]*"|'[^'\n]*'`;
const IMPORT = new RegExp(
  String.raw`(?<![\w$.])import\b(?:((?:${GAP}|[\p{ID_Continue}$,{}*])+?)\bfrom)?\s*(${STRING})` +
    String.raw`(?:\s*with\s*(\{[^}]*\}))?`,
  "gu",
);
const EXPORT =
  /(?<![\w$.])export(?=\s+(const|let|var|async|function|abstract|class|enum|interface|type\s+\w)\b)/g;

/** Both count from 1. */
export interface Place {
  line: number;
  column: number;
}

export interface Transpiled {
  script: string;
  /** The place in the cell for a place in the script. */
  placeOf(place: Place): Place;
}

export class CellSyntaxError extends SyntaxError {
  constructor(message: string, readonly line: number) {
    super(message);
  }
}

export function transpile(source: string): Transpiled {
  // As at any prompt, a lone `{ a: 1 }` is an object and not a block.
  const asObject = /^\s*\{/.test(source) && !/;\s*$/.test(source) && parses(`(${source}\n)`);
  const [, code, encodedMap] = /^(.*)\/\/# sourceMappingURL=.*?,(.*)$/s
    .exec(withoutTypes(asObject ? `(${source}\n)` : withoutModuleSyntax(source)))!;
  const payload = new TextDecoder().decode(Uint8Array.fromBase64(encodedMap));
  const map = new node.SourceMap(JSON.parse(payload));
  return {
    // Without `void 0`, the directive would be the value of a cell that has none.
    script: `"use strict"; void 0;\n${code}`,
    placeOf({ line, column }): Place {
      const entry = map.findEntry(line - 2, column - 1);
      if (!("originalLine" in entry)) return { line: 1, column: 1 };
      return { line: entry.originalLine + 1, column: entry.originalColumn + 1 };
    },
  };
}

function withoutTypes(source: string): string {
  try {
    return node.stripTypeScriptTypes(source, { mode: "transform", sourceMap: true });
  } catch (error) {
    const { message } = error as Error;
    const line = Number(/at file:\S*:(\d+):\d+\s*$/.exec(message)?.[1] ?? 1);
    throw new CellSyntaxError(message.split("\n")[0].replace(/^SyntaxError: /, ""), line);
  }
}

function parses(source: string): boolean {
  try {
    withoutTypes(source);
    return true;
  } catch {
    return false;
  }
}

/** Leaves each statement on its line. */
function withoutModuleSyntax(source: string): string {
  withoutTypes(source);
  // The parser tells code from a string or a comment, in which a stray bracket does no harm.
  const isCode = (text: string, at: number): boolean =>
    !parses(`${text.slice(0, at)})${text.slice(at)}`);
  return source
    .replace(EXPORT, (word, _, at) => isCode(source, at) ? " ".repeat(word.length) : word)
    .replace(IMPORT, (whole, clause, address, attributes, at, text) => {
      if (!isCode(text, at)) return whole;
      const options = attributes ? `, { with: ${attributes.replace(/\s+/g, " ")} }` : "";
      const statement = importStatement(clause ?? "", `await import(${address}${options})`);
      return `${statement};${whole.replace(/.+/g, "")}`;
    });
}

/** `clause` is what stands between `import` and `from`. */
function importStatement(clause: string, loading: string): string {
  const words = clause.replace(new RegExp(`(${GAP})+`, "g"), " ").trim();
  if (/^type\b ?[^ ,]/.test(words)) return "";
  const [outside, inside = ""] = words.split(/[{}]/);
  const [, first, namespace] = /^([^ ,*]*)[ ,]*(?:\* ?as (\S+))?/.exec(outside)!;
  const members = inside.split(",").map((member) => member.trim())
    .filter((member) => member && !/^type (?!as \S+$)/.test(member))
    .map((member) => member.replace(" as ", ": "));
  if (first) members.unshift(`default: ${first}`);
  const whole = namespace ? `, ${namespace} = ${loading}` : "";
  return `const { ${members.join(", ")} } = ${loading}${whole}`;
}
