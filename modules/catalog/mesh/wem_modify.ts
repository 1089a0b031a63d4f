import { mergePatches } from "../../geometry/wem/edit/merge.ts";
import { type Modification, modifyPatch } from "../../geometry/wem/edit/modify.ts";
import { placementMatrices } from "../../geometry/wem/edit/transform.ts";
import type { WEMPatch } from "../../geometry/wem/patch.ts";
import { identity, looksTransposed, TRANSPOSED_ADVICE } from "../../math/matrix.ts";
import { type Arguments, defineModule } from "../../network/definition.ts";
import { field } from "../../network/field_spec.ts";
import {
  checkUsable,
  processedWEM,
  PROCESSOR_FIELDS,
  PROCESSOR_HANDLERS,
  processorUpdates,
  triangulationModeField,
  WEM_INPUT,
  WEM_OUTPUT,
} from "./conventions.ts";
import { PATCH_IDS_FIELD, patchIds, selectedPatches } from "./patch_ids.ts";
import { unjoinedNodes } from "./warnings.ts";

const PARAMETERS = {
  center: field.bool(false, {
    doc: "First moves the centre to the origin.",
    needs: ["useTransformMatrix", false],
  }),
  scale: field.vector3([1, 1, 1], {
    doc: "The factor along each axis.",
    needs: ["useTransformMatrix", false],
  }),
  rotation: field.rotation([0, 0, 1, 0], {
    doc: "The turn that follows the scaling.",
    needs: ["useTransformMatrix", false],
  }),
  translate: field.vector3([0, 0, 0], {
    doc: "The shift that comes last.",
    needs: ["useTransformMatrix", false],
  }),
  scaleAndRotateAroundCenter: field.bool(true, {
    doc: "Scales and rotates about the centre. Off does so about the origin.",
  }),
  globalCenter: field.bool(true, {
    doc: "The chosen patches share one centre. Off gives each its own.",
  }),
  legacySTRBehavior: field.bool(false, { doc: "Uses the order of old MeVisLab networks." }),
  useTransformMatrix: field.bool(false, {
    doc: "Applies `transformMatrix` in place of centring, scaling, rotating and translating.",
  }),
  transformMatrix: field.matrix(identity(), { doc: "A matrix for column vectors." }),
  closeBoundaries: field.bool(false, { doc: "Fills every hole with triangles." }),
  triangulateFaces: field.bool(false, { doc: "Splits polygons by `triangulationMode`." }),
  triangulationMode: triangulationModeField("Strip"),
  mirrorFaces: field.bool(false, { doc: "Turns the surface inside out." }),
  sortFaces: field.bool(false, { doc: "Orders the faces by the rising z of their centroids." }),
  setNodeColor: field.bool(false, { doc: "Gives every node `nodeColor`." }),
  nodeColor: field.color([1, 1, 1], {
    doc: "The colour for `setNodeColor`.",
    needs: ["setNodeColor", true],
  }),
  setNodeAlpha: field.bool(false, { doc: "Gives every node `nodeAlpha`." }),
  nodeAlpha: field.float(1, {
    doc: "The opacity for `setNodeAlpha`.",
    min: 0,
    max: 1,
    needs: ["setNodeAlpha", true],
  }),
  nodeValueMode: field.enum(["None", "Set", "Add", "Multiply"], "None", {
    doc: "What `nodeValue` does to the value list `LUT`.",
  }),
  nodeValue: field.double(0, {
    doc: "The value, term or factor.",
    needs: ["nodeValueMode", "Set", "Add", "Multiply"],
  }),
  clampNodeMinValue: field.bool(false, { doc: "Then raises `LUT` values to `minClampValue`." }),
  minClampValue: field.double(0, {
    doc: "The least value that clamping leaves.",
    needs: ["clampNodeMinValue", true],
  }),
  clampNodeMaxValue: field.bool(false, { doc: "Then lowers `LUT` values to `maxClampValue`." }),
  maxClampValue: field.double(4095, {
    doc: "The greatest value that clamping leaves.",
    needs: ["clampNodeMaxValue", true],
  }),
  mergeAllPatchesIntoSinglePatch: field.bool(false, {
    doc: "Last of all, makes one patch of all, chosen or not. No nodes are joined.",
  }),
  modifyAllPatches: field.bool(true, { doc: "Off modifies only the patches in `selectedWEMs`." }),
  selectedWEMs: field.string("", {
    doc: "Patch ids, such as `0 2` or `0@2@`, for when `modifyAllPatches` is off.",
    hidden: true,
  }),
  ...PROCESSOR_FIELDS,
};

