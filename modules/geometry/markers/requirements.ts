import { InvalidObjectError, InvalidParameterError } from "../../network/errors.ts";
import { MAX_MARKERS } from "./columns.ts";
import type { XMarkerList } from "./marker_list.ts";

export function requireMarkers(list: XMarkerList, what = "The marker list"): void {
  if (list.size() === 0) throw new InvalidObjectError(`${what} is empty`);
}

/** Refuses a result that is too large, before it is allocated. */
export function requireRoomFor(count: number, remedy: string): void {
  if (count <= MAX_MARKERS) return;
  throw new InvalidParameterError(
    `The result would hold ${count} markers, and the limit is ${MAX_MARKERS}: ${remedy}`,
  );
}

/** Returns a flat x, y, z array if it is finite; names the first marker that is not. */
export function requireFinite(flat: Float64Array, what: string): Float64Array {
  for (let i = 0; i < flat.length; i++) {
    if (Number.isFinite(flat[i])) continue;
    throw new InvalidParameterError(`The ${what} of marker ${Math.floor(i / 3)} is not finite`);
  }
  return flat;
}
