import { contoursBetween, type DrawnSlice } from "../../analysis/cuts/between_slices.ts";
import { SLACK } from "../../analysis/cuts/contour_slabs.ts";
import { checkedColor, type NewContour } from "../../geometry/contours/contour_input.ts";
import type { CSO } from "../../geometry/contours/cso.ts";
import { CSOList } from "../../geometry/contours/cso_list.ts";
import { enclosesArea } from "../../geometry/contours/measure.ts";
import { PagedImage } from "../../geometry/image/paged_image.ts";
import { boxAround } from "../../math/box.ts";
import { invert, transformPoints } from "../../math/matrix.ts";
import { defineModule } from "../../network/definition.ts";
import { InvalidObjectError } from "../../network/errors.ts";
import { field } from "../../network/field_spec.ts";
import { updates } from "../../network/updates.ts";
import { settlingOn, STYLE_FIELDS } from "./generating.ts";

const SUB_TYPE = "interpolated";

const PARAMETERS = {
  groupHandling: field.enum(
    ["GroupHandlingUseGeneratorSettings", "GroupHandlingAddToOriginalGroups"],
    "GroupHandlingUseGeneratorSettings",
    { doc: "All contours make one body; or each group makes its own, and gets the new contours." },
  ),
  addCSOToGroupWithLabel: field.string("", {
    doc: "If given, the new contours join this group.",
    needs: ["groupHandling", "GroupHandlingUseGeneratorSettings"],
  }),
  timePointIndex: field.integer(0, { min: 0, doc: "The time point whose contours count." }),
  splineQuality: field.float(0.7, {
    min: 0.01,
    max: 1,
    doc: "The share of the contours' points that the surface is fitted to.",
  }),
  maxNumPointsForFunction: field.integer(300, {
    min: 16,
    max: 1000,
    doc: "The most points for one pair of slices. Each contour gives at least 8.",
  }),
  ...STYLE_FIELDS,
};

export const CSOSliceInterpolator = defineModule({
  type: "CSOSliceInterpolator",
  summary: "Fills the slices between drawn contours with further contours.",
  keywords: ["fill between slices", "interpolate contours", "sparse", "missing slices", "segment"],
  details:
    `As in MeVisLab, a spline function is fitted to the contours of each two consecutive slices, and marching squares trace it on the z slices between them. It waits for \`apply\` and adds to \`inputCSOList\` **in place**.

The spline is our choice: cubes of distances with a quadratic trend, and a line counts as one point for each voxel of its length. A lone contour is followed as it moves sideways. A contour inside another is a hole. The surface may split and join, and thins out where the gap is much wider than the structure; a warning names slices that stay empty. Beyond the first and last contour nothing is added.

A run replaces the contours that interpolation made before at that time point, which have the sub-type \`interpolated\`. \`outCSOList\` is ours. Other orientations (use OrthoReformat3), smoothing and the removal of the drawn contours are left out.`,
  example: `import { CSOList, PagedImage, runModule } from "fieldbook";

const input0 = PagedImage.from({ data: new Uint8Array(20 * 20 * 6), extent: [20, 20, 6] });
const square = (z: number) => [[4, 4, z], [16, 4, z], [16, 16, z], [4, 16, z]];
const inputCSOList = CSOList.from([square(0.5), square(4.5)]);
runModule("CSOSliceInterpolator", { input0, inputCSOList });
console.log(inputCSOList.getNumCSOs()); // 5`,
  updates: updates.autoApply({ autoApply: false, updateMode: "Off" }),
  state: () => ({ from: [] as unknown[], made: [] as CSO[] }),
  inputs: {
    input0: field.object(PagedImage, { doc: "Gives the slices, not its values." }),
    inputCSOList: field.object(CSOList, { doc: "The drawn contours, and the list to add to." }),
  },
  parameters: PARAMETERS,
  outputs: { outCSOList: field.object(CSOList, { doc: "The same list." }) },
  compute(values, module) {
    const { input0, inputCSOList: list, timePointIndex: timePoint } = values, { state } = module;
    const present = list.getCSOs().filter((cso) => cso.getTimePointIndex() === timePoint);
    const former = present.filter((cso) => cso.getSubType() === SUB_TYPE);
    const drawn = present.filter((cso) => cso.getSubType() !== SUB_TYPE);
    // Its own edit of the list comes back as a change, and must not start another.
    const from = [...Object.values(values).flat(), ...drawn.flatMap((c) => [c.data, c.groups[0]])];
    if (isSame(from, state.from) && isSame(former, state.made)) return { outCSOList: list };

    const byGroup = values.groupHandling === "GroupHandlingAddToOriginalGroups";
    const style = { color: checkedColor(values.pathPointColor), width: values.pathPointWidth };
    const budget = { quality: values.splineQuality, mostPoints: values.maxNumPointsForFunction };
    const label = values.addCSOToGroupWithLabel, made: NewContour[] = [];
    for (const [group, contours] of Map.groupBy(drawn, (cso) => byGroup ? cso.groups[0] : null)) {
      const groups = group ? [group] : !byGroup && label ? [{ label }] : [];
      const slices = slicesOf(contours, input0, (text) => module.logWarning(text));
      slices.slice(1).forEach((high, i) => {
        const between = contoursBetween(slices[i], high, input0.voxelToWorldMatrix(), budget);
        if (between.some((lines) => lines.length === 0)) {
          module.logWarning(
            `Some slices between ${slices[i].z} and ${high.z} stay empty: draw a contour there`,
          );
        }
        for (const points of between.flat()) {
          made.push({ points, closed: true, subType: SUB_TYPE, timePoint, groups, ...style });
        }
      });
    }
    state.from = from;
    state.made = made.length + former.length > 0 ? list.exchange(former, made) : [];
    return { outCSOList: list };
  },
  on: settlingOn(["input0", "inputCSOList", ...Object.keys(PARAMETERS)]),
});

function isSame(a: unknown[], b: unknown[]): boolean {
  return a.length === b.length && a.every((member, i) => member === b[i]);
}

function slicesOf(contours: CSO[], image: PagedImage, warn: (text: string) => void): DrawnSlice[] {
  const toVoxels = invert(image.voxelToWorldMatrix()), depth = image.imageExtent()[2];
  if (!toVoxels) throw new InvalidObjectError("The matrix of input0 has no inverse");
  const placed = contours.filter(({ data }) => enclosesArea(data)).flatMap(({ pathPoints }) => {
    const voxels = transformPoints(toVoxels, pathPoints), { min, max } = boxAround(voxels)!;
    const z = Math.floor((min[2] + max[2]) / 2 + SLACK);
    const isOnSlice = max[2] - min[2] < 0.5 && z >= 0 && z < depth;
    return isOnSlice ? [{ z, loop: voxels.filter((_, i) => i % 3 < 2) }] : [];
  });
  if (placed.length < contours.length) {
    const count = contours.length - placed.length;
    warn(`${count} contours are open or lie on no z slice of input0, and are left out`);
  }
  return Array.from(
    Map.groupBy(placed, ({ z }) => z),
    ([z, own]) => ({ z, loops: own.map(({ loop }) => loop) }),
  ).sort((a, b) => a.z - b.z);
}
