import { diagnoseWEM } from "../../geometry/wem/diagnosis/diagnose.ts";
import type { FindingGroup, WEMDiagnosis } from "../../geometry/wem/diagnosis/diagnosis.ts";
import { SEVERITIES } from "../../geometry/wem/diagnosis/kinds.ts";
import { WEM } from "../../geometry/wem/wem.ts";
import type { FieldSections } from "../../network/field_container.ts";
import { field, type FieldSpec } from "../../network/field_spec.ts";
import { NEUTRAL } from "../color/palette.ts";
import type { DrawAction } from "../draw/draw_action.ts";
import type { DiagnosisList, ListedKind } from "../draw/draw_list.ts";
import { drawFindings, type Findings, listEntry, SEVERITY_COLORS } from "../draw/findings.ts";
import { memoize } from "../draw/memoize.ts";
import { plainMaterial } from "../draw/state.ts";
import { drawWEM } from "../draw/wem.ts";
import type { OptionalProperties } from "../graph/field_properties.ts";
import { SoShape } from "../graph/node.ts";
import { CACHE_HINTS, inputOf, nodeFields, unitField, valuesOf } from "../graph/node_fields.ts";

/** Even without a limit of the user's, a longer list would only weigh down the notebook. */
const MAX_LISTED_OF_A_KIND = 1000;

const LABELS = { fatal: "Fatal errors", error: "Errors", warning: "Warnings", notice: "Notices" };
const SUBJECTS = ["node", "edge", "face", "hole"];

function filter(what: string, deprecated?: string[]): FieldSpec<boolean> {
  return field.bool(true, { doc: `Draws and lists ${what}.`, deprecated });
}

function scaleField(initial: number, doc: string): FieldSpec<number> {
  return field.float(initial, { min: 0.1, max: 10, doc });
}

export const DIAGNOSIS_FIELDS = nodeFields({
  inputs: { inputWEM: field.object(WEM, { doc: "The mesh to check." }) },
  parameters: {
    nodeAlpha: unitField(1, "The opacity of marked nodes."),
    edgeAlpha: unitField(1, "The opacity of marked edges and holes."),
    faceAlpha: unitField(0.4, "The opacity of marked faces."),
    scaleNodes: scaleField(2, "The size of marked nodes, in steps of 3 pixels."),
    scaleEdges: scaleField(1, "The width of marked edges, in steps of 2 pixels."),
    faceElevation: field.float(0.1, { doc: "How far marked faces are lifted off the mesh." }),
    showRedundant: filter("redundant nodes"),
    showCollinear: filter("collinear nodes"),
    showOrphan: filter("nodes that nothing uses"),
    showFlatRegion: filter("nodes in flat regions"),
    showBoundary: filter("the nodes and edges of boundaries"),
    showConcave: filter("concave faces"),
    showNeighborhood: filter("primitives whose edges are not set", ["showNeighbourhood"]),
    showZeroSize: filter("edges without length and faces without area"),
    showValence3: filter("nodes between just three triangles"),
    showDuplicateNodes: filter("nodes that share a position"),
    showHoles: filter("holes"),
    showInverted: filter("faces that are wound the wrong way"),
    useMaxNumDisplayedErrors: field.bool(true, { doc: "Whether `maxNumDisplayedErrors` counts." }),
    maxNumDisplayedErrors: field.integer(10, {
      min: 0,
      doc: "How many findings of each kind the list holds. All are drawn.",
    }),
    selectedType: field.integer(-1, {
      min: -1,
      max: 3,
      doc: "What `selectedEntry` counts: 0 nodes, 1 edges, 2 faces, 3 holes, or -1 for nothing.",
    }),
    selectedEntry: field.integer(-1, { min: -1, doc: "The primitive whose findings stand out." }),
    ...CACHE_HINTS,
  },
});

const diagnose = memoize((_patches: WEM["patches"], wem: WEM) => diagnoseWEM(wem));

/** The diagnosis of a mesh, made once for each state of it. */
export function diagnosisOf(wem: WEM): WEMDiagnosis {
  return diagnose(wem.patches, wem);
}

const onlyEntry = memoize((group: FindingGroup, index: number): FindingGroup => ({
  ...group,
  indices: Uint32Array.of(index),
}));

/** @ignore */
export interface SoWEMDiagnosis extends OptionalProperties<typeof DIAGNOSIS_FIELDS> {}

