import assert from "node:assert/strict";
import { FormatError } from "../../../modules/formats/io/mod.ts";
import {
  type LoadMarkersOptions,
  parseMarkers,
} from "../../../modules/formats/markers/load_markers.ts";

export function read(
  content: string | Uint8Array,
  options: LoadMarkersOptions = {},
  extension = "",
) {
  const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
  return parseMarkers(bytes, options, extension).markers;
}

/** Name, x, y and z of each marker. */
export const rows = (...args: Parameters<typeof read>) =>
  read(...args).getMarkers().map(({ name, x, y, z }) => [name, x, y, z]);

export function assertRefused(
  content: string | Uint8Array,
  message: RegExp,
  options: LoadMarkersOptions = {},
) {
  assert.throws(() => read(content, options), (error) => {
    assert(error instanceof FormatError, String(error));
    assert.match(error.message, message);
    return true;
  }, `${message} was not raised`);
}
