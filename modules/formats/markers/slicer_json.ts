import {
  type CheckedMarker,
  checkedMarker,
  type MarkerInput,
  type XMarker,
} from "../../geometry/markers/marker.ts";
import { describe, finiteVec3 } from "../../math/checks.ts";
import { messageOf } from "../../network/errors.ts";
import { parseJson } from "../io/json.ts";
import { FormatError, lineAt, type Space, SPACES } from "../io/mod.ts";
import { lengthUnit, type ToMillimetres } from "../io/units.ts";
import { MarkerCollector, type MarkerFile } from "./collector.ts";
import { wholeNumber } from "./values.ts";

const SCHEMA =
  "https://raw.githubusercontent.com/slicer/slicer/master/Modules/Loadable/Markups/Resources/Schema/markups-schema-v1.0.3.json#";

type JsonRecord = Record<string, unknown>;

/** Reads the control points of all markups of a `.mrk.json`. The type tells the markups apart. */
export function readSlicerJson(text: string, fallbackSpace: Space = "LPS"): MarkerFile {
  const root = parseJson(text) as JsonRecord;
  const markups = records(root.markups, "markups").map((markup) => ({
    points: records(markup.controlPoints ?? misspeltPoints(markup), "controlPoints"),
    space: spaceOf(markup.coordinateSystem ?? fallbackSpace),
    unit: unitOf(markup.coordinateUnits ?? "mm"),
  }));
  const collector = new MarkerCollector(markups.reduce((sum, m) => sum + m.points.length, 0));
  let positionsSeen = 0;
  markups.forEach(({ points, space, unit }, type) => {
    points.forEach((point, index) => {
      try {
        if (["undefined", "missing"].includes(point.positionStatus as string)) collector.unplaced++;
        else collector.add(readPoint(point, type, unit), space, positionsSeen);
      } catch (error) {
        throw new FormatError(`Control point ${index} of markup ${type}: ${messageOf(error)}`, {
          line: lineOfPosition(text, positionsSeen),
        });
      }
      if ("position" in point) positionsSeen++;
    });
  });
  return collector.finish();
}

/** A markup may have no points, but one whose key is misspelt must not read as empty. */
function misspeltPoints(markup: JsonRecord): [] {
  const key = Object.keys(markup).find((name) => /^\W*(control\W?_?)?points?\W*$/i.test(name));
  if (key === undefined) return [];
  throw new FormatError(`A markup needs a list "controlPoints", and has ${describe(key)} instead`);
}

function records(value: unknown, key: string): JsonRecord[] {
  if (Array.isArray(value) && value.every((item) => item?.constructor === Object)) return value;
  throw new FormatError(
    `A Slicer markups file needs "${key}" to be a list of records, got ${describe(value)}`,
  );
}

function spaceOf(value: unknown): Space {
  const space = SPACES.find((name) =>
    typeof value === "string" && name === value.trim().toUpperCase()
  );
  if (space) return space;
  throw new FormatError(`The coordinateSystem must be LPS or RAS, got ${describe(value)}`);
}

function unitOf(value: unknown): ToMillimetres {
  const code = Array.isArray(value) ? value[0] : value;
  const unit = typeof code === "string" && lengthUnit(code.trim());
  if (unit) return unit;
  throw new FormatError(`The coordinateUnits ${describe(value)} are no known unit of length`);
}

function readPoint(point: JsonRecord, markupIndex: number, unit: ToMillimetres): CheckedMarker {
  const { vec = [0, 0, 0], ctu = [0, 0, 0], type = markupIndex } =
    (point.xmarker ?? {}) as JsonRecord;
  const label: unknown = point.label ?? "";
  return checkedMarker({
    pos: [...finiteVec3(point.position, "position").map(unit), ...finiteVec3(ctu, "ctu")],
    vec: finiteVec3(vec, "vec").map(unit),
    type,
    name: typeof label === "number" ? String(label) : label,
    id: typeof point.id === "object" ? undefined : wholeNumber(String(point.id)),
  } as unknown as MarkerInput, "the point");
}

function lineOfPosition(text: string, positionsBefore: number): number | undefined {
  const key = text.matchAll(/"position"\s*:/g).drop(positionsBefore).next().value;
  return key && lineAt(text, key.index);
}

/** A point list. What Slicer has no place for goes under `xmarker`, as its schema allows. */
export function* writeSlicerJson(markers: Iterable<XMarker>, space: Space): Generator<string> {
  yield `{
  "@schema": "${SCHEMA}",
  "markups": [
    {
      "type": "Fiducial",
      "coordinateSystem": "${space}",
      "coordinateUnits": "mm",
      "controlPoints": [`;
  let separator = "";
  for (const { pos, vec, type, id, name } of markers) {
    const ctu = pos.slice(3);
    const point = {
      id: String(id),
      label: name,
      position: pos.slice(0, 3),
      positionStatus: "defined",
      xmarker: type || vec.some(Boolean) || ctu.some(Boolean) ? { vec, ctu, type } : undefined,
    };
    yield `${separator}\n        ${JSON.stringify(point)}`;
    separator = ",";
  }
  yield "\n      ]\n    }\n  ]\n}\n";
}
