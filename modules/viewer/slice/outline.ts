/** Where the triangles of a mesh meet a plane. @module */
import type { Plane } from "../../scene/draw/draw_list.ts";

/** Triangles that follow each other mostly lie together, so a run of them can be passed at once. */
const RUN = 32;
/** One for each pane. */
const REMEMBERED_DIRECTIONS = 3;

type Positions = Float32Array | Float64Array;

/** The heights of a mesh along one direction. */
interface Heights {
  key: string;
  indices: Uint32Array;
  ofVertices: Float64Array;
  /** The least and the greatest of each run. */
  ofRuns: Float64Array;
}

const known = new WeakMap<Positions, Heights[]>();

function heightsOf(positions: Positions, indices: Uint32Array, [x, y, z]: Plane): Heights {
  const key = `${x} ${y} ${z}`, kept = known.get(positions) ?? [];
  const found = kept.find((heights) => heights.key === key && heights.indices === indices);
  if (found) return found;
  const ofVertices = new Float64Array(positions.length / 3);
  for (let i = 0; i < ofVertices.length; i++) {
    ofVertices[i] = x * positions[3 * i] + y * positions[3 * i + 1] + z * positions[3 * i + 2];
  }
  const ofRuns = new Float64Array(2 * Math.ceil(indices.length / 3 / RUN));
  for (let run = 0, at = 0; run < ofRuns.length; run += 2) {
    let least = Infinity, most = -Infinity;
    for (const end = Math.min(at + 3 * RUN, indices.length); at < end; at++) {
      const height = ofVertices[indices[at]];
      if (height < least) least = height;
      if (height > most) most = height;
    }
    ofRuns[run] = least;
    ofRuns[run + 1] = most;
  }
  const heights = { key, indices, ofVertices, ofRuns };
  known.set(positions, [heights, ...kept.slice(0, REMEMBERED_DIRECTIONS - 1)]);
  return heights;
}

export interface Outline {
  /** x, y, z of both ends of each segment, in the space of the positions. */
  ends: number[];
  /** A vertex of each segment's triangle. */
  vertices: number[];
  /** For each end, a number that names the edge which it lies on. */
  edges: number[];
}

/** A vertex on the plane counts as above it, so that the outline of a closed mesh is closed. */
export function outline(positions: Positions, indices: Uint32Array, plane: Plane): Outline {
  const { ofVertices: heights, ofRuns } = heightsOf(positions, indices, plane), level = plane[3];
  const ends: number[] = [], vertices: number[] = [], edges: number[] = [];
  // From below to above, so that both triangles of an edge get the very same point.
  const cut = (low: number, high: number): void => {
    const share = (level - heights[low]) / (heights[high] - heights[low]);
    edges.push(low * heights.length + high);
    for (let axis = 0; axis < 3; axis++) {
      const from = positions[3 * low + axis];
      ends.push(from + share * (positions[3 * high + axis] - from));
    }
  };
  for (let run = 0; run < ofRuns.length; run += 2) {
    if (!(ofRuns[run] < level && ofRuns[run + 1] >= level)) continue;
    const start = 3 * RUN * (run >> 1), end = Math.min(start + 3 * RUN, indices.length);
    for (let at = start; at < end; at += 3) {
      const a = indices[at], b = indices[at + 1], c = indices[at + 2];
      const lowA = +(heights[a] < level),
        lowB = +(heights[b] < level),
        lowC = +(heights[c] < level);
      if (((lowA ^ lowB) | (lowB ^ lowC)) === 0) continue;
      if (lowA !== lowB) cut(lowA ? a : b, lowA ? b : a);
      if (lowB !== lowC) cut(lowB ? b : c, lowB ? c : b);
      if (lowC !== lowA) cut(lowC ? c : a, lowC ? a : c);
      vertices.push(a);
    }
  }
  return { ends, vertices, edges };
}

/** Joins the segments into lines, each a list of ends. A closed one has its first point twice. */
export function chainsOf({ edges }: Outline): number[][] {
  const partners = new Int32Array(edges.length).fill(-1), waiting = new Map<number, number>();
  edges.forEach((edge, end) => {
    const other = waiting.get(edge);
    if (other === undefined) return waiting.set(edge, end);
    [partners[end], partners[other]] = [other, end];
    waiting.delete(edge);
  });
  const used = new Uint8Array(edges.length / 2), chains: number[][] = [];
  for (const start of [...waiting.values(), ...edges.keys()]) {
    if (used[start >> 1]) continue;
    const chain = [start];
    for (let end = start; end >= 0 && !used[end >> 1]; end = partners[end ^ 1]) {
      used[end >> 1] = 1;
      chain.push(end ^ 1);
    }
    chains.push(chain);
  }
  return chains;
}
