/** Reduces the hits of a ray on triangles to its crossings of the surface. */
import { dot, type Vec3, type Vec3Like } from "../math/vector.ts";

export interface RawHit {
  distance: number;
  normal: Vec3;
  /** The share of a full turn around the ray that the triangle fills; NaN unless at a corner. */
  turn: number;
}

/** Hits closer than this, relative to the coordinates involved, are at one place. */
const SAME_PLACE = 2 ** -44;
/** Rounding moves a face this far across the ray, and so a slanting hit much further along it. */
const ACROSS_THE_RAY = 2 ** -47;

interface MeshSize {
  largestCoordinate: number;
  radius: number;
}

/** `hits` are sorted by distance. */
export function crossingsAmong<Hit extends RawHit>(
  hits: Hit[],
  direction: Vec3Like,
  { largestCoordinate, radius }: MeshSize,
): Hit[] {
  if (hits.length < 2) return hits;
  const [x, y, z] = [direction[0], direction[1], direction[2]];
  const longest = Math.max(Math.abs(x), Math.abs(y), Math.abs(z));
  const along = [x / longest, y / longest, z / longest];
  const isApart = (a: Hit, b: Hit): boolean => {
    const gap = b.distance - a.distance, away = Math.abs(b.distance);
    return gap > SAME_PLACE * (largestCoordinate + away) &&
      gap * slopeOf(a, b, along) > ACROSS_THE_RAY * (radius + away);
  };
  const crossings: Hit[] = [];
  for (let start = 0, end = 1; start < hits.length; end++) {
    if (end < hits.length && !isApart(hits[end - 1], hits[end])) continue;
    if (end === start + 1) crossings.push(hits[start]);
    else crossings.push(...crossingsAtOnePlace(hits.slice(start, end), along));
    start = end;
  }
  return crossings;
}

/**
 * The first hit that faces each way. At a folded node, a ray meets fronts and backs even if it goes
 * right through; that is so when the triangles there wind once around it.
 */
function crossingsAtOnePlace<Hit extends RawHit>(hits: Hit[], direction: Vec3Like): Hit[] {
  const facing = (hit: Hit): number => dot(hit.normal, direction) < 0 ? -1 : 1;
  const opposite = hits.find((hit) => facing(hit) !== facing(hits[0]));
  if (!opposite) return [hits[0]];
  const turns = hits.reduce((sum, hit) => sum + facing(hit) * hit.turn, 0);
  const goesThrough = Math.abs(Math.abs(turns) - 1) < 1e-3;
  return [hits[0], opposite].filter((hit) => !goesThrough || facing(hit) === Math.sign(turns));
}

/** The flatter face decides, but one that lies along the ray must not swallow a far, steep one. */
function slopeOf(a: RawHit, b: RawHit, direction: Vec3Like): number {
  const first = Math.abs(dot(a.normal, direction)), second = Math.abs(dot(b.normal, direction));
  return Math.max(Math.min(first, second), 1e-6 * Math.max(first, second));
}
