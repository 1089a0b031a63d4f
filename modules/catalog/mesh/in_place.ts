/**
 * `workDirectlyOnInputWEMs`. How often a module computes must not show in the mesh. So the module
 * follows each change at once, read or not, and takes its last edit back before it makes the next.
 * Only `apply` makes an edit final.
 */
import type { WEMPatch } from "../../geometry/wem/patch.ts";
import type { WEM } from "../../geometry/wem/wem.ts";
import { InvalidParameterError } from "../../network/errors.ts";
import type { Unchecked } from "../../network/field_spec.ts";
import type { FieldState } from "../../network/field_state.ts";
import type { Module } from "../../network/module.ts";

type Processor = Module<Unchecked>;

/** An edit that can still be taken back. */
interface Draft {
  module: Processor;
  before: readonly WEMPatch[];
}

/** The drafts on each mesh, oldest first. Any other edit changes the revision and makes them final. */
const histories = new WeakMap<WEM, { revision: number; drafts: Draft[] }>();
const applying = new WeakSet<Processor>();

/** A listener is what makes a lazy module follow its inputs at once. */
function keepUpToDate(): void {}

/** The `on` of every module that has `PROCESSOR_FIELDS`. */
export const PROCESSOR_HANDLERS = {
  apply(module: Processor): void {
    if (module.findState("workDirectlyOnInputWEMs")!.value) applying.add(module);
  },
  workDirectlyOnInputWEMs(module: Processor): void {
    const output = module.findState("outWEM")!;
    if (module.findState("workDirectlyOnInputWEMs")!.value) {
      output.listeners.add(keepUpToDate);
      output.refresh(true);
    } else {
      output.listeners.delete(keepUpToDate);
      if (output.value) editInPlace(output.value as WEM, module, null);
    }
  },
};

/** Puts `edit` in place of the module's draft; `null` only takes that back. Later ones are made again. */
export function editInPlace(
  wem: WEM,
  module: Processor,
  edit: ((patches: readonly WEMPatch[]) => readonly WEMPatch[]) | null,
): void {
  if (edit) refuseFeedback(wem, module);
  const isFinal = applying.delete(module), drafts = draftsOn(wem);
  const own = drafts.findIndex((draft) => upstreamOf(draft.module).has(module));
  if (own < 0 && !edit) return;
  const kept = own < 0 ? drafts : drafts.slice(0, own), undone = drafts.slice(kept.length);
  const before = undone[0]?.before ?? wem.patches;
  wem.replacePatches(edit?.(before) ?? before);
  if (edit) kept.push({ module, before });
  histories.set(wem, { revision: wem.revision, drafts: isFinal ? [] : kept });
  for (const draft of undone) if (draft.module !== module) draft.module.invalidate();
}

/** The holder, and all that it follows through connections. */
function upstreamOf(last: FieldState["holder"]): Set<FieldState["holder"]> {
  const reached = new Set([last]);
  for (const holder of reached) {
    for (const state of holder.states()) {
      for (const source of state.sources) reached.add(source.holder);
    }
  }
  return reached;
}

/** A parameter that is measured on the edited mesh would change with each edit, without end. */
function refuseFeedback(wem: WEM, module: Processor): void {
  for (const state of module.states()) {
    if (state.carriesObjects || state.sources.length === 0) continue;
    const feedsBack = state.origins().filter((origin) => origin.role === "output")
      .flatMap((origin) => [...upstreamOf(origin.holder)])
      .some((holder) =>
        holder === module || [...holder.states()].some((s) => s.role === "input" && s.value === wem)
      );
    if (!feedsBack) continue;
    throw new InvalidParameterError(
      `${state.name} follows the mesh that is edited in place: switch workDirectlyOnInputWEMs off`,
    );
  }
}

function draftsOn(wem: WEM): Draft[] {
  const history = histories.get(wem);
  if (history?.revision !== wem.revision) return [];
  // A module that has left the mesh could not make its edit again.
  const last = history.drafts.findLastIndex(({ module }) =>
    module.findState("outWEM")?.value !== wem || !module.parent().hasModule(module.name)
  );
  return history.drafts.slice(last + 1);
}
