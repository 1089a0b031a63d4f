import type { CheckedMarker, XMarker } from "../../geometry/markers/marker.ts";
import { describe } from "../../math/checks.ts";
import {
  childNamed,
  childrenNamed,
  escapeXml,
  FormatError,
  lineAt,
  parseCount,
  parseXml,
  type Space,
  unescapeXml,
  UNPARSED,
  type XmlElement,
} from "../io/mod.ts";
import { MarkerCollector, type MarkerFile } from "./collector.ts";
import { parsePosition, parseVector, parseWhole } from "./values.ts";

const ROOT = "MeVis-XML-Data-v1.0";
/** Items are parsed about this many characters at a time: a tree of all would dwarf the list. */
const BATCH_LENGTH = 1 << 16;

const leaf = (name: string): string => `(?:\\s*<${name}>([^<]*)</${name}>)?`;
const VERSION = '(?: Version="\\d+")?';
/** An item as MeVisLab and we write it. Matching that is many times quicker than parsing XML. */
const USUAL_ITEM = new RegExp(
  `\\s*<Item${VERSION}>\\s*<_BaseItem${VERSION}>${leaf("id")}${leaf("name")}\\s*</_BaseItem>` +
    `${leaf("pos")}${leaf("vec")}${leaf("type")}\\s*</Item>`,
  "gy",
);

/** The text of each part that an item has. */
type Item = Partial<Record<"pos" | "vec" | "type" | "id" | "name", string>>;

/** Reads what MeVisLab's SaveBase writes. `nodeName` picks one of several lists. */
export function readMarkerXml(text: string, space: Space = "LPS", nodeName = ""): MarkerFile {
  const list = findList(parseXml(text, ["ListItems"]), nodeName);
  const items = childNamed(list, "ListItems");
  const collector = new MarkerCollector(items?.text.length ?? 0);
  for (const { batch, linesBefore, end } of batchesOf(items)) {
    try {
      for (const marker of usualMarkers(batch) ?? parsedMarkers(batch)) {
        collector.add(marker, space, end);
      }
    } catch (error) {
      if (!(error instanceof FormatError)) throw error;
      throw new FormatError(error.problem, { line: linesBefore + (error.location.line ?? 1) });
    }
  }
  const file = collector.finish();
  const size = childNamed(list, "ListSize");
  if (size && parseCount(size.text, "ListSize", { line: size.line }) !== file.markers.size()) {
    throw new FormatError(
      `ListSize is ${size.text.trim()}, but there are ${file.markers.size()} items`,
      { line: size.line },
    );
  }
  return file;
}

function findList(root: XmlElement, nodeName: string): XmlElement {
  const location = { line: root.line };
  if (root.name !== ROOT) {
    throw new FormatError(
      `This XML is not MeVisLab's: its root is ${describe(root.name)}, not ${ROOT}`,
      location,
    );
  }
  const typeOf = (node: XmlElement): string => node.attributes.BaseType ?? node.name;
  const lists = root.children.filter((node) =>
    typeOf(node) === "XMarkerList" && (nodeName === "" || node.name === nodeName)
  );
  if (lists.length === 1) return lists[0];
  const found = root.children.slice(0, 6).map((node) => `${node.name} (${typeOf(node)})`);
  const problem = lists.length > 1
    ? "There are several marker lists, so pick one with nodeName"
    : `There is no XMarkerList${nodeName && ` named ${describe(nodeName)}`}`;
  throw new FormatError(`${problem}. The file holds: ${found.join(", ") || "nothing"}`, location);
}

function* batchesOf(
  items: XmlElement | undefined,
): Generator<{ batch: string; linesBefore: number; end: number }> {
  if (!items) return;
  const { text } = items;
  // An end tag inside a comment or CDATA would be the wrong place to cut.
  const landmark = new RegExp(`${UNPARSED}|</Item>|$`, "g");
  for (let start = 0, linesBefore = items.line - 1; start < text.length;) {
    const found = landmark.exec(text)![0];
    const end = landmark.lastIndex;
    if (end < text.length && (found !== "</Item>" || end - start < BATCH_LENGTH)) continue;
    const batch = text.slice(start, end);
    yield { batch, linesBefore, end };
    linesBefore += lineAt(batch, batch.length) - 1;
    start = end;
  }
}

/** Gives up on anything unusual or wrong, which parsing then handles or locates. */
function usualMarkers(batch: string): CheckedMarker[] | undefined {
  const markers: CheckedMarker[] = [];
  let end = 0;
  try {
    for (const [whole, id, name, pos, vec, type] of batch.matchAll(USUAL_ITEM)) {
      markers.push(markerOf({ id, name: name && unescapeXml(name), pos, vec, type }));
      end += whole.length;
    }
  } catch {
    return undefined;
  }
  return batch.slice(end).trim() === "" ? markers : undefined;
}

function parsedMarkers(batch: string): CheckedMarker[] {
  return childrenNamed(parseXml(`<ListItems>${batch}</ListItems>`), "Item").map((item) => {
    const base = childNamed(item, "_BaseItem");
    const parts = ["pos", "vec", "type", "id", "name"]
      .map((tag) => childNamed(item, tag) ?? childNamed(base, tag));
    const stranger = item.children.find((child) => child !== base && !parts.includes(child));
    if (stranger && !parts[0]) {
      throw new FormatError(`An item has ${describe(stranger.name)} but no pos`, {
        line: item.line,
      });
    }
    const [pos, vec, type, id, name] = parts.map((part) => part?.text);
    return markerOf({ pos, vec, type, id, name }, parts[0]?.line ?? item.line);
  });
}

/** MeVisLab leaves out what is zero. */
function markerOf({ pos, vec, type, id, name = "" }: Item, line?: number): CheckedMarker {
  return {
    pos: pos === undefined ? [0, 0, 0, 0, 0, 0] : parsePosition(pos, line),
    vec: vec === undefined ? [0, 0, 0] : parseVector(vec, line),
    type: type === undefined ? 0 : parseWhole(type, "A type", line),
    id: id === undefined ? undefined : parseWhole(id, "An id", line),
    name,
  };
}

export function* writeMarkerXml(
  markers: Iterable<XMarker>,
  count: number,
  nodeName = "XMarkerList",
): Generator<string> {
  if (!/^[A-Za-z_][\w.-]*$/.test(nodeName)) {
    throw new FormatError(`${describe(nodeName)} cannot be the name of an XML element`);
  }
  yield `<?xml version="1.0" encoding="UTF-8" standalone="no" ?>
<${ROOT}>
  <${nodeName} BaseType="XMarkerList" Version="1">
    <_ListBase Version="0">
      <hasPersistance>1</hasPersistance>
      <currentIndex>${count - 1}</currentIndex>
    </_ListBase>
    <ListSize>${count}</ListSize>
    <ListItems>\n`;
  for (const { pos, vec, type, id, name } of markers) {
    yield `      <Item Version="0">\n        <_BaseItem Version="0">\n          <id>${id}</id>\n` +
      (name && `          <name>${escapeXml(name)}</name>\n`) +
      `        </_BaseItem>\n        <pos>${pos.join(" ")}</pos>\n` +
      (vec.some(Boolean) ? `        <vec>${vec.join(" ")}</vec>\n` : "") +
      (type ? `        <type>${type}</type>\n` : "") + "      </Item>\n";
  }
  yield `    </ListItems>\n  </${nodeName}>\n</${ROOT}>\n`;
}
