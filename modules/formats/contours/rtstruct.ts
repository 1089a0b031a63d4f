/** DICOM RT Structure Set (PS3.3, C.8.8.5 and C.8.8.6). @module */
import type { NewContour } from "../../geometry/contours/contour_input.ts";
import { describe } from "../../math/checks.ts";
import { type Attributes, parseDicom } from "../image/dicom/data_set.ts";
import { nameIn } from "../image/dicom/names.ts";
import { storedColor } from "../io/color_spaces.ts";
import { Growing } from "../io/growing.ts";
import { FormatError, reportProgress } from "../io/mod.ts";
import { TextScanner } from "../io/text_scanner.ts";
import { type ContourFile, withoutRepeatedEnd } from "./contour_file.ts";

const IS_CLOSED: Record<string, boolean> = {
  CLOSED_PLANAR: true,
  CLOSEDPLANAR_XOR: true,
  OPEN_PLANAR: false,
  OPEN_NONPLANAR: false,
  POINT: false,
};

/** Each structure becomes a group, in the order of the file, even if it has no contour. */
export function readStructureSet(bytes: Uint8Array): ContourFile {
  const { attributes } = parseDicom(bytes), notes: string[] = [];
  const structures = attributes.items("StructureSetROISequence");
  if (structures.length === 0) {
    throw new FormatError("This DICOM file is no structure set. Images are read with loadImage");
  }
  if (!attributes.element("ROIContourSequence")) {
    throw new FormatError("The structure set has no contours: the file may be cut short");
  }
  const drawn = Map.groupBy(
    attributes.items("ROIContourSequence"),
    (item) => item.number("ReferencedROINumber"),
  );
  const names = new Map(
    structures.map((item) => [item.number("ROINumber"), nameIn(item, "ROIName", attributes)]),
  );
  if (names.size < structures.length) throw new FormatError("Two structures have the same number");
  for (const number of drawn.keys()) if (!names.has(number)) names.set(number, "");
  const taken = new Set<string>();
  const parts = Array.from(names, ([number, name], i) => {
    reportProgress(i, names.size);
    // Groups are known by name, and two structures must not become one.
    let label = name || `Structure ${number}`;
    while (taken.has(label)) label += ` (${number})`;
    taken.add(label);
    const items = drawn.get(number) ?? [];
    const group = {
      label,
      color: storedColor(
        items[0]?.text("ROIDisplayColor").split("\\").map((byte) => Number(byte) / 255),
      ),
    };
    const contours = items.flatMap((item) => item.items("ContourSequence")).flatMap((item) =>
      contourOf(item, label, notes) ?? []
    );
    return { group, contours: contours.map((contour) => ({ ...contour, groups: [group] })) };
  });
  if (
    new Set(structures.map((item) => item.text("ReferencedFrameOfReferenceUID")).filter(Boolean))
      .size > 1
  ) {
    notes.push("The structures lie in different frames of reference");
  }
  return {
    contours: parts.flatMap(({ contours }) => contours),
    groups: parts.map(({ group }) => group),
    notes,
  };
}

function contourOf(item: Attributes, label: string, notes: string[]): NewContour | undefined {
  const location = { offset: item.element("ContourData")?.dataOffset };
  const fail = (problem: string): never => {
    throw new FormatError(`A contour of ${describe(label)} ${problem}`, location);
  };
  const type = item.text("ContourGeometricType"), values = new Growing(Float64Array);
  if (!Object.hasOwn(IS_CLOSED, type)) fail(`has the unknown type ${describe(type)}`);
  const text = new TextScanner(item.bytes("ContourData"), { separators: "\\\0" });
  while (text.hasMore()) values.push(text.number());
  const points = values.finish(),
    count = points.length / 3,
    stated = item.number("NumberOfContourPoints") ?? count;
  if (!points.every(Number.isFinite)) fail("has a coordinate that is not finite");
  if (!Number.isInteger(count) || count < stated) {
    fail(`has ${points.length} coordinates for ${stated} points`);
  }
  if (count > stated) {
    notes.push(`Contours of ${describe(label)} have more points than they count; all are read`);
  }
  return count > 0 ? withoutRepeatedEnd({ points, closed: IS_CLOSED[type] }) : undefined;
}
