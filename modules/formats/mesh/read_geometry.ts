import type { PatchData } from "../../geometry/wem/patch.ts";
import { checkOptions } from "../../network/suggest.ts";
import { readPCD } from "../cloud/pcd_reader.ts";
import { readXYZ } from "../cloud/xyz_reader.ts";
import {
  checkedSpace,
  extensionOf,
  type FilePath,
  FormatError,
  headOf,
  inFile,
  readFileBytes,
  type Space,
  spaceOfFile,
  toPath,
  warnAbout,
  withAsciiBytes,
  withProgress,
} from "../io/mod.ts";
import { checkTableOptions, type LoadPointsOptions } from "../table/point_table.ts";
import { isFreeSurfer, readFreeSurfer } from "./freesurfer.ts";
import { isGifti } from "./gifti_arrays.ts";
import { readGifti } from "./gifti_reader.ts";
import { isGlb } from "./gltf_data.ts";
import { readGltf } from "./gltf_reader.ts";
import type { MeshFile, MeshReader, ReadContext } from "./mesh_file.ts";
import { withValuesOf } from "./node_values.ts";
import { OBJ_OTHER_STATEMENTS, readOBJ } from "./obj_reader.ts";
import { readOFF } from "./off_reader.ts";
import { inOtherSpace } from "./patches.ts";
import { readPLY } from "./ply_reader.ts";
import { hasBinarySTLSize, readAsciiSTL, readBinarySTL } from "./stl_reader.ts";
import { isLegacyVTK, readLegacyVTK } from "./vtk_legacy_reader.ts";
import { isXmlVTK, readXmlVTK } from "./vtk_xml_reader.ts";
import { readWEM, WEM_MARK } from "./wem_reader.ts";

/** How a mesh is read. */
export interface LoadGeometryOptions {
  /** The space of a file that declares none; LPS if left out. */
  space?: Space;
  /** Files with a value for each node, such as `lh.thickness`, `lh.aparc.annot` or a `.shape.gii`. */
  values?: FilePath | readonly FilePath[];
  /** Leaves out nodes that are not finite, and their faces, with a warning instead of refusing. */
  skipInvalidPoints?: boolean;
  /** Whether a glTF file is in metres with y up, as the format specifies, or else as it stands. */
  viewerFrame?: boolean;
}

const HEAD_BYTES = 2 ** 16;
const OBJ_STATEMENTS = ["v", "vn", "f", "o", "g", ...OBJ_OTHER_STATEMENTS];

/** For files whose content gives no hint. The reader then says what is wrong with them. */
const READER_OF_EXTENSION = new Map<string, MeshReader>([
  [".stl", readAsciiSTL],
  [".ply", readPLY],
  [".obj", readOBJ],
  [".off", readOFF],
  [".vtk", readLegacyVTK],
  [".vtp", readXmlVTK],
  [".wem", readWEM],
  [".pcd", readPCD],
  [".gii", readGifti],
  [".gltf", readGltf],
]);

/** The patches of any mesh or cloud file, in LPS. */
export function readGeometry(
  file: string,
  options: LoadPointsOptions & LoadGeometryOptions,
  wanted: "loadWEM" | "loadPointCloud",
): readonly PatchData[] {
  const wantsCloud = wanted === "loadPointCloud";
  checkOptions(options, [
    "space",
    ...wantsCloud ? ["columns", "decimal"] : ["values"],
    "skipInvalidPoints",
    "viewerFrame",
  ], wanted);
  checkedSpace(options.space);
  checkTableOptions(options);
  const notes: string[] = [];
  const context = {
    wantsCloud,
    options,
    file,
    note: (text: string): void => void notes.push(text),
  };
  const { patches, space } = withProgress(
    `Reading ${file}`,
    () => inFile(file, () => parseGeometry(readFileBytes(file), extensionOf(file), context)),
  );
  const valueFiles = [options.values ?? []].flat().map(toPath);
  if (valueFiles.length > 0 && patches.length !== 1) {
    throw new FormatError(`"values" are for one patch, but there are ${patches.length}`, { file });
  }
  warnAbout(file, [...new Set(notes)].join(". "));
  const whole = patches.map((patch) =>
    valueFiles.reduce((all, path) => withValuesOf(all, path), patch)
  );
  return spaceOfFile(space, options.space) === "RAS" ? whole.map(inOtherSpace) : whole;
}

/** The content decides on the format; the extension only counts where it says nothing. */
export function parseGeometry(
  bytes: Uint8Array,
  extension: string,
  context: ReadContext,
): MeshFile {
  if (hasBinarySTLSize(bytes)) return readBinarySTL(bytes, context);
  if (isFreeSurfer(bytes)) return readFreeSurfer(bytes, context);
  if (isGlb(bytes)) return readGltf(bytes, context);
  if (headOf(bytes, 4) === WEM_MARK) return readWEM(bytes, context);
  const text = withAsciiBytes(bytes), head = headOf(text, HEAD_BYTES);
  if (head.trim() === "" && text.length <= HEAD_BYTES) throw new FormatError("The file is empty");
  if (head.startsWith("version https://git-lfs")) {
    throw new FormatError('This is a Git LFS pointer, not the data. Run "git lfs pull"');
  }
  const isBinary = head.slice(0, 512).replace(/endsolid.*/is, "").includes("\0");
  const reader = readerOfContent(head, isBinary);
  if (reader) return reader(text, context);
  if (isBinary && (extension === ".stl" || /^solid/.test(head))) {
    return readBinarySTL(bytes, context);
  }
  const fallback = READER_OF_EXTENSION.get(extension) ??
    (context.wantsCloud && !isBinary && readXYZ);
  if (fallback) return fallback(text, context);
  throw new FormatError(
    "The format is unknown. Meshes are read from STL, PLY, OBJ, OFF, VTK, VTP, glTF, GIfTI, " +
      "FreeSurfer and .wem files; loadPointCloud also reads PCD and XYZ",
  );
}

function readerOfContent(head: string, isBinary: boolean): MeshReader | undefined {
  if (/^\s*ply\s/i.test(head)) return readPLY;
  if (isLegacyVTK(head)) return readLegacyVTK;
  if (isXmlVTK(head)) return readXmlVTK;
  if (isGifti(head)) return readGifti;
  if (/^\s*\{/.test(head) && /"(asset|accessors)"/.test(head)) return readGltf;
  const [word, next = ""] = head.replace(/#.*/g, "").trim().split(/\s+/, 2).map((each) =>
    each.toLowerCase()
  );
  if (word === "fields" || word === "columns" || (word === "version" && /^[\d.]+$/.test(next))) {
    return readPCD;
  }
  if (isBinary) return undefined;
  if (word === "solid") return readAsciiSTL;
  if (/^[stcn4]*off\d*$/.test(word)) return readOFF;
  return OBJ_STATEMENTS.includes(word) && /^[ \t]*v[ \t]/im.test(head) ? readOBJ : undefined;
}
