import { describe } from "../../math/checks.ts";
import { scale, type Vec3 } from "../../math/vector.ts";
import { parseFinite, parseNumber, type Space } from "../io/mod.ts";
import { lengthUnit, UNIT_NAMES } from "../io/units.ts";
import { completeAxes, type Grid, scaleGrid, TO_LPS } from "./grid.ts";
import { COLOR_CHANNELS } from "./loaded_image.ts";
import type { HeaderField, HeaderFields } from "./text_header.ts";

export interface NrrdAxes {
  /** For each of x, y, z, c, t and u, the axes of the file that make it up. */
  readonly roles: number[][];
  readonly grid: Grid;
  readonly channelNames?: readonly string[];
  /** If the channels are a vector in a stated frame, the axes of that frame in LPS. */
  readonly vectorFrame?: readonly Vec3[];
}

/** The spaces that say nothing about a patient have no signs. */
const SPACE_SIGNS: Record<string, Vec3 | null> = {
  "left-posterior-superior": TO_LPS.LPS,
  "lps": TO_LPS.LPS,
  "right-anterior-superior": TO_LPS.RAS,
  "ras": TO_LPS.RAS,
  "left-anterior-superior": [1, -1, 1],
  "las": [1, -1, 1],
  "scanner-xyz": null,
  "3d-right-handed": null,
  "3d-left-handed": null,
};

const WITH_TIME = /[-_ ]time$|(?<=^\w{3})t$/i;
const DOMAIN_KINDS = ["domain", "space", "none", "???"];
const VECTOR_KINDS = ["vector", "covariant-vector", "3-vector", "3-gradient", "3-normal", "normal"];
const SEQUENCE_KINDS = [...DOMAIN_KINDS, "list", "time", "stub", "scalar"];

export function nrrdAxes(fields: HeaderFields, sizes: number[], undeclared: Space): NrrdAxes {
  const kinds = (fields.get("kinds")?.words(sizes.length) ?? sizes.map(() => "none"))
    .map((kind) => kind.toLowerCase());
  const directionField = fields.get("space directions");
  const directions = directionField?.words(sizes.length)
    .map((word) => parseVector(word, directionField, fields));
  const all = sizes.map((_, axis) => axis);
  const spatial = all.filter((axis) =>
    directions
      ? directions[axis] && kinds[axis] !== "time"
      : DOMAIN_KINDS.includes(kinds[axis]) && !isUnspaced(fields, axis, sizes.length)
  ).slice(0, 3);
  const others = all.filter((axis) => !spatial.includes(axis));
  const channels = others.filter((axis) => !SEQUENCE_KINDS.includes(kinds[axis]));
  const sequences = others.filter((axis) => !channels.includes(axis));
  const time = sequences.find((axis) => kinds[axis] === "time") ?? sequences[0];
  const roles = [
    ...[0, 1, 2].map((i) => spatial.slice(i, i + 1)),
    channels,
    sequences.filter((axis) => axis === time),
    sequences.filter((axis) => axis !== time),
  ];
  const grid = directions
    ? { origin: originOf(fields), axes: completeAxes(spatial.map((axis) => directions[axis]!)) }
    : alignedGrid(fields, sizes, spatial);
  const units = directions
    ? unitsOf(fields.get("space units"), [0, 1, 2])
    : unitsOf(fields.get("units"), spatial);
  const signs = signsOf(fields.get("space")) ?? TO_LPS[undeclared];
  const isColor = channels.length === 1 && /^rgba?-color$/.test(kinds[channels[0]]);
  const isVector = channels.length === 1 && sizes[channels[0]] === 3 &&
    VECTOR_KINDS.includes(kinds[channels[0]]);
  return {
    roles,
    vectorFrame: isVector ? measurementFrame(fields, signs) : undefined,
    grid: scaleGrid(grid, signs.map((sign, i) => sign * units[i]) as Vec3),
    channelNames: isColor ? COLOR_CHANNELS.slice(0, sizes[channels[0]]) : undefined,
  };
}

