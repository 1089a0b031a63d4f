// Runs a compiled formula (arithmetic/program.ts) on batches of voxels, in double precision.
//
// The work area begins with a summary of the results, then the inputs, then the registers.
import { narrow, widen } from "./conversions";
import { bytesOf } from "./types";
import { fillVectors } from "./vectors";

const BATCH = 256, REGISTER = 8 * BATCH;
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
function onVectors(op: Op, a: v128, b: v128, c: v128): v128 {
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

/** With a constant `op`, this is a loop without branches. */
@inline
function sweep(op: Op, to: usize, a: usize, b: usize, c: usize): void {
  for (const end = to + REGISTER; to < end; to += 32, a += 32, b += 32, c += 32) {
    v128.store(to, onVectors(op, v128.load(a), v128.load(b), v128.load(c)));
    v128.store(to, onVectors(op, v128.load(a, 16), v128.load(b, 16), v128.load(c, 16)), 16);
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

function apply(op: Op, to: usize, a: usize, b: usize, c: usize, count: usize): void {
  switch (op) {
    case Op.Add: return sweep(Op.Add, to, a, b, c);
    case Op.Subtract: return sweep(Op.Subtract, to, a, b, c);
    case Op.Multiply: return sweep(Op.Multiply, to, a, b, c);
    case Op.Divide: return sweep(Op.Divide, to, a, b, c);
    case Op.Min: return sweep(Op.Min, to, a, b, c);
    case Op.Max: return sweep(Op.Max, to, a, b, c);
    case Op.Less: return sweep(Op.Less, to, a, b, c);
    case Op.LessEqual: return sweep(Op.LessEqual, to, a, b, c);
    case Op.Equal: return sweep(Op.Equal, to, a, b, c);
    case Op.NotEqual: return sweep(Op.NotEqual, to, a, b, c);
    case Op.And: return sweep(Op.And, to, a, b, c);
    case Op.Or: return sweep(Op.Or, to, a, b, c);
    case Op.Select: return sweep(Op.Select, to, a, b, c);
    case Op.Negate: return sweep(Op.Negate, to, a, b, c);
    case Op.Not: return sweep(Op.Not, to, a, b, c);
    case Op.Abs: return sweep(Op.Abs, to, a, b, c);
    case Op.Sqrt: return sweep(Op.Sqrt, to, a, b, c);
    case Op.Floor: return sweep(Op.Floor, to, a, b, c);
    case Op.Ceil: return sweep(Op.Ceil, to, a, b, c);
    case Op.Round: return sweep(Op.Round, to, a, b, c);
    case Op.IsNaN: return sweep(Op.IsNaN, to, a, b, c);
  }
  for (let i: usize = 0; i < 8 * count; i += 8) {
    store<f64>(to + i, onNumbers(op, load<f64>(a + i), load<f64>(b + i)));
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

export function bindInput(work: usize, input: usize, type: i32, address: usize): void {
  store<i32>(work + 8 * input, type, INPUTS);
  store<usize>(work + 8 * input, address, INPUTS + 4);
}

@inline
function registerAt(work: usize, operand: usize): usize {
  return work + REGISTERS + REGISTER * usize(load<f64>(operand));
}

/** The last instruction gives the result. */
export function runFormula(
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
  for (let done: usize = 0; done < total; done += BATCH) {
    const count = min<usize>(BATCH, total - done);
    for (let at = program; at < end; at += INSTRUCTION) {
      const op = <Op> i32(load<f64>(at)), target = registerAt(work, at + 8);
      if (op == Op.Constant) {
        if (done == 0) fillVectors(target, REGISTER, v128.load64_splat(at, 16));
      } else if (op == Op.Input) {
        const input = work + INPUTS + 8 * usize(load<f64>(at, 16)), from = load<i32>(input);
        widen<f64>(from, load<usize>(input, 4) + done * bytesOf(from), target, count);
      } else {
        const a = registerAt(work, at + 16), b = registerAt(work, at + 24);
        apply(op, target, a, b, registerAt(work, at + 32), count);
      }
    }
    summarise(results, count, work);
    narrow<f64>(type, results, to + done * bytesOf(type), count);
  }
}
