import type { Vec3 } from "../../math/vector.ts";
import type { Area } from "../plain/pane_areas.ts";

export type Point = [x: number, y: number];

export interface Pen {
  color: Vec3;
  width: number;
  opacity?: number;
}

export interface TextStyle {
  /** The share of the text that lies left of its position. */
  anchor?: 0 | 0.5 | 1;
  /** Chosen to stand out from the background if absent. */
  color?: Vec3;
  bold?: boolean;
  /** Leaves out the halo that keeps text readable over the scene. */
  bare?: boolean;
}

/**
 * A pane to draw flat things on: a 2D canvas in the browser, or the pixels of a still picture.
 * Positions are in CSS pixels from the top left. Whole ones are the centres of pixels, where thin
 * lines are sharp.
 */
export interface Sheet {
  readonly width: number;
  readonly height: number;
  /** The background's colour. */
  paperAt(at: Point): Vec3;
  /** A colour that can be read on it. */
  inkAt(at: Point): Vec3;
  /** Polylines with round ends; one of a single point is a dot. */
  stroke(paths: Point[][], pen: Pen): void;
  fill(area: Area, color: Vec3): void;
  /** One line, centred in height on `at`. */
  text(text: string, at: Point, style?: TextStyle): void;
  textWidth(text: string): number;
  /** Covers the sheet with RGBA bytes, which `make` gives for the sheet's own number of pixels. */
  cover(make: (width: number, height: number) => Uint8ClampedArray<ArrayBuffer>): void;
}

export const MARGIN = 12;
export const LINE_HEIGHT = 16;

/** A pane below this size is a thumbnail, which axes, legend and letters would fill. */
const THUMBNAIL = 160;

export function isThumbnail({ width, height }: Pick<Sheet, "width" | "height">): boolean {
  return Math.min(width, height) < THUMBNAIL;
}

/** `text`, or as much of it as fits `width` together with an ellipsis. */
export function shorten(sheet: Pick<Sheet, "textWidth">, text: string, width: number): string {
  const characters = [...text.slice(0, Math.max(width, 0) + 1)];
  if (sheet.textWidth(characters.join("")) <= width) return characters.join("");
  const cut = (length: number): string => `${characters.slice(0, length).join("").trimEnd()}…`;
  let fits = 0;
  for (let tooLong = characters.length; tooLong - fits > 1;) {
    const middle = (fits + tooLong) >> 1;
    if (sheet.textWidth(cut(middle)) <= width) fits = middle;
    else tooLong = middle;
  }
  return cut(fits);
}

/** A value with few enough digits to read, but all those of a whole number. */
export function brief(value: number, digits = 6): string {
  return String(
    Number.isInteger(value) && Math.abs(value) < 1e15 ? value : +value.toPrecision(digits),
  );
}
