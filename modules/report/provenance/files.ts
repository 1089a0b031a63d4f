/** Which files were read, and what they held. @module */
import { resolve } from "node:path";
import { onFileRead } from "../../formats/io/mod.ts";
import { sha256 } from "../../formats/io/sha256.ts";
import { inKernel } from "../../notebook/in_kernel.ts";

export interface FileRead {
  /** As the reader was given it. */
  given: string;
  absolute: string;
  bytes: number;
  /** `null` if the file changed before it was hashed. */
  sha256: string | null;
}

const reads = new Map<string, Omit<FileRead, "sha256"> & { hash(): string | null }>();

let hashesAtOnce = false;

export function watchFileReads(): void {
  onFileRead(noteFileRead);
  // In the hours that a kernel lives, files change.
  if (inKernel()) hashFilesAsTheyAreRead();
}

/** Otherwise a file is only hashed when a report needs it, which most scripts never write. */
export function hashFilesAsTheyAreRead(): void {
  hashesAtOnce = true;
}

export function noteFileRead(given: string, content: Uint8Array): void {
  const absolute = resolve(given);
  const identity = hashesAtOnce ? sha256(content) : stampOf(absolute);
  const hash = hashesAtOnce ? () => identity : () => hashIfUnchanged(absolute, identity);
  reads.set(`${given} ${absolute} ${identity}`, { given, absolute, bytes: content.length, hash });
}

/** A file that was read with different contents is listed with each. */
export function filesRead(): FileRead[] {
  return [...reads.values()].map(({ hash, ...read }) => ({ ...read, sha256: hash() }));
}

function hashIfUnchanged(path: string, stamp: string | null): string | null {
  return stamp !== null && stampOf(path) === stamp ? sha256(Deno.readFileSync(path)) : null;
}

function stampOf(path: string): string | null {
  try {
    const { ino, size, mtime, ctime } = Deno.statSync(path);
    return [ino, size, mtime?.getTime(), ctime?.getTime()].join();
  } catch {
    return null;
  }
}
