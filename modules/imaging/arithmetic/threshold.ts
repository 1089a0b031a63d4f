/** Writes one value or another, by where a voxel lies against an interval. @module */
import { nominalRange } from "../../geometry/image/image_info.ts";
import type { PagedImage, VoxelArray } from "../../geometry/image/paged_image.ts";
import {
  allocateVoxels,
  asVoxelLimit,
  typeHolding,
  type VoxelType,
  voxelTypeOf,
} from "../../geometry/image/voxel_types.ts";
import { InvalidParameterError } from "../../network/errors.ts";
import { runBlocks, typeCode, voxelBlocks } from "../blocks.ts";
import { isIntegerType } from "../types.ts";
import { calculate } from "./evaluate.ts";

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
  const limit = options.relative ? shareOfRange(image, given) : given;
  const rules = [...OUTCOMES[comparison], comparison === "NotEqual"]
    .map((holds) => ruleOf(holds ? ifTrue : ifFalse, image));
  return applyRules(image, [limit, limit], rules);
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
  return applyRules(image, [min, max], [...rules, rules[0]]).with({}, statedRange);
}

export function checkOrder([min, max]: readonly number[], what: string): void {
  if (min <= max) return;
  throw new InvalidParameterError(
    `${what} is empty: its minimum ${min} is above its maximum ${max}`,
  );
}

function shareOfRange(image: PagedImage, share: number): number {
  const [min, max] = nominalRange(image);
  return share === 1 ? max : min + share * (max - min);
}

/** The range takes a pass over the image, so it is asked for only by the modes that need it. */
function ruleOf({ mode, value }: Replacement, image: PagedImage): Rule {
  if (mode === "UserDef") return { offset: value, sign: 0 };
  if (mode === "ImgOrig") return { offset: 0, sign: 1 };
  const [min, max] = nominalRange(image);
  return { offset: mode === "ImgMin" ? min : max, sign: mode === "ImgMaxMinusImgOrig" ? -1 : 0 };
}

/** `rules` are for the voxels below, inside and above the interval, and for NaN. */
function applyRules(image: PagedImage, interval: number[], rules: Rule[]): PagedImage {
  const [low, high] = interval.map((limit) => asVoxelLimit(limit, image.data));
  const type = typeFor(image, rules), signs = new Set(rules.map(({ sign }) => sign));
  const offsets = rules.map(({ offset }) => offset);
  if (type === voxelTypeOf(image.data) && rules.every(({ sign }) => sign === 0)) {
    return image.with({ data: replaced(image.data, low, high, offsets) });
  }
  const [below, inside, above, missing] = rules
    .map(({ sign }, i) => `k${i}${sign === 0 ? "" : sign > 0 ? " + a" : " - a"}`);
  const formula = `a < low ? ${below} : a <= high ? ${inside} : a > high ? ${above} : ${missing}`;
  const [k0, k1, k2, k3] = offsets;
  const written = calculate(formula, [image], { low, high, k0, k1, k2, k3 }, { type }).image;
  return signs.has(1) && !signs.has(-1) ? written.with({ labels: image.labels }) : written;
}

function replaced(data: VoxelArray, low: number, high: number, values: number[]): VoxelArray {
  const target = allocateVoxels(voxelTypeOf(data), data.length), type = typeCode(data);
  runBlocks({
    blocks: voxelBlocks(data),
    sources: [data],
    target,
    common: [Float64Array.from(values)],
    overwrites: true,
    light: true,
    calls: ({ rows }, at) => [
      ["replaceByInterval", type, at.sources[0], at.target, rows, low, high, at.common[0]],
    ],
  });
  return target;
}

/** The image's own type, unless that would change a written value. */
function typeFor(image: PagedImage, rules: Rule[]): VoxelType {
  const own = voxelTypeOf(image.data);
  if (!isIntegerType(own)) {
    const exact = rules.every(({ offset, sign }) => sign >= 0 && Math.fround(offset) === offset);
    return exact ? own : "double";
  }
  const written = rules.flatMap(({ offset, sign }) =>
    sign === 0 ? [offset] : image.valueRange().map((value) => offset + sign * value)
  );
  return typeHolding(written, own);
}
