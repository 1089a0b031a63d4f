import { checkedIndex, describe } from "../../math/checks.ts";
import type { FieldSections } from "../../network/field_container.ts";
import { field } from "../../network/field_spec.ts";
import type { FieldState } from "../../network/field_state.ts";
import type { DrawAction } from "../draw/draw_action.ts";
import type { SoHandleEventAction } from "../events/handle_event_action.ts";
import type { OptionalProperties } from "../graph/field_properties.ts";
import { SoNode } from "../graph/node.ts";
import { CACHE_HINTS, nodeFields, readWithNote } from "../graph/node_fields.ts";

const inputs = {
  children: field.objects(SoNode, {
    doc: "The nodes below, in order. Each connection appends one.",
    deprecated: ["child"],
  }),
};

export const GROUP_FIELDS = nodeFields({ inputs });
export const SEPARATOR_FIELDS = nodeFields({ inputs, parameters: CACHE_HINTS });
export const SWITCH_FIELDS = nodeFields({
  inputs,
  parameters: {
    whichChild: field.integer(-1, {
      min: -3,
      doc: "The child to traverse; -1 for none, -3 for all.",
    }),
  },
});

/** A child that a script added, or the output that a connected one comes from. */
type Slot = SoNode | FieldState;

/** Holds other nodes in order. What they do to the state lasts beyond the group. */
export class SoGroup extends SoNode {
  /**
   * The fields of the class.
   * @internal
   */
  static override readonly sections: FieldSections = GROUP_FIELDS;
  readonly #input = this.findState("children")!;
  #slots: Slot[] = [];
  #nodes: SoNode[] = [];
  #revision = 0;

  /** Makes an empty group. Open Inventor's hint at the number of children is not needed. */
  constructor(_expectedChildren?: number) {
    super();
  }

  /** Appends a child. A node may be in many groups, but not below itself. */
  addChild(child: SoNode): void {
    this.insertChild(child, this.getNumChildren());
  }

  /** Puts a child before the one at `index`, or last if that is the number of children. */
  insertChild(child: SoNode, index: number): void {
    this.#checkChild(child);
    checkedIndex(index, this.getNumChildren() + 1, "place for a child");
    this.#slots.splice(this.#slotOf(index), 0, child);
    this.#nodes.splice(index, 0, child);
    this.touch();
  }

  /** Removes a child, given as a node or an index. A connected child is disconnected. */
  removeChild(child: SoNode | number): void {
    const index = this.#indexOf(child);
    const [slot] = this.#slots.splice(this.#slotOf(index), 1);
    this.#nodes.splice(index, 1);
    if (!(slot instanceof SoNode)) this.#input.disconnect([slot]);
    this.touch();
  }

  /** Removes all children and cuts their connections. */
  removeAllChildren(): void {
    this.#slots = [];
    this.#nodes = [];
    this.#input.disconnect();
    this.touch();
  }

  /** Puts a new child in the place of an old one. */
  replaceChild(old: SoNode | number, child: SoNode): void {
    const index = this.#indexOf(old);
    this.insertChild(child, index + 1);
    this.removeChild(index);
  }

  /** One child. */
  getChild(index: number): SoNode {
    return this.childNodes()[checkedIndex(index, this.getNumChildren(), "child")];
  }

  /** The index of a child, or -1. */
  findChild(child: SoNode): number {
    return this.childNodes().indexOf(child);
  }

  /** How many children there are. */
  getNumChildren(): number {
    return this.childNodes().length;
  }

  /**
   * Added and connected children, in the order in which they came.
   * @internal
   */
  override childNodes(): readonly SoNode[] {
    this.#input.refresh(true);
    return this.knownChildNodes();
  }

