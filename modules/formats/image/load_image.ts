import type { PagedImage } from "../../geometry/image/paged_image.ts";
import { checkOptions } from "../../network/suggest.ts";
import {
  checkedSpace,
  extensionOf,
  type FilePath,
  FormatError,
  inFile,
  readFileBytes,
  type Space,
  toPath,
  warnAbout,
  withProgress,
} from "../io/mod.ts";
import { existingSibling } from "./data_files.ts";
import { isDicom } from "./dicom/data_set.ts";
import { readDicomFile, readDicomFolder } from "./dicom/read_dicom.ts";
import type { LoadedImage } from "./loaded_image.ts";
import { isMetaImage, readMetaImage } from "./meta_image.ts";
import { readMLImage } from "./mlimage.ts";
import { isMLImage } from "./mlimage_header.ts";
import { declaredNiftiSize, readNifti } from "./nifti.ts";
import { niftiKind } from "./nifti_header.ts";
import { readNrrd } from "./nrrd.ts";
import { isNrrd } from "./nrrd_header.ts";

/** What `loadImage` cannot tell from the file. */
export interface LoadImageOptions {
  /** The space of a file that declares none; LPS if left out. A declared space always wins. */
  readonly space?: Space;
  /** Picks one of several DICOM series, by its number, description or UID. */
  readonly series?: string | number;
  /** Interpolates evenly spaced slices where a DICOM series has gaps, instead of refusing it. */
  readonly resampleUnevenSlices?: boolean;
  /** Gives a fractional DICOM segmentation as fractions, with one layer along t for each segment. */
  readonly keepFractions?: boolean;
}

/**
 * Reads NIfTI, Analyze, NRRD, MetaImage, a DICOM file or a folder of them, into LPS millimetres.
 * The content decides the format. What had to be assumed or left out is logged as a warning.
 */
export function loadImage(path: FilePath, options: LoadImageOptions = {}): PagedImage {
  const { image, notes } = readImage(path, options);
  if (notes.length > 0) warnAbout(toPath(path), notes.join(" "));
  return image;
}

/** {@link loadImage}, with the warnings returned instead of logged. */
export function readImage(path: FilePath, options: LoadImageOptions = {}): LoadedImage {
  checkOptions(options, ["space", "series", "resampleUnevenSlices", "keepFractions"], "loadImage");
  checkedSpace(options.space);
  const file = toPath(path);
  return withProgress(
    `Reading ${file}`,
    () =>
      inFile(file, () => isFolder(file) ? readDicomFolder(file, options) : readFile(file, options)),
  );
}

function isFolder(path: string): boolean {
  try {
    return Deno.statSync(path).isDirectory;
  } catch {
    return false; // Reading it as a file names the cause.
  }
}

function readFile(path: string, options: LoadImageOptions): LoadedImage {
  // The voxels of a pair have no signature, so only here the name decides.
  const file = (extensionOf(path) === ".img" && existingSibling(path, "hdr")) || path;
  const bytes = readFileBytes(file, {
    // The preamble of a DICOM file may look like another format's header.
    declaredSize: (head) => isDicom(head) ? undefined : declaredNiftiSize(head),
  });
  const space = options.space ?? "LPS";
  return inFile(file, () => {
    if (isDicom(bytes)) return readDicomFile(bytes, file, options);
    if (niftiKind(bytes)) return readNifti(bytes, file, space);
    if (isMLImage(bytes)) return readMLImage(bytes);
    if (isNrrd(bytes)) return readNrrd(bytes, file, space);
    if (isMetaImage(bytes)) return readMetaImage(bytes, file, space);
    throw new FormatError(
      bytes.length === 0
        ? "The file is empty"
        : "This is no NIfTI, Analyze, NRRD, MetaImage or DICOM file. For bare voxels, open their " +
          'header, or use ImageLoad with "readRaw"',
    );
  });
}
