import { describe } from "../../math/checks.ts";
import { FormatError, inFile } from "./format_error.ts";
import { gunzip, isGzip } from "./inflate.ts";
import { checkSize } from "./limits.ts";
import { type FilePath, fileSystemError, pathBeside, toPath } from "./paths.ts";

/** Hears of a file that was read. It must neither change nor keep the bytes. */
export type FileReadListener = (path: string, rawBytes: Uint8Array) => void;

export interface ReadOptions {
  /** `false` gives the bytes as they are on disk, even if they look like gzip. */
  gunzip?: boolean;
  /** The size that the first inflated bytes call for. It lifts the guard against gzip bombs. */
  declaredSize?: (head: Uint8Array) => number | undefined;
}

const listeners = new Set<FileReadListener>();

/** Announces every file read from now on, with its bytes as on disk. Returns the way to stop. */
export function onFileRead(listener: FileReadListener): () => void {
  listeners.add(listener);
  return () => void listeners.delete(listener);
}

/** The content of a file, inflated if it is gzipped. Every reader gets its bytes here. */
export function readFileBytes(path: FilePath, options: ReadOptions = {}): Uint8Array {
  const file = toPath(path);
  const bytes = readRaw(file);
  for (const listener of listeners) listener(file, bytes);
  if (options.gunzip === false || !isGzip(bytes)) return bytes;
  return inFile(file, () => gunzip(bytes, options.declaredSize));
}

/** A file that another names as its data. It must lie in or below that one's folder. */
export function readPartOf(path: string, name: string): Uint8Array {
  if (/^([/\\]|[a-z][\w+.-]*:)|(^|[/\\])\.\.([/\\]|$)|^$|"/i.test(name)) {
    throw new FormatError(`Its data must lie in its own folder, but is named as ${describe(name)}`);
  }
  return readFileBytes(pathBeside(path, name), { gunzip: false });
}

function readRaw(file: string): Uint8Array {
  try {
    const info = Deno.statSync(file);
    if (info.isDirectory) throw new FormatError("This is a folder, not a file", { file });
    // A device or a pipe may never end.
    if (!info.isFile) throw new FormatError("This is not a regular file", { file });
    checkSize(info.size, "The file", { file });
    return Deno.readFileSync(file);
  } catch (error) {
    throw fileSystemError(error, file, "There is no such file");
  }
}
