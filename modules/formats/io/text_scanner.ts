import { describe } from "../../math/checks.ts";
import { noRoom, type NumberSource, type NumberType } from "./binary_reader.ts";
import { type FileLocation, FormatError } from "./format_error.ts";
import { parseNumber } from "./numbers.ts";
import { reportProgress } from "../../network/progress.ts";
import { decodeText } from "./text.ts";

const WORD = 0, BLANK = 1, LINE_END = 2, COMMENT = 3;
const LF = 10, CR = 13, PLUS = 43, MINUS = 45, POINT = 46, ZERO = 48, BACKSLASH = 92;
const LONGEST_TEXT = 2 ** 16;
const PROGRESS_STEP = 2 ** 20;
// Each is exact in float64, so one multiplication or division by it rounds correctly.
const POWERS_OF_TEN = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

export interface ScannerOptions {
  /** Characters that start a comment, which runs to the end of the line. */
  comments?: string;
  /** Characters that part words, beside white space. */
  separators?: string;
  /** Whether a backslash at the end of a line joins it to the next. */
  continuations?: boolean;
  /** The number of the first line, if the bytes are part of a file. */
  firstLine?: number;
}

/** Reads words and numbers straight from bytes, which suits files of any size. */
export class TextScanner implements NumberSource {
  /** The offset of the next byte. */
  at = 0;
  readonly bytes: Uint8Array;
  readonly #kinds = new Uint8Array(256);
  readonly #options: ScannerOptions;
  #nextReport = PROGRESS_STEP;
  #endsInPairs?: boolean;
  #counted = { upTo: 0, lines: 0 };

  constructor(bytes: Uint8Array, options: ScannerOptions = {}) {
    this.bytes = bytes;
    this.#options = options;
    const mark = (characters: string, kind: number): void => {
      for (const character of characters) this.#kinds[character.charCodeAt(0)] = kind;
    };
    mark(" \t\v\f\x1a" + (options.separators ?? ""), BLANK); // 1A ended files under DOS.
    mark("\r\n", LINE_END);
    mark(options.comments ?? "", COMMENT);
  }

