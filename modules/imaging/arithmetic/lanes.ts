/** Finds the formulas that narrow integers compute exactly: a vector holds more of them. @module */
import type { VoxelArray } from "../../geometry/image/paged_image.ts";
import {
  holds,
  VOXEL_CLASSES,
  type VoxelType,
  voxelTypeOf,
} from "../../geometry/image/voxel_types.ts";
import { isIntegerType } from "../types.ts";
import { type Expression, nodesOf, type Operation } from "./expression.ts";

type Range = readonly [min: number, max: number];

const around = (...values: number[]): Range => [Math.min(...values), Math.max(...values)];
const yesOrNo = (): Range => [0, 1];

function ofBits(a: Range, b: Range): Range {
  const [min, max] = around(...a, ...b), span = 2 ** (32 - Math.clz32(Math.max(~min, max)));
  return [min < 0 ? -span : 0, span - 1];
}

/** What the kernel can do with integers, and between which bounds the results lie. */
const BOUNDS: Partial<Record<Operation, (...operands: Range[]) => Range>> = {
  "+": (a, b) => [a[0] + b[0], a[1] + b[1]],
  "-": (a, b) => [a[0] - b[1], a[1] - b[0]],
  "*": (a, b) => around(...a.flatMap((x) => b.map((y) => x * y))),
  "min": (a, b) => [Math.min(a[0], b[0]), Math.min(a[1], b[1])],
  "max": (a, b) => [Math.max(a[0], b[0]), Math.max(a[1], b[1])],
  "if": (_, a, b) => around(...a, ...b),
  "negate": (a) => [-a[1], -a[0]],
  "abs": (a) => around(0, ...a.map(Math.abs)),
  ...{ "&": ofBits, "|": ofBits, "^": ofBits },
  ...{ "<": yesOrNo, "<=": yesOrNo, "==": yesOrNo, "!=": yesOrNo },
  ...{ and: yesOrNo, or: yesOrNo, not: yesOrNo },
};

/** The type to compute in. It follows from the voxels' types alone, so it needs no scan. */
export function laneTypeFor(
  expression: Expression,
  arrays: readonly VoxelArray[],
  result: VoxelType,
): VoxelType {
  if (!isIntegerType(result)) return "double";
  const ranges = new Map<Expression, Range>();
  let isShort = VOXEL_CLASSES[result].BYTES_PER_ELEMENT <= 2;
  for (const node of nodesOf(expression)) {
    const { operation, operands, value = 0 } = node;
    const range = operation === "constant"
      ? around(value)
      : operation === "input"
      ? rangeOfType(arrays[value])
      : BOUNDS[operation]?.(...operands.map((operand) => ranges.get(operand)!));
    if (!range || !holds("int32", range)) return "double";
    isShort &&= holds("int16", range);
    ranges.set(node, range);
  }
  return isShort ? "int16" : "int32";
}

function rangeOfType(data: VoxelArray): Range | undefined {
  const type = voxelTypeOf(data), span = 256 ** data.BYTES_PER_ELEMENT;
  if (!isIntegerType(type)) return undefined;
  return type.startsWith("unsigned") ? [0, span - 1] : [-span / 2, span / 2 - 1];
}
