import { paintContours, type Structure } from "../../analysis/cuts/contour_voxels.ts";
import type { CSOGroup } from "../../geometry/contours/cso_group.ts";
import { CSOList } from "../../geometry/contours/cso_list.ts";
import { gridOf } from "../../geometry/image/grid.ts";
import { PagedImage } from "../../geometry/image/paged_image.ts";
import { allocateVoxels, typeHolding, voxelCount } from "../../geometry/image/voxel_types.ts";
import { toDigits } from "../../math/digits.ts";
import { defineModule } from "../../network/definition.ts";
import { InvalidObjectError, InvalidParameterError } from "../../network/errors.ts";
import { field } from "../../network/field_spec.ts";
import { unknownName } from "../../network/suggest.ts";
import { updates } from "../../network/updates.ts";

export const VoxelizeCSO = defineModule({
  type: "VoxelizeCSO",
  summary: "Turns contours into a mask or a label image.",
  keywords: ["voxelise", "rasterize", "contours to mask", "ROI", "RTSTRUCT", "fill polygon"],
  details:
    `A voxel is inside if its centre is. A contour inside another is a hole if both have the same first group, or none; different groups are joined. Contours may be oblique to the grid. As labels, those without a group get the value after the last group's id.

A contour fills the one slice that it lies in. Where the grid is finer than the contours' spacing, set \`sliceThickness\` to that spacing; a warning says so. Where it is coarser, each slice takes the nearest contour. If a contour has a time point above 0, the image has all time points of \`input0\`.

MeVisLab's networks usually have \`surface\` and \`antiAliasing\` on. Here they start off, since either makes the non-zero voxels more than the contours enclose. \`GroupLabels\`, \`groupLabel\` and \`sliceThickness\` are Fieldbook's own. The distance modes and \`surfaceThickness\` are left out; DistanceMap gives distances from the mask.`,
  example: `import { CSOList, PagedImage, runModule } from "fieldbook";

const input0 = PagedImage.from({ data: new Uint8Array(100), extent: [10, 10] });
const inCSO = CSOList.from([[[2, 2, 0.5], [8, 2, 0.5], [8, 5, 0.5], [2, 5, 0.5]]]);
const { output0 } = runModule("VoxelizeCSO", { input0, inCSO });
console.log(output0.data.filter((value) => value === 1).length); // 18`,
  updates: updates.onInputChange("Update"),
  inputs: {
    input0: field.object(PagedImage, { doc: "Gives the grid, not its values." }),
    inCSO: field.object(CSOList, { doc: "The contours." }),
  },
  parameters: {
    mode: field.enum(["Surface", "GroupLabels"], "Surface", {
      doc: "A mask of 0 and 1; or each group's id, with its name and colour, later ones on top.",
    }),
    groupLabel: field.string("", { doc: "If given, only the contours of this group count." }),
    fillInside: field.bool(true, { doc: "Takes the voxels inside closed, flat contours." }),
    surface: field.bool(false, { doc: "Takes every voxel that a line passes through." }),
    antiAliasing: field.bool(false, {
      doc: "Gives each voxel of a mask the share of its area that is inside, as `float`.",
    }),
    sliceThickness: field.double(0, {
      min: 0,
      doc: "How thick each contour is, in millimetres; 0 for one voxel.",
    }),
  },
  outputs: { output0: field.object(PagedImage, { doc: "The mask or labels." }) },
  compute({ input0, inCSO, mode, groupLabel, fillInside, surface, ...values }, module) {
    const labelled = mode === "GroupLabels", shares = values.antiAliasing;
    if (!fillInside && !surface) {
      throw new InvalidParameterError("The mask would be empty: turn on fillInside or surface");
    }
    if (labelled && shares) {
      throw new InvalidParameterError("Labels cannot fade: turn off antiAliasing");
    }
    const grid = gridOf(input0),
      groups = groupLabel ? [namedGroup(inCSO, groupLabel)] : inCSO.getGroups();
    const structures = structuresOf(inCSO, groups, groupLabel !== "", labelled);
    const latest = structures.flatMap(({ contours }) => contours)
      .reduce((most, { timePoint = 0 }) => Math.max(most, timePoint), 0);
    const times = latest > 0 ? input0.imageExtent()[4] : 1;
    if (latest >= times) {
      throw new InvalidObjectError(
        `A contour is at time point ${latest}, but input0 has 0 to ${times - 1}`,
      );
    }
    const type = shares
      ? "float"
      : typeHolding(structures.map(({ value }) => value), "unsigned int8");
    const data = allocateVoxels(type, voxelCount(grid.size) * times);
    const options = { fillInside, lines: surface, shares, thickness: values.sliceThickness };
    const { unfilled, cutOff, sparseSpacing } = paintContours(structures, grid, data, options);
    if (unfilled > 0) {
      module.logWarning(
        `${unfilled} contours are open or not flat, and are left out. surface draws their lines`,
      );
    }
    if (cutOff > 0) {
      module.logWarning(
        `${cutOff} contours reach past the grid and are cut off. Pad input0 with SubImage`,
      );
    }
    if (sparseSpacing) {
      const spacing = toDigits(sparseSpacing, 6);
      module.logWarning(
        `The contours lie ${spacing} mm apart, so slices between them stay empty. Set sliceThickness to ${spacing}`,
      );
    }
    const labels = new Map((labelled ? groups : []).map((group) => {
      const color = group.getPathPointColor() ?? group.getCSOs()[0]?.getPathPointColor() ??
        undefined;
      return [group.id, { name: group.label || `Group ${group.id}`, color }];
    }));
    const extent = [...grid.size, 1, times];
    return { output0: PagedImage.from({ data, extent, voxelToWorld: grid.matrix, labels }) };
  },
});

function namedGroup(list: CSOList, label: string): CSOGroup {
  const group = list.getGroupByLabel(label);
  if (group) return group;
  const { message } = unknownName("group", label, list.getGroups().map((own) => own.label));
  throw new InvalidParameterError(message);
}

/** As labels, contours without a group get the value after the groups' ids. */
function structuresOf(
  list: CSOList,
  groups: CSOGroup[],
  chosen: boolean,
  labelled: boolean,
): Structure[] {
  const sets = chosen
    ? new Map([[groups[0], groups[0].getCSOs()]])
    : Map.groupBy(list, (cso) => cso.groups[0]);
  const spare = (list.getGroups().at(-1)?.id ?? 0) + 1;
  return Array.from(sets, ([group, csos]) => ({
    contours: csos.map((cso) => cso.data),
    value: labelled ? group?.id ?? spare : 1,
  })).sort((a, b) => a.value - b.value);
}
