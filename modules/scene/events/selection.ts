import { checkedIndex } from "../../math/checks.ts";
import type { FieldSections } from "../../network/field_container.ts";
import { field } from "../../network/field_spec.ts";
import { checkCallback } from "../../network/listeners.ts";
import type { DrawAction } from "../draw/draw_action.ts";
import type { OptionalProperties } from "../graph/field_properties.ts";
import { SoNode } from "../graph/node.ts";
import { CACHE_HINTS, nodeFields } from "../graph/node_fields.ts";
import { checkedPath, searchPath, SoPath, SoPathList } from "../graph/path.ts";
import { GROUP_FIELDS, SoSeparator } from "../nodes/groups.ts";
import type { SoPickedPoint } from "../pick/picked_point.ts";
import { CallbackList, guarded, type SoCallback } from "./callback_list.ts";
import { SoMouseButtonEvent } from "./events.ts";
import type { SoHandleEventAction } from "./handle_event_action.ts";

export const SELECTION_FIELDS = nodeFields({
  inputs: GROUP_FIELDS.inputs,
  parameters: {
    policy: field.enum(["SINGLE", "TOGGLE", "SHIFT"], "SHIFT", {
      doc: "A click selects one object alone, toggles it, or toggles it only with Shift held.",
    }),
    ...CACHE_HINTS,
  },
});

/** Given a picked point, returns the path to select in its place. */
export type SoSelectionPickFilter = SoCallback<SoPickedPoint, SoPath | null>;

/** What the release of the button leads to: `path` is `null` for a click on nothing. */
interface Click {
  path: SoPath | null;
  halts: boolean;
}

/** @ignore */
export interface SoSelection extends OptionalProperties<typeof SELECTION_FIELDS> {}

/** A separator whose shapes are selected by clicks, and highlighted while they are. */
export class SoSelection extends SoSeparator {
  /**
   * The fields of the class.
   * @internal
   */
  static override readonly sections: FieldSections = SELECTION_FIELDS;
  /** The policy under which a click selects one object alone. */
  static readonly SINGLE = "SINGLE";
  /** The policy under which a click toggles an object. */
  static readonly TOGGLE = "TOGGLE";
  /** The policy that toggles with Shift held, and otherwise selects one object alone. */
  static readonly SHIFT = "SHIFT";

  readonly #onSelect = new CallbackList<SoPath>(this);
  readonly #onDeselect = new CallbackList<SoPath>(this);
  readonly #onStart = new CallbackList<SoSelection>(this);
  readonly #onFinish = new CallbackList<SoSelection>(this);
  readonly #onChange = new CallbackList<SoSelection>(this);
  #paths: SoPath[] = [];
  #filter?: { callback: SoSelectionPickFilter; userData: unknown; onlyIfSelectable: boolean };
  #pickMatching = true;
  #pressed: SoPath | null = null;

  /** Selects a path that leads through this node, or the first use of a node below it. */
  select(target: SoPath | SoNode): void {
    const path = this.#ownPath(target);
    if (!path || this.isSelected(path)) return;
    this.#paths.push(path);
    this.#changed(this.#onSelect, path);
  }

  /** Deselects a path, a node, or the entry with that index. */
  deselect(target: SoPath | SoNode | number): void {
    const index = typeof target === "number"
      ? checkedIndex(target, this.getNumSelected(), "selected path")
      : this.#indexOf(target);
    if (index >= 0) this.#changed(this.#onDeselect, this.#paths.splice(index, 1)[0]);
  }

  /** Selects what is not selected, and deselects what is. */
  toggle(target: SoPath | SoNode): void {
    if (this.isSelected(target)) this.deselect(target);
    else this.select(target);
  }

  /** Whether a path or node is selected. */
  isSelected(target: SoPath | SoNode): boolean {
    return this.#indexOf(target) >= 0;
  }

  /** Deselects everything, the latest first. */
  deselectAll(): void {
    for (const path of this.getList().reverse()) this.deselect(path);
  }

  /** How many paths are selected. */
  getNumSelected(): number {
    return this.#current().length;
  }

