// Runs a compiled formula (arithmetic/program.ts) on batches of voxels. The type L of its lanes is
// f64, or an integer type that is known to hold every value on the way.
//
// The work area begins with a summary of the results, then the inputs, then the registers.
import { narrow, narrowWhole, widen, widenWhole } from "./conversions";
import { bytesOf, INT16, INT32 } from "./types";
import { fillVectors } from "./vectors";

const REGISTER = 2048;
const LEAST = 0, GREATEST = 8, NOT_FINITE = 16, INPUTS = 64, REGISTERS = 256;
/** An instruction is five doubles: an operation, the register it writes, and three operands. */
const INSTRUCTION = 40;

// In the order of OPERATIONS.
const enum Op {
  Constant, Input,
  Add, Subtract, Multiply, Divide, Min, Max, Less, LessEqual, Equal, NotEqual, And, Or, Select,
  Negate, Not, Abs, Sqrt, Floor, Ceil, Round, IsNaN,
  Remainder, Power, BitAnd, BitOr, BitXor, Atan2, Sign, Exp, Log, Log2, Log10,
  Sin, Cos, Tan, Asin, Acos, Atan, Sinh, Cosh, Tanh,
}

/** Neither 0 nor NaN. */
@inline
function truth(a: v128): v128 {
  return f64x2.gt(f64x2.abs(a), f64x2.splat(0));
}

@inline
function asNumber(flags: v128): v128 {
  return v128.and(flags, f64x2.splat(1));
}

@inline
function onDoubles(op: Op, a: v128, b: v128, c: v128): v128 {
  if (op == Op.Add) return f64x2.add(a, b);
  if (op == Op.Subtract) return f64x2.sub(a, b);
  if (op == Op.Multiply) return f64x2.mul(a, b);
  if (op == Op.Divide) return f64x2.div(a, b);
  if (op == Op.Min) return f64x2.min(a, b);
  if (op == Op.Max) return f64x2.max(a, b);
  if (op == Op.Less) return asNumber(f64x2.lt(a, b));
  if (op == Op.LessEqual) return asNumber(f64x2.le(a, b));
  if (op == Op.Equal) return asNumber(f64x2.eq(a, b));
  if (op == Op.NotEqual) return asNumber(f64x2.ne(a, b));
  if (op == Op.And) return asNumber(v128.and(truth(a), truth(b)));
  if (op == Op.Or) return asNumber(v128.or(truth(a), truth(b)));
  if (op == Op.Select) return v128.bitselect(b, c, truth(a));
  if (op == Op.Negate) return f64x2.neg(a);
  if (op == Op.Not) return asNumber(v128.not(truth(a)));
  if (op == Op.Abs) return f64x2.abs(a);
  if (op == Op.Sqrt) return f64x2.sqrt(a);
  if (op == Op.Floor) return f64x2.floor(a);
  if (op == Op.Ceil) return f64x2.ceil(a);
  if (op == Op.IsNaN) return asNumber(f64x2.ne(a, a));
  const below = f64x2.floor(a);
  return f64x2.add(below, asNumber(f64x2.ge(f64x2.sub(a, below), f64x2.splat(0.5))));
}

@inline
function onIntegers<L>(op: Op, a: v128, b: v128, c: v128): v128 {
  const zero = v128.splat<L>(0), one = v128.splat<L>(1);
  if (op == Op.Add) return v128.add<L>(a, b);
  if (op == Op.Subtract) return v128.sub<L>(a, b);
  if (op == Op.Multiply) return v128.mul<L>(a, b);
  if (op == Op.Min) return v128.min<L>(a, b);
  if (op == Op.Max) return v128.max<L>(a, b);
  if (op == Op.Less) return v128.and(one, v128.lt<L>(a, b));
  if (op == Op.LessEqual) return v128.andnot(one, v128.gt<L>(a, b));
  if (op == Op.Equal) return v128.and(one, v128.eq<L>(a, b));
  if (op == Op.NotEqual) return v128.andnot(one, v128.eq<L>(a, b));
  if (op == Op.And) return v128.andnot(one, v128.or(v128.eq<L>(a, zero), v128.eq<L>(b, zero)));
  if (op == Op.Or) return v128.andnot(one, v128.eq<L>(v128.or(a, b), zero));
  if (op == Op.Select) return v128.bitselect(c, b, v128.eq<L>(a, zero));
  if (op == Op.Negate) return v128.neg<L>(a);
  if (op == Op.Not) return v128.and(one, v128.eq<L>(a, zero));
  if (op == Op.Abs) return v128.abs<L>(a);
  if (op == Op.BitAnd) return v128.and(a, b);
  return op == Op.BitOr ? v128.or(a, b) : v128.xor(a, b);
}

@inline
function onLanes<L>(op: Op, a: v128, b: v128, c: v128): v128 {
  return isFloat<L>() ? onDoubles(op, a, b, c) : onIntegers<L>(op, a, b, c);
}

