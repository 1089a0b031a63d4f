/** The convex hull of points. @module */
import { PointCloud } from "../../geometry/cloud/point_cloud.ts";
import { mergePatches } from "../../geometry/wem/edit/merge.ts";
import { triangleLists } from "../../geometry/wem/index_lists.ts";
import { WEMPatch } from "../../geometry/wem/patch.ts";
import { PrimitiveValueList } from "../../geometry/wem/value_list.ts";
import { WEM } from "../../geometry/wem/wem.ts";
import { boxAround } from "../../math/box.ts";
import { spanning } from "../../math/fits/principal_axes.ts";
import { indexRange } from "../../math/order.ts";
import { pickRows } from "../../math/rows.ts";
import { InvalidObjectError } from "../../network/errors.ts";
import type { Shape } from "../alignment/samples.ts";
import { withManifold } from "./manifold.ts";
import { frameAround, fromManifold } from "./transfer.ts";

const MAX_POINTS = 2 ** 24;

/** `positions` are those of `shape`. The list `Source index` tells which of them each node is. */
export function convexHull(shape: Shape, positions: Float64Array): WEMPatch {
  const count = positions.length / 3;
  if (count > MAX_POINTS) {
    throw new InvalidObjectError(`A hull takes at most ${MAX_POINTS} points, got ${count}`);
  }
  spanning(positions, 3, { job: "A convex hull", what: "points" });
  const frame = frameAround(boxAround(positions)!), { origin, unit } = frame;
  const points = indexRange(count).values()
    .map((i) => origin.map((start, k) => (positions[3 * i + k] - start) / unit));
  const hull = withManifold((library) => fromManifold(library.Manifold.hull(points), frame));
  const sources = placesAmong(positions, hull.positions);
  const { colors, lists, ...names } = attributesOf(shape, sources);
  return new WEMPatch({
    ...names,
    positions: hull.positions,
    faces: triangleLists(hull.indices),
    colors,
    valueLists: Object.entries({ ...lists, "Source index": Float64Array.from(sources) })
      .map(([name, values]) => new PrimitiveValueList(name, values)),
  });
}

/** For each of `chosen`, the first of `points` that is at the same place. */
function placesAmong(points: Float64Array, chosen: Float64Array): Uint32Array {
  const places = new Uint32Array(chosen.length / 3);
  const byX = Map.groupBy(places.keys(), (node) => chosen[3 * node]);
  for (let at = points.length - 3; at >= 0; at -= 3) {
    for (const node of byX.get(points[at]) ?? []) {
      const same = chosen[3 * node + 1] === points[at + 1] &&
        chosen[3 * node + 2] === points[at + 2];
      if (same) places[node] = at / 3;
    }
  }
  return places;
}

type Attributes = Pick<WEMPatch["data"], "id" | "label" | "description" | "color" | "colors"> & {
  lists?: Record<string, Float64Array>;
};

function attributesOf(shape: Shape, sources: Uint32Array): Attributes {
  if (shape instanceof PointCloud) {
    const { colors, intensity, curvature, labels } = shape;
    const lists = Object.entries({ intensity, curvature, labels }).flatMap(([name, values]) =>
      values ? [[name, Float64Array.from(sources, (point) => values[point])]] : []
    );
    return {
      colors: colors ? Float64Array.from(pickRows(colors, 4, sources), (c) => c / 255) : undefined,
      lists: Object.fromEntries(lists),
    };
  }
  if (!(shape instanceof WEM)) return {};
  const { id, label, description, color, colors, valueLists = [] } =
    mergePatches(shape.patches).data;
  const lists = valueLists.filter(({ primitive }) => primitive === "node")
    .map((list) => [list.getName(), pickRows(list.values, 1, sources)]);
  return {
    ...{ id, label, description, color },
    colors: colors && pickRows(colors, 4, sources),
    lists: Object.fromEntries(lists),
  };
}
