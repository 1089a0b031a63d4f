import { describe } from "../math/checks.ts";
import { fromHex, toHex } from "../math/hex_color.ts";
import type { Matrix4 } from "../math/matrix.ts";
import type { Vec3 } from "../math/vector.ts";
import { signalChange } from "./change_signal.ts";
import { convert, copyValue } from "./conversion.ts";
import { messageOf } from "./errors.ts";
import type { FieldState } from "./field_state.ts";
import { boolType, type FieldType, numberType } from "./field_types.ts";
import { errorCount } from "./log.ts";
import { apart } from "./scheduler.ts";
import { noteStrayProperties, refuseAssignment } from "./stray_properties.ts";

const DOUBLE = numberType("Double");

/** The part of a `Field` that reads and writes its value, in each form that MeVisLab offers. */
export abstract class FieldValue<Value, Input> {
  /**
   * The declaration, role, connections and revision.
   * @internal
   */
  readonly state: FieldState;

  /**
   * Fields are made by their module.
   * @internal
   */
  constructor(state: FieldState) {
    this.state = state;
  }

  /** The name within the module. */
  getName(): string {
    return this.state.name;
  }

  /** The name with the module's in front. */
  fullName(): string {
    return this.state.path;
  }

  /** MeVisLab's name for the type, such as `Double`, `Trigger` or `MLBase`. */
  getType(): string {
    return this.state.spec.type.name;
  }

  /** The value. Vectors come as copies: assign a whole new one to change it. */
  get value(): Value {
    const value = this.#read() as Value;
    return this.state.carriesObjects ? value : copyValue(value);
  }

  set value(input: Input) {
    if (input instanceof FieldValue) {
      const advice = "assign its value, or call connectFrom";
      throw new TypeError(`${this.fullName()}: Got the field ${input.fullName()}: ${advice}`);
    }
    this.#assign((type) => type.check(input));
  }

  /** Assigns `value`. The numbers of a vector may also be given one by one. */
  setValue(value: Input | number, ...more: number[]): void {
    this.value = (more.length > 0 ? [value, ...more] : value) as Input;
  }

  /** The value in MeVisLab's text form. */
  stringValue(): string {
    return this.state.spec.type.format(this.#read());
  }

  /**
   * `stringValue` for tables and panels, which show the module's status themselves.
   * @internal
   */
  text(): string {
    return this.state.spec.type.format(this.state.read());
  }

  /** Assigns a value given in MeVisLab's text form. */
  setStringValue(text: string): void {
    this.#assign((type) => type.parse(String(text)));
  }

  /** The value as true or false. */
  boolValue(): boolean {
    return this.#readAs(boolType);
  }

  /** Assigns true or false. */
  setBoolValue(value: boolean): void {
    this.#assignFrom(boolType, value);
  }

  /** The value as a whole number, or the index of an enum's item. */
  intValue(): number {
    return Math.trunc(this.doubleValue());
  }

  /** Assigns a whole number, or chooses an enum's item by its index. */
  setIntValue(value: number): void {
    this.#assignFrom(numberType("Integer"), value);
  }

  /** The value as a number. */
  doubleValue(): number {
    return this.#readAs(DOUBLE);
  }

  /** Assigns a number. An Integer field rounds it. */
  setDoubleValue(value: number): void {
    this.#assignFrom(DOUBLE, value);
  }

  /** The same as `doubleValue`. */
  floatValue(): number {
    return this.doubleValue();
  }

  /** The same as `setDoubleValue`. */
  setFloatValue(value: number): void {
    this.setDoubleValue(value);
  }

  /** The numbers of a vector, colour, plane or rotation. */
  vectorValue(): number[] {
    this.#expect(/^(Vector\d|Color|Plane|Rotation)$/, "a vector");
    return this.value as number[];
  }

  /** Assigns the numbers of a vector, colour, plane or rotation. */
  setVectorValue(value: ArrayLike<number>): void {
    this.value = value as Input;
  }

  /** A colour as `#rrggbb`. */
  hexValue(): string {
    this.#expect(/^Color$/, "a colour");
    return toHex(this.value as Vec3);
  }

  /** Assigns a colour given as `#rrggbb` or `rrggbb`. */
  setHexValue(text: string): void {
    this.#expect(/^Color$/, "a colour");
    this.#assign(() => {
      if (/^#?[\da-f]{6}$/i.test(text)) return fromHex(text.padStart(7, "#"));
      throw new TypeError(`Expected a colour such as "#e07040", got ${describe(text)}`);
    });
  }

