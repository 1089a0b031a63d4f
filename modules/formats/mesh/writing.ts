/** What the writers of meshes and clouds share. @module */
import { mergePatches } from "../../geometry/wem/edit/merge.ts";
import { WEMPatch } from "../../geometry/wem/patch.ts";
import type { PrimitiveKind } from "../../geometry/wem/value_list.ts";
import { firstNotFinite } from "../../math/checks.ts";
import { toDigits } from "../../math/digits.ts";
import { checkOptions, unknownName } from "../../network/suggest.ts";
import type { WrittenType } from "../io/byte_writer.ts";
import {
  checkedSpace,
  extensionOf,
  FormatError,
  inFile,
  lossNote,
  type Space,
  warnAbout,
  writeFileAtomically,
} from "../io/mod.ts";
import type { Column } from "./columns.ts";
import { noFaces } from "./list_builder.ts";
import { type Kept, lostOf } from "./losses.ts";
import { badIndex, notFinite } from "./mesh_checks.ts";
import { CHANNELS } from "./mesh_colors.ts";
import { inOtherSpace } from "./patches.ts";

/** How the numbers of a mesh or cloud file are stored. */
export type Encoding = "binary" | "ascii" | "compressed";

/** How a mesh or a cloud is written. */
export interface SaveGeometryOptions {
  /** The space to write in, which the file declares; LPS if left out. */
  space?: Space;
  /** Binary if left out and the format has it, and for VTP compressed. */
  encoding?: Encoding;
  /** `"float32"` rounds, for programs that read no doubles. `"exact"`, the default, never does. */
  precision?: "exact" | "float32";
  /** For `.glb`: metres with y up, as viewers expect, in place of millimetres with z up. */
  viewerFrame?: boolean;
}

export type WriteSettings = Required<SaveGeometryOptions>;

export function defaultSettings(space: Space): WriteSettings {
  return { space, encoding: "compressed", precision: "exact", viewerFrame: false };
}

export interface Writer {
  /** The first is the default. */
  readonly encodings: readonly Encoding[];
  /** The only space that the format knows. */
  readonly space?: Space;
  readonly keeps: readonly Kept[];
  write(patches: readonly WEMPatch[], settings: WriteSettings): Uint8Array;
}

/** Writes patches with the writer that the extension names. */
export function writeGeometry(
  patches: readonly WEMPatch[],
  file: string,
  { options, writers, what }: {
    options: SaveGeometryOptions;
    writers: ReadonlyMap<string, Writer>;
    what: string;
  },
): void {
  const extension = extensionOf(file), writer = writers.get(extension);
  if (!writer) {
    const all = new Intl.ListFormat("en-GB", { type: "disjunction" }).format(writers.keys());
    throw new FormatError(`${what} is saved as ${all}`, { file });
  }
  checkOptions(options, [
    "space",
    "encoding",
    "precision",
    ...extension === ".glb" ? ["viewerFrame"] : [],
  ], "save");
  const { encoding = writer.encodings[0], precision = "exact", viewerFrame = false } = options;
  const space = checkedSpace(options.space) ?? writer.space ?? "LPS";
  if (space !== (writer.space ?? space) || (viewerFrame && options.space)) {
    throw new FormatError("This format has its own space. Leave out the option", { file });
  }
  if (!writer.encodings.includes(encoding)) {
    throw unknownName(`${extension} encoding`, encoding, writer.encodings);
  }
  if (precision !== "exact" && precision !== "float32") {
    throw unknownName("precision", precision, ["exact", "float32"]);
  }
  const bytes = inFile(file, () => {
    patches.forEach(checkSound);
    const turned = space === "RAS"
      ? patches.map((patch) => new WEMPatch(inOtherSpace(patch.data)))
      : patches;
    return writer.write(turned, { space, encoding, precision, viewerFrame });
  });
  writeFileAtomically(file, bytes);
  const better = [".vtp", ".ply"].find((each) => writers.has(each));
  const lost = lostOf(patches, writer.keeps, encoding === "ascii");
  warnAbout(file, lossNote(lost, writer.keeps.includes("face lists") ? undefined : better));
}

/** No reader would take such a file back. */
function checkSound({ positions, faces }: WEMPatch): void {
  const at = firstNotFinite(positions);
  if (at >= 0) throw new FormatError(notFinite(Math.floor(at / 3), positions[at]));
  const corner = faces.items.findIndex((node) => 3 * node >= positions.length);
  if (corner < 0) return;
  const face = faces.starts.findLastIndex((start) => start <= corner);
  throw new FormatError(badIndex(face, faces.items[corner], positions.length / 3));
}

export function merged(patches: readonly WEMPatch[]): WEMPatch {
  if (patches.length > 0) return mergePatches(patches);
  return new WEMPatch({ positions: new Float64Array(), faces: noFaces() });
}

export function columnsOf(patch: WEMPatch, primitive: PrimitiveKind): Column[] {
  return patch.getPrimitiveValueLists().filter((list) => list.primitive === primitive)
    .map((list) => ({ name: list.getName(), values: list.values }));
}

/** Single precision where that loses nothing or is asked for, else double. */
export function realType(
  values: Float64Array,
  { precision }: Pick<WriteSettings, "precision">,
): WrittenType {
  for (let i = 0; i < values.length; i++) {
    const rounded = Math.fround(values[i]);
    if (rounded === values[i] || Number.isNaN(rounded)) continue;
    if (precision === "exact") return "float64";
    if (!Number.isFinite(rounded)) throw new FormatError(`${values[i]} is too large for float32`);
  }
  return "float32";
}

/** Other programs expect colour channels and labels as integers. */
export function columnType({ name, values }: Column, settings: WriteSettings): WrittenType {
  if (CHANNELS.includes(name) && values.every((value) => (value & 255) === value)) return "uint8";
  if (name === "label" && values.every((value) => value >>> 0 === value)) return "uint32";
  return realType(values, settings);
}

/** Text that reads back as the same number, in C's spelling. */
export function numberText(value: number, { precision }: Pick<WriteSettings, "precision">): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? "nan" : value > 0 ? "inf" : "-inf";
  // Nine digits identify any float32.
  return String(
    precision === "exact" || Number.isInteger(value) ? value : toDigits(Math.fround(value), 9),
  );
}

/** Row `index` of flat rows as text. */
export function rowText(
  { values, width }: { values: Float64Array; width: number },
  index: number,
  settings: WriteSettings,
): string {
  let text = numberText(values[width * index], settings);
  for (let k = 1; k < width; k++) text += ` ${numberText(values[width * index + k], settings)}`;
  return text;
}

/** A label that cannot end its line, continue on the next, or declare a space. */
export function plainLabel(label: string): string {
  return label.slice(0, 200).replace(/[\p{Cc}\u2028\u2029]+|\\/gu, " ").replace(
    /(SPACE) ?=/gi,
    "$1:",
  ).trim();
}
