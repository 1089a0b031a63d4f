import { describe, finiteVec3 } from "../../math/checks.ts";
import { fromHex } from "../../math/hex_color.ts";
import type { Vec3, Vec3Like } from "../../math/vector.ts";
import { checkOptions } from "../../network/suggest.ts";

/** What a voxel value of a segmentation stands for. */
export interface Label {
  /** Such as `Liver`; empty if only the colour is known. */
  readonly name: string;
  /** Red, green and blue from 0 to 1, if known. */
  readonly color?: Readonly<Vec3>;
}

/** A label as a script writes it down: a name, or a name and a colour (`#rrggbb`, or 0 to 1). */
export type LabelInput = string | { readonly name?: string; readonly color?: string | Vec3Like };

/** Labels by voxel value, as a record or a map. */
export type LabelsInput = Readonly<Record<number, LabelInput>> | ReadonlyMap<number, LabelInput>;

/** A checked copy, in rising order of value. */
export function checkedLabels(input: LabelsInput): ReadonlyMap<number, Label> {
  if (typeof input !== "object" || input === null) {
    throw new TypeError(`labels must be a record such as { 1: "Liver" }, got ${describe(input)}`);
  }
  const entries: [unknown, LabelInput][] = input instanceof Map
    ? [...input]
    : Object.entries(input);
  const labels = entries.map(([key, label]): [number, Label] => {
    const value = typeof key === "string" && /^-?\d+$/.test(key) ? Number(key) : key as number;
    if (Number.isSafeInteger(value)) return [value, checkedLabel(label, `labels[${value}]`)];
    throw new TypeError(`The keys of labels must be whole voxel values, got ${describe(key)}`);
  });
  return new Map(labels.sort(([a], [b]) => a - b));
}

function checkedLabel(label: LabelInput, what: string): Label {
  if (typeof label === "string") return Object.freeze({ name: label });
  if (typeof label !== "object" || label === null) {
    throw new TypeError(`${what} must be a name or { name, color }, got ${describe(label)}`);
  }
  checkOptions(label, ["name", "color"], what);
  const { name = "", color } = label;
  if (typeof name !== "string") {
    throw new TypeError(`${what}.name must be a text, got ${describe(name)}`);
  }
  if (color === undefined) return Object.freeze({ name });
  return Object.freeze({ name, color: Object.freeze(checkedColor(color, `${what}.color`)) });
}

function checkedColor(color: string | Vec3Like, what: string): Vec3 {
  if (typeof color === "string") {
    if (/^#[\da-f]{6}$/i.test(color)) return fromHex(color);
  } else {
    const channels = finiteVec3(color, what);
    if (channels.every((channel) => channel >= 0 && channel <= 1)) return channels;
  }
  throw new RangeError(
    `${what} must be "#rrggbb" or 3 numbers from 0 to 1, got ${describe(color)}`,
  );
}

/** The name of a value, or else `Label 7`. */
export function labelName(
  { labels }: { labels: ReadonlyMap<number, Label> },
  value: number,
): string {
  return labels.get(value)?.name || `Label ${value}`;
}
