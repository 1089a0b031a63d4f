import { framesOf } from "../../analysis/labels/runs.ts";
import { surfacesOf } from "../../analysis/labels/surfaces.ts";
import { gridOf } from "../../geometry/image/grid.ts";
import { labelName } from "../../geometry/image/labels.ts";
import { PagedImage } from "../../geometry/image/paged_image.ts";
import { WEMPatch } from "../../geometry/wem/patch.ts";
import { WEM } from "../../geometry/wem/wem.ts";
import { defineModule } from "../../network/definition.ts";
import { field } from "../../network/field_spec.ts";
import { labelColor } from "../../scene/color/palette.ts";
import { requireTimePoint } from "../grids/conventions.ts";

export const LabelSurfaces = defineModule({
  type: "LabelSurfaces",
  summary: "Makes a smooth, closed surface for each label of a segmentation.",
  keywords: [
    "mask to mesh",
    "segmentation to model",
    "discrete marching cubes",
    "surface nets",
    "flying edges",
  ],
  details:
    `Each value but 0 and NaN gives one patch, with the value as its id, and the label's name and colour. A label without a colour gets the one that slices draw it in. A patch is closed and manifold and faces outward, also at the image's border and under a mirroring matrix. Voxels that touch only at an edge or a corner are not joined.

Smoothing moves a node by at most half a voxel along each axis. Then each closed piece, and each cavity, is moved along its normals until it **encloses the volume of its voxels**, so small and thin labels do not shrink. Labels are smoothed one by one: neighbours may part or overlap by a fraction of a voxel. With \`smoothing\` 0 the surface is that of marching cubes at half level, which cuts the voxels' corners and is smaller.

Layers of overlapping segments all give patches. Of a time series, one time point does. The image is read once, however many labels it has. The limits are 100 million nodes, and 30 million for one label.`,
  example: `import { runModule } from "fieldbook";

const ball = { sizeX: 12, sizeY: 12, sizeZ: 12, pattern: "FilledMaxEllipsoid" } as const;
const input0 = runModule("TestPattern", ball).output0;
const { outWEM } = runModule("LabelSurfaces", { input0 });
console.log(outWEM.getWEMPatchById(1)?.getVolume()); // 912, as many as it has voxels`,
  inputs: { input0: field.object(PagedImage, { doc: "A mask or label image, of whole numbers." }) },
  parameters: {
    smoothing: field.double(1, {
      min: 0,
      max: 10,
      doc: "How strongly to smooth: 0 not at all, 1 enough to hide the voxels' steps.",
    }),
    timePoint: field.integer(-1, {
      min: -1,
      doc: "The time point or layer; -1 for all layers, or the first time point.",
    }),
  },
  outputs: { outWEM: field.object(WEM, { doc: "A patch for each label, by rising value." }) },
  compute({ input0, smoothing, timePoint }, module) {
    requireTimePoint(input0, timePoint, "timePoint");
    const [frame, ...later] = framesOf(input0, "input0", timePoint < 0 ? undefined : timePoint);
    if (later.length > 0) {
      module.logWarning("Only the first time point is used. Choose one with timePoint");
    }
    if (frame.size === 0) {
      module.logWarning("input0 holds no label, so the mesh is empty. Check the mask");
    }
    const surfaces = surfacesOf([...frame.values()], gridOf(input0), smoothing);
    const isPlainMask = frame.size === 1 && input0.labels.size === 0;
    const patches = [...frame.keys()].map((id, i) => {
      const color = input0.labels.get(id)?.color ??
        (isPlainMask ? undefined : labelColor(id));
      return new WEMPatch({ ...surfaces[i], id, label: labelName(input0, id), color });
    });
    return { outWEM: new WEM(patches, patches.length > 1 ? "Labels" : "") };
  },
});
