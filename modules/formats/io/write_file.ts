import { withCleanup } from "../../network/interrupts.ts";
import { FormatError } from "./format_error.ts";
import { gzip } from "./inflate.ts";
import { type FilePath, fileSystemError, toPath } from "./paths.ts";

/**
 * Writes beside the target and then renames, so that a failure leaves the old file whole. Text is
 * written as UTF-8, a name that ends in `.gz` is gzipped, and missing folders are made.
 */
export function writeFileAtomically(path: FilePath, content: Uint8Array | string): void {
  const file = toPath(path);
  const plain = typeof content === "string" ? new TextEncoder().encode(content) : content;
  const bytes = /\.gz$/i.test(file) ? gzip(plain) : plain;
  try {
    const { target, mode } = existingTarget(file) ?? { target: file };
    const folder = target.replace(Deno.build.os === "windows" ? /[^/\\]*$/ : /[^/]*$/, "");
    if (folder) Deno.mkdirSync(folder, { recursive: true });
    const draft = `${folder}.${crypto.randomUUID()}.part`;
    let handle: Deno.FsFile | undefined;
    withCleanup(() => {
      handle = Deno.openSync(draft, { write: true, createNew: true, mode });
      for (let done = 0; done < bytes.length;) done += handle.writeSync(bytes.subarray(done));
      handle.syncDataSync();
      handle.close();
      Deno.renameSync(draft, target);
    }, () => discard(draft, handle));
  } catch (error) {
    throw fileSystemError(error, file, "The folder cannot be made");
  }
}

/** The file that is replaced keeps its permissions, and a link to it stays a link. */
function existingTarget(file: string): { target: string; mode?: number } | null {
  try {
    const info = Deno.statSync(file);
    if (!info.isFile) {
      throw new FormatError(`This is ${info.isDirectory ? "a folder, " : ""}not a file`, { file });
    }
    const mode = info.mode === null ? undefined : info.mode & 0o777;
    if (mode !== undefined && !(mode & 0o222)) {
      throw new FormatError("The file is read-only", { file });
    }
    return { target: Deno.lstatSync(file).isSymlink ? Deno.realPathSync(file) : file, mode };
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) return null;
    throw error;
  }
}

function discard(draft: string, handle?: Deno.FsFile): void {
  try {
    handle?.[Symbol.dispose]();
    Deno.removeSync(draft);
  } catch {
    // It has been renamed, or was never made.
  }
}
