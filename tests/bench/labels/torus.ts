import { WEM } from "fieldbook";

/** A bumpy torus that nearly fills 256³ voxels. */
export function torus(triangles: number): WEM {
  const n = Math.round(Math.sqrt(triangles / 2)),
    node = (i: number, k: number) => i % n * n + k % n;
  const positions = new Float64Array(3 * n * n), faces = new Uint32Array(6 * n * n);
  for (let i = 0; i < n; i++) {
    for (let k = 0; k < n; k++) {
      const a = 2 * Math.PI * i / n,
        b = 2 * Math.PI * k / n,
        r = 40 + 4 * Math.sin(9 * a) * Math.cos(7 * b);
      const out = 80 + r * Math.cos(b), next = node(i + 1, k + 1);
      positions.set(
        [128 + out * Math.cos(a), 128 + out * Math.sin(a), 128 + 2.8 * r * Math.sin(b)],
        3 * node(i, k),
      );
      faces.set(
        [node(i, k), node(i + 1, k), next, node(i, k), next, node(i, k + 1)],
        6 * node(i, k),
      );
    }
  }
  return WEM.from({ positions, faces });
}
