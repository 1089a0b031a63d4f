import { PagedImage } from "../../geometry/image/paged_image.ts";
import { smoothNodes } from "../../analysis/smoothing/smooth.ts";
import { isoSurface } from "../../analysis/iso/iso_surface.ts";
import { reducePatch } from "../../geometry/wem/reduce/reduce.ts";
import { WEM } from "../../geometry/wem/wem.ts";
import { defineModule } from "../../network/definition.ts";
import { field, type FieldSpec } from "../../network/field_spec.ts";
import type { UpdateConvention } from "../../network/updates.ts";
import { SoWEMRenderer } from "../../scene/nodes/wem_renderer.ts";

type SurfaceUpdates = Record<"autoUpdate" | "autoApply", FieldSpec<boolean>> & {
  apply: FieldSpec<undefined>;
};

const surfaceUpdates: UpdateConvention<SurfaceUpdates> = {
  parameters: {
    autoUpdate: field.bool(true, {
      doc: "Whether a new image recomputes the outputs, or clears them.",
    }),
    autoApply: field.bool(true, { doc: "Whether a changed parameter recomputes." }),
    apply: field.trigger({ doc: "Computes now." }),
  },
  outputs: {},
  computeOn: "apply",
  reaction(change, mode) {
    if (change === "input") return mode("autoUpdate") ? "compute" : "clear";
    return mode("autoApply") ? "compute" : "ignore";
  },
};

/** The defaults of WEMReducePolygons. */
const REDUCTION = {
  optimalPlacement: false,
  greatestTurn: Math.PI / 3,
  areaWeighted: true,
  valenceWeighted: true,
  lengthWeighted: true,
};

export const IsoSurface = defineModule({
  type: "IsoSurface",
  summary: "Extracts the surface at a voxel value, and smooths, reduces and draws it.",
  keywords: ["marching cubes", "contour surface", "image to mesh", "isosurface"],
  details:
    `This is \`WEMIsoSurface\`, \`WEMSmooth\`, \`WEMReducePolygons\` and \`SoWEMRenderer\` in one, each with its defaults. The surface is closed, and surrounds the voxels at or above \`isoValue\` in the first channel and time point. For a mask of 0 and 1, take 0.5; for labels, \`LabelSurfaces\`.

Our decisions: \`isoValue\` starts at 1200, as in \`WEMIsoSurface\`, and \`quality\`, which MeVisLab's panel calls Resolution, is the size of a cell in voxels.`,
  example: `import { ctx, show } from "fieldbook";

const sizes = { sizeX: 24, sizeY: 24, sizeZ: 24 };
const ball = ctx.addModule("TestPattern", "Ball", { ...sizes, pattern: "FilledMaxEllipsoid" });
const skin = ctx.addModule("IsoSurface", "Skin", { inImage: ball, isoValue: 0.5 });
skin.field("useSmoothing").value = true;
await show(skin.field("outScene"));`,
  updates: surfaceUpdates,
  inputs: { inImage: field.object(PagedImage, { doc: "The volume." }) },
  parameters: {
    isoValue: field.double(1200, { doc: "The least value inside the surface." }),
    quality: field.double(1, { doc: "The size of a cell, in voxels. Larger is coarser." }),
    useInterpolation: field.bool(true, {
      doc: "Places nodes by the values on either side. Off puts them half way.",
    }),
    useSmoothing: field.bool(false, { doc: "Smooths the surface." }),
    smoothingPasses: field.integer(5, {
      doc: "The number of passes.",
      min: 0,
      max: 10000,
      needs: ["useSmoothing", true],
    }),
    smoothingFactor: field.float(0.2, {
      doc: "The strength of one pass.",
      min: 0,
      max: 1,
      needs: ["useSmoothing", true],
    }),
    usePolygonReduction: field.bool(false, { doc: "Removes triangles, after smoothing." }),
    targetReduction: field.integer(70, {
      doc: "The percentage to remove.",
      min: 0,
      max: 100,
      needs: ["usePolygonReduction", true],
    }),
  },
  outputs: {
    outWEM: field.object(WEM, { doc: "The surface." }),
    outScene: field.object(SoWEMRenderer, { doc: "A node that draws it." }),
  },
  compute(values, module) {
    const { inImage, isoValue: min, quality, useInterpolation: interpolate } = values;
    let patch = isoSurface(inImage, { min, cellSize: [quality, quality, quality], interpolate });
    const isEmpty = patch.getNumNodes() === 0;
    if (isEmpty) {
      module.logWarning(
        `The surface is empty: no sample reaches isoValue ${min}. The image runs from ` +
          inImage.valueRange().join(" to "),
      );
    }
    if (!isEmpty && values.useSmoothing) {
      const { smoothingFactor: factor, smoothingPasses: passes } = values;
      patch = smoothNodes(patch, { factor, passes, counterShrinking: true, keepBorder: true });
    }
    if (!isEmpty && values.usePolygonReduction) {
      patch = reducePatch(patch, { ...REDUCTION, share: values.targetReduction / 100 }).patch;
    }
    const outWEM = new WEM(isEmpty ? [] : [patch]), outScene = new SoWEMRenderer();
    outScene.field("inWEM").value = outWEM;
    return { outWEM, outScene };
  },
});
