import { add, cross, dot, length, normalize, scale, type Vec3 } from "../../../math/vector.ts";
import { FormatError, parseNumber } from "../../io/mod.ts";
import type { Rescale } from "../rescale.ts";
import type { Attributes, Keyword } from "./data_set.ts";
import type { PixelFormat } from "./pixel_format.ts";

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
  readonly lacks: { readonly position: boolean; readonly spacing: boolean };
  /** Whether the file is a film, whose frames follow each other in time. */
  readonly isFilm: boolean;
}

const MAX_FRAMES = 1_000_000;
const ORDER: Keyword[] = [
  "TemporalPositionIdentifier",
  "TriggerTime",
  "AcquisitionDate",
  "AcquisitionTime",
  "AcquisitionNumber",
  "EchoTime",
  "InstanceNumber",
];

export function framesOf(attributes: Attributes, format: PixelFormat, path: string): Frame[] {
  if (format.frames > MAX_FRAMES) {
    throw new FormatError(`${format.frames} frames are more than the limit of ${MAX_FRAMES}`);
  }
  const instance = attributes.text("SOPInstanceUID");
  const isFilm = Boolean(attributes.element("FrameTime") ?? attributes.element("FrameTimeVector"));
  const doseOffsets = format.frames > 1
    ? attributes.numbers("GridFrameOffsetVector", format.frames)
    : undefined;
  const slices = attributes.short("NumberOfSlices") || format.frames;
  // A key that is not a number only loses its say in the order.
  const fileOrder = ORDER.map((key) => parseNumber(attributes.text(key).replaceAll(":", "")) || 0);
  return Array.from({ length: format.frames }, (_, index) => {
    const group = functionalGroups(attributes, index);
    const { step, hasSpacing, ...plane } = planeOf(group);
    const stated = group("PlanePositionSequence", "ImagePositionPatient");
    const start = stated.numbers("ImagePositionPatient", 3) as Vec3 | undefined;
    const ownPosition = attributes.item("PerFrameFunctionalGroupsSequence", index)
      ?.item("PlanePositionSequence");
    const depth = doseOffsets ? doseOffsets[index] - doseOffsets[0] : index % slices * step;
    const offset = ownPosition || isFilm ? 0 : depth;
    const content = group("FrameContentSequence", "DimensionIndexValues");
    return {
      path,
      index,
      format,
      instance,
      isFilm,
      ...plane,
      position: add(start ?? [0, 0, 0], scale(plane.normal, offset)),
      thickness: Math.abs(step),
      rescale: rescaleOf(group("PixelValueTransformationSequence", "RescaleSlope")),
      order: [
        group("FrameContentSequence", "TemporalPositionIndex")
          .integers("TemporalPositionIndex", 4)[0] ?? 0,
        ...fileOrder,
        ...content.integers("DimensionIndexValues", 4).slice(0, 16),
        index,
      ],
      lacks: { position: !start, spacing: !hasSpacing },
    };
  });
}

/** Finds the attributes that hold `keyword` for one frame. */
type GroupFinder = (sequence: Keyword, keyword: Keyword) => Attributes;

function functionalGroups(file: Attributes, index: number): GroupFinder {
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
): Pick<Frame, "axes" | "normal"> & { step: number; hasSpacing: boolean } {
  const measure = (keyword: Keyword, count: number): number[] | undefined => {
    const values = group("PixelMeasuresSequence", keyword).numbers(keyword, count);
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
  const spacing = measure("PixelSpacing", 2) ?? measure("ImagerPixelSpacing", 2);
  // The distance between rows comes first.
  const [down, across] = spacing ?? [1, 1];
  return {
    axes: [scale(row, across), scale(column, down)],
    normal: normalize(cross(row, column)),
    step: (measure("SpacingBetweenSlices", 1) ?? measure("SliceThickness", 1) ?? [1])[0],
    hasSpacing: spacing !== undefined,
  };
}

function rescaleOf(attributes: Attributes): Rescale {
  // A modality table takes the place of the line.
  if (attributes.item("ModalityLUTSequence")) return { slope: 1, intercept: 0 };
  return {
    slope: attributes.number("DoseGridScaling") || attributes.number("RescaleSlope") || 1,
    intercept: attributes.number("RescaleIntercept") ?? 0,
  };
}
