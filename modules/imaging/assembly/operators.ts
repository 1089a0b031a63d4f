// One operation in the voxels' own type, without the conversions of a formula.
import { FLOAT, INT16, INT8, splatOf, UINT16, UINT8 } from "./types";

// In the order of NATIVE_OPERATIONS.
const ADD = 0, SUBTRACT = 1, MIN = 2, MAX = 3, MULTIPLY = 4;

@inline
function operated<T>(op: i32, a: v128, b: v128): v128 {
  if (op == ADD) return v128.add<T>(a, b);
  if (op == SUBTRACT) return v128.sub<T>(a, b);
  if (op == MIN) return v128.min<T>(a, b);
  if (op == MAX) return v128.max<T>(a, b);
  return op == MULTIPLY ? f32x4.mul(a, b) : f32x4.div(a, b);
}

/** Not 0 where the type may not have held the result. */
@inline
function doubts<T>(op: i32, a: v128, b: v128, result: v128): v128 {
  if (isFloat<T>()) return f32x4.eq(f32x4.abs(result), f32x4.splat(Infinity));
  else if (op == ADD) return v128.xor(result, v128.add_sat<T>(a, b));
  else return op == SUBTRACT ? v128.xor(result, v128.sub_sat<T>(a, b)) : v128.xor(a, a);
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
  for (const end = to + (bytes & ~15); to < end; to += 16, a += stepA, b += stepB) {
    const first = v128.load(a), second = v128.load(b), result = operated<T>(op, first, second);
    doubted = v128.or(doubted, doubts<T>(op, first, second, result));
    v128.store(to, result);
  }
  const first = v128.load(a), second = v128.load(b), result = operated<T>(op, first, second);
  v128.store(to, result);
  const isVoxel = i8x16.lt_s(
    i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15),
    i8x16.splat(i8(bytes & 15)),
  );
  return v128.any_true(v128.or(doubted, v128.and(isVoxel, doubts<T>(op, first, second, result))));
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
  const stepA: usize = a ? 16 : 0, stepB: usize = b ? 16 : 0, bytes = count * sizeof<T>();
  v128.store(work, splatOf<T>(constant));
  if (!a) a = work;
  if (!b) b = work;
  if (op == ADD) return sweep<T>(ADD, a, stepA, b, stepB, to, bytes);
  if (op == SUBTRACT) return sweep<T>(SUBTRACT, a, stepA, b, stepB, to, bytes);
  return sweep<T>(op, a, stepA, b, stepB, to, bytes);
}

/** The operand whose address is 0 is `constant`. Leaves a byte at `work`: 1 if a result overflowed. */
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
  else if (type == FLOAT) overflowed = operateAs<f32>(op, a, b, constant, to, count, work);
  store<u8>(work, u8(overflowed));
}
