import defer * as url from "node:url";
import { describe } from "../../math/checks.ts";
import { InvalidParameterError, messageOf } from "../../network/errors.ts";
import { FormatError } from "./format_error.ts";

/** A path, or a `file:` URL. */
export type FilePath = string | URL;

export function toPath(path: FilePath): string {
  if (typeof path !== "string" && !(path instanceof URL)) {
    throw new TypeError(`A file name must be a string or a file URL, got ${describe(path)}`);
  }
  if (path === "") throw new InvalidParameterError("The file name is empty");
  if (typeof path === "string" && !/^(file|https?|ftp):\/\//i.test(path)) return path;
  if (/^file:/i.test(String(path))) return url.fileURLToPath(path);
  throw new InvalidParameterError(`Only local files can be used, got ${path}. Download it first`);
}

/** The extension in lower case with its dot, passing over a final `.gz`; `""` if there is none. */
export function extensionOf(path: string): string {
  return /\.[^./\\]+$/.exec(path.toLowerCase().replace(/\.gz$/, ""))?.[0] ?? "";
}

/** The name of the file without its folder and extension. */
export function stemOf(path: string): string {
  return path.split(/[/\\]/).at(-1)!.replace(/\.gz$/i, "").replace(/(?<=.)\.[^.]+$/, "");
}

/** Where a file lies that `path` names. One from Windows may part folders with backslashes. */
export function pathBeside(path: string, name: string): string {
  const named = name.replace(/^"(.*)"$/, "$1").replaceAll("\\", "/");
  return /^(\/|[a-z]:\/)/i.test(named) ? named : path.replace(/[^/\\]*$/, "") + named;
}

/** Words a failure of the file system. Deno's own advice on permissions passes unchanged. */
export function fileSystemError(error: unknown, file: string, missing: string): unknown {
  if (error instanceof FormatError || error instanceof Deno.errors.NotCapable) return error;
  if (error instanceof Deno.errors.NotFound) return new FormatError(missing, { file });
  return new FormatError(messageOf(error).replace(/ \(os error \d+\).*/s, ""), { file });
}
