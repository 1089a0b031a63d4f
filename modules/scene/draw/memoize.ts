const VARIANTS = 4;

/**
 * Remembers the last few results for each first argument, for as long as that object lives. The
 * other arguments are compared by identity. This is what keeps the arrays of a draw list the same
 * from one flattening to the next.
 */
export function memoize<Key extends object, Rest extends unknown[], Result>(
  compute: (key: Key, ...rest: Rest) => Result,
): (key: Key, ...rest: Rest) => Result {
  const known = new WeakMap<Key, { rest: Rest; result: Result }[]>();
  return (key, ...rest) => {
    const variants = known.get(key) ?? [];
    const at = variants.findIndex((v) => v.rest.every((value, i) => Object.is(value, rest[i])));
    const variant = at < 0 ? { rest, result: compute(key, ...rest) } : variants.splice(at, 1)[0];
    variants.unshift(variant);
    variants.length = Math.min(variants.length, VARIANTS);
    known.set(key, variants);
    return variant.result;
  };
}