/** Moves a mesh, and edits its faces, colours and values. */
export const WEMModify = defineModule({
  type: "WEMModify",
  summary: "Moves, scales and rotates a mesh, and edits its faces, colours and values.",
  keywords: [
    "transform",
    "translate",
    "rotate",
    "scale",
    "mirror",
    "flip normals",
    "fill holes",
    "cap",
    "triangulate",
    "colour",
  ],
  details:
    `The steps run in this order: centre, scale, rotate, translate (or the matrix instead of those four), close holes, triangulate, mirror, sort, colour, change values, clamp, merge. A centre is the middle of a bounding box.

With \`legacySTRBehavior\`, each patch is scaled about its own centre, translated, and only then rotated. It turns about the place where its centre was before the translation, or about the origin if \`scale\` is 1 1 1.

After a reflection, by a negative scale or by the matrix, the faces are reversed so that the surface still faces outward. A projective matrix divides by the fourth coordinate.

A hole of up to 120 nodes is filled with the triangles of least area, and a larger one as seen along its mean normal. Either way it may be concave and need not be flat. Where a triangle would repeat an existing edge, the hole gets a fan around a new node. Holes that touch at a node are filled one by one. A rim that lies within another, in its plane, is joined to it by a ring, so a pipe keeps its bore. The rim of an open sheet counts as a hole. Holes are found along shared nodes, so join duplicate nodes with WEMPurge first.

A patch without any colour counts as white, and one without \`LUT\` as all zeros. In value lists, new nodes get the mean of their polygon; new edges, faces that fill a hole, and merged patches without that list get NaN.`,
  example: `import { ctx } from "fieldbook";

ctx.addModule("WEMInitialize", "Box");
const modify = ctx.addModule("WEMModify");
modify.field("inWEM").connectFrom(ctx.field("Box.outWEM"));
modify.field("scale").value = [4, 2, 2];
modify.field("translate").value = [10, 0, 0];
console.log(modify.field("outWEM").object()?.getBoundingBox()); // from 8 -1 -1 to 12 1 1`,
  updates: processorUpdates(),
  inputs: WEM_INPUT,
  parameters: PARAMETERS,
  outputs: {
    ...WEM_OUTPUT,
    WEMs: PATCH_IDS_FIELD,
    modifyFieldsValid: field.bool(true, { doc: "Off while no patch is chosen.", hidden: true }),
  },
  on: PROCESSOR_HANDLERS,
  compute(values, module) {
    checkUsable(values.inWEM, "inWEM");
    if (values.modifyAllPatches && values.selectedWEMs.trim() !== "") {
      module.logWarning(
        "All patches are modified: switch modifyAllPatches off to use selectedWEMs",
      );
    }
    const { useTransformMatrix, transformMatrix } = values;
    if (!useTransformMatrix && String(transformMatrix) !== String(identity())) {
      module.logWarning("transformMatrix is not applied: switch useTransformMatrix on");
    }
    if (useTransformMatrix && looksTransposed(transformMatrix)) {
      module.logWarning(`transformMatrix ${TRANSPOSED_ADVICE}`);
    }
    const WEMs = patchIds(values.inWEM.patches);
    let modifyFieldsValid = true;
    const outWEM = processedWEM(values, module, (patches) => {
      const chosen = values.modifyAllPatches
        ? patches
        : selectedPatches(patches, values.selectedWEMs);
      modifyFieldsValid = chosen.length > 0;
      if (!modifyFieldsValid) module.logWarning("No patch is modified: name some in selectedWEMs");
      const seams = values.closeBoundaries && unjoinedNodes(chosen);
      if (seams) module.logWarning(seams);
      const modified = modifyAll(chosen, values);
      const result = patches.map((patch) => modified.get(patch) ?? patch);
      return values.mergeAllPatchesIntoSinglePatch ? [mergePatches(result)] : result;
    });
    return { outWEM, WEMs, modifyFieldsValid };
  },
});

function modifyAll(
  patches: readonly WEMPatch[],
  values: Arguments<typeof PARAMETERS>,
): Map<WEMPatch, WEMPatch> {
  const steps: Omit<Modification, "matrix"> = {
    closeHoles: values.closeBoundaries,
    triangulate: values.triangulateFaces ? values.triangulationMode : undefined,
    mirror: values.mirrorFaces,
    sort: values.sortFaces,
    paint: {
      color: values.setNodeColor ? values.nodeColor : undefined,
      alpha: values.setNodeAlpha ? values.nodeAlpha : undefined,
    },
    values: {
      mode: values.nodeValueMode,
      operand: values.nodeValue,
      min: values.clampNodeMinValue ? values.minClampValue : undefined,
      max: values.clampNodeMaxValue ? values.maxClampValue : undefined,
    },
  };
  const matrices = values.useTransformMatrix
    ? patches.map(() => values.transformMatrix)
    : placementMatrices(patches, values);
  return new Map(
    patches.map((patch, i) => [patch, modifyPatch(patch, { ...steps, matrix: matrices[i] })]),
  );
}
