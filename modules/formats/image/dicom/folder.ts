import { fileSystemError, FormatError, isGzip } from "../../io/mod.ts";
import { isDicom } from "./data_set.ts";

const MAX_DEPTH = 16;
const MAX_ENTRIES = 500_000;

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
    using file = Deno.openSync(path);
    const buffer = new Uint8Array(132);
    const head = buffer.subarray(0, file.readSync(buffer) ?? 0);
    if (isGzip(head)) return !/\.(nii|img|hdr|raw|nrrd|mha|tar)\.gz$|\.tgz$/i.test(path);
    // A slice that is cut short must be reported, not passed over.
    return isDicom(head) || /\.(dcm|ima)$/i.test(path);
  } catch (error) {
    throw fileSystemError(error, path, "This link leads to no file");
  }
}
