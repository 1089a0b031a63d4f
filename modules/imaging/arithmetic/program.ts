/** Turns an expression into the instructions of assembly/formula.ts. @module */
import type { VoxelArray } from "../../geometry/image/paged_image.ts";
import { asVoxelLimit, voxelTypeOf } from "../../geometry/image/voxel_types.ts";
import { isIntegerType } from "../types.ts";
import {
  constant,
  type Expression,
  inputsOf,
  nodesOf,
  type Operation,
  OPERATIONS,
} from "./expression.ts";

const COMPARISONS: Operation[] = ["<", "<=", "==", "!="];
const YES_OR_NO: Operation[] = [...COMPARISONS, "and", "or", "not", "isnan"];
const ALWAYS_WHOLE: Operation[] = ["floor", "ceil", "round", "sgn", "&", "|", "^"];
const WHOLE_FROM_WHOLE: Operation[] = ["+", "-", "*", "%", "min", "max", "negate", "abs", "if"];

export interface Program {
  /** Five numbers each. Instruction i writes register i. */
  readonly instructions: Float64Array;
  /** The inputs that it reads. */
  readonly inputs: readonly number[];
  /** The inputs whose values reach the result, other than through a test. */
  readonly carried: readonly number[];
  /** Whether all results are whole numbers, or not finite. */
  readonly isWhole: boolean;
}

interface Compiled {
  readonly register: number;
  readonly isWhole: boolean;
  readonly carried: readonly number[];
}

export function compile(expression: Expression, arrays: readonly VoxelArray[]): Program {
  const instructions: number[] = [], inputs = inputsOf(expression);
  const done = new Map<Expression, Compiled>();

  function emit(operation: Operation, operands: number[]): number {
    const register = instructions.length / 5, [a = 0, b = 0, c = 0] = operands;
    instructions.push(OPERATIONS.indexOf(operation), register, a, b, c);
    return register;
  }

  function compileOne(node: Expression): Compiled {
    const { operation, value = 0 } = node;
    if (operation === "constant") {
      return { register: emit(operation, [value]), isWhole: Number.isInteger(value), carried: [] };
    }
    if (operation === "input") {
      const register = emit(operation, [inputs.indexOf(value)]);
      return { register, isWhole: isIntegerType(voxelTypeOf(arrays[value])), carried: [value] };
    }
    const parts = inPrecisionOfVoxels(node, arrays).map(visit);
    const passed = YES_OR_NO.includes(operation) ? [] : parts.slice(operation === "if" ? 1 : 0);
    const exponent = operation === "pow" ? node.operands[1] : undefined;
    const staysWhole = WHOLE_FROM_WHOLE.includes(operation) ||
      exponent?.operation === "constant" && exponent.value! >= 0;
    return {
      register: emit(operation, parts.map((part) => part.register)),
      isWhole: YES_OR_NO.includes(operation) || ALWAYS_WHOLE.includes(operation) ||
        staysWhole && passed.every((part) => part.isWhole),
      carried: [...new Set(passed.flatMap((part) => part.carried))],
    };
  }

  function visit(node: Expression): Compiled {
    if (!done.has(node)) done.set(node, compileOne(node));
    return done.get(node)!;
  }

  const { isWhole, carried } = nodesOf(expression).map(visit).at(-1)!;
  return { instructions: Float64Array.from(instructions), inputs, carried, isWhole };
}

/** As in Threshold, a float voxel that shows as 0.1 is to equal the constant 0.1. */
function inPrecisionOfVoxels(
  { operation, operands }: Expression,
  arrays: readonly VoxelArray[],
): readonly Expression[] {
  const voxels = operands.find((operand) => operand.operation === "input");
  if (!voxels || !COMPARISONS.includes(operation)) return operands;
  return operands.map((operand) =>
    operand.operation === "constant"
      ? constant(asVoxelLimit(operand.value!, arrays[voxels.value!]))
      : operand
  );
}
