import type { PagedImage } from "../../geometry/image/paged_image.ts";
import { extensionOf, type FilePath, FormatError, toPath, writeFileAtomically } from "../io/mod.ts";
import { encodeNifti } from "./nifti.ts";
import { encodeNrrd } from "./nrrd.ts";

const ENCODERS = new Map([[".nii", encodeNifti], [".nrrd", encodeNrrd]]);

/** Writes NIfTI (`.nii`, `.nii.gz`) or NRRD (`.nrrd`), by the extension. */
export function saveImage(image: PagedImage, path: FilePath): void {
  const file = toPath(path);
  const encode = ENCODERS.get(extensionOf(file));
  if (!encode) throw new FormatError("An image is saved as .nii, .nii.gz or .nrrd", { file });
  writeFileAtomically(file, encode(image));
}
