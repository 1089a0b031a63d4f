import type { PointCloud } from "../../geometry/cloud/point_cloud.ts";
import type { XMarkerList } from "../../geometry/markers/marker_list.ts";
import type { WEM } from "../../geometry/wem/wem.ts";
import { unknownName } from "../../network/suggest.ts";
import { asValues, shownMarkers, vectorLengths } from "../draw/markers.ts";
import { memoize } from "../draw/memoize.ts";
import { type PatchValues, valueListsOf } from "../draw/wem.ts";

/** The name of some numbers, or the numbers themselves. */
export type ColorBy = string | Float64Array;

const AXES = ["x", "y", "z"];

const coordinates = memoize((positions: Float64Array, axis: number) =>
  new Float64Array(positions.length / 3).map((_, i) => positions[3 * i + axis])
);

const splitByPatch = memoize((values: Float64Array, patches: WEM["patches"], perFace: boolean) => {
  let end = 0;
  return patches.map((patch): PatchValues => ({
    values: values.slice(end, end += perFace ? patch.getNumFaces() : patch.getNumNodes()),
    perFace,
  }));
});

export function meshValues(wem: WEM, by: ColorBy): (PatchValues | null)[] {
  if (typeof by === "string") {
    const listed = wem.patches.some((patch) => patch.getPrimitiveValueList(by));
    if (listed || !AXES.includes(by)) return valueListsOf(wem, by);
    return wem.patches.map(({ positions }) => ({
      values: coordinates(positions, AXES.indexOf(by)),
      perFace: false,
    }));
  }
  const [nodes, faces] = [wem.getNumNodes(), wem.getNumFaces()];
  if (by.length !== nodes && by.length !== faces) {
    throw new RangeError(`colorBy has ${by.length} numbers for ${nodes} nodes and ${faces} faces`);
  }
  return splitByPatch(by, wem.patches, by.length !== nodes);
}

export function markerValues(list: XMarkerList, by: ColorBy): Float64Array {
  const { positions, types, ids, rows, vectors } = shownMarkers(list);
  return pointValues(positions, by, {
    type: () => asValues(types),
    index: () => asValues(rows),
    id: () => asValues(ids),
    length: () => vectorLengths(vectors),
  });
}

export function cloudValues(cloud: PointCloud, by: ColorBy): Float64Array {
  const { positions, intensity, curvature, labels } = cloud;
  return pointValues(positions, by, {
    ...(intensity && { intensity: () => intensity }),
    ...(curvature && { curvature: () => curvature }),
    ...(labels && { label: () => asValues(labels) }),
  });
}

function pointValues(
  positions: Float64Array,
  by: ColorBy,
  named: Record<string, () => Float64Array>,
): Float64Array {
  if (typeof by !== "string") {
    if (3 * by.length === positions.length) return by;
    throw new RangeError(`colorBy has ${by.length} numbers for ${positions.length / 3} points`);
  }
  if (AXES.includes(by)) return coordinates(positions, AXES.indexOf(by));
  if (Object.hasOwn(named, by)) return named[by]();
  throw unknownName("colorBy", by, [...Object.keys(named), ...AXES]);
}
