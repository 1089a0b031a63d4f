import { paintContours } from "../../analysis/cuts/contour_voxels.ts";
import { isoSurface } from "../../analysis/iso/iso_surface.ts";
import { CSOList } from "../../geometry/contours/cso_list.ts";
import { gridOf } from "../../geometry/image/grid.ts";
import { PagedImage } from "../../geometry/image/paged_image.ts";
import { allocateVoxels, voxelCount } from "../../geometry/image/voxel_types.ts";
import { defineModule } from "../../network/definition.ts";
import { InvalidObjectError } from "../../network/errors.ts";
import { field } from "../../network/field_spec.ts";
import { updates } from "../../network/updates.ts";
import { GENERATE_EDGES, generatedWEM, GENERATOR_FIELDS, WEM_OUTPUT } from "../mesh/conventions.ts";

export const CSOToSurface = defineModule({
  type: "CSOToSurface",
  summary: "Makes a closed surface around a stack of contours.",
  keywords: ["contours to mesh", "loft", "RTSTRUCT", "reconstruct", "segmentation to surface"],
  details:
    `Each voxel gets the share of it that the contours cover, as in VoxelizeCSO with \`antiAliasing\`, and marching cubes find the level \`isoValue\`. MeVisLab's networks show the grid and the level, but not how its voxels are filled.

A contour is one voxel thick, so sparse ones give separate discs: fill the gaps with CSOSliceInterpolator first. \`adaptivity\` is left out; WEMReducePolygons thins a mesh.`,
  example: `import { CSOList, PagedImage, runModule } from "fieldbook";

const input0 = PagedImage.from({ data: new Uint8Array(1000), extent: [10, 10, 10] });
const inCSO = CSOList.from([3.5, 4.5, 5.5].map((z) => [[2, 2, z], [8, 2, z], [8, 8, z], [2, 8, z]]));
const { outWEM } = runModule("CSOToSurface", { input0, inCSO });
console.log(outWEM.getBoundingBox()); // { min: [2, 2, 3], max: [8, 8, 6] }`,
  updates: updates.autoApply(),
  inputs: {
    input0: field.object(PagedImage, { doc: "Gives the grid, not its values." }),
    inCSO: field.object(CSOList, { doc: "The contours, all of one time point." }),
  },
  parameters: {
    isoValue: field.double(0.5, {
      min: 0.01,
      max: 0.99,
      doc: "The share of a voxel that is covered where the surface runs.",
    }),
    buildEdges: { ...GENERATE_EDGES, hidden: true },
    ...GENERATOR_FIELDS,
  },
  outputs: WEM_OUTPUT,
  compute(values, module) {
    const grid = gridOf(values.input0), { inCSO } = values;
    if (new Set(inCSO.getCSOs().map((cso) => cso.getTimePointIndex())).size > 1) {
      throw new InvalidObjectError("The contours belong to several time points: pass on only one");
    }
    const structures = Array.from(
      Map.groupBy(inCSO, (cso) => cso.groups[0]).values(),
      (csos) => ({ contours: csos.map(({ data }) => ({ ...data, timePoint: 0 })), value: 1 }),
    );
    const data = allocateVoxels("float", voxelCount(grid.size));
    const options = { fillInside: true, lines: false, shares: true, thickness: 0 };
    const { unfilled, cutOff, sparseSpacing } = paintContours(structures, grid, data, options);
    const warnings = [
      unfilled > 0 && `${unfilled} contours are open or not flat, and are left out`,
      cutOff > 0 && `${cutOff} contours reach past the grid and are cut off`,
      sparseSpacing &&
      "Slices between the contours stay empty: fill them with CSOSliceInterpolator",
    ];
    for (const warning of warnings) if (warning) module.logWarning(warning);
    const shares = PagedImage.from({ data, extent: grid.size, voxelToWorld: grid.matrix });
    const patch = isoSurface(shares, { min: values.isoValue, max: Infinity });
    if (patch.getNumNodes() === 0 && data.some(Boolean)) {
      module.logWarning(
        "The surface is empty: no voxel is covered up to isoValue. Use a finer grid",
      );
    }
    if (values.buildEdges) patch.getNumEdges();
    return { outWEM: generatedWEM(patch.getNumNodes() > 0 ? [patch] : [], values) };
  },
});
