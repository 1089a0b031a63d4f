import { describe } from "../math/checks.ts";
import type { Matrix4 } from "../math/matrix.ts";
import type { Vec3, Vec3Like } from "../math/vector.ts";
import { convert, copyValue } from "./conversion.ts";
import { messageOf } from "./errors.ts";
import type { FieldSpec, Unchecked } from "./field_spec.ts";
import type { FieldState } from "./field_state.ts";
import { boolType, type FieldType, numberType } from "./field_types.ts";
import { logLine } from "./log.ts";

/** Stands for one listener; `removeFieldListener` takes it. */
export interface ListenerHandle {
  /** Stops the listener. */
  remove(): void;
}

/** The field that a declaration leads to. */
export type FieldOf<Spec> = Spec extends FieldSpec<infer Value, infer Input, unknown>
  ? Field<Value, Input>
  : never;

const DOUBLE = numberType("Double");
const fields = new WeakMap<FieldState, Field>();

/** The one `Field` through which scripts see `state`. */
export function fieldOf(state: FieldState): Field {
  if (!fields.has(state)) fields.set(state, new Field(state));
  return fields.get(state)!;
}

/** A named, typed value of a module or scene node. Reading it gives an up-to-date result. */
export class Field<Value = Unchecked, Input = Value> {
  readonly #state: FieldState;

  /** Fields are made by their module. @internal */
  constructor(state: FieldState) {
    this.#state = state;
  }

  /** The declaration, role, connections and revision. @internal */
  get state(): FieldState {
    return this.#state;
  }

  /** The value. Vectors come as copies: assign a whole new one to change it. */
  get value(): Value {
    const value = this.#state.read() as Value;
    return this.#state.carriesObjects ? value : copyValue(value);
  }

  set value(input: Input) {
    this.#assign((type) => type.check(input));
  }

  /** Assigns `value`. The numbers of a vector may also be given one by one. */
  setValue(value: Input | number, ...more: number[]): void {
    this.value = (more.length > 0 ? [value, ...more] : value) as Input;
  }

