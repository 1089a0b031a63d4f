import { describe } from "../../math/checks.ts";
import { norm } from "../../math/vector.ts";
import { declaredSpace, FormatError, type Space } from "../io/mod.ts";
import { positionKeys, type Title, vectorKeys } from "../markers/table/header.ts";
import {
  CHANNELS,
  type Column,
  interleave,
  likelyFull,
  type MeshFile,
  noFaces,
  toColors,
  toValueLists,
} from "../mesh/mesh_file.ts";
import { type PointTable, readPointTable } from "./xyz_table.ts";

/** What the columns of a table mean. */
interface Roles {
  readonly position: Float64Array[];
  readonly normal?: Float64Array[];
  readonly color?: Float64Array[];
  readonly others: Column[];
  readonly space?: Space;
}

export function readXYZ(bytes: Uint8Array): MeshFile {
  const table = readPointTable(bytes);
  const roles = table.titles ? rolesByTitle(table, table.titles) : rolesByValues(table);
  const channels = roles.color && interleave(roles.color);
  const patch = {
    positions: interleave(roles.position),
    normals: roles.normal && interleave(roles.normal),
    colors: channels && toColors(channels, roles.color!.length, fullOf(channels)),
    faces: noFaces(),
    valueLists: toValueLists(roles.others),
  };
  return { patches: [patch], space: roles.space ?? declaredSpace(table.preamble) };
}

/** Tables made from LAS scans have 16 bits a channel. */
function fullOf(channels: Float64Array): number {
  return channels.some((value) => value > 255) ? 65535 : likelyFull(channels);
}

function rolesByTitle({ columns, line }: PointTable, titles: readonly Title[]): Roles {
  const unused = new Set(titles);
  const take = (key: string): { title: Title; values: Float64Array } => {
    const [title, twin] = titles.filter((each) => each.key === key), values = columns[title.column];
    if (twin) throw new FormatError(`Two columns are named ${describe(key)}`, { line });
    if (!values) {
      throw new FormatError(`The column ${describe(title.text)} holds text`, { line });
    }
    unused.delete(title);
    return { title, values };
  };
  const has = (key: string): boolean => [...unused].some((title) => title.key === key);
  const takeAll = (keys: readonly string[]): Float64Array[] | undefined =>
    keys.length > 0 && keys.slice(0, 3).every(has)
      ? keys.filter(has).map((key) => take(key).values)
      : undefined;

  const { keys, space } = positionKeys(titles)!, axes = keys.map(take);
  const units = axes.map(({ title }) => title.unit);
  const odd = axes.find(({ title }) => title.remark && !title.unit)?.title;
  if (odd) {
    throw new FormatError(`The unit of ${describe(odd.text)} is not a known length`, { line });
  }
  return {
    position: axes.map(({ values }, k) => values.map(units[k] ?? units.find(Boolean) ?? Number)),
    normal: takeAll(vectorKeys(titles, line)),
    color: takeAll(CHANNELS) ?? takeAll([..."rgba"]),
    others: [...unused].flatMap(({ key, column }) =>
      columns[column] ? [{ name: key, values: columns[column] }] : []
    ),
    space: space ?? axes[0].title.space,
  };
}

/** After x, y and z, three columns of unit length are a normal, and three of bytes a colour. */
function rolesByValues({ columns, line }: PointTable): Roles {
  const numeric = columns.filter((column) => column !== null), rest = numeric.slice(3);
  const [first] = numeric;
  if (
    rest.length > 0 && first.length > 2 && first[0] <= 1 &&
    first.every((value, i) => value === first[0] + i)
  ) {
    throw new FormatError(
      "The first column may be x, or may number the rows. Add a header that names the columns",
      { line },
    );
  }
  const takeTriple = (fits: (triple: Float64Array[]) => boolean): Float64Array[] | undefined => {
    // From the end, because PTS files have an intensity before the colour.
    const at = rest.findLastIndex((_, k) => k + 3 <= rest.length && fits(rest.slice(k, k + 3)));
    return at < 0 ? undefined : rest.splice(at, 3);
  };
  const normal = takeTriple(isNormal);
  const color = takeTriple(allAre((value) => (value & 255) === value)) ??
    takeTriple(allAre((value) => value >= 0 && value <= 1));
  const others = rest.map((values) => ({
    name: rest.length === 1 ? "intensity" : `column ${columns.indexOf(values) + 1}`,
    values,
  }));
  return { position: numeric.slice(0, 3), normal, color, others };
}

function allAre(test: (value: number) => boolean): (triple: Float64Array[]) => boolean {
  return (triple) => triple.every((column) => column.every(test));
}

/** Points without a normal have zeros or NaN, but not all of them. */
function isNormal([x, y, z]: Float64Array[]): boolean {
  const lengths = x.map((_, i) => norm(x[i], y[i], z[i]));
  return lengths.some(Boolean) && lengths.every((length) => !length || Math.abs(length - 1) < 0.02);
}