/** With a constant `op`, this is a loop without branches. */
@inline
function sweep<L>(op: Op, to: usize, a: usize, b: usize, c: usize): void {
  for (const end = to + REGISTER; to < end; to += 32, a += 32, b += 32, c += 32) {
    v128.store(to, onLanes<L>(op, v128.load(a), v128.load(b), v128.load(c)));
    v128.store(to, onLanes<L>(op, v128.load(a, 16), v128.load(b, 16), v128.load(c, 16)), 16);
  }
}

function onBits(op: Op, a: f64, b: f64): f64 {
  if (!(abs(a) < 9007199254740992.0 && abs(b) < 9007199254740992.0)) return NaN;
  const x = i64(a), y = i64(b);
  return f64(op == Op.BitAnd ? x & y : op == Op.BitOr ? x | y : x ^ y);
}

function onNumbers(op: Op, a: f64, b: f64): f64 {
  switch (op) {
    case Op.Remainder: return a % b;
    case Op.Power: return Math.pow(a, b);
    case Op.Atan2: return Math.atan2(a, b);
    case Op.Sign: return Math.sign(a);
    case Op.Exp: return Math.exp(a);
    case Op.Log: return Math.log(a);
    case Op.Log2: return Math.log2(a);
    case Op.Log10: return Math.log10(a);
    case Op.Sin: return Math.sin(a);
    case Op.Cos: return Math.cos(a);
    case Op.Tan: return Math.tan(a);
    case Op.Asin: return Math.asin(a);
    case Op.Acos: return Math.acos(a);
    case Op.Atan: return Math.atan(a);
    case Op.Sinh: return Math.sinh(a);
    case Op.Cosh: return Math.cosh(a);
    case Op.Tanh: return Math.tanh(a);
    default: return onBits(op, a, b);
  }
}

/** With `else` or `return`, the optimiser would merge all these loops into one that branches. */
function apply<L>(op: Op, to: usize, a: usize, b: usize, c: usize, count: usize): void {
  if (op == Op.Add) sweep<L>(Op.Add, to, a, b, c);
  if (op == Op.Subtract) sweep<L>(Op.Subtract, to, a, b, c);
  if (op == Op.Multiply) sweep<L>(Op.Multiply, to, a, b, c);
  if (op == Op.Min) sweep<L>(Op.Min, to, a, b, c);
  if (op == Op.Max) sweep<L>(Op.Max, to, a, b, c);
  if (op == Op.Less) sweep<L>(Op.Less, to, a, b, c);
  if (op == Op.LessEqual) sweep<L>(Op.LessEqual, to, a, b, c);
  if (op == Op.Equal) sweep<L>(Op.Equal, to, a, b, c);
  if (op == Op.NotEqual) sweep<L>(Op.NotEqual, to, a, b, c);
  if (op == Op.And) sweep<L>(Op.And, to, a, b, c);
  if (op == Op.Or) sweep<L>(Op.Or, to, a, b, c);
  if (op == Op.Select) sweep<L>(Op.Select, to, a, b, c);
  if (op == Op.Negate) sweep<L>(Op.Negate, to, a, b, c);
  if (op == Op.Not) sweep<L>(Op.Not, to, a, b, c);
  if (op == Op.Abs) sweep<L>(Op.Abs, to, a, b, c);
  if (isInteger<L>()) {
    if (op == Op.BitAnd) sweep<L>(Op.BitAnd, to, a, b, c);
    if (op == Op.BitOr) sweep<L>(Op.BitOr, to, a, b, c);
    if (op == Op.BitXor) sweep<L>(Op.BitXor, to, a, b, c);
  } else {
    if (op == Op.Divide) sweep<L>(Op.Divide, to, a, b, c);
    if (op == Op.Sqrt) sweep<L>(Op.Sqrt, to, a, b, c);
    if (op == Op.Floor) sweep<L>(Op.Floor, to, a, b, c);
    if (op == Op.Ceil) sweep<L>(Op.Ceil, to, a, b, c);
    if (op == Op.Round) sweep<L>(Op.Round, to, a, b, c);
    if (op == Op.IsNaN) sweep<L>(Op.IsNaN, to, a, b, c);
    for (let i: usize = 0; op >= Op.Remainder && i < 8 * count; i += 8) {
      store<f64>(to + i, onNumbers(op, load<f64>(a + i), load<f64>(b + i)));
    }
  }
}

