// The closed pieces of a surface, and their volumes.
import { Piece, PIECE_BYTES, pieceOf, Surface } from "./surface";

/** Also starts the positions, relative to their piece, which keeps small pieces exact in float32. */
export function findPieces(surface: Surface): void {
  const owners = surface.pieceOf, centres = surface.centres, queue = surface.spare;
  const neighbours = surface.neighbours, positions = surface.positions;
  memory.fill(owners, 0, 4 * surface.nodes);
  surface.pieceCount = 0;
  // Every piece has faces across x.
  for (let seed: u32 = 0; seed < surface.nodesX; seed++) {
    if (load<u32>(owners + 4 * seed) != 0) continue;
    const address = surface.pieces + PIECE_BYTES * surface.pieceCount++;
    const piece = changetype<Piece>(address), origin = v128.load(centres + 16 * seed);
    store<u32>(owners + 4 * seed, address);
    store<u32>(queue, 16 * seed);
    let volume: f64 = 0;
    for (let head = queue, tail = queue + 4; head < tail; head += 4) {
      const node = load<u32>(head);
      v128.store(positions + node, f32x4.sub(v128.load(centres + node), origin));
      volume += <f64> (load<f32>(centres + node) * load<f32>(centres + node, 12));
      for (let slot: u32 = 0; slot < 16; slot += 4) {
        const next = load<u32>(neighbours + node + slot), owner = owners + (next >> 2);
        store<u32>(tail, next);
        tail += load<u32>(owner) == 0 ? 4 : 0;
        store<u32>(owner, address);
      }
    }
    piece.origin = origin;
    piece.volume = volume;
    piece.c0 =
      piece.c1 =
      piece.c2 =
      piece.c3 =
      piece.offset =
        0;
  }
}

/** The x of a cross product. */

@inline
function crossX(u: v128, v: v128): f32 {
  const product = f32x4.mul(u, v128.shuffle<f32>(v, v, 0, 2, 1, 3));
  return f32x4.extract_lane(product, 1) - f32x4.extract_lane(product, 2);
}

/** Finds how far each piece must move along its normals to enclose the volume of its voxels. */
export function fitVolumes(surface: Surface): void {
  const positions = surface.positions, normals = surface.normals;
  for (let at = surface.triangles, end = at + 12 * surface.triangleCount; at < end; at += 12) {
    const i = 16 * load<u32>(at), j = 16 * load<u32>(at, 4), k = 16 * load<u32>(at, 8);
    const a = v128.load(positions + i), b = v128.load(positions + j), c = v128.load(positions + k);
    const l = v128.load(normals + i), m = v128.load(normals + j), n = v128.load(normals + k);
    const u = f32x4.sub(b, a), v = f32x4.sub(c, a), du = f32x4.sub(m, l), dv = f32x4.sub(n, l);
    const x = f32x4.extract_lane(f32x4.add(f32x4.add(a, b), c), 0);
    const dx = f32x4.extract_lane(f32x4.add(f32x4.add(l, m), n), 0);
    const area = crossX(u, v), rate = crossX(u, dv) + crossX(du, v), bend = crossX(du, dv);
    const piece = pieceOf(surface, i >> 4);
    piece.c0 += x * area;
    piece.c1 += dx * area + x * rate;
    piece.c2 += dx * rate + x * bend;
    piece.c3 += dx * bend;
  }
  for (let index: u32 = 0; index < surface.pieceCount; index++) {
    const piece = changetype<Piece>(surface.pieces + PIECE_BYTES * index);
    // Halving is sure where Newton's method is not, and a voxel each way is ample.
    let low: f64 = -1, high: f64 = 1;
    for (let s: f64 = 0; high - low > 1e-9; s = (low + high) / 2) {
      if (piece.c0 + s * (piece.c1 + s * (piece.c2 + s * piece.c3)) < 6 * piece.volume) low = s;
      else high = s;
    }
    piece.offset = (low + high) / 2;
  }
}
