import { MAX_MARKERS } from "../../geometry/markers/columns.ts";
import type { CheckedMarker } from "../../geometry/markers/marker.ts";
import { MarkerBuilder } from "../../geometry/markers/marker_builder.ts";
import { XMarkerList } from "../../geometry/markers/marker_list.ts";
import { describe } from "../../math/checks.ts";
import { flipSpace, FormatError, reportProgress, type Space } from "../io/mod.ts";

/** What a reader found. */
export interface MarkerFile {
  markers: XMarkerList;
  /** How many points were left out because they have no position. */
  unplaced: number;
  /** What was left out or assumed. */
  notes: string[];
}

/** Gathers the markers of a file, within the limit, and reports the progress. */
export class MarkerCollector {
  readonly #builder: MarkerBuilder;
  readonly #leftOut: string[] = [];
  #unplaced = 0;

  /** `total` is the end of the scale on which `add` is told the progress. */
  constructor(readonly total: number, expectedCount = 0) {
    this.#builder = new MarkerBuilder(Math.min(MAX_MARKERS, expectedCount));
  }

  /** Counts a point that has no position, under its name or its line. */
  leaveOut(name: string, line?: number): void {
    this.#unplaced++;
    if (this.#leftOut.length < 5 && (name || line)) {
      this.#leftOut.push(name ? describe(name) : `line ${line}`);
    }
  }

  /** Takes a marker in the given space, and turns it into LPS. */
  add(marker: CheckedMarker, space: Space, progress: number): void {
    if (this.#builder.size === MAX_MARKERS) {
      throw new FormatError(`There are more markers than the limit of ${MAX_MARKERS}`);
    }
    this.#builder.push(space === "RAS" ? flipped(marker) : marker);
    if (this.#builder.size % 4096 === 0) reportProgress(progress, this.total);
  }

  finish(): MarkerFile {
    const unplaced = this.#unplaced, named = this.#leftOut.join(", ");
    const listed = named && `: ${named}${unplaced > this.#leftOut.length ? "…" : ""}`;
    const notes = unplaced > 0
      ? [`Left out ${unplaced} point(s) that have no position${listed}`]
      : [];
    return { markers: new XMarkerList(this.#builder.finish()), unplaced, notes };
  }
}

/** The marker in RAS if it was in LPS, and the other way round. */
export function flipped<Marker extends CheckedMarker>(marker: Marker): Marker {
  const [x, y, z, c, t, u] = marker.pos;
  return { ...marker, pos: [0 - x, 0 - y, z, c, t, u], vec: flipSpace([...marker.vec]) };
}
