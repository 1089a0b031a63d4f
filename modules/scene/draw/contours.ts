/** Contours as lines, in 3D and on the slices that they lie in. @module */
import type { CSO } from "../../geometry/contours/cso.ts";
import type { CSOList } from "../../geometry/contours/cso_list.ts";
import type { Vec3 } from "../../math/vector.ts";
import { paletteColor } from "../color/palette.ts";
import { type SoDetail, SoLineDetail } from "../pick/details.ts";
import type { DrawAction } from "./draw_action.ts";
import { memoize } from "./memoize.ts";
import { plainMaterial } from "./state.ts";

/** A contour's own width of 1 is too faint over an image. */
const LEAST_WIDTH = 2;

export interface ContourLook {
  /** Replaces the colours of contours and groups. */
  color?: Vec3;
  /** For contours that have no colour and no group. */
  fallback?: Vec3;
  opacity?: number;
  /** In CSS pixels. Replaces the contours' own widths. */
  width?: number;
  /** The one time point to draw; all if absent or negative. */
  timePoint?: number;
  /** What a pick reports, given the contour and the point where the hit segment starts. */
  detailOf?: (contour: CSO, point: number) => SoDetail;
}

/** Contours that look alike, joined into one set of segments. */
interface Batch {
  contours: CSO[];
  positions: Float64Array;
  indices: Uint32Array;
  /** The first vertex of each contour. */
  starts: number[];
}

const batchesOf = memoize((list: CSOList, _revision: number, timePoint: number): Batch[] => {
  const shown = [...list].filter((cso) => timePoint < 0 || cso.getTimePointIndex() === timePoint);
  const lookOf = (cso: CSO): string =>
    `${cso.groups[0]?.id} ${cso.shownColor} ${cso.getPathPointWidth()}`;
  return [...Map.groupBy(shown, lookOf).values()].map(join);
});

function join(contours: CSO[]): Batch {
  const starts: number[] = [], indices: number[] = [];
  const total = contours.reduce((sum, cso) => sum + cso.pathPoints.length, 0);
  const positions = new Float64Array(total);
  let start = 0;
  for (const cso of contours) {
    const count = cso.getNumPathPoints();
    positions.set(cso.pathPoints, 3 * start);
    // A lone point is a segment of no length, which is drawn as a dot.
    const segments = cso.isClosed() || count === 1 ? count : count - 1;
    for (let i = 0; i < segments; i++) indices.push(start + i, start + (i + 1) % count);
    starts.push(start);
    start += count;
  }
  return { contours, positions, indices: Uint32Array.from(indices), starts };
}

/** Each group gets an entry in the legend, and a colour if it has none. */
export function drawContours(action: DrawAction, list: CSOList, look: ContourLook = {}): void {
  const { detailOf = (cso, point) => new SoLineDetail(list.getCSOs().indexOf(cso), point) } = look;
  const groups = list.getGroups();
  for (const batch of batchesOf(list, list.revision, look.timePoint ?? -1)) {
    const { contours, positions, indices, starts } = batch, [first] = contours;
    const group = first.groups.at(0);
    const color = look.color ?? first.shownColor ??
      (group ? paletteColor(groups.indexOf(group)) : look.fallback ?? paletteColor(0));
    const material = plainMaterial(color, look.opacity);
    const width = look.width ?? Math.max(first.getPathPointWidth(), LEAST_WIDTH);
    const label = (!look.color && group?.getLabel()) || action.state.label;
    action.separately(
      { label },
      () =>
        action.add({ kind: "lines", positions, indices, material, width }, (segment) => {
          const vertex = indices[2 * segment],
            at = starts.findLastIndex((start) => start <= vertex);
          return detailOf(contours[at], vertex - starts[at]);
        }),
    );
  }
}
