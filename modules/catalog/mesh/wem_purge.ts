import { type PurgeCounts, purgePatch } from "../../geometry/wem/edit/purge.ts";
import type { WEMPatch } from "../../geometry/wem/patch.ts";
import { defineModule } from "../../network/definition.ts";
import { InvalidObjectError } from "../../network/errors.ts";
import { field } from "../../network/field_spec.ts";
import {
  editEach,
  processedWEM,
  PROCESSOR_FIELDS,
  PROCESSOR_HANDLERS,
  processorUpdates,
  WEM_INPUT,
  WEM_OUTPUT,
} from "./conventions.ts";
import { turnedCavity } from "./warnings.ts";

const COUNTED: Record<keyof PurgeCounts, string> = {
  numJoinedNodes: "nodes joined",
  numRemovedNodes: "nodes removed",
  numRemovedFaces: "faces removed",
  numFlippedFaces: "faces flipped",
};

/** Repairs what SoWEMDiagnosis finds. */
export const WEMPurge = defineModule({
  type: "WEMPurge",
  summary:
    "Repairs a mesh: joins duplicate nodes, drops degenerate faces and orphans, evens the winding.",
  keywords: [
    "clean",
    "repair",
    "weld",
    "merge vertices",
    "orient faces",
    "fix normals",
    "degenerate",
  ],
  details:
    `Each patch is repaired by itself, and \`status\` says what changed. Some things always go: nodes that are not finite, and faces that use such a node, use a missing one, or have fewer than three distinct nodes. A polygon that meets a node twice is split there. A broken edge table is built anew.

A joined node keeps the position, colour and values of the first of its kind. Of the faces that hang together, the minority is flipped to agree with the rest. A closed part that is inside out is turned, with all that it holds, unless it lies wholly within a solid: then it is a cavity. A cavity that is a patch of its own needs merging with its wall first, and a warning says so.

Of faces with the same ring of nodes, the first stays. Where such doubled faces are a flap on a surface or a wall within it, so that the surface is whole without them, none stays.

Holes are closed by WEMModify's \`closeBoundaries\`. Edges with more than two distinct faces are left as they are. MeVisLab has a module of this name, but the fields here are Fieldbook's own.`,
  example: `import { ctx } from "fieldbook";

ctx.addModule("WEMInitialize", "Broken").field("initModel").value = "Corrupt";
const purge = ctx.addModule("WEMPurge");
purge.field("inWEM").connectFrom(ctx.field("Broken.outWEM"));
console.log(purge.field("status").value); // nodes joined: 1, nodes removed: 1, faces flipped: 1`,
  updates: processorUpdates(),
  inputs: WEM_INPUT,
  parameters: {
    joinDuplicateNodes: field.bool(true, { doc: "Makes one node of those at the same position." }),
    tolerance: field.double(0, {
      doc: "Nodes this close, in mm, count as the same.",
      min: 0,
      needs: ["joinDuplicateNodes", true],
    }),
    removeDuplicateFaces: field.bool(true, {
      doc: "Removes faces that repeat a ring of nodes, in either direction.",
    }),
    removeZeroAreaFaces: field.bool(true, {
      doc: "Removes faces whose nodes lie on a line. Within a surface that leaves a slit.",
    }),
    removeOrphans: field.bool(true, { doc: "Removes the nodes that no face uses." }),
    fixWinding: field.bool(true, { doc: "Flips the faces that diagnosis calls inverted." }),
    ...PROCESSOR_FIELDS,
  },
  outputs: {
    ...WEM_OUTPUT,
    numJoinedNodes: field.integer(0, { doc: "How many nodes gave way to an earlier one." }),
    numRemovedNodes: field.integer(0, { doc: "How many other nodes went." }),
    numRemovedFaces: field.integer(0, { doc: "How many faces went." }),
    numFlippedFaces: field.integer(0, { doc: "How many faces were reversed." }),
    status: field.string("", { doc: "Those counts in words." }),
  },
  on: PROCESSOR_HANDLERS,
  compute(values, module) {
    if (values.inWEM.getNumNodes() === 0) throw new InvalidObjectError("inWEM has no nodes");
    const names = Object.keys(COUNTED) as (keyof PurgeCounts)[];
    const totals = {
      numJoinedNodes: 0,
      numRemovedNodes: 0,
      numRemovedFaces: 0,
      numFlippedFaces: 0,
    };
    const outWEM = processedWEM(values, module, (patches) => {
      const turned = new Set<WEMPatch>();
      const purged = editEach(patches, (input) => {
        const { patch, counts } = purgePatch(input, values);
        for (const name of names) totals[name] += counts[name];
        if (counts.numFlippedFaces === patch.getNumFaces()) turned.add(patch);
        return patch;
      });
      const cavity = turnedCavity(purged, turned);
      if (cavity) module.logWarning(cavity);
      return purged;
    });
    const changes = names.flatMap((name) =>
      totals[name] ? `${COUNTED[name]}: ${totals[name]}` : []
    );
    return {
      outWEM,
      ...totals,
      status: changes.join(", ") || "Nothing joined, removed or flipped",
    };
  },
});
