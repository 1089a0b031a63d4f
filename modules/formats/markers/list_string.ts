import type { CheckedMarker, XMarker } from "../../geometry/markers/marker.ts";
import type { XMarkerList } from "../../geometry/markers/marker_list.ts";
import { describe } from "../../math/checks.ts";
import { FormatError, lineAt, type Space } from "../io/mod.ts";
import { MarkerCollector, type MarkerFile } from "./collector.ts";
import { parsePosition, parseVector, parseWhole } from "./values.ts";

/** (position)(vector) type #id, up to the name. */
const ITEM = /\(([^()]*)\)\s*(?:\(([^()]*)\)\s*)?(?:([^\s,#:()]+)\s*)?(?:#([^\s,:()]*)\s*)?/y;
const QUOTED_NAME = /:("[^"\\\n]*(?:\\.[^"\\\n]*)*")\s*(?=,|$)/y;
const PLAIN_NAME = /:([^,\n]*)\s*/y;
const SEPARATOR = /,\s*|$/y;

/** Reads MeVisLab's text form of a list, such as `[(1 2 3) #1, (4 5 6)(0 0 1) 2 #2 :tip]`. */
export function readListString(text: string, space: Space = "LPS"): MarkerFile {
  const collector = new MarkerCollector(text.length);
  const whole = text.trimEnd();
  if (whole === "") return collector.finish();
  const opening = /^\s*\[\s*/.exec(whole);
  if (!opening || !whole.endsWith("]")) {
    throw new FormatError(`A list string must ${opening ? "end with ]" : "start with ["}`, {
      line: opening ? lineAt(whole, whole.length) : 1,
    });
  }
  const cursor = new Cursor(whole.slice(0, -1), opening[0].length);
  for (let index = 0; cursor.at < cursor.text.length; index++) {
    const start = cursor.at;
    try {
      collector.add(readItem(cursor), space, start);
    } catch (error) {
      if (!(error instanceof FormatError)) throw error;
      throw new FormatError(`Marker ${index}: ${error.problem}`, { line: lineAt(text, start) });
    }
  }
  return collector.finish();
}

class Cursor {
  constructor(readonly text: string, public at: number) {}

  take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.text);
    if (match) this.at = pattern.lastIndex;
    return match;
  }

  expect(pattern: RegExp, what: string): RegExpExecArray {
    const match = this.take(pattern);
    if (match) return match;
    throw new FormatError(
      `Expected ${what} at ${describe(this.text.slice(this.at, this.at + 30))}`,
    );
  }
}

function readItem(cursor: Cursor): CheckedMarker {
  const [, pos, vec, type, id] = cursor.expect(ITEM, "a position in parentheses");
  const marker: CheckedMarker = {
    pos: parsePosition(pos),
    vec: vec === undefined ? [0, 0, 0] : parseVector(vec),
    type: type === undefined ? 0 : parseWhole(type, "The type"),
    id: id === undefined ? undefined : parseWhole(id, "The id"),
    name: readName(cursor),
  };
  cursor.expect(SEPARATOR, "a comma");
  return marker;
}

function readName(cursor: Cursor): string {
  const start = cursor.at;
  const quoted = cursor.take(QUOTED_NAME);
  const name = quoted && unquoted(quoted[1]);
  // Quotes that the name did not need were not put there by us: they belong to it.
  if (name && needsQuotes(name)) return name;
  cursor.at = start;
  return cursor.take(PLAIN_NAME)?.[1].trim() ?? "";
}

function unquoted(json: string): string | null {
  try {
    return JSON.parse(json);
  } catch {
    return null;
  }
}

function needsQuotes(name: string): boolean {
  return /[,\]\p{Cc}]|^["\s]|\s$/u.test(name);
}

/** The pieces of the text form. Numbers keep all their digits. */
export function* writeListString(markers: Iterable<XMarker>): Generator<string> {
  let separator = "";
  yield "[";
  for (const { pos, vec, type, id, name } of markers) {
    const position = pos[3] || pos[4] || pos[5] ? pos : pos.slice(0, 3);
    yield `${separator}(${position.join(" ")})` + (vec.some(Boolean) ? `(${vec.join(" ")})` : "") +
      (type ? ` ${type}` : "") + ` #${id}` +
      (name && ` :${needsQuotes(name) ? JSON.stringify(name) : name}`);
    separator = ", ";
  }
  yield "]";
}

export function toListString(list: XMarkerList): string {
  return [...writeListString(list)].join("");
}