  get location(): FileLocation {
    const { bytes } = this;
    let { upTo, lines } = this.#counted.upTo <= this.at ? this.#counted : { upTo: 0, lines: 0 };
    for (; upTo < this.at; upTo++) {
      if (bytes[upTo] === LF || (bytes[upTo] === CR && bytes[upTo + 1] !== LF)) lines++;
    }
    this.#counted = { upTo, lines };
    return { line: (this.#options.firstLine ?? 1) + lines };
  }

  /** Moves to the next word of this line, and says whether there is one. */
  hasMoreOnLine(): boolean {
    const { bytes } = this;
    for (; this.at < bytes.length; this.at++) {
      const byte = bytes[this.at], kind = this.#kinds[byte];
      if (kind === BLANK) continue;
      if (kind === COMMENT) this.skipLine();
      if (kind !== WORD) return false;
      if (byte !== BACKSLASH || !this.#options.continuations) return true;
      if (this.#kinds[bytes[this.at + 1]] !== LINE_END) return true;
      this.at += bytes[this.at + 1] === CR && bytes[this.at + 2] === LF ? 2 : 1;
    }
    return false;
  }

  /** Moves to the next word of any line, and says whether there is one. */
  hasMore(): boolean {
    for (; !this.hasMoreOnLine(); this.at++) {
      if (this.at >= this.bytes.length) return false;
      if (this.at < this.#nextReport) continue;
      this.#nextReport = this.at + PROGRESS_STEP;
      reportProgress(this.at, this.bytes.length);
    }
    return true;
  }

  /** Moves to the end of this line. */
  skipLine(): void {
    const { bytes } = this;
    while (this.at < bytes.length && this.#kinds[bytes[this.at]] !== LINE_END) this.at++;
  }

  /** Moves to the start of the next line. */
  nextLine(): void {
    this.skipLine();
    // Binary data may follow and begin with LF: CR LF is one line end only if the file has others.
    const pair = this.bytes[this.at] === CR && this.bytes[this.at + 1] === LF &&
      (this.#endsInPairs ??= this.bytes[this.bytes.indexOf(CR) + 1] === LF);
    this.at = Math.min(this.bytes.length, this.at + (pair ? 2 : 1));
  }

  /** The text up to the end of this line. */
  restOfLine(): string {
    const start = this.at;
    this.skipLine();
    return this.#textOf(start, this.at).trim();
  }

  /** The start of the file up to here, comments included. */
  header(): string {
    return decodeText(this.bytes.subarray(0, Math.min(this.at, LONGEST_TEXT)));
  }

  /** The next word of any line; `""` at the end of the file. */
  word(): string {
    this.hasMore();
    const start = this.at;
    this.skipWord();
    return this.#textOf(start, this.at);
  }

  skipWord(): void {
    while (this.#inWord(this.at)) this.at++;
  }

  /** Moves past the next word if it is `keyword` (given in lower case) in any letter case. */
  accept(keyword: string): boolean {
    if (!this.hasMore()) return false;
    for (let i = 0; i < keyword.length; i++) {
      const byte = this.bytes[this.at + i];
      if ((byte >= 65 && byte <= 90 ? byte + 32 : byte) !== keyword.charCodeAt(i)) return false;
    }
    if (this.#inWord(this.at + keyword.length)) return false;
    this.at += keyword.length;
    return true;
  }

  expect(keyword: string): void {
    if (!this.accept(keyword)) this.unexpected(`"${keyword}"`, this.word());
  }

  /** The next number of any line. NaN, infinity and decimal commas are taken too. */
  number(): number {
    this.hasMore();
    return this.#shortDecimal() ?? this.#anyNumber();
  }

  /** The next number, which must be on this line. */
  numberOnLine(what: string): number {
    if (!this.hasMoreOnLine()) this.fail(`The line ends where ${what} should follow`);
    return this.number();
  }

  /** The next number, which must be on this line and finite. */
  finiteOnLine(what: string): number {
    const value = this.numberOnLine(what);
    if (!Number.isFinite(value)) this.fail(`Expected ${what}, got ${value}`);
    return value;
  }

  /** The next number, which must be whole and not negative. */
  count(what: string): number {
    const value = this.number();
    if (Number.isSafeInteger(value) && value >= 0) return value;
    this.fail(`The number of ${what} must be a whole number from 0, got ${value}`);
  }

  numbers(type: NumberType, count: number, what: string): Float64Array {
    this.checkRoom(count, [type], what);
    const values = new Float64Array(count);
    for (let i = 0; i < count; i++) values[i] = this.number();
    return values;
  }

  checkRoom(count: number, types: readonly NumberType[], what: string): void {
    if (2 * count * types.length > this.bytes.length - this.at + 1) this.fail(noRoom(count, what));
  }

  endRecord(): void {
    if (this.hasMoreOnLine()) this.unexpected("the end of the line", this.word());
  }

  skipSurplus(start: number): boolean {
    if (!this.hasMoreOnLine()) return false;
    // A record that ran over into this line was too short, not too long.
    if (/\S\s*[\r\n]/.test(this.#textOf(start, this.at))) this.endRecord();
    while (this.hasMoreOnLine()) this.number();
    return true;
  }

  #textOf(start: number, end: number): string {
    if (end - start > LONGEST_TEXT) this.fail(`A word or line runs over ${LONGEST_TEXT} bytes`);
    if (end - start <= 32) {
      let text = "", at = start;
      while (at < end && this.bytes[at] < 128) text += String.fromCharCode(this.bytes[at++]);
      if (at === end) return text;
    }
    return decodeText(this.bytes.subarray(start, end));
  }

  unexpected(wanted: string, word: string): never {
    if (word === "") this.fail(`The file ends where ${wanted} should follow`);
    this.fail(`Expected ${wanted}, got ${describe(word)}`);
  }

  fail(problem: string): never {
    throw new FormatError(problem, this.location);
  }

  #inWord(at: number): boolean {
    return at < this.bytes.length && this.#kinds[this.bytes[at]] === WORD;
  }

  #anyNumber(): number {
    const word = this.word();
    return parseNumber(word.replace(/,(?=\d)/, ".")) ?? this.unexpected("a number", word);
  }

  /** The usual case without making a string: digits that fit 53 bits, and a small exponent. */
  #shortDecimal(): number | undefined {
    const { bytes } = this;
    let at = this.at, mantissa = 0, digits = 0, point = -1;
    const negative = bytes[at] === MINUS;
    if (negative) at++;
    for (; at < bytes.length; at++) {
      const digit = bytes[at] - ZERO;
      if (digit >= 0 && digit <= 9) {
        mantissa = 10 * mantissa + digit;
        digits++;
      } else if (bytes[at] === POINT && point < 0) point = digits;
      else break;
    }
    let power = point < 0 ? 0 : point - digits;
    if ((bytes[at] | 32) === 101) {
      const sign = bytes[++at] === MINUS ? -1 : 1;
      if (bytes[at] === MINUS || bytes[at] === PLUS) at++;
      const first = at;
      let exponent = 0;
      while (bytes[at] >= ZERO && bytes[at] <= ZERO + 9) {
        exponent = 10 * exponent + bytes[at++] - ZERO;
      }
      if (at === first) return undefined;
      power += sign * exponent;
    }
    if (digits === 0 || mantissa >= 2 ** 53 || Math.abs(power) > 22 || this.#inWord(at)) {
      return undefined;
    }
    this.at = at;
    const value = power < 0 ? mantissa / POWERS_OF_TEN[-power] : mantissa * POWERS_OF_TEN[power];
    return negative ? -value : value;
  }
}