function measurementFrame(fields: HeaderFields, signs: Vec3): readonly Vec3[] | undefined {
  const field = fields.get("measurement frame");
  if (!field || spaceDimension(fields) !== 3) return undefined;
  const axes = field.words(3).map((word) => parseVector(word, field, fields));
  if (!axes.every((axis) => axis !== undefined)) return undefined;
  return scaleGrid({ origin: [0, 0, 0], axes }, signs).axes;
}

function signsOf(space: HeaderField | undefined): Vec3 | null | undefined {
  return space?.choice(SPACE_SIGNS, space.text.replace(WITH_TIME, "").replace(/[\s_]/g, "-"));
}

function spaceDimension(fields: HeaderFields): number {
  return fields.get("space dimension")?.integers(1, 1, 4)[0] ??
    (WITH_TIME.test(fields.get("space")?.text ?? "") ? 4 : 3);
}

function unitsOf(field: HeaderField | undefined, axes: number[]): number[] {
  const words = field?.text.match(/"[^"]*"|[^\s"]+/g) ?? [];
  return [0, 1, 2].map((i) => {
    const unit = (words[axes[i]] ?? "").replaceAll('"', "");
    const factor = /^(pixels?)?$/i.test(unit) ? 1 : lengthUnit(unit)?.(1);
    if (factor !== undefined) return factor;
    throw field!.error(`${describe(unit)} is no known unit of length: use ${UNIT_NAMES}`);
  });
}

/** The part of a vector that lies in space; nothing for `none` and for a step in time alone. */
function parseVector(word: string, field: HeaderField, fields: HeaderFields): Vec3 | undefined {
  if (/^none$|^\((\s*nan\s*[,)])+$/i.test(word)) return undefined;
  const parts = word.slice(1, -1).split(",");
  const count = spaceDimension(fields);
  if (word[0] !== "(" || parts.length !== count) {
    throw field.error(
      `takes ${count} numbers in brackets, with decimal points, got ${describe(word)}`,
    );
  }
  const [x, y = 0, z = 0, t] = parts.map((n) => parseFinite(n, field.name, { line: field.line }));
  return t && !x && !y && !z ? undefined : [x, y, z];
}

function originOf(fields: HeaderFields): Vec3 {
  const field = fields.get("space origin");
  return (field && parseVector(field.words(1)[0], field, fields)) ?? [0, 0, 0];
}

/** One number of a field that has one for each axis; NaN stands for none. */
function numberOfAxis(field: HeaderField | undefined, axis: number, count: number): number {
  const word = field?.words(count)[axis] ?? "nan";
  const value = parseNumber(word);
  if (value === undefined) throw field!.error(`takes numbers, got ${describe(word)}`);
  return value;
}

/** With more than three axes, one whose spacing is NaN is not in space. */
function isUnspaced(fields: HeaderFields, axis: number, count: number): boolean {
  const spacings = fields.get("spacings");
  return count > 3 && spacings !== undefined && Number.isNaN(numberOfAxis(spacings, axis, count));
}

/** The grid of a file without space directions, from its spacings or the ends of its axes. */
function alignedGrid(fields: HeaderFields, sizes: number[], spatial: number[]): Grid {
  const centers = fields.get("centers", "centerings")?.words(sizes.length);
  const origin = originOf(fields);
  const axes = completeAxes([]);
  spatial.forEach((axis, i) => {
    const [spacing, min, max] = ["spacings", "axis mins", "axis maxs"]
      .map((name) => numberOfAxis(fields.get(name), axis, sizes.length));
    const isNode = centers?.[axis].toLowerCase() === "node";
    const step = spacing || (max - min) / (isNode ? Math.max(1, sizes[axis] - 1) : sizes[axis]) ||
      1;
    axes[i] = scale(axes[i], step);
    if (!Number.isNaN(min)) origin[i] = isNode ? min : min + step / 2;
  });
  return { origin, axes };
}
