import { extensionOf, type FilePath, toPath, writeFileAtomically } from "../formats/io/mod.ts";
import { save as saveData, type Saveable, type SaveOptions } from "../formats/save.ts";
import { isRowRecord, Table } from "../geometry/table/table.ts";
import defer * as pictures from "./picture.ts";
import type { ShowOptions, Thing } from "./things.ts";

/**
 * Writes an object in the format that the extension names, gzipped if `.gz` follows it. Missing
 * folders are made, and a failure leaves an existing file as it was.
 *
 * A `.png` file gets the picture that `show` would draw with these options, of one thing or a list.
 * A plot can also be an `.svg` file. docs/formats.md lists all other formats.
 *
 * `null` is let through by the types so that a module's `object()` needs no cast; it throws.
 */
export function save(
  object: Saveable | Thing,
  path: FilePath,
  options: SaveOptions | ShowOptions = {},
): void {
  const thing = Array.isArray(object) && object.every(isRowRecord) ? Table.from(object) : object;
  const file = toPath(path), extension = extensionOf(file);
  if (extension === ".png") {
    writeFileAtomically(file, pictures.picturePNG(thing, options as ShowOptions, "save"));
  } else if (extension === ".svg") {
    writeFileAtomically(file, pictures.pictureSVG(thing, options as ShowOptions));
  } else saveData(thing as Saveable | null, path, options as SaveOptions);
}