  /**
   * Skips the look at every connection, which a traversal must not repeat for each child.
   * @internal
   */
  override knownChildNodes(): readonly SoNode[] {
    if (this.#revision !== this.#input.revision) {
      const sources = new Set(this.#input.sources), waiting = sources.values();
      const kept = this.#slots.filter((slot) => slot instanceof SoNode || sources.has(slot))
        .map((slot) => slot instanceof SoNode ? slot : waiting.next().value!);
      this.#slots = [...kept, ...waiting];
      this.#nodes = this.#slots.flatMap((slot) => nodeIn(slot) ?? []);
      this.#revision = this.#input.revision;
    }
    return this.#nodes;
  }

  /**
   * Each added child, and the source of each connected one, in order. It computes nothing.
   * @internal
   */
  slots(): readonly (SoNode | FieldState)[] {
    this.knownChildNodes();
    return this.#slots;
  }

  /**
   * Copies the children too.
   * @internal
   */
  override copyOnce(copies: Map<SoNode, SoNode>, copyConnections: boolean): SoNode {
    if (copies.has(this)) return copies.get(this)!;
    const copy = super.copyOnce(copies, copyConnections) as SoGroup;
    for (const child of this.childNodes()) copy.addChild(child.copyOnce(copies, copyConnections));
    return copy;
  }

  /**
   * Draws the children.
   * @internal
   */
  override draw(action: DrawAction): void {
    readWithNote(action, this.#input);
    action.traverseChildren();
  }

  /**
   * Passes the event to the children.
   * @internal
   */
  override handleEvent(action: SoHandleEventAction): void {
    action.traverseChildren();
  }

  #indexOf(child: SoNode | number): number {
    if (typeof child === "number") return checkedIndex(child, this.getNumChildren(), "child");
    const index = this.findChild(child);
    if (index < 0) throw new RangeError(`${this.label()} has no such child: ${describe(child)}`);
    return index;
  }

  /** Connections that hold no node at present have a slot, but no index. */
  #slotOf(index: number): number {
    if (index === this.#nodes.length) return this.#slots.length;
    let seen = 0;
    return this.#slots.findIndex((slot) => nodeIn(slot) !== null && seen++ === index);
  }

  #checkChild(child: SoNode): void {
    if (!(child instanceof SoNode)) {
      const hint = "For a module, pass its object() or connect its self to children";
      throw new TypeError(`A child must be a node, got ${describe(child)}. ${hint}`);
    }
    if (child.leadsTo(this)) {
      throw new RangeError(
        `${child.label()} cannot go into ${this.label()}: that would close a cycle`,
      );
    }
  }
}

function nodeIn(slot: Slot): SoNode | null {
  return slot instanceof SoNode ? slot : slot.value as SoNode | null;
}

/** @ignore */
export interface SoSeparator extends OptionalProperties<typeof SEPARATOR_FIELDS> {}

/** A group that keeps what its children do to the state inside itself. */
export class SoSeparator extends SoGroup {
  /**
   * The fields of the class.
   * @internal
   */
  static override readonly sections: FieldSections = SEPARATOR_FIELDS;

  /** Always false. */
  override affectsState(): boolean {
    return false;
  }

  /**
   * Draws the children and restores the state.
   * @internal
   */
  override draw(action: DrawAction): void {
    action.separately({}, () => super.draw(action));
  }
}

/** @ignore */
export interface SoSwitch extends OptionalProperties<typeof SWITCH_FIELDS> {}

/** A group that traverses the one child that `whichChild` names, or none, or all. */
export class SoSwitch extends SoGroup {
  /**
   * The fields of the class.
   * @internal
   */
  static override readonly sections: FieldSections = SWITCH_FIELDS;
  /** The value of `whichChild` for no child. */
  static readonly SO_SWITCH_NONE: number = -1;
  /** The value of `whichChild` for all children. */
  static readonly SO_SWITCH_ALL: number = -3;

  /**
   * Whether `whichChild` includes a child.
   * @internal
   */
  override isChildActive(index: number): boolean {
    return [index, SoSwitch.SO_SWITCH_ALL].includes(this.field("whichChild").value);
  }
}
