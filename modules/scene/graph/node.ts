import { describe } from "../../math/checks.ts";
import { signalChange } from "../../network/change_signal.ts";
import { sameValue } from "../../network/conversion.ts";
import { messageOf } from "../../network/errors.ts";
import type { Field } from "../../network/field.ts";
import { FieldContainer, type FieldSections } from "../../network/field_container.ts";
import type { FieldState } from "../../network/field_state.ts";
import { logLine } from "../../network/log.ts";
import { batch } from "../../network/scheduler.ts";
import type { DrawAction } from "../draw/draw_action.ts";
import type { SoHandleEventAction } from "../events/handle_event_action.ts";
import { defineFieldProperties } from "./field_properties.ts";
import { readFields, writeFields } from "./field_text.ts";
import { SoType } from "./type_id.ts";

/** Weak, so that a name does not keep its node alive. The latest comes last. */
const namedNodes = new Map<string, WeakRef<SoNode>[]>();

/** A node of an Open Inventor scene. `field(name)` gives a field, and a property its value. */
export abstract class SoNode extends FieldContainer {
  /**
   * The type of the fields that carry nodes.
   * @internal
   */
  static readonly fieldType = "SoNode";
  /**
   * The fields of the class.
   * @internal
   */
  static readonly sections: FieldSections = {};

  #name = "";
  #override = false;
  #notifies = true;
  #references = 0;
  #userData: unknown = null;
  readonly #self?: FieldState;

