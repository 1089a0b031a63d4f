import { describe } from "../../../math/checks.ts";
import { onDemand } from "../../../math/on_demand.ts";
import { InvalidObjectError } from "../../../network/errors.ts";
import { indicesWhere } from "../index_lists.ts";
import { WEM } from "../wem.ts";
import { type FindingGroup, WEMDiagnosis } from "./diagnosis.ts";
import { findingTypes } from "./kinds.ts";

const checks = onDemand(import.meta, () => import("./diagnose_patch.ts"));

/** Checks every node, edge and face of a mesh, however broken, in linear time. Changes nothing. */
export function diagnoseWEM(wem: WEM): WEMDiagnosis {
  if (!(wem instanceof WEM)) throw new InvalidObjectError(`Expected a WEM, got ${describe(wem)}`);
  const patches = wem.patches.map(checks().diagnosePatch);
  const groups = findingTypes().flatMap((type) =>
    patches.flatMap(({ flags }, patchIndex): FindingGroup[] => {
      const marks = flags.get(type.kind);
      if (!marks) return [];
      const indices = indicesWhere(marks.length, (index) => marks[index] === 1);
      return [{ ...type, patchIndex, indices }];
    })
  );
  return new WEMDiagnosis(groups, { patches: wem.patches, holes: patches.map((p) => p.holes) });
}
