import { InvalidParameterError } from "../../network/errors.ts";
import { nominalRange } from "./image_info.ts";
import type { PagedImage } from "./paged_image.ts";
import {
  allocateVoxels,
  asVoxelLimit,
  typeHolding,
  type VoxelType,
  voxelTypeOf,
} from "./voxel_types.ts";

export const WRITE_MODES = [
  "ImgMin",
  "ImgMax",
  "ImgOrig",
  "ImgMaxMinusImgOrig",
  "UserDef",
] as const;

export const INTERVAL_WRITE_MODES = [...WRITE_MODES, "IntervalMin", "IntervalMax"] as const;

/** What a class of voxels is replaced with. `value` serves `UserDef`. */
export interface Replacement<Mode = typeof WRITE_MODES[number]> {
  readonly mode: Mode;
  readonly value: number;
}

/** Whether each comparison holds below, at and above the threshold. */
const OUTCOMES = {
  Less: [true, false, false],
  LessEqual: [true, true, false],
  Equal: [false, true, false],
  NotEqual: [true, false, true],
  Greater: [false, false, true],
  GreaterEqual: [false, true, true],
};

export type Comparison = keyof typeof OUTCOMES;

export const COMPARISONS = Object.keys(OUTCOMES) as Comparison[];

export interface ThresholdOptions {
  readonly threshold: number;
  /** Reads the threshold as a share of the image's range. */
  readonly relative: boolean;
  readonly comparison: Comparison;
  readonly ifTrue: Replacement;
  readonly ifFalse: Replacement;
}

export interface IntervalOptions {
  readonly min: number;
  readonly max: number;
  /** For the voxels below, inside and above the interval. */
  readonly replacements: readonly Replacement<typeof INTERVAL_WRITE_MODES[number]>[];
  readonly statedRange?: readonly [number, number];
}

/** A written value is `offset + sign × voxel`. */
interface Rule {
  readonly offset: number;
  readonly sign: number;
}

export function threshold(image: PagedImage, options: ThresholdOptions): PagedImage {
  const { threshold: given, comparison, ifTrue, ifFalse } = options;
  const [min, max] = nominalRange(image);
  const limit = !options.relative ? given : given === 1 ? max : min + given * (max - min);
  const rules = [...OUTCOMES[comparison], comparison === "NotEqual"]
    .map((holds) => ruleOf(holds ? ifTrue : ifFalse, image));
  return image.with({ data: applyRules(image, [limit, limit], rules) });
}

export function intervalThreshold(image: PagedImage, options: IntervalOptions): PagedImage {
  const { min, max, statedRange } = options;
  checkOrder([min, max], "The interval");
  if (statedRange) checkOrder(statedRange, "The changed range");
  const rules = options.replacements.map(({ mode, value }) =>
    mode === "IntervalMin" || mode === "IntervalMax"
      ? { offset: mode === "IntervalMin" ? min : max, sign: 0 }
      : ruleOf({ mode, value }, image)
  );
  return image.with({ data: applyRules(image, [min, max], [...rules, rules[0]]) }, statedRange);
}

function checkOrder([min, max]: readonly number[], what: string): void {
  if (min <= max) return;
  throw new InvalidParameterError(
    `${what} is empty: its minimum ${min} is above its maximum ${max}`,
  );
}

function ruleOf({ mode, value }: Replacement, image: PagedImage): Rule {
  const [min, max] = nominalRange(image);
  const constant = { ImgMin: min, ImgMax: max, UserDef: value };
  if (mode === "ImgOrig") return { offset: 0, sign: 1 };
  if (mode === "ImgMaxMinusImgOrig") return { offset: max, sign: -1 };
  return { offset: constant[mode], sign: 0 };
}

/** `rules` are for the voxels below, inside and above the interval, and for NaN. */
function applyRules(image: PagedImage, interval: number[], rules: Rule[]): PagedImage["data"] {
  const { data } = image;
  const [min, max] = interval.map((limit) => asVoxelLimit(limit, data));
  const result = allocateVoxels(typeFor(image, rules), data.length);
  for (let i = 0; i < data.length; i++) {
    const value = data[i];
    const { offset, sign } = rules[value < min ? 0 : value <= max ? 1 : value > max ? 2 : 3];
    result[i] = sign === 0 ? offset : offset + sign * value;
  }
  return result;
}

/** The image's own type, unless that would change a written value. */
function typeFor(image: PagedImage, rules: Rule[]): VoxelType {
  const written = rules.flatMap(({ offset, sign }) =>
    image.valueRange().map((value) => offset + sign * value)
  );
  const own = voxelTypeOf(image.data);
  if (own.includes("int")) return typeHolding(written, own);
  const exact = rules.every(({ offset, sign }) => sign >= 0 && Math.fround(offset) === offset);
  return exact ? own : "double";
}
