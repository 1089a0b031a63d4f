import { MAX_MARKERS } from "../../geometry/markers/columns.ts";
import type { CheckedMarker } from "../../geometry/markers/marker.ts";
import { MarkerBuilder } from "../../geometry/markers/marker_builder.ts";
import { XMarkerList } from "../../geometry/markers/marker_list.ts";
import { flipSpace, FormatError, reportProgress, type Space } from "../io/mod.ts";

/** What a reader found. */
export interface MarkerFile {
  markers: XMarkerList;
  /** How many points were left out because the file says that they were never placed. */
  unplaced: number;
}

/** Gathers the markers of a file, within the limit, and reports the progress. */
export class MarkerCollector {
  readonly #builder = new MarkerBuilder();
  unplaced = 0;

  /** `total` is the end of the scale on which `add` is told the progress. */
  constructor(readonly total: number) {}

  /** Takes a marker in the given space, and turns it into LPS. */
  add(marker: CheckedMarker, space: Space, progress: number): void {
    if (this.#builder.size === MAX_MARKERS) {
      throw new FormatError(`There are more markers than the limit of ${MAX_MARKERS}`);
    }
    this.#builder.push(space === "RAS" ? flipped(marker) : marker);
    if (this.#builder.size % 4096 === 0) reportProgress(progress, this.total);
  }

  finish(): MarkerFile {
    return { markers: new XMarkerList(this.#builder.finish()), unplaced: this.unplaced };
  }
}

/** The marker in RAS if it was in LPS, and the other way round. */
export function flipped<Marker extends CheckedMarker>(marker: Marker): Marker {
  const [x, y, z, c, t, u] = marker.pos;
  return { ...marker, pos: [0 - x, 0 - y, z, c, t, u], vec: flipSpace([...marker.vec]) };
}
