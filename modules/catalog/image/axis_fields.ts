const AXES = ["X", "Y", "Z", "C", "T", "U"] as const;

type PerAxis<Prefix extends string, Value> = Record<`${Prefix}${typeof AXES[number]}`, Value>;

/** One entry for each axis of an image, such as `sizeX` to `sizeU`. */
export function axisFields<Prefix extends string, Value>(
  prefix: Prefix,
  make: (axis: string, index: number) => Value,
): PerAxis<Prefix, Value> {
  const entries = AXES.map((axis, i) => [prefix + axis, make(axis.toLowerCase(), i)]);
  return Object.fromEntries(entries);
}

/** The six values of such fields. */
export function axisValues<Prefix extends string, Values extends PerAxis<Prefix, unknown>>(
  prefix: Prefix,
  values: Values,
): Values[keyof PerAxis<Prefix, unknown>][] {
  return AXES.map((axis) => values[`${prefix}${axis}`]);
}
