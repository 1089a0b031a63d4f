import type { PatchData } from "../../geometry/wem/patch.ts";
import { isMgh, readMgh } from "../image/mgh.ts";
import {
  extensionOf,
  FormatError,
  headOf,
  inFile,
  readFileBytes,
  stemOf,
  withAsciiBytes,
} from "../io/mod.ts";
import { toValueLists } from "./columns.ts";
import { isFreeSurfer, readAnnotation, readMorphometry } from "./freesurfer.ts";
import { isGifti } from "./gifti_arrays.ts";
import { readGiftiValues } from "./gifti_reader.ts";
import { checkLimit } from "./mesh_checks.ts";
import { labelColors } from "./mesh_colors.ts";
import type { NodeValues } from "./mesh_file.ts";

/** The patch with the value lists, and any colours, of a file that holds nothing else. */
export function withValuesOf(patch: PatchData, file: string): PatchData {
  const count = patch.positions.length / 3;
  const { columns, colors } = inFile(file, () => readValues(readFileBytes(file), file, count));
  if (columns.length === 0 && !colors) throw new FormatError("The file holds no values", { file });
  const own = patch.valueLists ?? [];
  // The lists that are there keep their names.
  const taken = own.map((list) => ({ name: list.getName(), values: list.values }));
  const added = toValueLists([...taken, ...columns]).slice(own.length);
  return { ...patch, colors: colors ?? patch.colors, valueLists: [...own, ...added] };
}

function readValues(bytes: Uint8Array, file: string, count: number): NodeValues {
  const named = (name: string, values: Float64Array): NodeValues => {
    if (values.length === count) {
      return { columns: [{ name: name.replace(/^[lr]h\./, ""), values }] };
    }
    throw new FormatError(`It has ${values.length} values for ${count} nodes`);
  };
  if (isFreeSurfer(bytes)) {
    return named(file.split(/[/\\]/).at(-1)!.replace(/\.gz$/, ""), readMorphometry(bytes));
  }
  if (extensionOf(file) === ".annot") {
    const { values, labels } = readAnnotation(bytes);
    return { ...named(stemOf(file), values), colors: labelColors(values, labels) };
  }
  if (isMgh(bytes)) {
    const { image } = readMgh(bytes),
      frames = image.imageExtent()[4],
      size = image.data.length / frames;
    checkLimit(frames, "columns", {});
    const frame = (t: number): NodeValues =>
      named(
        stemOf(file) + (frames > 1 ? `_${t}` : ""),
        new Float64Array(image.data.subarray(t * size, (t + 1) * size)),
      );
    return { columns: Array.from({ length: frames }, (_, t) => frame(t).columns[0]) };
  }
  const text = withAsciiBytes(bytes);
  if (isGifti(headOf(text))) return readGiftiValues(text, file, count);
  throw new FormatError(
    "Values are read from GIfTI, and from FreeSurfer's curvature, .annot and .mgh files",
  );
}
