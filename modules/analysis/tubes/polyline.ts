/** Lines through the points of a flat x, y, z array. @module */
import { arcLengths } from "../../math/spline.ts";
import {
  add,
  distance,
  dot,
  length,
  normalize,
  scale,
  subtract,
  type Vec3,
  vectorAt,
  vectorsFrom,
} from "../../math/vector.ts";

/**
 * The unit tangent at each point: that of the circle through it and its neighbours. Repeated points
 * count as one. All are zero if the line has no length.
 */
export function tangentsOf(points: Float64Array): Float64Array {
  const count = points.length / 3, tolerance = 1e-9 * arcLengths(points)[count - 1];
  const distinct: Vec3[] = [], rank = new Uint32Array(count);
  for (let i = 0; i < count; i++) {
    const point = vectorAt(points, i);
    if (i === 0 || distance(point, distinct.at(-1)!) > tolerance) distinct.push(point);
    rank[i] = distinct.length - 1;
  }
  if (distinct.length < 2) return new Float64Array(points.length);
  const chords = distinct.slice(1).map((point, i) => subtract(point, distinct[i]));
  const inner = chords.slice(1).map((after, i) => {
    const before = chords[i], ratio = length(after) / length(before);
    const tangent = add(scale(before, ratio), scale(after, 1 / ratio));
    // Where the line turns straight back, the way there will do.
    return normalize(dot(normalize(before), normalize(after)) < 1e-12 - 1 ? before : tangent);
  });
  const atEnd = (chord: Vec3, next = normalize(chord)): Vec3 => {
    const unit = normalize(chord);
    return subtract(scale(unit, 2 * dot(unit, next)), next);
  };
  const all = [atEnd(chords[0], inner[0]), ...inner, atEnd(chords.at(-1)!, inner.at(-1))];
  return vectorsFrom(count, (i) => all[rank[i]]);
}

/** Points at equal distances along the line, about `spacing` apart. Both ends stay. */
export function resampled(points: Float64Array, spacing: number): Float64Array {
  const along = arcLengths(points), total = along.at(-1)!;
  if (total === 0) return points.slice(0, 3);
  const steps = Math.max(1, Math.round(total / spacing));
  let piece = 0;
  return vectorsFrom(steps + 1, (i) => {
    if (i === steps) return vectorAt(points, along.length - 1);
    const target = total * i / steps;
    while (along[piece + 1] <= target) piece++;
    const from = vectorAt(points, piece), step = subtract(vectorAt(points, piece + 1), from);
    return add(from, scale(step, (target - along[piece]) / (along[piece + 1] - along[piece])));
  });
}

export function flat(line: readonly Vec3[]): Float64Array {
  return vectorsFrom(line.length, (i) => line[i]);
}
