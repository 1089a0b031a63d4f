import { runModule, WEM } from "../../../mod.ts";
import { captureLog } from "../../support/log.ts";
import type { Solid } from "../../geometry/wem/solids.ts";

/** The result of `work`, and what it printed. */
export function logged<Result>(work: () => Result): [Result, string] {
  let result!: Result;
  const lines = captureLog(() => result = work());
  return [result, lines.join("\n")];
}

export const section = (inWEM: WEM, plane: number[]) =>
  runModule("WEMClipPlaneToCSO", { inWEM, plane }).outCSOList;

/** The outward quads around unit cells, which share their nodes. */
export function solidOfCells(cells: number[][]): Solid {
  const taken = new Set(cells.map(String)), nodes = new Map<string, number>(), faces = [];
  for (const cell of cells) {
    for (let side = 0; side < 6; side++) {
      const axis = side >> 1, far = side & 1;
      if (taken.has(String(cell.with(axis, cell[axis] + 2 * far - 1)))) continue;
      const ring = [[0, 0], [1, 0], [1, 1], [0, 1]].map(([u, v]) => {
        const corner = cell.map((start, k) => start + [far, u, v][(k - axis + 3) % 3]);
        return nodes.getOrInsert(String(corner), nodes.size);
      });
      faces.push(far ? ring : ring.reverse());
    }
  }
  return { positions: [...nodes.keys()].map((key) => key.split(",").map(Number)), faces };
}

/** A sheet of `rings` × `around` quads, split into triangles, that closes around each ring. */
export function swept(
  rings: number,
  around: number,
  pointAt: (share: number, angle: number) => number[],
  closed = false,
) {
  const count = closed ? rings : rings + 1;
  const positions = new Float64Array(3 * count * around),
    faces = new Uint32Array(6 * rings * around);
  const node = (i: number, k: number) => i % count * around + k % around;
  for (let i = 0; i < count; i++) {
    for (let k = 0; k < around; k++) {
      positions.set(pointAt(i / rings, 2 * Math.PI * k / around), 3 * node(i, k));
      if (i === rings) continue;
      const [a, b, c, d] = [node(i, k), node(i + 1, k), node(i + 1, k + 1), node(i, k + 1)];
      faces.set([a, b, c, a, c, d], 6 * a);
    }
  }
  return { positions, faces };
}

/** Around the z axis, at an angle `turn`, a point of a circle of radius `r` whose centre is at `R`. */
export const onTorus = (R: number, r: number, turn: number, angle: number) => {
  const out = R + r * Math.cos(angle);
  return [out * Math.cos(turn), out * Math.sin(turn), r * Math.sin(angle)];
};

export const torus = (R: number, r: number, rings = 128, around = 64) =>
  WEM.from(swept(rings, around, (share, angle) => onTorus(R, r, 2 * Math.PI * share, angle), true));
