/** Computes an expression for every voxel, as in double precision, into a type that holds it. @module */
import { requireSameGrid } from "../../geometry/image/grid.ts";
import type { PagedImage, VoxelArray } from "../../geometry/image/paged_image.ts";
import { volumeAt } from "../../geometry/image/sample.ts";
import {
  allocateVoxels,
  holds,
  VOXEL_CLASSES,
  VOXEL_TYPES,
  voxelCount,
  type VoxelType,
  voxelTypeOf,
} from "../../geometry/image/voxel_types.ts";
import { InvalidObjectError } from "../../network/errors.ts";
import type { Call } from "../../parallel/ring.ts";
import { rowBlocks, runBlocks, typeCode } from "../blocks.ts";
import { floatTypeFor, isIntegerType, smallestType } from "../types.ts";
import { discard } from "../working_memory.ts";
import {
  apply,
  chosenInput,
  constant,
  type Expression,
  input,
  parseFormula,
} from "./expression.ts";
import { laneTypeFor } from "./lanes.ts";
import { operateNatively } from "./native.ts";
import { compile, type Program } from "./program.ts";

/** The layout of the kernel's work area. */
const HEAD_BYTES = 256, REGISTER_BYTES = 2048;

export interface EvaluationOptions {
  /** An integer type rounds, stops at its ends, and takes NaN as 0. */
  readonly type?: VoxelType;
  /** Lets an image of one channel, time point or step stand for all. */
  readonly replicate?: boolean;
  /** What to say if the images differ in those. */
  readonly remedy?: string;
}

export interface Summary {
  /** Of the finite results, before they were stored. */
  readonly range: readonly [min: number, max: number];
  readonly allFinite: boolean;
}

export interface Evaluation {
  readonly image: PagedImage;
  /** The results, if the type that was asked for could not hold them. */
  readonly clipped?: Summary;
  /** Whether images of integers gave NaN or infinity. */
  readonly leftTheReals?: boolean;
}

/** Evaluates a formula of ours over the images `a` and `b`, and named numbers. */
export function calculate(
  formula: string,
  images: readonly PagedImage[],
  numbers: Readonly<Record<string, number>> = {},
  options: EvaluationOptions = {},
): Evaluation {
  const names = Object.entries(numbers).map(([name, value]) => [name, constant(value)]);
  const expression = parseFormula(formula, {
    a: input(0),
    b: input(1),
    ...Object.fromEntries(names),
  });
  return evaluate(expression, images, options);
}

/** `images` may have gaps, and are named `input0` and so on. The first gives the grid. */
export function evaluate(
  expression: Expression,
  images: readonly (PagedImage | null)[],
  options: EvaluationOptions = {},
): Evaluation {
  const model = modelOf(images, options), arrays = images.map((image) => image?.data as VoxelArray);
  let program = compile(expression, arrays);
  const carried = program.carried.map((index) => arrays[index]);
  const floating = floatTypeFor(...carried.length > 0 ? carried : [model.image.data]);
  let type = options.type ?? (program.isWhole ? startingType(carried) : floating);
  const count = voxelCount(model.extent);
  const labels = images[chosenInput(expression) ?? -1]?.labels ?? {};
  const imageOf = (data: VoxelArray): PagedImage =>
    model.image.with({ data, extent: model.extent, labels });
  const native = !options.type && operateNatively(expression, arrays, type, count);
  if (native) return { image: imageOf(native) };
  if (isIntegerType(type) && !program.isWhole) {
    program = compile(apply("round", expression), arrays);
  }
  const sources = program.inputs.map((index) => images[index]!);
  const stopsAt = (summary: Summary): boolean => !options.type && !fits(type, summary);
  for (;;) {
    const data = allocateVoxels(type, count);
    const lanes = laneTypeFor(expression, arrays, type);
    const summary = run(program, lanes, sources, model.extent, data, stopsAt);
    if (!stopsAt(summary)) {
      const fromIntegers = sources.every((image) => isIntegerType(voxelTypeOf(image.data)));
      const clipped = fits(type, summary) ? undefined : summary;
      return { image: imageOf(data), clipped, leftTheReals: fromIntegers && !summary.allFinite };
    }
    discard(data);
    type = widened(type, summary, floating);
  }
}

