import { field, type FieldSpec, type FieldSpecs, type StatusSpec } from "./field_spec.ts";
import { TOUCH } from "./field_container.ts";
import type { ModuleStatus } from "./status.ts";

/** What a module does about a change. */
export type Reaction = "compute" | "clear" | "ignore";

/** The fields that say when a module computes, and what they mean. */
export interface UpdateConvention<Specs extends FieldSpecs = FieldSpecs> {
  /** The mode fields and triggers. */
  readonly parameters: Partial<Specs>;
  /** The fields that tell how computing went. */
  readonly outputs: Partial<Specs>;
  /**
   * The trigger that computes.
   * @internal
   */
  readonly computeOn?: string;
  /**
   * The trigger that clears.
   * @internal
   */
  readonly clearOn?: string;
  /**
   * What to do about a changed parameter or input, given the values of the mode fields.
   * @internal
   */
  reaction(change: "parameter" | "input", mode: (name: string) => unknown): Reaction;
  /**
   * Values for `outputs`. `seconds` is given if a computation has just ended.
   * @internal
   */
  report?(status: ModuleStatus, seconds?: number): Record<string, unknown>;
}

/** The items of `updateMode`. */
export type UpdateMode = "Off" | "AutoClear" | "AutoUpdate";

/** The update conventions that MeVisLab's modules share. Without one, a module follows any change. */
export interface UpdateConventions {
  /** That of the WEM modules: `autoApply` for parameters, `updateMode` for inputs. */
  autoApply(defaults?: { autoApply?: boolean; updateMode?: UpdateMode }): UpdateConvention<{
    autoApply: FieldSpec<boolean>;
    updateMode: FieldSpec<UpdateMode>;
    apply: FieldSpec<undefined>;
    clear: FieldSpec<undefined>;
    isProcessing: StatusSpec<boolean>;
    elapsedTime: StatusSpec<number>;
    progress: StatusSpec<number>;
  }>;
  /** Any change clears the outputs until `update` is touched, or with `Update` recomputes them. */
  onInputChange(initial?: "Update" | "Clear"): UpdateConvention<{
    onInputChangeBehavior: FieldSpec<"Update" | "Clear">;
    update: FieldSpec<undefined>;
    clear: FieldSpec<undefined>;
    doNotClearOnFailedUpdate: FieldSpec<boolean>;
    updateDone: StatusSpec<undefined>;
  }>;
  /** One `updateMode` for all changes, with `update` and `upToDate`. */
  updateMode(initial?: UpdateMode): UpdateConvention<{
    updateMode: FieldSpec<UpdateMode>;
    update: FieldSpec<undefined>;
    upToDate: StatusSpec<boolean>;
  }>;
}

export const FOLLOW_ALL_CHANGES: UpdateConvention<Record<never, never>> = {
  parameters: {},
  outputs: {},
  reaction: () => "compute",
};

export const MODE_REACTIONS: Record<UpdateMode, Reaction> = {
  Off: "ignore",
  AutoClear: "clear",
  AutoUpdate: "compute",
};

function updateModeField(initial: UpdateMode, subject: string): FieldSpec<UpdateMode> {
  return field.enum(["Off", "AutoClear", "AutoUpdate"], initial, {
    doc: `Whether ${subject} keeps, clears or recomputes the outputs.`,
    deprecated: ["autoUpdate"],
    deprecatedItems: { TRUE: "AutoUpdate", FALSE: "Off" },
  });
}

const computeNow = field.trigger({ doc: "Computes now." });
const clearNow = field.trigger({ doc: "Empties the outputs." });

/** For the `updates` of {@link defineModule}. */
export const updates: UpdateConventions = {
  autoApply: ({ autoApply = true, updateMode = "AutoUpdate" } = {}) => ({
    parameters: {
      autoApply: field.bool(autoApply, { doc: "Whether a changed parameter recomputes." }),
      updateMode: updateModeField(updateMode, "a changed input"),
      apply: computeNow,
      clear: clearNow,
    },
    outputs: {
      isProcessing: field.bool(false, {
        doc: "Notifies when a computation has ended. Scripts always read it as off.",
        hidden: true,
      }),
      elapsedTime: field.float(0, {
        doc: "The seconds that the last computation took.",
        hidden: true,
        volatile: true,
      }),
      progress: field.float(0, { doc: "1 once there is a result, else 0.", hidden: true }),
    },
    computeOn: "apply",
    clearOn: "clear",
    reaction(change, mode) {
      if (change === "input") return MODE_REACTIONS[mode("updateMode") as UpdateMode];
      return mode("autoApply") ? "compute" : "ignore";
    },
    report: ({ state }, seconds) => ({
      progress: state === "valid" || state === "outdated" ? 1 : 0,
      ...(seconds !== undefined && { elapsedTime: seconds, isProcessing: TOUCH }),
    }),
  }),

  onInputChange: (initial = "Clear") => ({
    parameters: {
      onInputChangeBehavior: field.enum(["Update", "Clear"], initial, {
        doc: "Whether a changed input or parameter recomputes or clears the outputs.",
        deprecated: ["autoUpdate", "shouldAutoUpdate", "shouldUpdateAutomatically"],
        deprecatedItems: { TRUE: "Update", FALSE: "Clear" },
      }),
      update: { ...computeNow, deprecated: ["updateButton"] },
      clear: clearNow,
      doNotClearOnFailedUpdate: field.bool(false, {
        doc: "Keeps the last outputs when a computation fails. The status still reports it.",
        hidden: true,
        persistent: false,
      }),
    },
    outputs: { updateDone: field.trigger({ doc: "Fires after each computation, failed or not." }) },
    computeOn: "update",
    clearOn: "clear",
    reaction: (_, mode) => mode("onInputChangeBehavior") === "Update" ? "compute" : "clear",
    report: (_, seconds) => seconds === undefined ? {} : { updateDone: TOUCH },
  }),

  updateMode: (initial = "AutoUpdate") => ({
    parameters: { updateMode: updateModeField(initial, "a change"), update: computeNow },
    outputs: { upToDate: field.bool(false, { doc: "Whether the results fit the present input." }) },
    computeOn: "update",
    reaction: (_, mode) => MODE_REACTIONS[mode("updateMode") as UpdateMode],
    report: ({ state }) => ({ upToDate: state === "valid" }),
  }),
};
