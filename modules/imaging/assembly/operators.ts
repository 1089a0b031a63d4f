// One operation in the voxels' own type, without the conversions of a formula.
import { DOUBLE, FLOAT, INT16, INT32, INT8, splatOf, UINT16, UINT8 } from "./types";
import { fillVectors } from "./vectors";

// In the order of NATIVE_OPERATIONS.
const ADD = 0, SUBTRACT = 1, MIN = 2, MAX = 3, MULTIPLY = 4, DIVIDE = 5;
/** The bytes of one turn of the loop, and of the work area. */
const GROUP: usize = 64;

@inline
function operated<T>(op: i32, a: v128, b: v128): v128 {
  if (op == ADD) return v128.add<T>(a, b);
  if (op == SUBTRACT) return v128.sub<T>(a, b);
  if (op == MIN) return v128.min<T>(a, b);
  if (op == MAX) return v128.max<T>(a, b);
  if (isFloat<T>()) return op == MULTIPLY ? v128.mul<T>(a, b) : v128.div<T>(a, b);
  else return a;
}

/** Not 0 where the type may not have held the result. */
@inline
function doubts<T>(op: i32, a: v128, b: v128, result: v128): v128 {
  if (sizeof<T>() == 8) return v128.xor(a, a);
  else if (isFloat<T>()) return f32x4.eq(f32x4.abs(result), f32x4.splat(Infinity));
  else if (op != ADD && op != SUBTRACT) return v128.xor(a, a);
  else if (sizeof<T>() == 4) {
    // The result should lie below `a` just where `b` pulls it down.
    const zero = i32x4.splat(0), pullsDown = op == ADD ? i32x4.lt_s(b, zero) : i32x4.gt_s(b, zero);
    return v128.xor(i32x4.lt_s(result, a), pullsDown);
  } else if (op == ADD) return v128.xor(result, v128.add_sat<T>(a, b));
  else return v128.xor(result, v128.sub_sat<T>(a, b));
}

/** Stores one vector of results, and returns its doubts. */
@inline
function step<T>(op: i32, a: usize, b: usize, to: usize, offset: usize): v128 {
  const first = v128.load(a + offset), second = v128.load(b + offset);
  const result = operated<T>(op, first, second);
  v128.store(to + offset, result);
  return doubts<T>(op, first, second, result);
}

/** An operand whose step is 0 is a constant. */
@inline
function sweep<T>(
  op: i32,
  a: usize,
  stepA: usize,
  b: usize,
  stepB: usize,
  to: usize,
  bytes: usize,
): bool {
  let doubted = i32x4.splat(0);
  for (const end = to + (bytes & ~(GROUP - 1)); to < end; to += GROUP, a += stepA, b += stepB) {
    doubted = v128.or(doubted, v128.or(step<T>(op, a, b, to, 0), step<T>(op, a, b, to, 16)));
    doubted = v128.or(doubted, v128.or(step<T>(op, a, b, to, 32), step<T>(op, a, b, to, 48)));
  }
  const places = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  for (let offset: usize = 0, rest = bytes % GROUP; offset < rest; offset += 16) {
    const isVoxel = i8x16.lt_s(places, i8x16.splat(i8(rest - offset)));
    doubted = v128.or(doubted, v128.and(isVoxel, step<T>(op, a, b, to, offset)));
  }
  return v128.any_true(doubted);
}

function operateAs<T>(
  op: i32,
  a: usize,
  b: usize,
  constant: f64,
  to: usize,
  count: usize,
  work: usize,
): bool {
  const stepA: usize = a ? GROUP : 0, stepB: usize = b ? GROUP : 0, bytes = count * sizeof<T>();
  fillVectors(work, GROUP, splatOf<T>(constant));
  if (!a) a = work;
  if (!b) b = work;
  let doubted = false;
  // With `else` or `return`, the optimiser would merge these loops into one that branches.
  if (op == ADD) doubted = sweep<T>(ADD, a, stepA, b, stepB, to, bytes);
  if (op == SUBTRACT) doubted = sweep<T>(SUBTRACT, a, stepA, b, stepB, to, bytes);
  if (op == MIN) doubted = sweep<T>(MIN, a, stepA, b, stepB, to, bytes);
  if (op == MAX) doubted = sweep<T>(MAX, a, stepA, b, stepB, to, bytes);
  if (isFloat<T>()) {
    if (op == MULTIPLY) doubted = sweep<T>(MULTIPLY, a, stepA, b, stepB, to, bytes);
    if (op == DIVIDE) doubted = sweep<T>(DIVIDE, a, stepA, b, stepB, to, bytes);
  }
  return doubted;
}

/** The operand whose address is 0 is `constant`. Leaves a double at `work`: 1 if a result overflowed. */
export function operate(
  type: i32,
  op: i32,
  a: usize,
  b: usize,
  constant: f64,
  to: usize,
  count: usize,
  work: usize,
): void {
  let overflowed = true;
  if (type == INT8) overflowed = operateAs<i8>(op, a, b, constant, to, count, work);
  else if (type == UINT8) overflowed = operateAs<u8>(op, a, b, constant, to, count, work);
  else if (type == INT16) overflowed = operateAs<i16>(op, a, b, constant, to, count, work);
  else if (type == UINT16) overflowed = operateAs<u16>(op, a, b, constant, to, count, work);
  else if (type == INT32) overflowed = operateAs<i32>(op, a, b, constant, to, count, work);
  else if (type == DOUBLE) overflowed = operateAs<f64>(op, a, b, constant, to, count, work);
  else if (type == FLOAT) overflowed = operateAs<f32>(op, a, b, constant, to, count, work);
  store<f64>(work, overflowed ? 1 : 0);
}
