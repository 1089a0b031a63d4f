import type { FilePath } from "../formats/io/mod.ts";
import { saveTable } from "../formats/table/save_table.ts";
import { unknownName } from "../network/suggest.ts";
import { Table } from "../geometry/table/table.ts";
import { type JsonRecord, tableIn } from "../scripting/json_value.ts";

/** Writes the result of that name, which must be a list of records, as CSV or TSV. */
export function saveResultTable(results: JsonRecord, name: string, path: FilePath): void {
  if (!Object.hasOwn(results, name)) throw unknownName("result", name, Object.keys(results));
  const value = results[name];
  const table = Array.isArray(value) && value.length === 0 ? Table.from([]) : tableIn(value);
  if (table) return saveTable(table, path);
  throw new TypeError(`The result "${name}" is no table or list of flat records`);
}