/** Notes the range of the finite results, and whether there are others. */
function summarise(results: usize, count: usize, work: usize): void {
  const first = load<f64>(results);
  for (let i = count; i & 3; i++) store<f64>(results + 8 * i, first);
  let least = v128.load64_splat(work, LEAST), greatest = v128.load64_splat(work, GREATEST);
  let odd = f64x2.splat(0);
  for (let at = results; at < results + 8 * count; at += 32) {
    const a = v128.load(at), b = v128.load(at, 16);
    // Adding 0 changes nothing, but turns an infinity into NaN, which pmin and pmax pass over.
    const zeroA = f64x2.sub(a, a), zeroB = f64x2.sub(b, b);
    const finiteA = f64x2.add(a, zeroA), finiteB = f64x2.add(b, zeroB);
    odd = v128.or(odd, v128.or(zeroA, zeroB));
    least = f64x2.pmin(f64x2.pmin(least, finiteA), finiteB);
    greatest = f64x2.pmax(f64x2.pmax(greatest, finiteA), finiteB);
  }
  store<f64>(work, min(f64x2.extract_lane(least, 0), f64x2.extract_lane(least, 1)), LEAST);
  const most = max(f64x2.extract_lane(greatest, 0), f64x2.extract_lane(greatest, 1));
  store<f64>(work, most, GREATEST);
  if (v128.any_true(odd)) store<f64>(work, 1, NOT_FINITE);
}

function summariseWhole<L>(results: usize, count: usize, work: usize): void {
  const first = load<L>(results), end = results + count * sizeof<L>();
  for (let at = end; (at - results) & 31; at += sizeof<L>()) store<L>(at, first);
  let least = v128.splat<L>(first), greatest = least;
  for (let at = results; at < end; at += 32) {
    const a = v128.load(at), b = v128.load(at, 16);
    least = v128.min<L>(least, v128.min<L>(a, b));
    greatest = v128.max<L>(greatest, v128.max<L>(a, b));
  }
  least = v128.min<L>(least, v128.shuffle<i32>(least, least, 2, 3, 0, 1));
  least = v128.min<L>(least, v128.shuffle<i32>(least, least, 1, 0, 3, 2));
  greatest = v128.max<L>(greatest, v128.shuffle<i32>(greatest, greatest, 2, 3, 0, 1));
  greatest = v128.max<L>(greatest, v128.shuffle<i32>(greatest, greatest, 1, 0, 3, 2));
  const low = min(v128.extract_lane<L>(least, 0), v128.extract_lane<L>(least, 1));
  const high = max(v128.extract_lane<L>(greatest, 0), v128.extract_lane<L>(greatest, 1));
  if (low < load<f64>(work, LEAST)) store<f64>(work, low, LEAST);
  if (high > load<f64>(work, GREATEST)) store<f64>(work, high, GREATEST);
}

export function bindInput(work: usize, input: usize, type: i32, address: usize): void {
  store<i32>(work + 8 * input, type, INPUTS);
  store<usize>(work + 8 * input, address, INPUTS + 4);
}

@inline
function registerAt(work: usize, operand: usize): usize {
  return work + REGISTERS + REGISTER * usize(load<f64>(operand));
}

function runIn<L>(
  program: usize,
  instructions: usize,
  type: i32,
  to: usize,
  total: usize,
  work: usize,
): void {
  const end = program + INSTRUCTION * instructions, results = registerAt(work, end - 32);
  store<f64>(work, Infinity, LEAST);
  store<f64>(work, -Infinity, GREATEST);
  store<f64>(work, 0, NOT_FINITE);
  for (let done: usize = 0; done < total; done += REGISTER / sizeof<L>()) {
    const count = min<usize>(REGISTER / sizeof<L>(), total - done);
    for (let at = program; at < end; at += INSTRUCTION) {
      const op = <Op> i32(load<f64>(at)), target = registerAt(work, at + 8);
      if (op == Op.Constant) {
        if (done == 0) fillVectors(target, REGISTER, v128.splat<L>(<L> load<f64>(at, 16)));
      } else if (op == Op.Input) {
        const input = work + INPUTS + 8 * usize(load<f64>(at, 16)), from = load<i32>(input);
        const voxels = load<usize>(input, 4) + done * bytesOf(from);
        if (isFloat<L>()) widen<f64>(from, voxels, target, count);
        else widenWhole<L>(from, voxels, target, count);
      } else {
        const a = registerAt(work, at + 16), b = registerAt(work, at + 24);
        apply<L>(op, target, a, b, registerAt(work, at + 32), count);
      }
    }
    if (isFloat<L>()) {
      summarise(results, count, work);
      narrow<f64>(type, results, to + done * bytesOf(type), count);
    } else {
      summariseWhole<L>(results, count, work);
      narrowWhole<L>(type, results, to + done * bytesOf(type), count);
    }
  }
}

/** The last instruction gives the result. `lanes` is the type to compute in. */
export function runFormula(
  program: usize,
  instructions: usize,
  lanes: i32,
  type: i32,
  to: usize,
  total: usize,
  work: usize,
): void {
  if (lanes == INT16) runIn<i16>(program, instructions, type, to, total, work);
  else if (lanes == INT32) runIn<i32>(program, instructions, type, to, total, work);
  else runIn<f64>(program, instructions, type, to, total, work);
}
