/** The fields and steps that all modules which make or change a WEM share. */
import { firstNotFinite } from "../../math/checks.ts";
import type { TriangulationMode } from "../../geometry/wem/edit/faces.ts";
import { withStandardLists } from "../../geometry/wem/measure/standard_lists.ts";
import type { WEMPatch } from "../../geometry/wem/patch.ts";
import { WEM, type WEMEdit } from "../../geometry/wem/wem.ts";
import type { Arguments } from "../../network/definition.ts";
import { InvalidObjectError } from "../../network/errors.ts";
import { field, type FieldSpec, type Unchecked } from "../../network/field_spec.ts";
import type { Module } from "../../network/module.ts";
import { reportProgress } from "../../network/progress.ts";
import { type UpdateConvention, updates } from "../../network/updates.ts";
import { editInPlace } from "./in_place.ts";

export { PROCESSOR_HANDLERS } from "./in_place.ts";

const INPUT_NAMES = ["inWEM", "inWEM1", "inWEM2", "inWEM3"];

type InspectorFields =
  & Record<"autoApply" | "autoUpdate" | "autoClear" | "isProcessing", FieldSpec<boolean>>
  & Record<"apply" | "clear", FieldSpec<undefined>>
  & Record<"elapsedTime" | "progress", FieldSpec<number>>;

/** Modules that only look at a mesh have two switches where the others have `updateMode`. */
export function inspectorUpdates(): UpdateConvention<InspectorFields> {
  const common = updates.autoApply(), { updateMode: _, ...parameters } = common.parameters;
  return {
    ...common,
    parameters: {
      ...parameters,
      autoUpdate: field.bool(true, { doc: "Whether a changed input recomputes." }),
      autoClear: field.bool(true, { doc: "Otherwise, whether it clears the results." }),
    },
    reaction(change, mode) {
      if (change === "parameter") return common.reaction(change, mode);
      return mode("autoUpdate") ? "compute" : mode("autoClear") ? "clear" : "ignore";
    },
  };
}

/** Processors can be told to pass over edits that are made to an input in place. */
export function processorUpdates(): ReturnType<typeof updates.autoApply> {
  const common = updates.autoApply();
  const switches = {
    patches: "listenToFinishNotifications",
    values: "listenToRepaintNotifications",
  };
  return {
    ...common,
    reaction(change, valueOf) {
      // Answering each edited value with an edit in place would move the mesh again and again.
      const listens = (edit: WEMEdit): unknown =>
        valueOf(switches[edit]) && !(edit === "values" && valueOf("workDirectlyOnInputWEMs"));
      const unheard = change === "input" &&
        INPUT_NAMES.map(valueOf).some((wem) =>
          wem instanceof WEM && wem.announcedEdit && !listens(wem.announcedEdit)
        );
      return unheard ? "ignore" : common.reaction(change, valueOf);
    },
  };
}

export const WEM_INPUT = { inWEM: field.object(WEM, { doc: "The mesh to work on." }) };

export const WEM_OUTPUT = { outWEM: field.object(WEM, { doc: "The resulting mesh." }) };

const NAMING_FIELDS = {
  overwriteLabelDescription: field.bool(false, {
    doc: "Writes `label` and `description` to every patch of the result.",
  }),
  label: field.string("", {
    doc: "A short name for the result.",
    needs: ["overwriteLabelDescription", true],
  }),
  description: field.string("", {
    doc: "Free text for the result.",
    needs: ["overwriteLabelDescription", true],
  }),
  id: field.integer(0, {
    doc: "Unless it is 0, the patches of the result get ids that count up from here.",
    hidden: true,
  }),
};

/** The parameters of a module that makes a mesh from something else. */
export const GENERATOR_FIELDS = {
  ...NAMING_FIELDS,
  shouldComputeNormals: field.bool(true, {
    doc: "In MeVisLab, off saves the time for normals.",
    hidden: true,
    noEffect: "It is a cache hint: a new mesh works out its normals when they are first read.",
  }),
};

