import type { Rows } from "../math/checks.ts";
import { identity, type Matrix4, type Vec4 } from "../math/matrix.ts";
import type { PointLike } from "../math/points.ts";
import type { Rotation } from "../math/rotation.ts";
import type { Vec3 } from "../math/vector.ts";
import {
  boolType,
  enumType,
  type FieldType,
  matrixType,
  numberType,
  type ObjectClass,
  objectType,
  pointType,
  stringType,
  triggerType,
  vectorType,
} from "./field_types.ts";
import { checkOptions } from "./suggest.ts";

/** The type of what a string path leads to: it is known, and checked, only at run time. */
// deno-lint-ignore no-explicit-any
export type Unchecked = any;

/** What any field can declare. */
export interface FieldOptions {
  /** What the field means, for help and panels. */
  doc?: string;
  /** Earlier names that still lead to the field. */
  deprecated?: readonly string[];
  /** Leaves the field out of panels and tables. */
  hidden?: boolean;
  /** A change does not make the module compute or clear. */
  passive?: boolean;
  /** A parameter that `compute` may also return. Reading it brings the module up to date. */
  twoWay?: boolean;
  /** `false` keeps a parameter out of saved networks. */
  persistent?: boolean;
  /** Differs from run to run, like a timing, so reproducible reports leave it out. */
  volatile?: boolean;
  /** Why the field is accepted although it does nothing here. */
  noEffect?: string;
  /**
   * Another parameter, then those of its values with which this one counts.
   * @internal
   */
  needs?: readonly [parameter: string, ...values: (boolean | string)[]];
}

/** What a number field can declare. */
export interface NumberOptions extends FieldOptions {
  /** Smaller numbers are raised to this. */
  min?: number;
  /** Larger numbers are lowered to this. */
  max?: number;
}

/** What an enum field can declare. */
export interface EnumOptions<Item> extends FieldOptions {
  /** Earlier item names, each with the item that it stands for. */
  deprecatedItems?: Readonly<Record<string, Item>>;
}

/**
 * The declaration of a field that gives a `Value`, accepts an `Input`, and hands `compute` an
 * `Argument`. The builders in {@link field} make them.
 */
export interface FieldSpec<Value = Unchecked, Input = Value, Argument = Value>
  extends NumberOptions, EnumOptions<string> {
  /**
   * What the field accepts.
   * @internal
   */
  readonly type: FieldType<Value>;
  /** The default. */
  readonly initial: Value;
  /** An input that may be empty when the module computes. */
  readonly optional?: boolean;
  /** Never set: it only carries the types. */
  readonly types?: { input: Input; argument: Argument };
}

/** The declarations of a module's results, as types tell them from its other fields. */
export type OutputSpecs<Specs> = {
  [Name in keyof Specs]: Specs[Name] & {
    /** Never set: it only carries the role. */
    readonly role?: "output";
  };
};

/** The declaration of an output that tells how computing went. */
export interface StatusSpec<Value> extends FieldSpec<Value> {
  /** Never set: it only carries the role. */
  readonly role?: "status";
}

/** Field declarations by name. */
export type FieldSpecs = Record<string, FieldSpec<Unchecked, Unchecked, Unchecked>>;

/** The declaration of a field that holds a fixed count of numbers. */
export type VectorSpec<Value> = FieldSpec<Value, ArrayLike<number>>;

/** What a field takes from a script: where three numbers go, any point does. */
export type Accepted<Value, Input> = [Value] extends [Vec3] ? Input | PointLike : Input;

