import { runModule, WEM } from "../../../mod.ts";

export const ball = (radius: number, sphereSubdivisionLevel = 3) =>
  runModule("WEMInitialize", {
    initModel: "Icosphere",
    sphereSubdivisionLevel,
    initialDeformation: [radius, radius, radius],
  }).outWEM;

/** Quads over a grid of `place(u, v)`, with u and v from 0 to 1. Ends that meet are seams. */
export function sheet(
  columns: number,
  rows: number,
  place: (u: number, v: number) => number[],
  keep = (_i: number, _j: number) => true,
) {
  const positions = [], faces = [], at = (i, j) => j * (columns + 1) + i;
  for (let j = 0; j <= rows; j++) {
    for (let i = 0; i <= columns; i++) {
      positions.push(place(i / columns, j / rows));
      if (i < columns && j < rows && keep(i, j)) {
        faces.push([at(i, j), at(i + 1, j), at(i + 1, j + 1), at(i, j + 1)]);
      }
    }
  }
  return WEM.from({ positions, faces });
}

export const turn = (
  share: number,
) => [Math.cos(2 * Math.PI * (share % 1)), Math.sin(2 * Math.PI * (share % 1))];

export const torus = (ring: number, tube: number, columns = 96, rows = 48) =>
  sheet(columns, rows, (u, v) => {
    const [x, y] = turn(u), [out, up] = turn(v);
    return [(ring + tube * out) * x, (ring + tube * out) * y, tube * up];
  });

export const valuesOf = (
  wem: WEM,
  name: string,
) => [...wem.getWEMPatchAt(0).getPrimitiveValueList(name).values];