/** The result's extent, and the image whose grid and descriptions it takes. */
function modelOf(
  images: readonly (PagedImage | null)[],
  { replicate = false, remedy = "" }: EvaluationOptions,
): { image: PagedImage; extent: number[] } {
  const first = images.findIndex((image) => image !== null);
  let model = images[first]!, extent: number[] = model.imageExtent();
  images.forEach((image, index) => {
    if (!image) return;
    const names = [`input${first}`, `input${index}`] as const, own = image.imageExtent();
    requireSameGrid(images[first]!, image, names);
    if (
      own.some((n, axis) => n !== extent[axis] && !(replicate && Math.min(n, extent[axis]) === 1))
    ) {
      const [a, b] = [extent, own].map((sizes) => sizes.slice(3).join(" × "));
      throw new InvalidObjectError(
        `${names.join(" and ")} differ in channels, time points or steps: ${a} and ${b}${remedy}`,
      );
    }
    extent = extent.map((n, axis) => Math.max(n, own[axis]));
    if (image.data.length > model.data.length) {
      model = image.with({ voxelToWorld: model.voxelToWorldMatrix() });
    }
  });
  return { image: model, extent };
}

/** That of the widest integer image whose values reach the result. */
function startingType(carried: readonly VoxelArray[]): VoxelType {
  const types = carried.map(voxelTypeOf).filter(isIntegerType);
  return types.sort((a, b) => bytesOf(b) - bytesOf(a))[0] ?? "unsigned int8";
}

function bytesOf(type: VoxelType): number {
  return VOXEL_CLASSES[type].BYTES_PER_ELEMENT;
}

function fits(type: VoxelType, { range, allFinite }: Summary): boolean {
  if (isIntegerType(type)) return allFinite && holds(type, range);
  return type === "double" || range[0] > range[1] || range.map(Math.fround).every(Number.isFinite);
}

/** Always a larger type, so that the search ends. */
function widened(type: VoxelType, { range, allFinite }: Summary, floating: VoxelType): VoxelType {
  if (!isIntegerType(type)) return "double";
  if (!allFinite) return floating;
  const holding = smallestType(range, true);
  if (bytesOf(type) === 4 || !isIntegerType(holding)) return "double";
  return bytesOf(holding) > bytesOf(type) ? holding : bytesOf(type) === 1 ? "int16" : "int32";
}

function run(
  { instructions }: Program,
  lanes: VoxelType,
  images: readonly PagedImage[],
  extent: readonly number[],
  data: VoxelArray,
  stopsAt: (summary: Summary) => boolean,
): Summary {
  const summary = { range: [Infinity, -Infinity] as [number, number], allFinite: true };
  const count = instructions.length / 5, type = typeCode(data);
  const parts = partsOf(images, extent, data);
  parts.every(({ sources, target }, part) => {
    const bytes = Math.max(...[target, ...sources].map((array) => array.BYTES_PER_ELEMENT));
    return runBlocks({
      blocks: rowBlocks(target.length, 1, bytes),
      sources,
      target,
      workBytes: HEAD_BYTES + REGISTER_BYTES * count,
      common: [instructions],
      share: [part / parts.length, (part + 1) / parts.length],
      calls: ({ rows }, at): Call[] => [
        ...sources.map((
          array,
          i,
        ): Call => ["bindInput", at.work, i, typeCode(array), at.sources[i]]),
        [
          "runFormula",
          at.common[0],
          count,
          VOXEL_TYPES.indexOf(lanes),
          type,
          at.target,
          rows,
          at.work,
        ],
      ],
      collect([min, max, notFinite]): "stop" | undefined {
        summary.range = [Math.min(summary.range[0], min), Math.max(summary.range[1], max)];
        summary.allFinite &&= !notFinite;
        return stopsAt(summary) ? "stop" : undefined;
      },
    });
  });
  return summary;
}

/** The whole arrays, or else each volume with the one that stands for it in each image. */
function partsOf(
  images: readonly PagedImage[],
  extent: readonly number[],
  data: VoxelArray,
): { sources: VoxelArray[]; target: VoxelArray }[] {
  if (images.every((image) => image.data.length === data.length)) {
    return [{ sources: images.map((image) => image.data), target: data }];
  }
  const [channels, times] = extent.slice(3), count = voxelCount(extent.slice(0, 3));
  return Array.from({ length: data.length / count }, (_, i) => {
    const place = [
      i % channels,
      Math.floor(i / channels) % times,
      Math.floor(i / channels / times),
    ];
    const sources = images.map((image) => {
      const [c, t, u] = image.imageExtent().slice(3).map((size, axis) => place[axis] % size);
      return volumeAt(image, c, t, u);
    });
    return { sources, target: data.subarray(i * count, (i + 1) * count) };
  });
}
