/** What the fields of XMarkerListContainer do. @module */
import { readListString, toListString } from "../../formats/markers/list_string.ts";
import type { MarkerInput } from "../../geometry/markers/marker.ts";
import { XMarkerList } from "../../geometry/markers/marker_list.ts";
import { checkConnectedInput } from "../../network/computation.ts";
import { InvalidObjectError, InvalidParameterError, messageOf } from "../../network/errors.ts";
import type { Unchecked } from "../../network/field_spec.ts";
import type { Module } from "../../network/module.ts";

/** The declaration's own type would be circular here. */
type Container = Module<Unchecked, ContainerState>;

export class ContainerState {
  readonly ownList = new XMarkerList();
  /** The text of `listString`, and the list and revision that it stands for. */
  textOf?: { text: string; list: XMarkerList; revision: number };
}

/** A saved network holds the module's own list, also while `listString` does not show it. */
export function savedListText(module: Container): string {
  const { ownList } = module.state;
  return valueOf(module, "persistent") && ownList.size() > 0 ? toListString(ownList) : "";
}

export function refresh(
  module: Container,
  input: XMarkerList | null,
): { outXMarkerList: XMarkerList; numItems: number; id: number } {
  const { state } = module.field("inXMarkerList");
  const list = input ?? (state.sources.length > 0 ? new XMarkerList() : module.state.ownList);
  const shown = show(module, list, valueOf(module, "index"));
  checkConnectedInput(state);
  return { outXMarkerList: list, ...shown };
}

export function showCurrent(module: Container): void {
  show(module, shownList(module) ?? new XMarkerList(), valueOf(module, "index"));
}

export function editCurrent(module: Container): void {
  const marker = markerFrom(module, ["posXYZ", "posC", "posT", "posU", "vecXYZ", "type", "name"]);
  edit(module, (list, index) => {
    if (list.size() > 0) list.setMarker(index, marker);
    else module.logWarning("The list is empty, so there is no marker to change: touch add first");
  });
}

export function add(module: Container): void {
  edit(module, (list) => insertAt(module, list, list.size()));
}

export function insert(module: Container): void {
  edit(module, (list, index) => insertAt(module, list, index));
}

export function deleteCurrent(module: Container): void {
  edit(module, (list, index) => list.size() > 0 ? list.remove(index) : undefined);
}

export function deleteAll(module: Container): void {
  edit(module, (list) => list.clear());
}

export function trimToSize(module: Container): void {
  if (shownList(module)) edit(module, (list, index) => index - trim(module, list, 0));
}

export function readListText(module: Container): void {
  const text = valueOf(module, "listString");
  edit(module, (list) => {
    module.state.textOf = undefined;
    try {
      list.assign(readListString(text).markers);
    } catch (error) {
      throw new InvalidParameterError(`listString, ${messageOf(error)}`);
    }
    // The text stays as it was typed until the list changes.
    module.state.textOf = { text, list, revision: list.revision };
    trim(module, list, 0);
  });
}

/** A field that the module also writes is taken as it stands: computing first would undo an edit. */
function valueOf(module: Container, name: string): Unchecked {
  const { state } = module.field(name);
  return state.spec.twoWay ? state.value : state.read();
}

function shownList(module: Container): XMarkerList | null {
  return valueOf(module, "outXMarkerList");
}

/** Runs a change, which may return the new current index. The fields follow even if it fails. */
function edit(
  module: Container,
  change: (list: XMarkerList, index: number) => number | void,
): void {
  const list = shownList(module);
  if (!list) {
    throw new InvalidObjectError(
      "There is no list to edit: inXMarkerList is connected, but holds none",
    );
  }
  let index = valueOf(module, "index");
  try {
    index = change(list, index) ?? index;
  } finally {
    show(module, list, index);
  }
}

function show(
  module: Container,
  list: XMarkerList,
  wanted: number,
): { numItems: number; id: number } {
  const numItems = list.size();
  const index = Math.max(0, Math.min(wanted, numItems - 1));
  const { pos, vec, type, name, id } = numItems > 0
    ? list.getMarker(index)
    : { pos: [0, 0, 0, 0, 0, 0], vec: [0, 0, 0], type: 0, name: "", id: 0 };
  const [x, y, z, posC, posT, posU] = pos;
  const current = { posXYZ: [x, y, z], posC, posT, posU, vecXYZ: vec, type, name, id };
  module.publish({ numItems, index, ...current, listString: listText(module, list) });
  return { numItems, id };
}

function listText(module: Container, list: XMarkerList): string {
  const { state } = module;
  if (state.textOf?.list !== list || state.textOf.revision !== list.revision) {
    state.textOf = valueOf(module, "listStringEnable")
      ? { text: toListString(list), list, revision: list.revision }
      : undefined;
  }
  return state.textOf?.text ?? "";
}

function markerFrom(module: Container, fields: string[]): MarkerInput {
  const [xyz, c, t, u, vec, type, name] = fields.map((field) => valueOf(module, field));
  return { pos: [...xyz, c, t, u], vec, type, name };
}

function insertAt(module: Container, list: XMarkerList, place: number): number | undefined {
  if (valueOf(module, "overflowMode") === "RemoveNew" && excess(module, list, 1) > 0) return;
  const marker = valueOf(module, "useInsertTemplate")
    ? markerFrom(module, [
      "newPosXYZ",
      "newPosC",
      "newPosT",
      "newPosU",
      "newVecXYZ",
      "newType",
      "newName",
    ])
    : { pos: [0, 0, 0] };
  const index = Math.max(0, Math.min(place - trim(module, list, 1), list.size()));
  list.insert(index, marker);
  return index;
}

/** How many markers must go to leave room for `room` new ones. */
function excess(module: Container, list: XMarkerList, room: number): number {
  const maxSize = valueOf(module, "maxSize");
  if (maxSize === 0 || valueOf(module, "overflowMode") === "None") return 0;
  return Math.max(0, list.size() + room - maxSize);
}

/** Makes room as the overflow mode says. Returns how many markers went from the front. */
function trim(module: Container, list: XMarkerList, room: number): number {
  const count = excess(module, list, room), mode = valueOf(module, "overflowMode");
  if (count === 0) return 0;
  const start = mode === "RemoveAll" ? list.size() : mode === "RemoveFirst" ? count : 0;
  const end = start > 0 ? list.size() : list.size() - count;
  list.keepRange(start, end);
  return start;
}
