import { extensionOf, type FilePath, toPath } from "../formats/io/mod.ts";
import { save as saveData, type Saveable, type SaveOptions } from "../formats/save.ts";
import { CurveData, CurveList } from "../geometry/curves/curves.ts";
import { isRowRecord, Table } from "../geometry/table/table.ts";
import type { Unchecked } from "../network/field_spec.ts";
import { Module } from "../network/module.ts";
import defer * as plots from "./plot/save_plot.ts";
import type { ShowOptions } from "./things.ts";

/**
 * Writes an object in the format that the extension names, gzipped if `.gz` follows it. Missing
 * folders are made, and a failure leaves an existing file as it was.
 *
 * Curves, a histogram, a table or a Diagram2D module become a plot in an `.svg` or `.png` file,
 * with the options of `show`. docs/formats.md lists all other formats.
 *
 * `null` is let through by the types so that a module's `object()` needs no cast; it throws.
 */
export function save(
  object: Saveable | Module<Unchecked> | null,
  path: FilePath,
  options: SaveOptions | ShowOptions = {},
): void {
  const thing = Array.isArray(object) && object.every(isRowRecord) ? Table.from(object) : object;
  const plottable = [CurveList, CurveData, Table, Module].some((kind) => thing instanceof kind);
  if (plottable && [".svg", ".png"].includes(extensionOf(toPath(path)))) {
    plots.savePlot(thing, toPath(path), options as ShowOptions);
  } else saveData(thing as Saveable | null, path, options as SaveOptions);
}
