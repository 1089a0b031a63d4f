import { defineModule } from "../../network/definition.ts";
import { type FindingGroup, WEMDiagnosis } from "../../geometry/wem/diagnosis/diagnosis.ts";
import { field, type FieldSpec } from "../../network/field_spec.ts";
import {
  DIAGNOSIS_FIELDS,
  diagnosisOf,
  SoWEMDiagnosis as Node,
} from "../../scene/nodes/wem_diagnosis.ts";

function counter(what: string, deprecated?: string[]): FieldSpec<number> {
  return field.integer(0, { doc: `The number of ${what}.`, deprecated });
}

function lines(
  { severity, message, subject, patchIndex }: FindingGroup,
  indices: Uint32Array,
): string[] {
  return Array.from(
    indices,
    (index) => `${severity}: ${message}, ${subject} ${index} of patch ${patchIndex}`,
  );
}

export const SoWEMDiagnosis = defineModule({
  type: "SoWEMDiagnosis",
  summary: "Finds what is wrong with a mesh, counts it, and draws it by severity.",
  keywords: ["check mesh", "validate", "defects", "holes", "watertight", "non-manifold"],
  details:
    `Fatal findings are purple, errors red, warnings yellow and notices blue. The \`show…\` flags filter the picture and the list, never the counters or \`outDiagnosis\`. The list beside the view holds at most 1,000 findings of a kind, and choosing one moves the view to it. If no other node of the scene draws the mesh, this one does.

\`outDiagnosis\` yields each finding with its kind, severity, primitive and position. The mesh is never changed. The counters of duplicate nodes, holes, inverted faces and non-manifold places, and the meaning of the \`selected…\` fields, are Fieldbook's own.`,
  example: `import { ctx, show, WEM } from "fieldbook";

const diagnosis = ctx.addModule("SoWEMDiagnosis");
diagnosis.field("inputWEM").setObject(
  WEM.from({ positions: [[0, 0, 0], [1, 0, 0], [0, 0, 1], [1, 0, 1]], faces: [[0, 1, 2]] }),
);
console.log(diagnosis.field("numOrphan").value); // 1
for (const finding of diagnosis.field("outDiagnosis").object() ?? []) {
  console.log(finding.severity, finding.message, finding.position);
}
await show(diagnosis);`,
  ...DIAGNOSIS_FIELDS,
  wraps: { create: () => new Node(), at: "self" },
  outputs: {
    ...DIAGNOSIS_FIELDS.outputs,
    outDiagnosis: field.object(WEMDiagnosis, { doc: "All findings, each with its place." }),
    status: field.string("", { doc: "The totals, such as `2 errors, 1 notice`." }),
    numFatal: counter("fatal findings"),
    numError: counter("errors"),
    numWarning: counter("warnings"),
    numNotice: counter("notices"),
    numRedundant: counter("redundant nodes"),
    numCollinear: counter("collinear nodes"),
    numOrphan: counter("nodes that nothing uses"),
    numFlatRegion: counter("nodes in flat regions"),
    numBoundary: counter("boundary nodes plus boundary edges"),
    numConcave: counter("concave faces"),
    numNeighborhood: counter("primitives whose edges are not set", ["numNeighbourhood"]),
    numZeroSize: counter("edges without length plus faces without area"),
    numValence3: counter("nodes between just three triangles"),
    numDuplicateNodes: counter("nodes at the position of an earlier one"),
    numHoles: counter("holes"),
    numInverted: counter("faces that are wound the wrong way"),
    numNonManifold: counter("non-manifold edges and nodes"),
    errorString: field.string("", { doc: "The list of findings, one on each line.", hidden: true }),
    selectedErrorString: field.string("", { doc: "The findings of the selected primitive." }),
  },
  compute({ inputWEM }, module) {
    const diagnosis = diagnosisOf(inputWEM), node: Node = module.object();
    const listed = node.listed(diagnosis).flatMap(({ group, indices }) => lines(group, indices));
    const selected = node.selected(diagnosis).flatMap((group) => lines(group, group.indices));
    return {
      ...diagnosis.counters,
      outDiagnosis: diagnosis,
      status: diagnosis.status,
      errorString: listed.join("\n"),
      selectedErrorString: selected.join("\n"),
    };
  },
});
