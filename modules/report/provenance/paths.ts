/** Writes paths so that a record stays the same wherever its project lies or is run from. @module */
import { dirname, isAbsolute, relative, resolve, sep } from "node:path";
import { pathToFileURL } from "node:url";
import type { FileRead } from "./files.ts";

/** Deno's cache keeps a package in `npm/<registry>/<name>/<version>`. */
const CACHED_PACKAGE = /^.*\/npm\/[^/]+\/((?:@[^/]+\/)?[^/]+)\/(\d+\.\d+\.\d+[^/]*)(?=\/|$)/;

export class PortablePaths {
  /** The files that were read and their folders, by the text that named them. */
  readonly #named = new Map<string, string>();
  /** Finds `base` as a path or URL, with the separator after it unless it stands alone. */
  readonly #prefix: RegExp;

  /** `base` is the absolute path of the analysis's folder. */
  constructor(readonly base: string, reads: readonly Pick<FileRead, "given" | "absolute">[]) {
    for (const { given, absolute } of reads) {
      let [name, path] = [given, absolute];
      // A field may name the folder of a series, whose files lie further down.
      while (!/^$|(^|[/\\])\.\.?$/.test(name) && !this.#named.has(name)) {
        this.#named.set(name, this.file(name, path));
        [name, path] = [name.replace(/(^|[/\\]+)[^/\\]*$/, ""), resolve(path, "..")];
      }
    }
    const forms = [pathToFileURL(base).href, base].map(RegExp.escape).join("|");
    this.#prefix = new RegExp(`(?<![\\w./\\\\-])(?:${forms})(?:([/\\\\])|(?=["']|$))`, "gm");
  }

  /** From `base`, unless it was named by an absolute path that leads elsewhere. */
  file(given: string, absolute: string): string {
    const cached = CACHED_PACKAGE.exec(slashed(absolute));
    if (cached) return `npm:${cached[1]}@${cached[2]}${cached.input.slice(cached[0].length)}`;
    const elsewhere = isAbsolute(given) && !(given + sep).startsWith(this.base + sep);
    return slashed(elsewhere ? absolute : relative(this.base, absolute) || ".");
  }

  /** A field's value or an argument, which may name something that was read. */
  value(text: string): string {
    return this.#named.get(text.replace(/(?<=.)[/\\]$/, "")) ?? this.text(text);
  }

  /** A message, in which paths below `base` lose that part. */
  text(text: string): string {
    const isRoot = dirname(this.base) === this.base;
    return isRoot ? text : text.replace(this.#prefix, (_, separator) => separator ? "" : ".");
  }
}

export function slashed(path: string): string {
  return path.replaceAll(sep, "/");
}
