import type { CSOGroupInput, NewContour } from "../../geometry/contours/contour_input.ts";
import type { CSO } from "../../geometry/contours/cso.ts";
import { storedColor } from "../io/color_spaces.ts";

/** What a reader found, in LPS. */
export interface ContourFile {
  readonly contours: readonly NewContour[];
  /** The groups in their order, where the file lists them, so that empty ones are kept. */
  readonly groups?: readonly CSOGroupInput[];
  readonly notes: readonly string[];
}

/** A closed contour does not repeat its first point. */
export function withoutRepeatedEnd(contour: NewContour): NewContour {
  const { points, closed, valueLists } = contour;
  if (!closed || points.length < 6 || [0, 1, 2].some((k) => points[k] !== points.at(k - 3))) {
    return contour;
  }
  const lists = valueLists &&
    new Map(Array.from(valueLists, ([name, values]) => [name, values.subarray(0, -1)]));
  return { ...contour, points: points.subarray(0, -3), valueLists: lists };
}

/** What other programs have no place for, as a record for JSON. */
export function extrasOf(cso: CSO): object {
  const { label, subType, color, width, timePoint, groups } = cso.toNewContour();
  return { label, subType, color, width, timePoint, groups };
}

/** The sound parts of such a record. */
export function restoredExtras(extras: Readonly<Record<string, unknown>>): Partial<NewContour> {
  const { label, subType, color, width, timePoint, groups } = extras;
  const text = (value: unknown): string | undefined =>
    typeof value === "string" ? value : undefined;
  return {
    label: text(label),
    subType: text(subType),
    color: storedColor(color),
    width: typeof width === "number" && width > 0 && width < Infinity ? width : undefined,
    timePoint: Number.isSafeInteger(timePoint) && Number(timePoint) >= 0
      ? Number(timePoint)
      : undefined,
    groups: (Array.isArray(groups) ? groups : []).filter((group) =>
      text(group?.label) !== undefined
    )
      .map((group) => ({ label: group.label, color: storedColor(group.color) })),
  };
}