  /** The four rows of a matrix. */
  matrixValue(): Matrix4 {
    this.#expect(/^Matrix$/, "a matrix");
    return this.value as Matrix4;
  }

  /** The item names of an enum. */
  items(): string[] {
    this.#expect(/^Enum$/, "an enum");
    return [...this.state.spec.type.items ?? []];
  }

  /** The lower limit of a number field. */
  get minValue(): number {
    this.state.refresh(true);
    return this.state.min;
  }

  /** The upper limit of a number field. */
  get maxValue(): number {
    this.state.refresh(true);
    return this.state.max;
  }

  /** Moves the lower limit, and the value if it lies below. */
  setMinValue(limit: number): void {
    this.#setLimit("min", limit);
  }

  /** Moves the upper limit, and the value if it lies above. */
  setMaxValue(limit: number): void {
    this.#setLimit("max", limit);
  }

  /** The object in the field, or `null`. */
  object(): Value {
    this.#expect(/^(MLBase|Image|SoNode)$/, "an object field");
    return this.value;
  }

  /** Feeds an unconnected input from a script; `null` empties it. */
  setObject(object: Input): void {
    this.#expect(/^(MLBase|Image|SoNode)$/, "an object field");
    this.value = object;
  }

  /** The image in the field, or `null`. */
  image(): Value {
    this.#expect(/^Image$/, "an image field");
    return this.value;
  }

  /** Whether the field holds an object. */
  isValid(): boolean {
    return this.object() !== null;
  }

  /**
   * Makes a change on behalf of a script, or of the field's own module.
   * @internal
   */
  protected change(action: () => void): void {
    if (this.state.removed) throw new RangeError(`${this.fullName()} has been removed`);
    // A module's `compute` or handler may drive other modules, and read them on its next line.
    if (this.state.holder.writing) action();
    else apart(action);
  }

  #read(): unknown {
    const { state } = this, errorsBefore = errorCount(), value = state.read();
    if (state.carriesObjects || state.holder.writing) return value;
    if (state.role !== "output" && state.sources.length === 0) return value;
    for (const origin of state.role === "output" ? [state] : state.origins()) {
      origin.holder.evaluator?.noteRead(origin, errorCount() > errorsBefore);
    }
    return value;
  }

  #assign(makeValue: (type: FieldType<unknown>) => unknown): void {
    const { state } = this;
    const value = this.#named(() => {
      if (state.role === "output") throw new TypeError("It is a result, and cannot be set");
      if (state.spec.type.kind === "object" && state.sources.length > 0) {
        throw new TypeError(`It is connected to ${state.sources[0].path}: disconnect it first`);
      }
      return makeValue(state.spec.type);
    });
    this.change(() => {
      // A result that is still on its way here is older than this assignment.
      if (!state.holder.evaluator?.loading) state.refresh(true);
      state.assign(value);
    });
  }

  #assignFrom<Given>(given: FieldType<Given>, value: Given): void {
    this.#assign((type) => type.check(convert(given.check(value), given, type)));
  }

  #readAs<Wanted>(wanted: FieldType<Wanted>): Wanted {
    this.#expect(/^(Bool|Integer|Float|Double|Enum|String)$/, `convertible to ${wanted.name}`);
    return this.#named(() => convert(this.#read(), this.state.spec.type, wanted) as Wanted);
  }

  #setLimit(end: "min" | "max", limit: number): void {
    this.#expect(/^(Integer|Float|Double)$/, "a number field");
    this.state[end] = this.#named(() => DOUBLE.check(limit));
    this.change(() => this.state.write(this.state.value));
    signalChange();
  }

  #expect(types: RegExp, wanted: string): void {
    if (types.test(this.getType())) return;
    throw new TypeError(`${this.fullName()} is of type ${this.getType()}, not ${wanted}`);
  }

  /** Puts the field's name in front of an error's message. */
  #named<Result>(action: () => Result): Result {
    try {
      return action();
    } catch (error) {
      const Class = error instanceof RangeError ? RangeError : TypeError;
      throw new Class(`${this.fullName()}: ${messageOf(error)}`);
    }
  }
}

noteStrayProperties(FieldValue, (field: FieldValue<unknown, unknown>) => ({
  label: field.fullName(),
}));
refuseAssignment(FieldValue, "minValue", "call setMinValue");
refuseAssignment(FieldValue, "maxValue", "call setMaxValue");
