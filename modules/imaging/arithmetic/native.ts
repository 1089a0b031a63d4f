/** The short cut for a formula that is one operation, and whose type holds its result. @module */
import type { VoxelArray } from "../../geometry/image/paged_image.ts";
import {
  allocateVoxels,
  holds,
  type VoxelType,
  voxelTypeOf,
} from "../../geometry/image/voxel_types.ts";
import { runBlocks, typeCode, voxelBlocks } from "../blocks.ts";
import { isIntegerType } from "../types.ts";
import { discard } from "../working_memory.ts";
import type { Expression, Operation } from "./expression.ts";

/** In the order of assembly/operators.ts. Integers have the first four. */
const NATIVE_OPERATIONS: Operation[] = ["+", "-", "min", "max", "*", "/"];

/**
 * The same `count` voxels that the formula's kernel gives, since rounding one operation twice equals
 * rounding it once. Undefined if the short cut does not apply, or a result overflows.
 */
export function operateNatively(
  { operation, operands }: Expression,
  arrays: readonly VoxelArray[],
  type: VoxelType,
  count: number,
): VoxelArray | undefined {
  const code = NATIVE_OPERATIONS.indexOf(operation);
  if (code < 0 || type === "unsigned int32" || isIntegerType(type) && code > 3) return undefined;
  const voxels = operands.map((each) => each.operation === "input" ? arrays[each.value!] : null);
  const sources = voxels.filter((data) => data !== null);
  const number = operands.find((each) => each.operation === "constant")?.value;
  const applies = sources.length === (number === undefined ? 2 : 1) && holds(type, [number ?? 0]) &&
    sources.every((data) => voxelTypeOf(data) === type && data.length === count);
  if (!applies) return undefined;
  const target = allocateVoxels(type, count), typeNumber = typeCode(target);
  const isComplete = runBlocks({
    blocks: voxelBlocks(target),
    sources,
    target,
    overwrites: true,
    workBytes: 64,
    light: true,
    calls({ rows }, at) {
      const a = voxels[0] ? at.sources[0] : 0, b = voxels[1] ? at.sources.at(-1)! : 0;
      return [["operate", typeNumber, code, a, b, number ?? 0, at.target, rows, at.work]];
    },
    collect: (report) => report[0] ? "stop" : undefined,
  });
  if (isComplete) return target;
  discard(target);
  return undefined;
}
