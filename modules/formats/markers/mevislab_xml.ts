import type { CheckedMarker, XMarker } from "../../geometry/markers/marker.ts";
import { describe } from "../../math/checks.ts";
import {
  childNamed,
  childrenNamed,
  escapeXml,
  FormatError,
  parseCount,
  parseXml,
  type Space,
  type XmlElement,
} from "../io/mod.ts";
import { MarkerCollector, type MarkerFile } from "./collector.ts";
import { parsePosition, parseVector, parseWhole } from "./values.ts";

const ROOT = "MeVis-XML-Data-v1.0";
/** Items are parsed about this many characters at a time: a tree of all would dwarf the list. */
const BATCH_LENGTH = 1 << 16;

/** Reads what MeVisLab's SaveBase writes. `nodeName` picks one of several lists. */
export function readMarkerXml(text: string, space: Space = "LPS", nodeName = ""): MarkerFile {
  const list = findList(parseXml(text, ["ListItems"]), nodeName);
  const items = childNamed(list, "ListItems");
  const collector = new MarkerCollector(items?.text.length ?? 0);
  for (const { batch, linesBefore, end } of batchesOf(items)) {
    try {
      for (const item of childrenNamed(parseXml(`<ListItems>${batch}</ListItems>`), "Item")) {
        collector.add(readItem(item), space, end);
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
  const landmark = /<!--[^]*?-->|<!\[CDATA\[[^]*?\]\]>|<\/Item>|$/g;
  for (let start = 0, linesBefore = items.line - 1; start < text.length;) {
    const found = landmark.exec(text)![0];
    const end = landmark.lastIndex;
    if (end < text.length && (found !== "</Item>" || end - start < BATCH_LENGTH)) continue;
    const batch = text.slice(start, end);
    yield { batch, linesBefore, end };
    linesBefore += batch.split("\n").length - 1;
    start = end;
  }
}

function readItem(item: XmlElement): CheckedMarker {
  const base = childNamed(item, "_BaseItem");
  const [pos, vec, type, id, name] = ["pos", "vec", "type", "id", "name"]
    .map((tag) => childNamed(item, tag) ?? childNamed(base, tag));
  const stranger = pos
    ? undefined
    : item.children.find((child) => ![base, vec, type, id, name].includes(child));
  if (stranger) {
    throw new FormatError(`An item has ${describe(stranger.name)} but no pos`, { line: item.line });
  }
  return {
    // MeVisLab leaves out what is zero.
    pos: pos ? parsePosition(pos.text, pos.line) : [0, 0, 0, 0, 0, 0],
    vec: vec ? parseVector(vec.text, vec.line) : [0, 0, 0],
    type: type ? parseWhole(type.text, "A type", type.line) : 0,
    id: id && parseWhole(id.text, "An id", id.line),
    name: name?.text ?? "",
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
