import type { LoadedImage } from "../../formats/image/loaded_image.ts";
import { readImage } from "../../formats/image/load_image.ts";
import { SPACES } from "../../formats/io/mod.ts";
import type { Arguments } from "../../network/definition.ts";
import { MissingInputError } from "../../network/errors.ts";
import { field, type FieldSpec } from "../../network/field_spec.ts";
import type { UpdateConvention } from "../../network/updates.ts";

interface Loader {
  expandFilename(path: string): string;
  logWarning(text: string): void;
}

/** The options of `loadImage`, as fields. MeVisLab has none of them. */
export const LOAD_OPTIONS = {
  space: field.enum(SPACES, "LPS", { doc: "The space of a file that declares none." }),
  series: field.string("", {
    doc: "Picks one of several DICOM series, by its number, description or UID.",
  }),
  resampleUnevenSlices: field.bool(false, {
    doc: "Interpolates evenly spaced slices where a DICOM series has gaps, instead of failing.",
  }),
  keepFractions: field.bool(false, {
    doc: "Gives a fractional DICOM segmentation as fractions, with a layer for each segment.",
  }),
  spacing: field.vector3([0, 0, 0], {
    doc: "The millimetres between the voxels of TIFF or PNG. 0 0 0 takes what the file states.",
  }),
  labelFile: field.string("", {
    doc: "A colour table of 3D Slicer, ITK-SNAP or FreeSurfer that names the voxel values.",
  }),
};

export const FORMATS = "It reads what `loadImage` reads: NIfTI, Analyze, NRRD, MetaImage, MGZ, " +
  "`.mlimage`, VTK, TIFF, PNG and DICOM, with the labels of a segmentation. Path variables such as " +
  "`$(NETWORK)` are expanded. The fields `space`, `series`, `resampleUnevenSlices`, " +
  "`keepFractions`, `spacing` and `labelFile` are Fieldbook's own.";

export const pathField = field.string("", { doc: "The file, or a folder of slices." });
export const statusField = field.string("", {
  doc: "What was read and what had to be assumed, or the failure.",
});
export const closeTrigger = field.trigger({ doc: "Drops the image." });
export const loadTrigger = field.trigger({ doc: "Reads the file, also if it was read before." });

export const autoLoading: UpdateConvention<
  { autoLoad: FieldSpec<boolean>; load: FieldSpec<undefined>; close: FieldSpec<undefined> }
> = {
  parameters: {
    autoLoad: field.bool(true, { doc: "Whether a changed parameter reads the file." }),
    load: loadTrigger,
    close: closeTrigger,
  },
  outputs: {},
  computeOn: "load",
  clearOn: "close",
  reaction: (_, mode) => mode("autoLoad") ? "compute" : "ignore",
};

export function pathOf(loader: Loader, name: string, value: string): string {
  if (value.trim() === "") throw new MissingInputError(`${name} is empty`);
  return loader.expandFilename(value);
}

export function readWithOptions(
  loader: Loader,
  path: string,
  values: Arguments<typeof LOAD_OPTIONS>,
): LoadedImage {
  const { space, series, resampleUnevenSlices, keepFractions, spacing, labelFile } = values;
  return readImage(path, {
    space,
    resampleUnevenSlices,
    keepFractions,
    series: series || undefined,
    spacing: spacing.some(Boolean) ? spacing : undefined,
    labels: labelFile ? loader.expandFilename(labelFile) : undefined,
  });
}

/** Logs what the reader had to assume, and words the status. */
export function report(loader: Loader, { image, notes }: LoadedImage): string {
  if (notes.length > 0) loader.logWarning(notes.join(" "));
  const extent = image.imageExtent();
  const sizes = extent.slice(0, Math.max(3, extent.findLastIndex((size) => size > 1) + 1));
  return [`Loaded ${sizes.join(" × ")} voxels of type ${image.dataType()}.`, ...notes].join(" ");
}

/** An example that saves a small image and reads it again. */
export function loadExample(type: string, path: string, output: string): string {
  return `import { ctx, PagedImage, save } from "fieldbook";

save(PagedImage.from({ data: [1, 2, 3, 4, 5, 6], extent: [3, 2, 1] }), "small.nii.gz");
ctx.addModule("${type}", "Scan");
ctx.field("Scan.${path}").value = "small.nii.gz";
console.log(ctx.field("Scan.${output}").image().imageExtent());`;
}
