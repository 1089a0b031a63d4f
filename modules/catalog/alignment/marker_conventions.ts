/** What XMarkerListFilter and XMarkerAtIndex share. @module */
import type { Vec6 } from "../../geometry/markers/marker.ts";
import { field, type FieldSpec, fieldSpec } from "../../network/field_spec.ts";
import { vectorType } from "../../network/field_types.ts";
import type { UpdateConvention } from "../../network/updates.ts";

/** The convention of MeVisLab's older marker modules: a switch, and a button for when it is off. */
export function autoUpdate(): UpdateConvention<
  { autoUpdate: FieldSpec<boolean>; update: FieldSpec<undefined> }
> {
  return {
    parameters: {
      autoUpdate: field.bool(true, { doc: "Whether a change recomputes. Off clears the outputs." }),
      update: field.trigger({ doc: "Computes now." }),
    },
    outputs: {},
    computeOn: "update",
    reaction: (_, mode) => mode("autoUpdate") ? "compute" : "clear",
  };
}

/** A position in all six image dimensions. */
export function vector6(initial: number, doc: string): FieldSpec<Vec6, ArrayLike<number>> {
  return fieldSpec(vectorType<Vec6>("Vector6", 6), new Array(6).fill(initial), { doc });
}
