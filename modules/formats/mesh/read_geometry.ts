import type { PatchData } from "../../geometry/wem/patch.ts";
import { checkOptions } from "../../network/suggest.ts";
import { readPCD } from "../cloud/pcd_reader.ts";
import { readXYZ } from "../cloud/xyz_reader.ts";
import {
  checkedSpace,
  extensionOf,
  FormatError,
  inFile,
  readFileBytes,
  type Space,
  spaceOfFile,
  warnAbout,
  withAsciiBytes,
  withProgress,
} from "../io/mod.ts";
import { checkTableOptions, type LoadPointsOptions } from "../table/point_table.ts";
import type { MeshFile, MeshReader, ReadContext } from "./mesh_file.ts";
import { OBJ_OTHER_STATEMENTS, readOBJ } from "./obj_reader.ts";
import { readOFF } from "./off_reader.ts";
import { inOtherSpace } from "./patches.ts";
import { readPLY } from "./ply_reader.ts";
import { hasBinarySTLSize, readAsciiSTL, readBinarySTL } from "./stl_reader.ts";
import { readLegacyVTK } from "./vtk_legacy_reader.ts";
import { readXmlVTK } from "./vtk_xml_reader.ts";
import { readWEM, WEM_MARK } from "./wem_reader.ts";

/** How a mesh is read. */
export interface LoadGeometryOptions {
  /** The space of a file that declares none; LPS if left out. */
  space?: Space;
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
]);

/** The patches of any mesh or cloud file, in LPS. */
export function readGeometry(
  file: string,
  options: LoadPointsOptions,
  wanted: "loadWEM" | "loadPointCloud",
): readonly PatchData[] {
  const wantsCloud = wanted === "loadPointCloud";
  checkOptions(options, wantsCloud ? ["space", "columns", "decimal"] : ["space"], wanted);
  checkedSpace(options.space);
  checkTableOptions(options);
  const context = { wantsCloud, options, note: (text: string): void => warnAbout(file, text) };
  const { patches, space } = withProgress(
    `Reading ${file}`,
    () => inFile(file, () => parseGeometry(readFileBytes(file), extensionOf(file), context)),
  );
  return spaceOfFile(space, options.space) === "RAS" ? patches.map(inOtherSpace) : patches;
}

/** The content decides on the format; the extension only counts where it says nothing. */
export function parseGeometry(
  bytes: Uint8Array,
  extension: string,
  context: ReadContext,
): MeshFile {
  if (hasBinarySTLSize(bytes)) return readBinarySTL(bytes);
  if (headOf(bytes.subarray(0, 4)) === WEM_MARK) return readWEM(bytes, context);
  const text = withAsciiBytes(bytes), head = headOf(text);
  if (head.trim() === "" && text.length <= HEAD_BYTES) throw new FormatError("The file is empty");
  if (head.startsWith("version https://git-lfs")) {
    throw new FormatError('This is a Git LFS pointer, not the data. Run "git lfs pull"');
  }
  const isBinary = head.slice(0, 512).replace(/endsolid.*/is, "").includes("\0");
  const reader = readerOfContent(head, isBinary);
  if (reader) return reader(text, context);
  if (isBinary && (extension === ".stl" || /^solid/.test(head))) return readBinarySTL(bytes);
  const fallback = READER_OF_EXTENSION.get(extension) ??
    (context.wantsCloud && !isBinary && readXYZ);
  if (fallback) return fallback(text, context);
  throw new FormatError(
    "The format is unknown. Meshes are read from STL, PLY, OBJ, OFF, VTK, VTP and .wem files; " +
      "loadPointCloud also reads PCD and XYZ",
  );
}

function readerOfContent(head: string, isBinary: boolean): MeshReader | undefined {
  if (/^\s*ply\s/i.test(head)) return readPLY;
  if (/^\s*#\s*vtk\s+DataFile/i.test(head)) return readLegacyVTK;
  if (/^\s*</.test(head) && head.includes("<VTKFile")) return readXmlVTK;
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

function headOf(bytes: Uint8Array): string {
  return new TextDecoder("latin1").decode(bytes.subarray(0, HEAD_BYTES));
}
