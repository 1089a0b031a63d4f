/** The files of a run that pass through none of the library's readers. @module */
import { existsSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { toPath } from "../../formats/io/mod.ts";
import { noteFileRead } from "../../report/provenance/files.ts";
import { ROOT } from "../installation.ts";

const RELATIVE_IMPORT = /\b(?:from|import)\s*\(?\s*\\?["'](\.\.?\/[^"'\\]+\.\w+)/g;
const LIBRARY = new URL("modules/", ROOT).href;

/** Notes a script or notebook, and the local files that it imports, directly or not. */
export function noteSources(source: string): void {
  const files = new Set([source]), base = dirname(source);
  for (const file of files) {
    const content = Deno.readFileSync(file);
    // Named by way of the source, so that the record has it as a relative path.
    noteFileRead(base + sep + relative(base, file), content);
    for (const [, address] of new TextDecoder().decode(content).matchAll(RELATIVE_IMPORT)) {
      const path = join(dirname(file), address);
      if (existsSync(path) && Deno.statSync(path).isFile && !isLibrary(path)) files.add(path);
    }
  }
}

/** Notes what a script reads by itself, such as a table of settings. */
export function watchDenoReads(): void {
  const { readFile, readFileSync } = Deno;
  const noted = (path: string | URL, content: Uint8Array<ArrayBuffer>): Uint8Array<ArrayBuffer> => {
    noteFileRead(toPath(path), content);
    return content;
  };
  const readSync = (path: string | URL): Uint8Array<ArrayBuffer> =>
    calledByLibrary() ? readFileSync(path) : noted(path, readFileSync(path));
  const read: typeof readFile = async (path, options) =>
    calledByLibrary() ? await readFile(path, options) : noted(path, await readFile(path, options));
  const decode = (content: Uint8Array): string =>
    new TextDecoder("utf-8", { ignoreBOM: true }).decode(content);
  Deno.readFile = read;
  Deno.readFileSync = readSync;
  Deno.readTextFile = async (path, options) => decode(await read(path, options));
  Deno.readTextFileSync = (path) => decode(readSync(path));
}

function isLibrary(path: string): boolean {
  return path.startsWith(toPath(LIBRARY)) || path === toPath(new URL("mod.ts", ROOT));
}

/** The library reads its own parts, and announces the user's files by itself. */
function calledByLibrary(): boolean {
  const frames = new Error().stack?.split("\n").slice(1) ?? [];
  return frames.find((frame) => !frame.includes(import.meta.url))?.includes(LIBRARY) ?? false;
}
