import { isoContours, type Keeping } from "../../analysis/cuts/iso_contours.ts";
import { checkedColor } from "../../geometry/contours/contour_input.ts";
import type { CSO } from "../../geometry/contours/cso.ts";
import { CSOList } from "../../geometry/contours/cso_list.ts";
import { PagedImage } from "../../geometry/image/paged_image.ts";
import { distance, type Vec3, vectorAt } from "../../math/vector.ts";
import { checkConnectedInput } from "../../network/computation.ts";
import { defineModule } from "../../network/definition.ts";
import { InvalidParameterError } from "../../network/errors.ts";
import { field } from "../../network/field_spec.ts";
import { updates } from "../../network/updates.ts";
import { settlingOn, STYLE_FIELDS } from "./generating.ts";

const PARAMETERS = {
  isoValue: field.double(1200, { doc: "The least value inside." }),
  interpolate: field.bool(true, { doc: "Off puts each point half way between two voxels." }),
  keepingMode: field.enum(
    ["KeepingModeAll", "KeepingModeLargest", "KeepingModeOutmost", "KeepingModeInner"],
    "KeepingModeAll",
    {
      doc: "Which contours of a slice stay: all, the one with the most points, those inside no " +
        "other, or those inside another.",
    },
  ),
  useMinimumNumberSeeds: field.bool(false, { doc: "Drops contours with few points." }),
  minimumNumberSeedPoints: field.integer(50, {
    min: 0,
    doc: "The fewest that one must have.",
    needs: ["useMinimumNumberSeeds", true],
  }),
  creationMode: field.enum(["All", "Single"], "All", {
    doc: "`Single` gives only the contour nearest to `startPosition` on its slice.",
  }),
  startPosition: field.vector3([0, 0, 0], {
    doc: "A world position, for `Single`.",
    needs: ["creationMode", "Single"],
  }),
  timePoint: field.integer(0, {
    min: 0,
    doc: "The time point to outline.",
    needs: ["generateForAllTimepoints", false],
  }),
  generateForAllTimepoints: field.bool(false, { doc: "Outlines every time point instead." }),
  addCSOToGroupWithLabel: field.string("", { doc: "If given, the contours join this group." }),
  emptyGroupBeforeGeneration: field.bool(false, {
    doc: "First removes all contours of that group, whoever made them.",
  }),
  ...STYLE_FIELDS,
};

export const CSOIsoGenerator = defineModule({
  type: "CSOIsoGenerator",
  summary: "Outlines the voxels at or above a value, on each slice of an image.",
  keywords: ["isoline", "marching squares", "mask to contours", "outline", "find contours"],
  details:
    `It works on the z slices of the first channel. NaN and all beyond the image's edge count as outside, so every contour is closed. For a mask, set \`isoValue\` to 0.5; VoxelizeCSO then gives the same mask back.

As in MeVisLab, it waits for \`apply\` and adds to \`inCSOList\` **in place**. Our decisions: a run replaces the contours that this module made before for the same group, so a cell can run twice; and \`outCSOList\` hands on that list, or without one a new list. MeVisLab's smoothing, seed points and \`ensureClockwiseOrientation\` are left out: along the image's x and y, the inside is on a contour's left.`,
  example: `import { PagedImage, runModule } from "fieldbook";

const input0 = PagedImage.from({ data: [1, 1, 1, 1, 0, 1, 1, 1, 1], extent: [3, 3] });
const { outCSOList } = runModule("CSOIsoGenerator", { input0, isoValue: 0.5 });
console.log(outCSOList.getNumCSOs(), outCSOList.getArea()); // 2 8`,
  updates: updates.autoApply({ autoApply: false, updateMode: "Off" }),
  state: () => ({ madeFor: new Map<string, CSO[]>() }),
  inputs: {
    input0: field.object(PagedImage, { doc: "The image." }),
    inCSOList: field.object(CSOList, { optional: true, passive: true, doc: "The list to add to." }),
  },
  parameters: PARAMETERS,
  outputs: { outCSOList: field.object(CSOList, { doc: "The list with the new contours." }) },
  compute({ input0, inCSOList, addCSOToGroupWithLabel: label, ...values }, module) {
    checkConnectedInput(module.field("inCSOList").state);
    const [, , depth, , times] = input0.imageExtent(), single = values.creationMode === "Single";
    const style = { color: checkedColor(values.pathPointColor), width: values.pathPointWidth };
    if (!values.generateForAllTimepoints && values.timePoint >= times) {
      throw new InvalidParameterError(
        `There is no time point ${values.timePoint}: the image has 0 to ${times - 1}`,
      );
    }
    const found = isoContours(input0, {
      level: values.isoValue,
      interpolate: values.interpolate,
      keeping: values.keepingMode.replace("KeepingMode", "") as Keeping,
      leastPoints: values.useMinimumNumberSeeds ? values.minimumNumberSeedPoints : 0,
      slices: single ? [sliceAt(input0, values.startPosition)] : [...Array(depth).keys()],
      timePoints: values.generateForAllTimepoints ? [...Array(times).keys()] : [values.timePoint],
    });
    if (found.length === 0) {
      const [min, max] = input0.valueRange();
      module.logWarning(
        `There is no contour at isoValue ${values.isoValue}; the image holds ${min} to ${max}`,
      );
    }
    const chosen = single
      ? Map.groupBy(found, ({ timePoint }) => timePoint).values()
        .map((own) => nearest(own, values.startPosition)).toArray()
      : found;
    const groups = label ? [{ label }] : [], outCSOList = inCSOList ?? new CSOList();
    const { madeFor } = module.state;
    const emptied = values.emptyGroupBeforeGeneration && label && outCSOList.getGroupByLabel(label);
    const made = outCSOList.exchange(
      [...madeFor.get(label) ?? [], ...emptied || []],
      chosen.map((contour) => ({ ...contour, ...style, closed: true, subType: "iso", groups })),
    );
    if (inCSOList) madeFor.set(label, made);
    return { outCSOList };
  },
  on: settlingOn(["input0", ...Object.keys(PARAMETERS)]),
});

function sliceAt(image: PagedImage, position: Vec3): number {
  const slice = Math.floor(image.mapWorldToVoxel(position)[2]), depth = image.imageExtent()[2];
  if (slice >= 0 && slice < depth) return slice;
  throw new InvalidParameterError(
    `startPosition lies on slice ${slice}; the image has 0 to ${depth - 1}`,
  );
}

function nearest<Contour extends { points: Float64Array }>(contours: Contour[], to: Vec3): Contour {
  let best = contours[0], least = Infinity;
  for (const contour of contours) {
    for (let i = 0; i < contour.points.length / 3; i++) {
      const gap = distance(vectorAt(contour.points, i), to);
      if (gap < least) [best, least] = [contour, gap];
    }
  }
  return best;
}
