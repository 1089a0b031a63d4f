import { add, cross, dot, length, normalize, scale, type Vec3 } from "../../../math/vector.ts";
import { FormatError, parseNumber } from "../../io/mod.ts";
import type { Rescale } from "../rescale.ts";
import type { Attributes, DicomFile } from "./data_set.ts";
import type { PixelFormat } from "./pixel_format.ts";
import { type FrameKind, frameKindOf, isParametricMap } from "./storage_classes.ts";
import type { Keyword } from "./tags.ts";

/** One plane of pixels and its place. */
export interface Frame {
  readonly path: string;
  /** Its number within the file. */
  readonly index: number;
  readonly format: PixelFormat;
  readonly instance: string;
  /** The centre of the first pixel. */
  readonly position: Vec3;
  /** The steps to the next pixel of a row and of a column. */
  readonly axes: readonly [Vec3, Vec3];
  readonly normal: Vec3;
  /** The depth of the voxels if this is the only slice. */
  readonly thickness: number;
  readonly rescale: Rescale;
  /** Sorts the frames that share a position. */
  readonly order: readonly number[];
  /** What the file does not state. */
  readonly lacks: { readonly position: boolean; readonly spacing: boolean; readonly step: boolean };
  readonly kind: FrameKind;
  /** What the user must know about its values or its place. */
  readonly remarks: readonly string[];
}

const MAX_FRAMES = 1_000_000;
/** The code of the unit in an ultrasound region. */
const CENTIMETRES = 3;
const ORDER: Keyword[] = [
  "TemporalPositionIdentifier",
  "TriggerTime",
  "AcquisitionDate",
  "AcquisitionTime",
  "AcquisitionNumber",
  "EchoTime",
  "InstanceNumber",
];

export function framesOf(file: DicomFile, format: PixelFormat, path: string): Frame[] {
  const { attributes } = file;
  if (format.frames > MAX_FRAMES) {
    throw new FormatError(`${format.frames} frames are more than the limit of ${MAX_FRAMES}`);
  }
  const instance = attributes.text("SOPInstanceUID");
  const kind = frameKindOf(file, format.frames);
  const regionSpacing = ultrasoundSpacing(attributes);
  const doseOffsets = format.frames > 1
    ? attributes.numbers("GridFrameOffsetVector", format.frames)
    : undefined;
  const slices = attributes.short("NumberOfSlices") || format.frames;
  // A key that is not a number only loses its say in the order.
  const fileOrder = ORDER.map((key) => parseNumber(attributes.text(key).replaceAll(":", "")) || 0);
  return Array.from({ length: format.frames }, (_, index) => {
    const group = functionalGroups(attributes, index);
    const { step: statedStep, hasSpacing, ...plane } = planeOf(group, regionSpacing);
    const step = statedStep ?? 1, remarks: string[] = [];
    const stated = group("PlanePositionSequence", "ImagePositionPatient");
    const start = stated.numbers("ImagePositionPatient", 3) as Vec3 | undefined;
    const ownPosition = attributes.item("PerFrameFunctionalGroupsSequence", index)
      ?.item("PlanePositionSequence")?.element("ImagePositionPatient");
    const depth = doseOffsets ? doseOffsets[index] - doseOffsets[0] : index % slices * step;
    const offset = ownPosition || kind !== "slices" ? 0 : depth;
    const content = group("FrameContentSequence", "DimensionIndexValues");
    return {
      path,
      index,
      format,
      instance,
      kind,
      remarks,
      ...plane,
      position: add(start ?? [0, 0, 0], scale(plane.normal, offset)),
      thickness: Math.abs(step),
      rescale: realWorldLine(file, index, remarks) ?? rescaleOf(group),
      order: [
        group("FrameContentSequence", "TemporalPositionIndex")
          .integers("TemporalPositionIndex", 4)[0] ?? 0,
        ...fileOrder,
        ...content.integers("DimensionIndexValues", 4).slice(0, 16),
        index,
      ],
      lacks: {
        position: !start,
        spacing: !hasSpacing,
        step: !statedStep && !ownPosition && !doseOffsets,
      },
    };
  });
}

/** Finds the attributes that hold `keyword` for one frame. */
type GroupFinder = (sequence: Keyword, keyword: Keyword) => Attributes;

