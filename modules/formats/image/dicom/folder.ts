import { fileSystemError, FormatError, isGzip } from "../../io/mod.ts";
import { isDicom } from "./data_set.ts";

const MAX_DEPTH = 16;
const MAX_ENTRIES = 500_000;
/** How many files beside a lone slice are searched for its series, and how far into each. */
const NEIGHBOURS = 16, NEIGHBOUR_BYTES = 2 ** 15;

/** The files in and below a folder that may be DICOM, sorted by name. Hidden ones are left out. */
export function dicomCandidates(folder: string): string[] {
  const files: string[] = [];
  let seen = 0;
  const visit = (parent: string, depth: number): void => {
    if (depth > MAX_DEPTH) {
      throw new FormatError(`Folders are nested deeper than the limit of ${MAX_DEPTH} levels`);
    }
    for (const { name, isDirectory } of Deno.readDirSync(parent)) {
      if (++seen > MAX_ENTRIES) {
        throw new FormatError(`The folder holds more than the limit of ${MAX_ENTRIES} files`);
      }
      const path = `${parent}/${name}`;
      if (name.startsWith(".")) continue;
      if (isDirectory) visit(path, depth + 1);
      else if (mayBeDicom(path)) files.push(path);
    }
  };
  try {
    visit(folder.replace(/(?<=.)[/\\]+$/, ""), 0);
  } catch (error) {
    throw fileSystemError(error, folder, "There is no such folder");
  }
  return files.sort();
}

/** Looks at the first bytes only, so that large files of other kinds cost nothing. */
function mayBeDicom(path: string): boolean {
  try {
    if (!Deno.statSync(path).isFile) return false;
    const head = headOf(path, 132);
    if (isGzip(head)) return !/\.(nii|img|hdr|raw|nrrd|mha|tar)\.gz$|\.tgz$/i.test(path);
    // A slice that is cut short must be reported, not passed over.
    return isDicom(head) || /\.(dcm|ima)$/i.test(path);
  } catch (error) {
    throw fileSystemError(error, path, "This link leads to no file");
  }
}

export function folderOf(path: string): string {
  return path.replace(/[^/\\]*$/, "") || ".";
}

/** Whether one of the files that are next to `path` by name mentions the UID in its header. */
export function hasNeighbourWith(path: string, uid: string): boolean {
  if (!/^[\d.]+$/.test(uid)) return false;
  const pattern = new RegExp(`${uid.replaceAll(".", "\\.")}(?![\\d.])`), folder = folderOf(path);
  if (Deno.permissions.querySync({ name: "read", path: folder }).state !== "granted") return false;
  try {
    const names = [...Deno.readDirSync(folder)].filter(({ isFile }) => isFile)
      .map(({ name }) => name).sort();
    const own = names.indexOf(path.split(/[/\\]/).at(-1)!), reach = NEIGHBOURS / 2;
    return own >= 0 &&
      names.toSpliced(own, 1).slice(Math.max(0, own - reach), own + reach).some((name) => {
        const head = headOf(`${folder}/${name}`, NEIGHBOUR_BYTES);
        return isDicom(head) && pattern.test(new TextDecoder("latin1").decode(head));
      });
  } catch {
    return false; // A hint is not worth a failure.
  }
}

function headOf(path: string, size: number): Uint8Array {
  using file = Deno.openSync(path);
  const buffer = new Uint8Array(size);
  return buffer.subarray(0, file.readSync(buffer) ?? 0);
}