/** The parameters of a module that makes a mesh from a mesh. */
export const PROCESSOR_FIELDS = {
  ...NAMING_FIELDS,
  shouldComputeNormals: field.bool(true, {
    doc: "Derives the normals from the resulting faces. Off carries the input's normals along.",
    hidden: true,
  }),
  workDirectlyOnInputWEMs: field.bool(false, {
    doc: "Edits the input itself and passes it on. A changed parameter replaces the module's " +
      "last edit; `apply` makes the edit final, so that the next one builds on it.",
    hidden: true,
  }),
  listenToFinishNotifications: field.bool(true, {
    doc: "Whether it counts as a change when another module edits an input in place.",
    hidden: true,
  }),
  listenToRepaintNotifications: field.bool(true, {
    doc: "Whether it counts as a change when a script edits a value list of an input.",
    hidden: true,
  }),
  listenToSelectionChangedNotifications: field.bool(true, {
    doc: "In MeVisLab, whether a new selection of patches counts as a change.",
    hidden: true,
    noEffect: "Only desktop viewers keep a selection in the mesh.",
  }),
};

export function triangulationModeField(initial: TriangulationMode): FieldSpec<TriangulationMode> {
  return field.enum(["Strip", "Center node"], initial, {
    doc: "`Strip` splits a polygon between its own nodes. `Center node` fans it around a new " +
      "node at its centroid, unless it is too concave for that.",
    deprecatedItems: {
      TRIANGULATION_STRIP: "Strip",
      TRIANGULATION_CENTER: "Center node",
      WEM_TRIANGULATION_STRIP: "Strip",
      WEM_TRIANGULATION_CENTER: "Center node",
    },
  });
}

type Naming = Arguments<typeof NAMING_FIELDS>;

/** The output of a generator. */
export function generatedWEM(patches: readonly WEMPatch[], naming: Naming): WEM {
  return new WEM(named(patches, naming));
}

/** The output of a processor, whose own work is `edit`. A failed edit leaves the input as it was. */
export function processedWEM(
  values: Arguments<typeof PROCESSOR_FIELDS> & { inWEM: WEM },
  module: Module<Unchecked>,
  edit: (patches: WEMPatch[]) => readonly WEMPatch[],
): WEM {
  const { inWEM } = values;
  const process = (patches: readonly WEMPatch[]): WEMPatch[] =>
    named(edit(withChosenNormals(patches, values.shouldComputeNormals)), values)
      .map((patch) => patch.data.hasStandardLists ? withStandardLists(patch) : patch);
  if (!values.workDirectlyOnInputWEMs) {
    return new WEM(process(inWEM.patches), values.overwriteLabelDescription ? "" : inWEM.getName());
  }
  editInPlace(inWEM, module, process);
  return inWEM;
}

/** Edits each patch, and reports the progress of all. `progress` takes the share of one patch. */
export function editEach(
  patches: readonly WEMPatch[],
  edit: (patch: WEMPatch, progress: (share: number) => void) => WEMPatch,
): WEMPatch[] {
  const total = patches.reduce((sum, patch) => sum + patch.getNumNodes(), 0);
  let done = 0;
  return patches.map((patch) => {
    const edited = edit(
      patch,
      (share) => reportProgress(done + share * patch.getNumNodes(), total),
    );
    reportProgress(done += patch.getNumNodes(), total);
    return edited;
  });
}

export const GENERATE_EDGES = field.bool(true, {
  doc: "Builds the edge table at once. Otherwise it is built when first needed.",
});

/** Edits carry stored normals along; a patch without them derives new ones. */
export function withChosenNormals(patches: readonly WEMPatch[], computed: boolean): WEMPatch[] {
  return patches.map((patch) =>
    patch.with(
      computed ? { normals: undefined, faceNormals: undefined } : { normals: patch.normals },
    )
  );
}

function named(patches: readonly WEMPatch[], naming: Naming): WEMPatch[] {
  const { label, description, id } = naming;
  return patches.map((patch, index) =>
    patch.with({
      ...(naming.overwriteLabelDescription && { label, description }),
      ...(id !== 0 && { id: id + index }),
    })
  );
}

/** Refuses a mesh without nodes, or with nodes that no computation can use. */
export function checkUsable(wem: WEM, input: string): void {
  if (wem.getNumNodes() === 0) throw new InvalidObjectError(`${input} has no nodes`);
  wem.patches.forEach(({ positions, faces: { items } }, index) => {
    const refuse = (problem: string): never => {
      throw new InvalidObjectError(`Patch ${index} of ${input} ${problem}. WEMPurge removes that`);
    };
    const at = firstNotFinite(positions);
    if (at >= 0) refuse(`has ${positions[at]} in node ${Math.floor(at / 3)}`);
    for (let i = 0, nodes = positions.length / 3; i < items.length; i++) {
      if (items[i] >= nodes) refuse("has a face with a missing node");
    }
  });
}
