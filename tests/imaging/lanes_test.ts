import assert from "node:assert/strict";
import {
  fitterFor,
  VOXEL_CLASSES,
  type VoxelType,
} from "../../modules/geometry/image/voxel_types.ts";
import { evaluate } from "../../modules/imaging/arithmetic/evaluate.ts";
import {
  apply,
  constant,
  type Expression,
  input,
  type Operation,
} from "../../modules/imaging/arithmetic/expression.ts";
import { laneTypeFor } from "../../modules/imaging/arithmetic/lanes.ts";
import { seededRandom } from "../support/random.ts";
import { line } from "./volumes.ts";

const TYPES = Object.keys(VOXEL_CLASSES).filter((type) => type.includes("int")) as VoxelType[];

const MEANINGS: Record<string, (a: bigint, b: bigint, c: bigint) => bigint | boolean> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "min": (a, b) => a < b ? a : b,
  "max": (a, b) => a > b ? a : b,
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  "==": (a, b) => a === b,
  "!=": (a, b) => a !== b,
  "and": (a, b) => !!(a && b),
  "or": (a, b) => !!(a || b),
  "if": (a, b, c) => a ? b : c,
  "negate": (a) => -a,
  "not": (a) => !a,
  "abs": (a) => a < 0 ? -a : a,
  "&": (a, b) => a & b,
  "|": (a, b) => a | b,
  "^": (a, b) => a ^ b,
};

Deno.test("integer formulas equal big-integer arithmetic, in lanes of any width", () => {
  const random = seededRandom(5), used = new Set<string>();
  const pick = <Item>(items: Item[]) => items[Math.floor(random() * items.length)];
  function formula(depth: number): Expression {
    if (depth === 0) {
      return random() < 0.8 ? input(pick([0, 1])) : constant(pick([0, -3, 255, 40_000]));
    }
    const operation = pick(Object.keys(MEANINGS)), { length } = MEANINGS[operation];
    return apply(
      operation as Operation,
      ...Array.from({ length }, () => formula(pick([0, depth - 1]))),
    );
  }
  for (let round = 0; round < 600; round++) {
    const count = pick([1, 7, 17, 100, 1100]), expression = formula(pick([1, 2, 3]));
    const arrays = [pick(TYPES), pick(TYPES.slice(0, 4))].map((type) => {
      const fit = fitterFor(type), ends = [-Infinity, Infinity, 0, 1, -1];
      return new VOXEL_CLASSES[type](count).map(() => fit(pick([...ends, 300 * random()])));
    });
    let isExact = true;
    const valueAt = ({ operation, operands, value }: Expression, i: number): bigint => {
      if (operands.length === 0) return BigInt(operation === "input" ? arrays[value!][i] : value!);
      const [a, b, c] = operands.map((operand) => valueAt(operand, i));
      const result = BigInt(MEANINGS[operation](a, b, c));
      isExact &&= Number.isSafeInteger(Number(result));
      return result;
    };
    const expected = Array.from({ length: count }, (_, i) => Number(valueAt(expression, i)));
    if (!isExact) continue;
    const images = arrays.map((data) => line(data)), type = pick(TYPES);
    assert.deepEqual(Array.from(evaluate(expression, images).image.data, (v) => v + 0), expected);
    const { image, clipped } = evaluate(expression, images, { type });
    const fitted = expected.map((value) => fitterFor(type)(value) + 0);
    assert.deepEqual([...image.data], fitted);
    const range = [Math.min(...expected), Math.max(...expected)];
    const isClipped = fitted.some((value, i) => value !== expected[i]);
    assert.deepEqual(clipped?.range.map((end) => end + 0), isClipped ? range : undefined);
    used.add(laneTypeFor(expression, arrays, type));
  }
  assert.equal(used.size, 3);
});
