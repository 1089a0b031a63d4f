/** What the modules share that hold a contour list. @module */
import { CSOList } from "../../geometry/contours/cso_list.ts";
import { checkConnectedInput } from "../../network/computation.ts";
import { field, type Unchecked } from "../../network/field_spec.ts";
import type { Module } from "../../network/module.ts";

export class HeldList {
  readonly own = new CSOList();
  /** The input, and its revision, that `own` was last made a copy of. */
  copied?: { list: CSOList; revision: number };
}

/** The declaration's own type would be circular here. */
export type Holder = Module<Unchecked, HeldList>;

export const HOLDER_INPUTS = {
  inCSOList: field.object(CSOList, { optional: true, doc: "A list to copy, or to pass on." }),
};

export const HOLDER_PARAMETERS = {
  workDirectlyOnInputCSOList: field.bool(false, {
    doc: "Passes on the input itself, so that edits reach it, instead of a copy.",
  }),
};

export const HOLDER_OUTPUTS = { outCSOList: field.object(CSOList, { doc: "The list." }) };

/** The list to hand out. The module's own becomes a copy of an input that has changed. */
export function heldList(module: Holder, input: CSOList | null, direct: boolean): CSOList {
  const { state } = module, { own, copied } = state;
  checkConnectedInput(module.field("inCSOList").state);
  if (input && direct) return input;
  if (input && (copied?.list !== input || copied.revision !== input.revision)) own.assign(input);
  state.copied = input ? { list: input, revision: input.revision } : undefined;
  return own;
}