export function functionalGroups(file: Attributes, index: number): GroupFinder {
  const own = file.item("PerFrameFunctionalGroupsSequence", index);
  if (!own && file.item("PerFrameFunctionalGroupsSequence")) {
    throw new FormatError(`Frame ${index + 1} is missing from the per-frame functional groups`);
  }
  const shared = file.item("SharedFunctionalGroupsSequence");
  const detector = file.item("DetectorInformationSequence");
  return (sequence, keyword) =>
    [own?.item(sequence), shared?.item(sequence), file, detector]
      .find((attributes) => attributes?.element(keyword)) ?? file;
}

function planeOf(
  group: GroupFinder,
  regionSpacing?: number[],
): Pick<Frame, "axes" | "normal"> & { step?: number; hasSpacing: boolean } {
  const measure = (
    keyword: Keyword,
    count: number,
    sequence: Keyword = "PixelMeasuresSequence",
  ): number[] | undefined => {
    const values = group(sequence, keyword).numbers(keyword, count);
    return values?.includes(0) ? undefined : values;
  };
  const cosines = group("PlaneOrientationSequence", "ImageOrientationPatient")
    .numbers("ImageOrientationPatient", 6) ?? [1, 0, 0, 0, 1, 0];
  const [row, column] = [cosines.slice(0, 3), cosines.slice(3)];
  const flaws = [length(row) - 1, length(column) - 1, dot(row, column)];
  if (!flaws.every((flaw) => Math.abs(flaw) < 0.02)) {
    throw new FormatError(
      `ImageOrientationPatient must be two perpendicular unit vectors, got ${cosines.join(" ")}`,
    );
  }
  const spacing = measure("PixelSpacing", 2) ?? regionSpacing ??
    measure("ImagerPixelSpacing", 2, "FramePixelDataPropertiesSequence") ??
    measure("ImagePlanePixelSpacing", 2) ?? measure("NominalScannedPixelSpacing", 2);
  // The distance between rows comes first.
  const [down, across] = spacing ?? [1, 1];
  return {
    axes: [scale(row, across), scale(column, down)],
    normal: normalize(cross(row, column)),
    step: (measure("SpacingBetweenSlices", 1) ?? measure("SliceThickness", 1))?.[0],
    hasSpacing: spacing !== undefined,
  };
}

/** The spacing of the regions that are in centimetres both ways, if they agree on it. */
function ultrasoundSpacing(attributes: Attributes): number[] | undefined {
  const spacings = attributes.items("SequenceOfUltrasoundRegions").filter((region) =>
    region.short("PhysicalUnitsXDirection") === CENTIMETRES &&
    region.short("PhysicalUnitsYDirection") === CENTIMETRES
  ).map((region) =>
    [region.double("PhysicalDeltaY"), region.double("PhysicalDeltaX")]
      .map((delta = 0) => 10 * Math.abs(delta))
  );
  const agree = spacings.every((spacing) =>
    spacing.every((size, i) => Math.abs(size - spacings[0][i]) < 1e-4 * size)
  );
  return agree ? spacings[0] : undefined;
}

/** A parametric map means its real-world values. Other images offer them beside their own. */
function realWorldLine(file: DicomFile, index: number, remarks: string[]): Rescale | undefined {
  const { attributes } = file;
  const mappings = [
    attributes.item("PerFrameFunctionalGroupsSequence", index),
    attributes.item("SharedFunctionalGroupsSequence"),
    attributes,
  ].find((each) => each?.item("RealWorldValueMappingSequence"))
    ?.items("RealWorldValueMappingSequence");
  if (!mappings) return undefined;
  const slope = mappings[0].double("RealWorldValueSlope");
  const intercept = mappings[0].double("RealWorldValueIntercept") ?? 0;
  if (slope && mappings.length === 1 && isParametricMap(file)) return { slope, intercept };
  const own = rescaleOf(functionalGroups(attributes, index));
  const near = (a: number, b: number): boolean => Math.abs(a - b) <= 1e-4 * Math.abs(b);
  if (!slope || !near(own.slope, slope) || !near(own.intercept, intercept)) {
    remarks.push("The file's real-world value mapping is not applied.");
  }
  return undefined;
}

function rescaleOf(group: GroupFinder): Rescale {
  const attributes = group("PixelValueTransformationSequence", "RescaleSlope");
  // A modality table takes the place of the line.
  if (attributes.item("ModalityLUTSequence")) return { slope: 1, intercept: 0 };
  return {
    slope: attributes.number("DoseGridScaling") || attributes.number("RescaleSlope") || 1,
    intercept: attributes.number("RescaleIntercept") ?? 0,
  };
}
