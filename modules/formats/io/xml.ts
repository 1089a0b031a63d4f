import defer * as fastXml from "fast-xml-parser";
import { messageOf } from "../../network/errors.ts";
import { FormatError } from "./format_error.ts";
import { LIMITS } from "./limits.ts";
import { lineAt, lineCounter } from "./text.ts";

export interface XmlElement {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly children: readonly XmlElement[];
  /** The text directly inside the element, untrimmed. */
  readonly text: string;
  /** The line on which the element starts. */
  readonly line: number;
}

type ParsedNode = Record<string | symbol, unknown>;

/** The pattern of a comment or of CDATA, closed or not. */
export const UNPARSED = String.raw`<!--[^]*?(?:-->|$)|<!\[CDATA\[[^]*?(?:\]\]>|$)`;
const ATTRIBUTES = String.raw`(?:\s[^<>"']*(?:(?:"[^<"]*"|'[^<']*')[^<>"']*)*)?`;
const PREDEFINED: Record<string, string> = { lt: "<", gt: ">", amp: "&", quot: '"', apos: "'" };

/**
 * The root element of text from `decodeText`. Declared entities are refused and nesting is bounded.
 * The content of `rawElements` stays unparsed, in `text`, which is far quicker for bulk data.
 */
export function parseXml(whole: string, rawElements: readonly string[] = []): XmlElement {
  const { text, contents } = withoutContents(whole, rawElements);
  const lineOf = lineCounter(text);
  const entity = text.search(/<!ENTITY/i);
  if (entity >= 0) {
    throw new FormatError("XML that declares entities is not read", { line: lineOf(entity) });
  }
  checkNesting(text);
  const start = Math.max(0, text.search(/\S/));
  const verdict = fastXml.XMLValidator.validate(text.slice(start));
  if (verdict !== true) {
    throw new FormatError(`The XML is malformed: ${verdict.err.msg.slice(0, 200)}`, {
      line: verdict.err.line + lineOf(start) - 1,
    });
  }
  const roots = toElements(parseNodes(text), { lineOf, rawElements, contents });
  if (roots.length !== 1) throw new FormatError("XML needs exactly one root element", { line: 1 });
  return roots[0];
}

export function childrenNamed(element: XmlElement | undefined, name: string): XmlElement[] {
  return element?.children.filter((child) => child.name === name) ?? [];
}

export function childNamed(element: XmlElement | undefined, name: string): XmlElement | undefined {
  return element?.children.find((child) => child.name === name);
}

/** Makes text safe as content or as an attribute. Characters that XML forbids become U+FFFD. */
export function escapeXml(text: string): string {
  return text.replace(/[<>&"'\t\n\r]/g, (character) => `&#${character.charCodeAt(0)};`)
    .replace(/[^ -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, "\ufffd");
}

/** The start and end tags whose names fit a pattern, outside comments. Group 1 is the slash. */
function pairedTags(text: string, names: string): IteratorObject<RegExpExecArray> {
  const pattern = new RegExp(`${UNPARSED}|<(/?)(?:${names})${ATTRIBUTES}>`, "g");
  return text.matchAll(pattern).filter(([tag, slash]) =>
    slash !== undefined && !tag.endsWith("/>")
  );
}

function checkNesting(text: string): void {
  let depth = 0;
  for (const { 1: slash, index } of pairedTags(text, "[^\\s!?<>/]+")) {
    if ((depth += slash ? -1 : 1) <= LIMITS.nesting) continue;
    throw new FormatError(`The XML is nested deeper than the limit of ${LIMITS.nesting} levels`, {
      line: lineAt(text, index),
    });
  }
}

/** Puts a number in place of the content of each named element. The lines stay where they were. */
function withoutContents(
  whole: string,
  names: readonly string[],
): { text: string; contents: string[] } {
  const contents: string[] = [];
  if (names.length === 0) return { text: whole, contents };
  let text = "", done = 0, depth = 0;
  for (const { 0: tag, 1: slash, index } of pairedTags(whole, names.join("|"))) {
    if (slash && depth === 0) continue;
    depth += slash ? -1 : 1;
    if (depth !== (slash ? 0 : 1)) continue;
    const part = whole.slice(done, slash ? index : index + tag.length);
    done += part.length;
    text += slash ? contents.push(part) - 1 + "\n".repeat(lineAt(part, part.length) - 1) : part;
  }
  if (depth === 0) return { text: text + whole.slice(done), contents };
  throw new FormatError("The XML is malformed or cut short: this element is never closed", {
    line: lineAt(whole, done),
  });
}

function parseNodes(text: string): ParsedNode[] {
  const parser = new fastXml.XMLParser({
    preserveOrder: true,
    captureMetaData: true,
    ignoreAttributes: false,
    ignoreDeclaration: true,
    ignorePiTags: true,
    parseTagValue: false,
    trimValues: false,
    processEntities: false,
    cdataPropName: "#cdata",
    maxNestedTags: LIMITS.nesting + 1,
  });
  try {
    return parser.parse(text);
  } catch (error) {
    throw new FormatError(`The XML is malformed: ${messageOf(error).slice(0, 200)}`);
  }
}

function toElements(
  nodes: ParsedNode[],
  source: { lineOf: (index: number) => number; rawElements: readonly string[]; contents: string[] },
): XmlElement[] {
  const metadata = fastXml.XMLParser.getMetaDataSymbol() as symbol;
  return nodes.flatMap((node) => {
    const name = Object.keys(node).find((key) => key !== ":@");
    if (name === undefined || name.startsWith("#")) return [];
    const content = node[name] as ParsedNode[];
    const line = source.lineOf((node[metadata] as { startIndex?: number })?.startIndex ?? 0);
    const attributes: Record<string, string> = Object.create(null);
    for (const [key, value] of Object.entries(node[":@"] ?? {})) {
      attributes[key.slice("@_".length)] = unescapeXml(String(value));
    }
    const own = textOf(content);
    const text = own && source.rawElements.includes(name)
      ? source.contents[Number(own)] ?? own
      : own;
    return [{ name, attributes, line, text, children: toElements(content, source) }];
  });
}

function textOf(nodes: ParsedNode[], raw = false): string {
  return nodes.map((node) => {
    if ("#cdata" in node) return textOf(node["#cdata"] as ParsedNode[], true);
    const text = String(node["#text"] ?? "");
    return raw ? text : unescapeXml(text);
  }).join("");
}

export function unescapeXml(text: string): string {
  return text.replace(/&(lt|gt|amp|quot|apos|#\d+|#x[\da-fA-F]+);/g, (whole, name: string) => {
    if (name[0] !== "#") return PREDEFINED[name];
    const code = Number(`0${name.slice(1)}`);
    return code <= 0x10ffff ? String.fromCodePoint(code) : whole;
  });
}