/** One builder for each type of field. A value's first argument is its default. */
export interface FieldBuilders {
  /** True or false. */
  bool(initial?: boolean, options?: FieldOptions): FieldSpec<boolean>;
  /** A whole number. */
  integer(initial?: number, options?: NumberOptions): FieldSpec<number>;
  /** A number that MeVisLab keeps in single precision. Here it has double precision. */
  float(initial?: number, options?: NumberOptions): FieldSpec<number>;
  /** A number. */
  double(initial?: number, options?: NumberOptions): FieldSpec<number>;
  /** Text. */
  string(initial?: string, options?: FieldOptions): FieldSpec<string>;
  /** One of `items`; the first by default. */
  enum<const Item extends string>(
    items: readonly Item[],
    initial?: NoInfer<Item>,
    options?: EnumOptions<NoInfer<Item>>,
  ): FieldSpec<Item>;
  /** A button: it has no value, and fires on `touch()`. */
  trigger(options?: FieldOptions): FieldSpec<undefined>;
  /** Two numbers. */
  vector2(initial?: [number, number], options?: FieldOptions): VectorSpec<[number, number]>;
  /** Three numbers. It takes any point, such as a marker. */
  vector3(initial?: Vec3, options?: FieldOptions): VectorSpec<Vec3>;
  /** Four numbers. */
  vector4(initial?: Vec4, options?: FieldOptions): VectorSpec<Vec4>;
  /** Red, green and blue, from 0 to 1. */
  color(initial?: Vec3, options?: FieldOptions): VectorSpec<Vec3>;
  /** A normal, then the distance from the origin along it. */
  plane(initial?: Vec4, options?: FieldOptions): VectorSpec<Vec4>;
  /** An axis, then an angle in radians. */
  rotation(initial?: Rotation, options?: FieldOptions): VectorSpec<Rotation>;
  /** Four rows of four numbers; the identity by default. */
  matrix(initial?: Matrix4, options?: FieldOptions): FieldSpec<Matrix4, Rows>;
  /** An instance of `of`, or `null` where the input is optional. */
  object<Instance = Unchecked>(
    of: ObjectClass<Instance> | undefined,
    options: FieldOptions & { optional: true },
  ): FieldSpec<Instance | null>;
  /** An instance of `of` (a mesh, marker list, image, scene node…), or any object without it. */
  object<Instance = Unchecked>(
    of?: ObjectClass<Instance>,
    options?: FieldOptions,
  ): FieldSpec<Instance | null, Instance | null, Instance>;
  /** An input that takes several connections, in order, like a group's `children`. */
  objects<Instance>(of: ObjectClass<Instance>, options?: FieldOptions): FieldSpec<Instance[]>;
}

const OPTIONS = [
  ...["doc", "deprecated", "hidden", "passive", "twoWay", "persistent", "volatile", "noEffect"],
  ...["min", "max", "deprecatedItems", "optional", "needs"],
];

/** The declaration of a field of any type, for the types that {@link field} has no builder for. */
export function fieldSpec<Value, Input = Value, Argument = Value>(
  type: FieldType<Value>,
  initial: unknown,
  options: NumberOptions = {},
): FieldSpec<Value, Input, Argument> {
  checkOptions(options, OPTIONS, "field");
  const { min = -Infinity, max = Infinity } = options;
  if (typeof initial === "number" && (initial < min || initial > max)) {
    throw new RangeError(`The default ${initial} lies outside the limits, ${min} to ${max}`);
  }
  // NaN is no valid input, but it is the honest default of a result that does not exist yet.
  const unchecked = type.kind !== "value" || [initial].flat().some(Number.isNaN);
  return { ...options, type, initial: unchecked ? initial as Value : type.check(initial) };
}

function builder<Value, Input = Value>(
  type: FieldType<Value>,
  fallback: Value,
): (initial?: Value, options?: FieldOptions) => FieldSpec<Value, Input> {
  return (initial = fallback, options = {}) => fieldSpec(type, initial, options);
}

/** Declares the fields of a module: `field.double(1, { min: 0 })`, `field.object(WEM)`. */
export const field: FieldBuilders = {
  bool: builder(boolType, false),
  integer: builder(numberType("Integer"), 0),
  float: builder(numberType("Float"), 0),
  double: builder(numberType("Double"), 0),
  string: builder(stringType, ""),
  enum: (items, initial = items[0], options = {}) =>
    fieldSpec(enumType(items, options.deprecatedItems), initial, options),
  trigger: (options) => fieldSpec(triggerType, undefined, options),
  vector2: builder(vectorType<[number, number]>("Vector2", 2), [0, 0]),
  vector3: builder(pointType, [0, 0, 0]),
  vector4: builder(vectorType<Vec4>("Vector4", 4), [0, 0, 0, 0]),
  color: builder(vectorType<Vec3>("Color", 3), [1, 1, 1]),
  plane: builder(vectorType<Vec4>("Plane", 4), [0, 0, 1, 0]),
  rotation: builder(vectorType<Rotation>("Rotation", 4), [0, 0, 1, 0]),
  matrix: builder(matrixType, identity()),
  object: (of?: ObjectClass<unknown>, options?: FieldOptions) =>
    fieldSpec<Unchecked>(objectType("object", of), null, options),
  objects: (of, options) => fieldSpec(objectType("objects", of), [], options),
};
