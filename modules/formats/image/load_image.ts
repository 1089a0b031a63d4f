import { checkedLabels, type LabelsInput } from "../../geometry/image/labels.ts";
import type { PagedImage } from "../../geometry/image/paged_image.ts";
import { describe, finiteVec3 } from "../../math/checks.ts";
import { InvalidParameterError } from "../../network/errors.ts";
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
import { loadLabels } from "../labels/load_labels.ts";
import { isFreeSurfer } from "../mesh/freesurfer.ts";
import { isVtk } from "../mesh/vtk_lines.ts";
import { existingSibling } from "./data_files.ts";
import { isDicom } from "./dicom/data_set.ts";
import { dicomCandidates } from "./dicom/folder.ts";
import { readDicomFile, readDicomFolder } from "./dicom/read_dicom.ts";
import { type LoadedImage, withOccurringLabels } from "./loaded_image.ts";
import { isMetaImage, readMetaImage } from "./meta_image.ts";
import { declaredMghSize, isMgh, readMgh } from "./mgh.ts";
import { readMLImage } from "./mlimage.ts";
import { isMLImage } from "./mlimage_header.ts";
import { declaredNiftiSize, readNifti } from "./nifti.ts";
import { niftiKind } from "./nifti_header.ts";
import { readNrrd } from "./nrrd.ts";
import { isNrrd } from "./nrrd_header.ts";
import {
  isPicture,
  picturesIn,
  readPictureFile,
  readPictureFolder,
} from "./pictures/read_pictures.ts";
import { readVtkImage } from "./vtk_image.ts";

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
  /** The millimetres between the voxels of TIFF or PNG along x, y and z, whatever the file states. */
  readonly spacing?: ArrayLike<number>;
  /** Names and colours for the values that occur: the path of a colour table, or the labels. */
  readonly labels?: FilePath | LabelsInput;
}

/**
 * Reads NIfTI, Analyze, NRRD, MetaImage, MGZ, `.mlimage`, VTK, TIFF, PNG or DICOM, or a folder of
 * slices in one of the last three, into LPS millimetres. The content decides the format. A
 * segmentation comes with its `labels`. What had to be assumed or left out is logged as a warning.
 */
export function loadImage(path: FilePath, options: LoadImageOptions = {}): PagedImage {
  const { image, notes } = readImage(path, options);
  if (notes.length > 0) warnAbout(toPath(path), notes.join(" "));
  return image;
}

/** {@link loadImage}, with the warnings returned instead of logged. */
export function readImage(path: FilePath, options: LoadImageOptions = {}): LoadedImage {
  checkOptions(options, [
    "space",
    "series",
    "resampleUnevenSlices",
    "keepFractions",
    "spacing",
    "labels",
  ], "loadImage");
  checkedSpace(options.space);
  const { spacing, labels } = options, file = toPath(path);
  if (spacing !== undefined && !finiteVec3(spacing, "spacing").every((size) => size > 0)) {
    throw new InvalidParameterError(
      `spacing must be three lengths above 0, got ${describe(spacing)}`,
    );
  }
  const table = typeof labels === "string" || labels instanceof URL
    ? loadLabels(labels)
    : labels && checkedLabels(labels);
  const { image, notes } = withProgress(
    `Reading ${file}`,
    () => inFile(file, () => (isFolder(file) ? readFolder : readFile)(file, options)),
  );
  return { image: table ? withOccurringLabels(image, table) : image, notes };
}

function refuseSpacing({ spacing }: LoadImageOptions): void {
  if (spacing) {
    throw new FormatError('"spacing" is for TIFF and PNG. This image has a grid of its own');
  }
}

function readFolder(folder: string, options: LoadImageOptions): LoadedImage {
  const pictures = picturesIn(folder);
  if (pictures.length > 0 && dicomCandidates(folder).length === 0) {
    return readPictureFolder(folder, pictures, options);
  }
  refuseSpacing(options);
  return readDicomFolder(folder, options);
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
    declaredSize: (head) =>
      isDicom(head) ? undefined : declaredNiftiSize(head) ?? declaredMghSize(head),
  });
  const space = options.space ?? "LPS";
  return inFile(file, () => {
    if (isPicture(bytes) && !isDicom(bytes)) return readPictureFile(bytes, options);
    refuseSpacing(options);
    if (isDicom(bytes)) return readDicomFile(bytes, file, options);
    if (niftiKind(bytes)) return readNifti(bytes, file, space);
    if (isMLImage(bytes)) return readMLImage(bytes);
    if (isMgh(bytes)) return readMgh(bytes);
    if (isVtk(bytes)) return readVtkImage(bytes, space);
    if (isFreeSurfer(bytes)) {
      throw new FormatError("This is a FreeSurfer surface. Read it with loadWEM");
    }
    if (isNrrd(bytes)) return readNrrd(bytes, file, space);
    if (isMetaImage(bytes)) return readMetaImage(bytes, file, space);
    throw new FormatError(
      bytes.length === 0
        ? "The file is empty"
        : "This is no NIfTI, Analyze, NRRD, MetaImage, MGZ, .mlimage, VTK, TIFF, PNG or DICOM file. " +
          'For bare voxels, open their header, or use ImageLoad with "readRaw"',
    );
  });
}
