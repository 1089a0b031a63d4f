import { PagedImage } from "../../geometry/image/paged_image.ts";
import { isoSurface } from "../../analysis/iso/iso_surface.ts";
import { defineModule } from "../../network/definition.ts";
import { field } from "../../network/field_spec.ts";
import { updates } from "../../network/updates.ts";
import { generatedWEM, GENERATOR_FIELDS, WEM_OUTPUT } from "./conventions.ts";

const DEFAULT_MAX = 2000;

/** Extracts the surface around a range of voxel values. */
export const WEMIsoSurface = defineModule({
  type: "WEMIsoSurface",
  summary: "Extracts the surface around the voxels whose values lie in an interval.",
  keywords: [
    "marching cubes",
    "isosurface",
    "contour",
    "flying edges",
    "mesh from image",
    "surface from mask",
  ],
  details:
    `Set \`isoMinValue\` alone to get the surface around all voxels at or above it. For a mask of zeros and ones, 0.5 puts the surface half way between them. Any other level would move it off the voxels' border, by up to half a voxel, and a warning says so. An interval of one value, such as a label, gets its nodes half way.

The surface is closed and manifold, and faces away from the voxels inside, under a mirroring world matrix too. Where those voxels reach the border of the image, a cap on the border closes it. Voxels that touch only at an edge or a corner are not joined. NaN is outside. The first channel is used. If no voxel is inside, the mesh is empty and a warning tells the image's range.

The two flags put the **image's** extreme value in place of an end of the interval. MeVisLab's saved networks suggest this reading, but no source confirms it.

| \`useMinValue\` | \`useMaxValue\` | Inside |
| --- | --- | --- |
| off | on (the default) | from \`isoMinValue\` up |
| on | off | up to \`isoMaxValue\` |
| off | off | from \`isoMinValue\` to \`isoMaxValue\`, both included |
| on | on | everything |

The method is marching cubes between voxel centres. MeVisLab uses another, so the two surfaces agree to within a cell but not node for node. With cells of another size than a voxel, the image is sampled trilinearly, and the size is adjusted so that a whole number of cells fills each axis. The limits are 2³⁰ such samples and 100 million nodes; and in one slice, about 100 million samples and 20 million nodes.`,
  example: `import { ctx, PagedImage } from "fieldbook";

const distances = Float32Array.from(
  { length: 32 ** 3 },
  (_, i) => Math.hypot(i % 32 - 16, (i >> 5) % 32 - 16, (i >> 10) - 16),
);
const iso = ctx.addModule("WEMIsoSurface");
iso.field("input0").setObject(
  PagedImage.from({ data: distances.map((d) => 100 - d), extent: [32, 32, 32] }),
);
iso.field("isoMinValue").value = 90; // a ball of radius 10
console.log(iso.field("outWEM").object()?.getBoundingBox());`,
  updates: updates.autoApply(),
  inputs: { input0: field.object(PagedImage, { doc: "The volume." }) },
  parameters: {
    isoMinValue: field.double(1200, {
      doc: "The least value inside the surface.",
      needs: ["useMinValue", false],
    }),
    isoMaxValue: field.double(DEFAULT_MAX, {
      doc: "The greatest value inside the surface, once `useMaxValue` is off.",
    }),
    useMinValue: field.bool(false, { doc: "Uses the image's least value, not `isoMinValue`." }),
    useMaxValue: field.bool(true, { doc: "Uses the image's greatest value, not `isoMaxValue`." }),
    useVoxelSampling: field.bool(true, {
      doc: "Takes the cell size from `voxelSampling`; off takes it from `cellExtend`.",
    }),
    voxelSampling: field.double(1, {
      doc: "The size of a cell along every axis, in voxels.",
      needs: ["useVoxelSampling", true],
    }),
    cellExtend: field.vector3([1, 1, 1], {
      doc: "The size of a cell along each axis, in voxels.",
      needs: ["useVoxelSampling", false],
    }),
    useWorldCoords: field.bool(true, { doc: "Off gives voxel coordinates, not world space." }),
    useInterpolation: field.bool(true, {
      doc: "Places nodes by the values on either side. Off puts them half way.",
    }),
    useQuadrification: field.bool(false, {
      doc: "Joins the triangles of a cell into quads. An odd one stays a triangle.",
    }),
    useLUTValueList: field.bool(false, {
      doc: "Gives each node the greater of the two values beside it, in the value list `LUT`.",
    }),
    useZeroLengthEdgeRemoval: field.bool(true, {
      doc: "Keeps nodes a thousandth of a cell from the voxel centres. Otherwise they meet where " +
        "a voxel has exactly the iso value.",
    }),
    useValenceThreeRemoval: field.bool(true, {
      doc: "In MeVisLab, removes nodes with three edges.",
      noEffect: "Every node of these surfaces has at least four edges anyway.",
    }),
    timePointIndex: field.integer(0, { doc: "The time point; -1 stands for the first.", min: -1 }),
    startTaskSynchronous: field.trigger({ doc: "Computes now, like `apply`." }),
    ...GENERATOR_FIELDS,
  },
  outputs: WEM_OUTPUT,
  on: { startTaskSynchronous: (module) => module.field("apply").touch() },
  compute(values, module) {
    const { input0, voxelSampling: size } = values;
    const min = values.useMinValue ? -Infinity : values.isoMinValue;
    const max = values.useMaxValue ? Infinity : values.isoMaxValue;
    const patch = isoSurface(input0, {
      min,
      max,
      cellSize: values.useVoxelSampling ? [size, size, size] : values.cellExtend,
      timePoint: Math.max(0, values.timePointIndex),
      inWorldSpace: values.useWorldCoords,
      interpolate: values.useInterpolation,
      separateNodes: values.useZeroLengthEdgeRemoval,
      quads: values.useQuadrification,
      withValues: values.useLUTValueList,
      onOffset: (offset) =>
        module.logWarning(
          `The values jump as in a mask, and this level puts the surface ${
            Math.abs(offset).toFixed(2)
          } ` +
            `cells too far ${offset > 0 ? "out" : "in"}: switch useInterpolation off`,
        ),
    });
    const { isoMaxValue: unused } = values;
    const isMeant = unused !== DEFAULT_MAX && unused >= min;
    if (values.useMaxValue && isMeant && input0.valueRange()[1] > unused) {
      module.logWarning(
        `Values above ${unused} are inside too: switch useMaxValue off to use isoMaxValue`,
      );
    }
    if (
      min === max && (values.useVoxelSampling ? [size] : values.cellExtend).some((s) => s !== 1)
    ) {
      module.logWarning(
        `Samples between voxels miss the value ${min} at its border: use cells of 1 voxel`,
      );
    }
    if (patch.getNumNodes() > 0) return { outWEM: generatedWEM([patch], values) };
    module.logWarning(
      `The surface is empty: no sample lies from ${min} to ${max}. The image runs from ` +
        input0.valueRange().join(" to "),
    );
    return { outWEM: generatedWEM([], values) };
  },
});
