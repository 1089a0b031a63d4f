import { indicesWhere } from "../../geometry/wem/index_lists.ts";
import type { DrawItem, LinesItem, MeshItem, PointsItem, SpheresItem } from "./draw_list.ts";
import { gather, gatherNames, gatherRows } from "./gather.ts";
import { memoize } from "./memoize.ts";

/** An item without what cannot be drawn. */
export interface Cleaned {
  item: DrawItem;
  /** How many points, segments or triangles had to go. */
  leftOut: number;
  /** The original index of each point or segment, if some had to go. */
  kept?: Uint32Array;
}

/** Leaves out whatever touches a missing or non-finite vertex, so that it cannot spoil the rest. */
export function withoutBrokenParts(item: DrawItem): Cleaned {
  const whole = "normals" in item && item.normals
    ? { ...item, normals: zeroWhereBroken(item.normals) }
    : item;
  return whole.kind === "mesh" || whole.kind === "lines" ? cleanIndexed(whole) : cleanPoints(whole);
}

function isFiniteAt(positions: Float64Array, vertex: number): boolean {
  const at = 3 * vertex;
  return Number.isFinite(positions[at] + positions[at + 1] + positions[at + 2]);
}

const zeroWhereBroken = memoize((values: Float64Array) =>
  values.every(Number.isFinite) ? values : values.map((v) => Number.isFinite(v) ? v : 0)
);

const drawablePoints = memoize((positions: Float64Array, radii: Float64Array | undefined) => {
  const kept = indicesWhere(
    positions.length / 3,
    (i) => isFiniteAt(positions, i) && (!radii || (radii[i] >= 0 && radii[i] < Infinity)),
  );
  return 3 * kept.length === positions.length ? null : kept;
});

function cleanPoints(item: PointsItem | SpheresItem): Cleaned {
  const kept = drawablePoints(item.positions, item.kind === "spheres" ? item.radii : undefined);
  if (!kept) return { item, leftOut: 0 };
  const clean = { ...item, positions: gather(item.positions, kept, 3) };
  clean.colors &&= gather(clean.colors, kept, 4);
  clean.scalars &&= { ...clean.scalars, values: gather(clean.scalars.values, kept, 1) };
  clean.names &&= gatherNames(kept, clean.names);
  if (clean.kind === "spheres") clean.radii &&= gather(clean.radii, kept, 1);
  else clean.normals &&= gather(clean.normals, kept, 3);
  return { item: clean, leftOut: item.positions.length / 3 - kept.length, kept };
}

/** Broken vertices move onto a sound one: that keeps the numbering and leaves the bounds alone. */
const soundPositions = memoize((positions: Float64Array) => {
  const kept = drawablePoints(positions, undefined);
  if (!kept) return positions;
  if (kept.length === 0) return new Float64Array();
  return positions.map((value, i) =>
    isFiniteAt(positions, Math.floor(i / 3)) ? value : positions[3 * kept[0] + i % 3]
  );
});

const drawableParts = memoize((positions: Float64Array, indices: Uint32Array, corners: number) => {
  const kept = indicesWhere(indices.length / corners, (part) => {
    for (let k = 0; k < corners; k++) {
      if (!isFiniteAt(positions, indices[corners * part + k])) return false;
    }
    return true;
  });
  if (corners * kept.length === indices.length) return null;
  return { kept, indices: gatherRows(indices, kept, corners) };
});

function cleanIndexed(item: MeshItem | LinesItem): Cleaned {
  const corners = item.kind === "mesh" ? 3 : 2;
  const parts = drawableParts(item.positions, item.indices, corners);
  const indices = parts?.indices ?? item.indices;
  return {
    item: { ...item, positions: soundPositions(item.positions), indices },
    leftOut: (item.indices.length - indices.length) / corners,
    kept: parts?.kept,
  };
}
