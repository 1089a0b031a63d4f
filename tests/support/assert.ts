import assert from "node:assert/strict";

type Numbers = number | ArrayLike<number> | ArrayLike<ArrayLike<number>>;

const flatten = (value: Numbers): number[] =>
  typeof value === "number" ? [value] : Array.from(value as ArrayLike<Numbers>).flatMap(flatten);

/** Compares numbers, vectors or matrices within an absolute tolerance. */
export function assertClose(actual: Numbers, expected: Numbers, tolerance = 1e-9, what = "value") {
  const [got, wanted] = [flatten(actual), flatten(expected)];
  assert.equal(got.length, wanted.length, `${what}: length`);
  const at = got.findIndex((v, i) => v !== wanted[i] && !(Math.abs(v - wanted[i]) <= tolerance));
  assert(at < 0, `${what}[${at}] is ${got[at]}, expected ${wanted[at]} within ${tolerance}`);
}
