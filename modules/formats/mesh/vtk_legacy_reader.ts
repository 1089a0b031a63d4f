import { declaredSpace, type Space } from "../io/space.ts";
import { TextScanner } from "../io/text_scanner.ts";
import type { MeshFile, ReadContext } from "./mesh_file.ts";
import { patchesOfPieces, type VtkFile } from "./vtk_data.ts";
import { SectionReader } from "./vtk_legacy_sections.ts";

/** The first lines of a file, and the reader of what follows them. */
export interface LegacyVtk {
  readonly text: TextScanner;
  readonly sections: SectionReader;
  /** In lower case, such as `polydata`. */
  readonly dataset: string;
  /** The space that the file declares in what was read so far. */
  space(): Space | undefined;
}

export function isLegacyVTK(head: string): boolean {
  return /^\s*#\s*vtk\s+DataFile/i.test(head);
}

export function readLegacyVTK(bytes: Uint8Array, context: ReadContext): MeshFile {
  const { pieces, space } = parseLegacyVTK(bytes);
  return { patches: patchesOfPieces(pieces, context), space };
}

export function parseLegacyVTK(bytes: Uint8Array): VtkFile {
  const { text, sections, dataset, space } = openLegacyVTK(bytes);
  if (dataset === "structured_points") text.fail("This is an image. Read it with loadImage");
  if (dataset !== "polydata" && dataset !== "unstructured_grid") {
    text.unexpected("a surface (POLYDATA or UNSTRUCTURED_GRID)", dataset.toUpperCase());
  }
  const pieces = [sections.readPiece()];
  return { pieces, space: space(), text: (name) => sections.strings.get(name) ?? "" };
}

export function openLegacyVTK(bytes: Uint8Array): LegacyVtk {
  const text = new TextScanner(bytes);
  text.hasMore();
  if (!/^#\s*vtk/i.test(text.restOfLine())) text.fail('Expected "# vtk DataFile Version"');
  text.hasMore();
  const title = text.restOfLine();
  // After an empty title, that was already the encoding.
  const encoding = (text.accept("ascii") && "ascii") || (text.accept("binary") && "binary") ||
    title;
  if (!/^(ascii|binary)$/i.test(encoding)) text.unexpected("ASCII or BINARY", text.word());
  text.expect("dataset");
  const dataset = text.word().toLowerCase();
  const sections = new SectionReader(
    text,
    /binary/i.test(encoding),
    dataset === "structured_points",
  );
  const space = (): Space | undefined =>
    declaredSpace(`${title} SPACE=${sections.strings.get("SPACE")}`);
  return { text, sections, dataset, space };
}
