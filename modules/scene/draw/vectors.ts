import { indicesWhere } from "../../geometry/wem/index_lists.ts";
import { add, cross, length, normalize, scale, type Vec3, vectorAt } from "../../math/vector.ts";
import { segmentEnds } from "./cloud_conversion.ts";
import type { DrawAction } from "./draw_action.ts";
import type { Material, PointsItem } from "./draw_list.ts";
import { gather, gatherRows, sequence } from "./gather.ts";
import { memoize } from "./memoize.ts";

/** Past this many, solid arrows would take hundreds of megabytes, and show as specks. */
const MAX_SOLID_ARROWS = 20_000;

/** Vectors that start at points. Colours and scalars are per point. */
export interface VectorField extends Pick<PointsItem, "positions" | "colors" | "scalars"> {
  vectors: Float64Array;
  label?: string;
  material: Material;
}

export interface VectorLook {
  scale: number;
  lineWidth: number;
  /** The shaft is a line if this is 0. */
  shaftRadius: number;
  /** 1 makes the head a quarter of the vector; 0 leaves it out. */
  headSize: number;
  /** Of a shaft or head. */
  sides: number;
}

export function lineLook(factor: number, lineWidth: number): VectorLook {
  return { scale: factor, lineWidth, shaftRadius: 0, headSize: 0, sides: 0 };
}

const nonZero = memoize((vectors: Float64Array) =>
  indicesWhere(vectors.length / 3, (i) => length(vectorAt(vectors, i)) !== 0)
);

const lines = memoize((vectors: Float64Array, positions: Float64Array, factor: number) => {
  const rows = nonZero(vectors);
  return {
    positions: segmentEnds(gatherRows(positions, rows, 3), gatherRows(vectors, rows, 3), factor),
    owners: new Uint32Array(2 * rows.length).map((_, i) => rows[i >> 1]),
  };
});

/** One band of a surface of revolution: height and radius at its start, then at its end. */
type Band = [from: number, fromRadius: number, to: number, toRadius: number];

function arrowBands(size: number, shaft: number, headSize: number): Band[] {
  const neck = size * Math.max(0, 1 - headSize / 4);
  const brim = Math.max((size - neck) / 3, 2 * shaft);
  const body: Band[] = shaft > 0 ? [[0, 0, 0, shaft], [0, shaft, neck, shaft]] : [];
  if (headSize === 0) return [...body, [size, shaft, size, 0]];
  return [...body, [neck, shaft, neck, brim], [neck, brim, size, 0]];
}

const solids = memoize((vectors: Float64Array, starts: Float64Array, lookText: string) => {
  const { scale: factor, shaftRadius, headSize, sides } = JSON.parse(lookText) as VectorLook;
  const positions: number[] = [], normals: number[] = [];
  const owners: number[] = [], indices: number[] = [];
  for (const row of nonZero(vectors)) {
    const vector = scale(vectorAt(vectors, row), factor), axis = normalize(vector);
    const u = normalize(cross(axis, Math.abs(axis[0]) < 0.7 ? [1, 0, 0] : [0, 1, 0]));
    const v = cross(axis, u);
    for (const [from, r0, to, r1] of arrowBands(length(vector), shaftRadius, headSize)) {
      const first = owners.length;
      for (let side = 0; side < sides; side++) {
        const angle = 2 * Math.PI * side / sides;
        const out = add(scale(u, Math.cos(angle)), scale(v, Math.sin(angle)));
        const at = (up: number, wide: number): Vec3 => add(scale(axis, up), scale(out, wide));
        const start = vectorAt(starts, row), normal = normalize(at(r0 - r1, to - from));
        positions.push(...add(start, at(from, r0)), ...add(start, at(to, r1)));
        normals.push(...normal, ...normal);
        owners.push(row, row);
        const a = first + 2 * side, b = first + 2 * ((side + 1) % sides);
        indices.push(a, b, b + 1, a, b + 1, a + 1);
      }
    }
  }
  return {
    owners: Uint32Array.from(owners),
    positions: Float64Array.from(positions),
    normals: Float64Array.from(normals),
    indices: Uint32Array.from(indices),
  };
});

export function drawVectors(action: DrawAction, field: VectorField, look: VectorLook): void {
  const { vectors, positions, colors, scalars, label, material } = field;
  const lookOf = (owners: Uint32Array): Omit<VectorField, "positions" | "vectors"> => ({
    label,
    material,
    colors: colors && gather(colors, owners, 4),
    scalars: scalars && { ...scalars, values: gather(scalars.values, owners, 1) },
  });
  let solid = look.shaftRadius > 0 || look.headSize > 0;
  if (solid && nonZero(vectors).length > MAX_SOLID_ARROWS) {
    action.note(
      `${action.label(label)}: more than ${MAX_SOLID_ARROWS} vectors are drawn as lines.`,
    );
    solid = false;
  }
  if (!solid || look.shaftRadius === 0) {
    const { owners, positions: ends } = lines(vectors, positions, look.scale);
    const indices = sequence(ends, owners.length, 0);
    action.add({
      ...lookOf(owners),
      kind: "lines",
      positions: ends,
      indices,
      width: look.lineWidth,
    });
  }
  if (solid) {
    const { owners, ...mesh } = solids(vectors, positions, JSON.stringify(look));
    action.add({ ...lookOf(owners), ...mesh, kind: "mesh", cullBackFaces: false });
  }
}
