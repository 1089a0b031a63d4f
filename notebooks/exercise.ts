/** Lets the lessons' exercises check themselves. @module */

/**
 * Prints what is still wrong with an answer, or else `praise`. `findMistake` returns a hint, or
 * nothing if all is well. It may throw, as half-written code does: that becomes a hint too.
 */
export function check(praise: string, findMistake: () => string | undefined): void {
  let hint: string | undefined;
  try {
    hint = findMistake();
  } catch (error) {
    hint = `The code stopped with "${error instanceof Error ? error.message : error}".`;
  }
  console.log(hint === undefined ? `Solved. ${praise}` : `Not yet. ${hint}`);
}

/** False for anything that is no number, such as NaN or a forgotten `return`. */
export function isNear(actual: unknown, expected: number, tolerance = 1e-6): boolean {
  return typeof actual === "number" && Math.abs(actual - expected) <= tolerance;
}