  /** The value in MeVisLab's text form. */
  stringValue(): string {
    return this.#state.spec.type.format(this.#state.read());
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

  /** The four rows of a matrix. */
  matrixValue(): Matrix4 {
    this.#expect(/^Matrix$/, "a matrix");
    return this.value as Matrix4;
  }

  /** The item names of an enum. */
  items(): string[] {
    this.#expect(/^Enum$/, "an enum");
    return [...this.#state.spec.type.items ?? []];
  }

  /** The lower limit of a number field. */
  get minValue(): number {
    this.#state.refresh(true);
    return this.#state.min;
  }

  /** The upper limit of a number field. */
  get maxValue(): number {
    this.#state.refresh(true);
    return this.#state.max;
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

  /** The image's `mapVoxelToWorld`. */
  mapVoxelToWorld(position: Vec3Like): Vec3 {
    return this.#image().mapVoxelToWorld(position);
  }

  /** The image's `mapWorldToVoxel`. */
  mapWorldToVoxel(position: Vec3Like): Vec3 {
    return this.#image().mapWorldToVoxel(position);
  }

  /** The image's `voxelToWorldMatrix`. */
  voxelToWorldMatrix(): Matrix4 {
    return this.#image().voxelToWorldMatrix();
  }

  /** The image's `worldToVoxelMatrix`. */
  worldToVoxelMatrix(): Matrix4 {
    return this.#image().worldToVoxelMatrix();
  }

  /** The image's `voxelSize`. */
  voxelSize(): Vec3 {
    return this.#image().voxelSize();
  }

  /** The image's extent along x, y and z. */
  size3D(): Vec3 {
    return this.#image().imageExtent().slice(0, 3);
  }

  /** The image's extent along x. */
  sizeX(): number {
    return this.#image().imageExtent()[0];
  }

  /** The image's extent along y. */
  sizeY(): number {
    return this.#image().imageExtent()[1];
  }

  /** The image's extent along z. */
  sizeZ(): number {
    return this.#image().imageExtent()[2];
  }

  /** The image's number of channels. */
  sizeC(): number {
    return this.#image().imageExtent()[3];
  }

  /** The image's number of time points. */
  sizeT(): number {
    return this.#image().imageExtent()[4];
  }

  /** The image's extent along the user dimension. */
  sizeU(): number {
    return this.#image().imageExtent()[5];
  }

  /** Notifies the module, connected fields and listeners without a new value. Fires a trigger. */
  touch(): void {
    if (this.#state.role === "output") this.#state.refresh(true);
    this.#state.touch();
  }

  /** Follows `source` from now on. It replaces an earlier source, but `children` appends. */
  connectFrom(source: Field<Unchecked, Unchecked>): void {
    if (!(source instanceof Field)) {
      throw new TypeError(`connectFrom needs a field, got ${describe(source)}`);
    }
    this.#state.connectFrom(source.#state);
  }

  /** Cuts the incoming connections. */
  disconnect(): void {
    this.#state.disconnect();
  }

  /** Cuts the outgoing connections. */
  disconnectOutputs(): void {
    this.#state.disconnectOutputs();
  }

  /** Cuts the connections in both directions. */
  disconnectAll(): void {
    this.disconnect();
    this.disconnectOutputs();
  }

  /** Whether the field has a source. */
  isConnected(): boolean {
    return this.#state.sources.length > 0;
  }

  /** The first source, or `null`. */
  connectedField(): Field | null {
    return this.isConnected() ? fieldOf(this.#state.sources[0]) : null;
  }

  /** Calls `callback` after each change, once the whole network has taken it in. */
  addListener(callback: (field: Field<Value, Input>) => void): ListenerHandle {
    if (typeof callback !== "function") {
      throw new TypeError(`A listener must be a function, got ${describe(callback)}`);
    }
    const listener = (): void => {
      const report = (error: unknown): void =>
        logLine("error", `A listener of ${this.fullName()} failed: ${messageOf(error)}`);
      try {
        const result: unknown = callback(this);
        if (result instanceof Promise) result.catch(report);
      } catch (error) {
        report(error);
      }
    };
    this.#state.refresh(true);
    this.#state.listeners.add(listener);
    return { remove: () => void this.#state.listeners.delete(listener) };
  }

  /** The name within the module. */
  getName(): string {
    return this.#state.name;
  }

  /** The name with the module's in front. */
  fullName(): string {
    return this.#state.path;
  }

  /** MeVisLab's name for the type, such as `Double`, `Trigger` or `MLBase`. */
  getType(): string {
    return this.#state.spec.type.name;
  }

  /** The module, or the scene node outside any module, that has the field. */
  owner(): Unchecked {
    return this.#state.holder;
  }

  /** The same as `owner`. */
  parent(): Unchecked {
    return this.owner();
  }

  /** Leaves the field out of panels and tables, or brings it back. */
  setHidden(hidden: boolean): void {
    this.#state.spec = { ...this.#state.spec, hidden };
  }

  #assign(makeValue: (type: FieldType<unknown>) => unknown): void {
    const state = this.#state;
    const value = this.#named(() => {
      if (state.role === "output") throw new TypeError("It is a result, and cannot be set");
      if (state.spec.type.kind === "object" && this.isConnected()) {
        throw new TypeError(`It is connected to ${state.sources[0].path}: disconnect it first`);
      }
      return makeValue(state.spec.type);
    });
    // A result that is still on its way here is older than this assignment.
    state.refresh(true);
    state.write(value);
  }

  #assignFrom<Given>(given: FieldType<Given>, value: Given): void {
    this.#assign((type) => type.check(convert(given.check(value), given, type)));
  }

  #readAs<Wanted>(wanted: FieldType<Wanted>): Wanted {
    this.#expect(/^(Bool|Integer|Float|Double|Enum|String)$/, `convertible to ${wanted.name}`);
    return this.#named(() => convert(this.#state.read(), this.#state.spec.type, wanted) as Wanted);
  }

  #setLimit(end: "min" | "max", limit: number): void {
    this.#expect(/^(Integer|Float|Double)$/, "a number field");
    this.#state[end] = this.#named(() => DOUBLE.check(limit));
    this.#state.write(this.#state.value);
  }

  #image(): Unchecked {
    const image = this.image();
    if (image === null) throw new RangeError(`${this.fullName()} holds no image`);
    return image;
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
