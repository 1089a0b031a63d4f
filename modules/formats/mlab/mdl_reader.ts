import { describe } from "../../math/checks.ts";
import { checkSize, decodeText, FormatError, LIMITS } from "../io/mod.ts";
import type { Entry, MdlDocument } from "./mdl.ts";

/** Real networks stay below a megabyte; marker lists saved inside them can add much more. */
const MAX_BYTES = 256 * 2 ** 20;
const MAX_ENTRIES = 2_000_000;

const SPACE = /\s*/y;
const NAME = /[^\s={}"]+/y;
const BARE = /\S+/y;

export function readMdl(bytes: Uint8Array): MdlDocument {
  checkSize(bytes.length, "The network", { limit: MAX_BYTES });
  return new Parser(decodeLeniently(bytes)).document();
}

/** Many files say UTF-8, yet had a Latin-1 header pasted in: so each line is judged by itself. */
function decodeLeniently(bytes: Uint8Array): string {
  if (bytes.subarray(0, 256).includes(0)) return decodeText(bytes);
  const strict = new TextDecoder("utf-8", { fatal: true });
  const legacy = new TextDecoder("windows-1252");
  const lines: string[] = [];
  for (let start = 0; start < bytes.length;) {
    const end = bytes.indexOf(10, start) + 1 || bytes.length;
    try {
      lines.push(strict.decode(bytes.subarray(start, end)));
    } catch {
      lines.push(legacy.decode(bytes.subarray(start, end)));
    }
    start = end;
  }
  // In a file with Unix line ends, a carriage return within a value is part of that value.
  const text = lines.join("");
  return /^[^\r\n]*\r/.test(text) ? text.replace(/\r\n?/g, "\n") : text;
}

class Parser {
  #at = 0;
  #line = 1;
  #count = 0;
  #comments: string[] = [];

  constructor(readonly text: string) {}

  document(): MdlDocument {
    const entries = this.#entries(0);
    if (this.#at < this.text.length) this.#fail('This "}" closes nothing');
    return { entries, comments: this.#comments };
  }

  #entries(depth: number): Entry[] {
    if (depth > LIMITS.nesting) this.#fail(`Blocks are nested more than ${LIMITS.nesting} deep`);
    const entries: Entry[] = [];
    while (!["}", undefined].includes(this.#peek())) entries.push(this.#entry(depth));
    return entries;
  }

  #entry(depth: number): Entry {
    if (++this.#count > MAX_ENTRIES) this.#fail(`There are more than ${MAX_ENTRIES} entries`);
    const line = this.#line, comments = this.#comments.splice(0);
    const name = this.#match(NAME) ?? this.#fail(`Expected a name, got "${this.text[this.#at]}"`);
    if (name.startsWith("#")) this.#fail(`Directives such as ${describe(name)} are not supported`);
    const entry: Entry = { name, line, comments };
    const assigns = this.#peek() === "=";
    if (assigns) this.#advance(this.#at + 1);
    if (this.#peek() !== "{") entry.value = this.#value(name, assigns ? BARE : NAME);
    if (this.#peek() === "{") {
      this.#advance(this.#at + 1);
      entry.children = this.#entries(depth + 1);
      if (this.#peek() !== "}") {
        this.#fail(`The file ends inside ${describe(name)} of line ${line}`);
      }
      this.#advance(this.#at + 1);
    } else if (!assigns) this.#fail(`Expected "=" or "{" after ${describe(name)}`, line);
    return entry;
  }

  #value(name: string, bare: RegExp): string {
    if (this.#startsWith("@@")) return this.#between("@@", "@@");
    if (this.#startsWith('"*')) return unescape(this.#between('"*', '*"'));
    if (this.#startsWith('"')) return unescape(this.#quoted());
    const value = this.#peek() === "}" ? undefined : this.#match(bare);
    return value ?? this.#fail(`${describe(name)} has no value`);
  }

  #quoted(): string {
    const { text } = this, start = this.#at + 1;
    for (let at = start; at < text.length; at += text[at] === "\\" ? 2 : 1) {
      if (text[at] !== '"') continue;
      this.#advance(at + 1);
      return text.slice(start, at);
    }
    this.#fail('This " is never closed');
  }

  #between(open: string, close: string): string {
    const start = this.#at + open.length, end = this.text.indexOf(close, start);
    if (end < 0) this.#fail(`This ${open} is never closed`);
    this.#advance(end + close.length);
    return this.text.slice(start, end);
  }

  /** The next character that is neither space nor comment. */
  #peek(): string | undefined {
    for (;;) {
      this.#match(SPACE);
      if (this.#startsWith("//")) this.#comments.push(this.#match(/[^\n]*/y)!.trimEnd());
      else if (this.#startsWith("/*")) this.#comments.push(`/*${this.#between("/*", "*/")}*/`);
      else return this.text[this.#at];
    }
  }

  #startsWith(prefix: string): boolean {
    return this.text.startsWith(prefix, this.#at);
  }

  #match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.#at;
    const match = pattern.exec(this.text)?.[0];
    if (match) this.#advance(this.#at + match.length);
    return match;
  }

  #advance(to: number): void {
    for (; this.#at < to; this.#at++) if (this.text[this.#at] === "\n") this.#line++;
  }

  #fail(problem: string, line = this.#line): never {
    throw new FormatError(problem, { line });
  }
}

function unescape(text: string): string {
  return text.replace(/\\([\\"])/g, "$1");
}