  /** Makes a node with default values. */
  constructor() {
    super(new.target.sections);
    defineFieldProperties(new.target);
    this.#self = [...this.states()]
      .find(({ role, spec }) => role === "output" && spec.type.name === "SoNode");
    if (this.#self) this.#self.value = this;
    for (const state of this.states()) {
      if (state.role !== "input") continue;
      state.refuses = ({ value }) =>
        value instanceof SoNode && value.leadsTo(this) ? "that would close a cycle" : undefined;
    }
  }

  /** The type of this class. */
  static getClassTypeId(): SoType {
    return SoType.of(this);
  }

  /** The node that `setName` last gave this name, or `null`. */
  static getByName(name: string): SoNode | null;
  /** Appends all nodes of this name to `list`, and says how many they are. */
  static getByName(name: string, list: SoNode[]): number;
  static getByName(name: string, list?: SoNode[]): SoNode | null | number {
    const nodes = (namedNodes.get(name) ?? []).flatMap((reference) => reference.deref() ?? []);
    for (const node of nodes) list?.push(node);
    return list ? nodes.length : nodes.at(-1) ?? null;
  }

  /** The type of this node's class. */
  getTypeId(): SoType {
    return SoType.of(this.constructor);
  }

  /** Whether this node's class is `type` or a subclass of it. */
  isOfType(type: SoType): boolean {
    return this.getTypeId().isDerivedFrom(type);
  }

  /** The name from `setName`, or else that of the module around the node, or else "". */
  getName(): string {
    const holder = this.#self?.holder ?? this;
    return this.#name || (holder === this ? "" : holder.label());
  }

  /** Names the node, for `getByName` and for the legend. */
  setName(name: string): void {
    if (typeof name !== "string") throw new TypeError(`Expected a name, got ${describe(name)}`);
    for (const key of [this.#name, name]) {
      const others = namedNodes.get(key)?.filter((other) => (other.deref() ?? this) !== this) ?? [];
      if (key === name && name !== "") others.push(new WeakRef(this));
      if (others.length > 0) namedNodes.set(key, others);
      else namedNodes.delete(key);
    }
    this.#name = name;
    this.touch();
  }

  /**
   * The name in messages.
   * @internal
   */
  override label(): string {
    return this.getName() || this.constructor.name;
  }

  /** Makes this property node win over the later ones of its kind. */
  setOverride(state: boolean): void {
    this.#override = Boolean(state);
    this.touch();
  }

  /** Whether this node wins over the later ones of its kind. */
  isOverride(): boolean {
    return this.#override;
  }

  /** Whether traversing this node can change what follows it. */
  affectsState(): boolean {
    return true;
  }

  /** A new node with the same values. Children are copied too, and shared ones stay shared. */
  copy(copyConnections = false): this {
    return this.copyOnce(new Map(), copyConnections) as this;
  }

  /**
   * `copies` holds the nodes that were copied already.
   * @internal
   */
  copyOnce(copies: Map<SoNode, SoNode>, copyConnections: boolean): SoNode {
    if (copies.has(this)) return copies.get(this)!;
    const copy = new (this.constructor as new () => SoNode)();
    copies.set(this, copy);
    copy.copyFieldValues(this, copyConnections);
    copy.#override = this.#override;
    return copy;
  }

  /** The fields that hold values. */
  getFields(): Field[];
  /** Appends the fields that hold values to `list`, and says how many they are. */
  getFields(list: Field[]): number;
  getFields(list?: Field[]): Field[] | number {
    const fields = this.fields()
      .filter(({ state }) => state.role === "parameter" && state.spec.type.kind === "value");
    list?.push(...fields);
    return list ? fields.length : fields;
  }

  /** The field of that name, or `null`. */
  getField(name: string): Field | null {
    return this.hasField(name) ? this.field(name) : null;
  }

  /** The name of one of this node's fields, or `null` for any other field. */
  getFieldName(field: Field): string | null {
    return this.fields().includes(field) ? field.getName() : null;
  }

  /** Gives all fields their defaults. */
  setToDefaults(): void {
    batch(() => this.getFields().forEach(({ state }) => state.write(state.spec.initial)));
  }

  /** Whether all fields hold their defaults. */
  hasDefaultValues(): boolean {
    return this.getFields().every(isDefault);
  }

  /** Whether another node has the same class and the same values. */
  fieldsAreEqual(other: SoNode): boolean {
    return other.constructor === this.constructor &&
      this.getFields().every((own) => sameContent(own.value, other.field(own.getName()).value));
  }

  /** Takes the values and input objects of a node of the same class, or its connections too. */
  copyFieldValues(other: SoNode, copyConnections = false): void {
    if (other?.constructor !== this.constructor) {
      throw new TypeError(`${this.label()} cannot copy the fields of ${describe(other)}`);
    }
    // No handler may run: a viewer's would move the camera that has just been copied.
    this.whileWriting(() => {
      for (const source of other.states()) {
        if (source.role === "output" || source.spec.type.kind === "objects") continue;
        const own = this.findState(source.name)!;
        if (copyConnections && source.sources.length > 0) own.connectFrom(source.sources[0]);
        else own.write(source.read());
      }
    });
  }

  /** Sets fields from text such as `width 2 height 3`. Logs a fault, sets none and gives false. */
  set(text: string): boolean {
    try {
      const values = readFields(text, this.getFields());
      batch(() => values.forEach(([field, value]) => field.state.write(value)));
      return true;
    } catch (error) {
      logLine("error", `${this.label()}: ${messageOf(error)}`);
      return false;
    }
  }

  /** The fields that differ from their defaults, as text that `set` takes. */
  get(): string {
    return writeFields(this.getFields().filter((field) => !isDefault(field)));
  }

  /** Has live views look at the scene again. */
  touch(): void {
    if (this.#notifies) signalChange();
  }

  /** While off, no change of this node wakes live views; listeners still run. Gives the old state. */
  enableNotify(flag: boolean): boolean {
    const before = this.#notifies;
    this.#notifies = Boolean(flag);
    for (const state of this.states()) state.quiet = !flag;
    return before;
  }

  /** Whether changes of this node wake live views. */
  isNotifyEnabled(): boolean {
    return this.#notifies;
  }

  /** Counts a reference. Ported code may do so, but nodes live as long as anything uses them. */
  ref(): void {
    this.#references++;
  }

  /** Takes back a `ref`. */
  unref(): void {
    this.#references = Math.max(0, this.#references - 1);
  }

  /** The same as `unref`. */
  unrefNoDelete(): void {
    this.unref();
  }

  /** How many calls of `ref` have not been taken back. */
  getRefCount(): number {
    return this.#references;
  }

  /** Keeps any value with the node. */
  setUserData(data: unknown): void {
    this.#userData = data;
  }

  /** The value from `setUserData`, or `null`. */
  getUserData(): unknown {
    return this.#userData;
  }

  /**
   * The nodes directly below this one.
   * @internal
   */
  childNodes(): readonly SoNode[] {
    return [];
  }

  /**
   * The same without computing anything, for use right after `childNodes`.
   * @internal
   */
  knownChildNodes(): readonly SoNode[] {
    return this.childNodes();
  }

  /**
   * Whether a node is this one, or lies below it.
   * @internal
   */
  leadsTo(target: SoNode): boolean {
    const below = new Set<SoNode>([this]);
    for (const node of below) for (const child of node.childNodes()) below.add(child);
    return below.has(target);
  }

  /**
   * Whether traversals enter a child.
   * @internal
   */
  isChildActive(_index: number): boolean {
    return true;
  }

  /**
   * Whether it can do its work while a parameter is NaN.
   * @internal
   */
  takesAbsentValues(): boolean {
    return false;
  }

  /**
   * Changes the state, or adds to the draw list.
   * @internal
   */
  draw(_action: DrawAction): void {}

  /**
   * Reacts to the action's event.
   * @internal
   */
  handleEvent(_action: SoHandleEventAction): void {}

  /**
   * The node has lost its grab to an interrupt, and will not hear of the release.
   * @internal
   */
  cancelDrag(): void {}
}

/** A node that draws something, and leaves the state as it found it. */
export abstract class SoShape extends SoNode {
  /** Always false. */
  override affectsState(): boolean {
    return false;
  }
}

export function isDefault(field: Field): boolean {
  return sameContent(field.value, field.state.spec.initial);
}

function sameContent(a: unknown, b: unknown): boolean {
  const plain = (value: unknown): unknown =>
    ArrayBuffer.isView(value) ? Array.from(value as Float64Array) : value;
  return a === b || sameValue(plain(a), plain(b));
}