  /** Copies of the selected paths, in the order of their selection. Each starts at this node. */
  getList(): SoPathList {
    const list = new SoPathList();
    for (const path of this.#current()) list.push(path.copy());
    return list;
  }

  /** A copy of one selected path. */
  getPath(index: number): SoPath {
    return this.#current()[checkedIndex(index, this.#paths.length, "selected path")].copy();
  }

  /** Calls `callback(userData, path)` for each path that becomes selected. */
  addSelectionCallback(callback: SoCallback<SoPath>, userData: unknown = null): void {
    this.#onSelect.add(callback, userData);
  }

  /** Takes back an `addSelectionCallback` with the same arguments. */
  removeSelectionCallback(callback: SoCallback<SoPath>, userData: unknown = null): void {
    this.#onSelect.remove(callback, userData);
  }

  /** Calls `callback(userData, path)` for each path that is deselected. */
  addDeselectionCallback(callback: SoCallback<SoPath>, userData: unknown = null): void {
    this.#onDeselect.add(callback, userData);
  }

  /** Takes back an `addDeselectionCallback` with the same arguments. */
  removeDeselectionCallback(callback: SoCallback<SoPath>, userData: unknown = null): void {
    this.#onDeselect.remove(callback, userData);
  }

  /** Calls `callback(userData, selection)` before a click takes effect. */
  addStartCallback(callback: SoCallback<SoSelection>, userData: unknown = null): void {
    this.#onStart.add(callback, userData);
  }

  /** Takes back an `addStartCallback` with the same arguments. */
  removeStartCallback(callback: SoCallback<SoSelection>, userData: unknown = null): void {
    this.#onStart.remove(callback, userData);
  }

  /** Calls `callback(userData, selection)` after a click has taken effect. */
  addFinishCallback(callback: SoCallback<SoSelection>, userData: unknown = null): void {
    this.#onFinish.add(callback, userData);
  }

  /** Takes back an `addFinishCallback` with the same arguments. */
  removeFinishCallback(callback: SoCallback<SoSelection>, userData: unknown = null): void {
    this.#onFinish.remove(callback, userData);
  }

  /** Calls `callback(userData, selection)` after each single change of the list. */
  addChangeCallback(callback: SoCallback<SoSelection>, userData: unknown = null): void {
    this.#onChange.add(callback, userData);
  }

  /** Takes back an `addChangeCallback` with the same arguments. */
  removeChangeCallback(callback: SoCallback<SoSelection>, userData: unknown = null): void {
    this.#onChange.remove(callback, userData);
  }

  /**
   * Lets `callback` replace each picked path. It may return a path through this node, to select
   * that; `null`, for a click on nothing; a path of this node alone, for the same but leaving the
   * event to later nodes; or any other path, to ignore the click. `null` removes the filter.
   * It is asked at the press too. As in Coin, `null` there leaves the whole click unhandled.
   */
  setPickFilterCallback(
    callback: SoSelectionPickFilter | null,
    userData: unknown = null,
    onlyIfSelectable = true,
  ): void {
    if (callback !== null) checkCallback(callback, "A callback");
    this.#filter = callback ? { callback, userData, onlyIfSelectable } : undefined;
  }

  /** Sets whether press and release must be on the same object; they must at first. */
  setPickMatching(matching: boolean): void {
    this.#pickMatching = Boolean(matching);
  }

  /** Whether press and release must be on the same object. */
  isPickMatching(): boolean {
    return this.#pickMatching;
  }

  /** The same as `isPickMatching`. */
  getPickMatching(): boolean {
    return this.#pickMatching;
  }

  /**
   * Draws the children, with the selected ones highlighted.
   * @internal
   */
  override draw(action: DrawAction): void {
    action.wantsEvents = true;
    const keys = this.#current().map((path) => action.step.key + [...path.route()!, ""].join("/"));
    const selected = new Set([...action.state.selected, ...keys]);
    action.separately({ selected }, () => super.draw(action));
  }

  /**
   * Lets the children see the event first, and then follows the left button.
   * @internal
   */
  override handleEvent(action: SoHandleEventAction): void {
    super.handleEvent(action);
    const event = action.getEvent()!, { BUTTON1 } = SoMouseButtonEvent;
    if (SoMouseButtonEvent.isButtonPressEvent(event, BUTTON1)) {
      const picked = action.getPickedPoint();
      this.#pressed = picked && this.#filtered(picked);
      if (this.#pressed) action.setHandled();
    } else if (SoMouseButtonEvent.isButtonReleaseEvent(event, BUTTON1)) {
      const click = action.pointer.turnsView ? undefined : this.#click(action);
      this.#pressed = null;
      if (!click || action.isHandled()) return;
      if (click.halts) action.setHandled();
      this.#onStart.invoke(this);
      this.#applyPolicy(click.path, event.wasShiftDown());
      this.#onFinish.invoke(this);
    }
  }

  /** Nothing if the release is to be ignored. */
  #click(action: SoHandleEventAction): Click | undefined {
    const pressed = this.#pressed;
    if (this.#pickMatching && !pressed) return { path: null, halts: false };
    const picked = action.getPickedPoint();
    if (!picked) return pressed ? undefined : { path: null, halts: false };
    const halts = this.#filters(picked), path = this.#filtered(picked);
    if (!path) return { path, halts };
    if (halts && path.getLength() === 1 && path.getHead() === this) {
      return { path: null, halts: false };
    }
    if (halts && !path.containsNode(this)) return undefined;
    const compares = this.#pickMatching && (halts || !this.#filter);
    return compares && !path.equals(pressed!) ? undefined : { path, halts };
  }

  #filters(picked: SoPickedPoint): boolean {
    const filter = this.#filter;
    return filter !== undefined &&
      (!filter.onlyIfSelectable || picked.getPath().containsNode(this));
  }

  /** A filter that fails counts as one that ignores the click. */
  #filtered(picked: SoPickedPoint): SoPath | null {
    if (!this.#filters(picked)) return picked.getPath();
    const { callback, userData } = this.#filter!;
    const path = guarded(this, () => {
      const given = callback(userData, picked) ?? null;
      return given && checkedPath(given).copy();
    });
    return path === undefined ? new SoPath() : path;
  }

  #applyPolicy(path: SoPath | null, shift: boolean): void {
    const policy = this.field("policy").value;
    if (policy === "TOGGLE" || (policy === "SHIFT" && shift)) {
      if (path) this.toggle(path);
      return;
    }
    const kept = path && this.#ownPath(path);
    for (const old of this.getList().reverse()) if (!kept?.equals(old)) this.deselect(old);
    if (kept) this.select(kept);
  }

  #changed(callbacks: CallbackList<SoPath>, path: SoPath): void {
    this.touch();
    callbacks.invoke(path.copy());
    this.#onChange.invoke(this);
  }

  /** What has left the scene is no longer selected. */
  #current(): SoPath[] {
    return this.#paths = this.#paths.filter((path) => path.route());
  }

  #indexOf(target: SoPath | SoNode): number {
    const path = this.#ownPath(target);
    return this.#current().findIndex((selected) => path?.equals(selected));
  }

  /** The part from this node down, or `null` if the target is not below it. */
  #ownPath(target: SoPath | SoNode): SoPath | null {
    if (target instanceof SoNode) return searchPath(this, target);
    const start = checkedPath(target).findNode(this);
    return start < 0 ? null : target.copy(start);
  }
}
