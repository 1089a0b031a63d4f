import earcut from "earcut";
import { nextCorner } from "./index_lists.ts";

/** The corners of the triangles, or `null` where a tangled outline leaves a fan as the best bet. */
export function clipEars(outline: number[]): number[] | null {
  if (!outline.every(Number.isFinite)) return null;
  const corners = outline.length / 2;
  const ears = withGapsFilled(earcut(outline), corners);
  return ears.length === 3 * (corners - 2) ? ears : null;
}

/**
 * earcut drops corners that lie on a straight side, and gives up on parts of a tangled outline.
 * Neighbouring faces still use those corners, so the surface would have cracks there. Each side
 * that has a triangle on one hand only gets the rest of its gap filled with a fan.
 */
function withGapsFilled(ears: number[], corners: number): number[] {
  const sides = new Set(ears.map((from, at) => from * corners + ears[nextCorner(at)]));
  // What is left open runs along the unused sides of the outline, and against unmatched diagonals.
  const onward = Array.from({ length: corners }, (): number[] => []);
  for (let from = 0; from < corners; from++) {
    const to = (from + 1) % corners;
    if (!sides.has(from * corners + to)) onward[from].push(to);
  }
  for (const side of sides) {
    const from = Math.floor(side / corners), to = side % corners;
    if (to !== (from + 1) % corners && !sides.has(to * corners + from)) onward[to].push(from);
  }
  const path: number[] = [], placeOnPath = new Int32Array(corners).fill(-1);
  for (let start = 0; start < corners; start++) {
    for (
      let corner: number | undefined = start;
      corner !== undefined;
      corner = onward[corner].pop()
    ) {
      if (placeOnPath[corner] < 0) placeOnPath[corner] = path.push(corner) - 1;
      const gap = path.splice(placeOnPath[corner] + 1);
      for (let i = 0; i < gap.length; i++) {
        placeOnPath[gap[i]] = -1;
        if (i > 0) ears.push(corner, gap[i - 1], gap[i]);
      }
    }
    for (const corner of path.splice(0)) placeOnPath[corner] = -1;
  }
  return ears;
}
