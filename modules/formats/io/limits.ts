import { toDigits } from "../../math/digits.ts";
import { type FileLocation, FormatError } from "./format_error.ts";

/** What the readers refuse to go beyond. docs/formats.md states the same figures. */
export const LIMITS = {
  /** A file on disk, and any data once inflated. */
  fileBytes: 2 ** 32 - 1,
  /** Text that is decoded as a whole; V8's strings end just above this. */
  textBytes: 500 * 2 ** 20,
  /** A gzipped file may always inflate to this size… */
  gzipFreeBytes: 256 * 2 ** 20,
  /** …and beyond it to this multiple of its own size, or to what its header calls for. */
  gzipRatio: 100,
  /** Levels of XML elements, JSON values or other blocks inside each other. */
  nesting: 100,
  /** Patches of a mesh. */
  patches: 100_000,
  /** Properties, fields or value lists of one kind of element. */
  columns: 10_000,
  /** Value lists of all patches together. */
  lists: 1_000_000,
} as const;

export function formatBytes(count: number): string {
  const power = Math.min(4, Math.floor(Math.log2(Math.max(1, count)) / 10));
  const unit = ["bytes", "KiB", "MiB", "GiB", "TiB"][power];
  return `${toDigits(count / 1024 ** power, 4)} ${unit}`;
}

/** Refuses a size past a limit. Call it before allocating. */
export function checkSize(
  bytes: number,
  what: string,
  { limit = LIMITS.fileBytes, ...location }: FileLocation & { limit?: number } = {},
): void {
  if (bytes <= limit) return;
  throw new FormatError(
    `${what} takes ${formatBytes(bytes)}, more than the limit of ${formatBytes(limit)}`,
    location,
  );
}
