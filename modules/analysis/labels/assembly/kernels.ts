import { march } from "./march";
import { findPieces, fitVolumes } from "./pieces";
import { findNormals, smooth } from "./smooth";
import { pieceOf, Surface } from "./surface";

/** Leaves the nodes in `centres`, in voxel coordinates. */
export function buildSurface(at: usize, counters: usize, smoothing: f32): void {
  const surface = changetype<Surface>(at);
  march(surface, counters);
  if (smoothing == 0) return;
  findPieces(surface);
  smooth(surface, smoothing);
  findNormals(surface, surface.positions);
  fitVolumes(surface);
  for (let node: u32 = 0, nodes = surface.nodes; node < nodes; node++) {
    const piece = pieceOf(surface, node);
    const rise = f32x4.mul(v128.load(surface.normals + 16 * node), f32x4.splat(<f32> piece.offset));
    const position = f32x4.add(v128.load(surface.positions + 16 * node), rise);
    v128.store(surface.centres + 16 * node, f32x4.add(position, piece.origin));
  }
}

/** Writes the nodes as float64 in world space. `matrix` holds three rows. */
export function placeSurface(at: usize, matrix: usize, mirrors: bool, to: usize): void {
  const surface = changetype<Surface>(at);
  for (let from = surface.centres, end = from + 16 * surface.nodes; from < end; from += 16) {
    const x = <f64> load<f32>(from), y = <f64> load<f32>(from, 4), z = <f64> load<f32>(from, 8);
    for (let row = matrix; row < matrix + 96; row += 32, to += 8) {
      store<f64>(
        to,
        load<f64>(row) * x + load<f64>(row, 8) * y + load<f64>(row, 16) * z + load<f64>(row, 24),
      );
    }
  }
  if (!mirrors) return;
  for (
    let face = surface.triangles, end = face + 12 * surface.triangleCount;
    face < end;
    face += 12
  ) {
    store<u64>(face, rotl<u64>(load<u64>(face), 32));
  }
}