/** Draws what is wrong with a mesh by severity, and lists it beside the view. */
export class SoWEMDiagnosis extends SoShape {
  /**
   * The fields of the class.
   * @internal
   */
  static override readonly sections: FieldSections = DIAGNOSIS_FIELDS;

  /**
   * The groups that pass the filters, each with the findings that the list holds.
   * @internal
   */
  listed(diagnosis: WEMDiagnosis): { group: FindingGroup; indices: Uint32Array }[] {
    const own = valuesOf(this, DIAGNOSIS_FIELDS);
    const wanted = own.useMaxNumDisplayedErrors ? own.maxNumDisplayedErrors : Infinity;
    const room = new Map<string, number>();
    return diagnosis.groups
      .filter(({ category }) => this.getField(`show${category}`)?.value ?? true)
      .map((group) => {
        const left = room.get(group.kind) ?? Math.min(wanted, MAX_LISTED_OF_A_KIND);
        room.set(group.kind, Math.max(0, left - group.indices.length));
        return { group, indices: group.indices.subarray(0, left) };
      });
  }

  /**
   * The findings of the selected primitive, in every patch that has it.
   * @internal
   */
  selected(diagnosis: WEMDiagnosis): FindingGroup[] {
    const { selectedType, selectedEntry } = valuesOf(this, DIAGNOSIS_FIELDS);
    return diagnosis.groups
      .filter((group) =>
        group.subject === SUBJECTS[selectedType] && group.indices.includes(selectedEntry)
      )
      .map((group) => onlyEntry(group, selectedEntry));
  }

  /**
   * Draws the findings, and the mesh too unless another node does.
   * @internal
   */
  override draw(action: DrawAction): void {
    const wem = inputOf(action, "inputWEM", WEM);
    if (!wem) return;
    const diagnosis = diagnosisOf(wem), look = valuesOf(this, DIAGNOSIS_FIELDS);
    const place = (group: FindingGroup): Findings => ({
      group,
      diagnosis,
      patch: wem.patches[group.patchIndex],
    });
    const listed = this.listed(diagnosis);
    // The worst come last, to lie on top where findings coincide.
    for (const { group } of listed.toReversed()) {
      const label = LABELS[group.severity];
      action.separately({ label }, () => drawFindings(action, place(group), look));
    }
    const bold = { scaleNodes: 2 * look.scaleNodes, scaleEdges: 2 * look.scaleEdges, faceAlpha: 1 };
    action.separately({ label: "Selected", selected: new Set([action.step.key]) }, () => {
      for (const group of this.selected(diagnosis)) {
        drawFindings(action, place(group), { ...look, ...bold });
      }
    });
    const list = listWithTotals(action, diagnosis);
    for (const { group, indices } of listed) {
      const kind = kindIn(list, group);
      kind.count += group.indices.length;
      for (const index of indices) {
        kind.entries.push(listEntry(place(group), index, action.state.matrix));
      }
    }
    list.kinds.sort((a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity));
    action.postpone(() => action.meshes.has(wem) || drawPlain(action, wem));
  }
}

/** Several diagnoses in one scene share one list. */
function listWithTotals(action: DrawAction, diagnosis: WEMDiagnosis): DiagnosisList {
  const list = action.list.diagnosis ??= {
    totals: { fatal: 0, error: 0, warning: 0, notice: 0 },
    colors: SEVERITY_COLORS,
    kinds: [],
  };
  for (const { severity, indices } of diagnosis.groups) list.totals[severity] += indices.length;
  return list;
}

function kindIn({ kinds }: DiagnosisList, group: FindingGroup): ListedKind {
  const { severity, meaning, message, subject } = group;
  const title = subject === "hole" ? message : `${message} (${subject}s)`;
  const known = kinds.find((kind) => kind.title === title && kind.meaning === meaning);
  if (!known) kinds.push({ severity, title, meaning, count: 0, entries: [] });
  return known ?? kinds.at(-1)!;
}

function drawPlain(action: DrawAction, wem: WEM): void {
  const label = wem.getName() || "Mesh", material = plainMaterial(NEUTRAL);
  // Shaded flat, a broken normal cannot smear over the faces around it.
  const look = { label, material, nodeColors: false, cullBackFaces: false, only: -1 };
  action.separately({ label }, () => drawWEM(action, wem, { ...look, shading: "flat" }));
}
