import {
  type CheckedMarker,
  checkedMarker,
  type MarkerInput,
  type XMarker,
} from "../../geometry/markers/marker.ts";
import { describe, finiteVec3 } from "../../math/checks.ts";
import { messageOf } from "../../network/errors.ts";
import { type JsonRecord, parseJson } from "../io/json.ts";
import { FormatError, lineAt, type Space, SPACES } from "../io/mod.ts";
import { lengthUnit, type ToMillimetres } from "../io/units.ts";
import { flipped, MarkerCollector, type MarkerFile } from "./collector.ts";
import { wholeNumber } from "./values.ts";

const SCHEMA =
  "https://raw.githubusercontent.com/slicer/slicer/master/Modules/Loadable/Markups/Resources/Schema/markups-schema-v1.0.3.json#";

/** A markup to write: what it states about itself, and its points. */
export interface SlicerMarkup {
  readonly properties: object;
  readonly controlPoints: Iterable<object>;
}

/** Reads the control points of all markups of a `.mrk.json`. The type tells the markups apart. */
export function readSlicerJson(text: string, fallbackSpace?: Space): MarkerFile {
  const markups = slicerMarkups(text, fallbackSpace),
    collector = new MarkerCollector(markups.length);
  markups.forEach(({ markers, unplaced }, i) => {
    for (const marker of markers) collector.add(marker, "LPS", i);
    for (const name of unplaced) collector.leaveOut(name);
  });
  return collector.finish();
}

/** Each markup with its points in LPS, and the names of those that have no position. */
export function slicerMarkups(
  text: string,
  fallbackSpace: Space = "LPS",
): { markup: JsonRecord; markers: CheckedMarker[]; unplaced: string[] }[] {
  let positionsSeen = 0;
  return records((parseJson(text) as JsonRecord).markups, "markups").map((markup, type) => {
    const points = records(markup.controlPoints ?? misspeltPoints(markup), "controlPoints");
    const space = spaceOf(markup.coordinateSystem ?? fallbackSpace);
    const unit = unitOf(markup.coordinateUnits ?? "mm");
    const markers: CheckedMarker[] = [], unplaced: string[] = [];
    points.forEach((point, index) => {
      try {
        if (isUnplaced(point)) unplaced.push(typeof point.label === "string" ? point.label : "");
        else markers.push(readPoint(point, type, unit));
      } catch (error) {
        throw new FormatError(`Control point ${index} of markup ${type}: ${messageOf(error)}`, {
          line: lineOfPosition(text, positionsSeen),
        });
      }
      if ("position" in point) positionsSeen++;
    });
    return { markup, markers: space === "RAS" ? markers.map(flipped) : markers, unplaced };
  });
}

/** A point that says it is defined, or whose position is misspelt, must not go missing. */
function isUnplaced(point: JsonRecord): boolean {
  if (["undefined", "missing"].includes(point.positionStatus as string)) return true;
  return (point.position ?? "") === "" && point.positionStatus !== "defined" &&
    !Object.entries(point).some(([key, value]) => key !== "orientation" && Array.isArray(value));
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

/** One markup. What Slicer has no place for goes under `xmarker`, as its schema allows. */
export function writeSlicerJson(
  markers: Iterable<XMarker>,
  space: Space,
  markupType = "Fiducial",
): Generator<string> {
  const controlPoints = Iterator.from(markers).map(({ pos, vec, type, id, name }) => {
    const ctu = pos.slice(3);
    return {
      id: String(id),
      label: name,
      position: pos.slice(0, 3),
      positionStatus: "defined",
      xmarker: type || vec.some(Boolean) || ctu.some(Boolean) ? { vec, ctu, type } : undefined,
    };
  });
  return writeSlicerMarkups([{ properties: { type: markupType }, controlPoints }], space);
}

export function* writeSlicerMarkups(
  markups: readonly SlicerMarkup[],
  space: Space,
): Generator<string> {
  yield `{\n  "@schema": "${SCHEMA}",\n  "markups": [`;
  for (const [i, { properties, controlPoints }] of markups.entries()) {
    yield `${i > 0 ? "," : ""}\n    {`;
    for (
      const [key, value] of Object.entries({
        ...properties,
        coordinateSystem: space,
        coordinateUnits: "mm",
      })
    ) {
      if (value !== undefined) yield `\n      "${key}": ${JSON.stringify(value)},`;
    }
    yield '\n      "controlPoints": [';
    let separator = "";
    for (const point of controlPoints) {
      yield `${separator}\n        ${JSON.stringify(point)}`;
      separator = ",";
    }
    yield "\n      ]\n    }";
  }
  yield "\n  ]\n}\n";
}
