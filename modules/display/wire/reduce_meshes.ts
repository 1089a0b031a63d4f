/** Thins out meshes that are too large for a notebook. Only the picture is affected. */
import type { MeshoptSimplifier } from "meshoptimizer/simplifier";
import { boxAround, boxCenter, boxRadius } from "../../math/box.ts";
import type { DrawItem, MeshItem } from "../../scene/draw/draw_list.ts";
import { gatherRows } from "../../scene/draw/gather.ts";
import { remember } from "./pack.ts";

export const SEND_WHOLE = "Pass { whole: true } to show() to send everything.";

const MESH_TRIANGLES = 500_000;
const SCENE_TRIANGLES = 1_000_000;
/** A mesh is never reduced below this, however many others there are. */
const FEWEST_TRIANGLES = 2_000;

interface Reduction {
  indices: Uint32Array;
  /** For each vertex that is left, its index in the whole mesh. */
  kept: Uint32Array;
}

interface ShownValues {
  values: Float64Array | Uint8Array;
  width: number;
  min: number;
  max: number;
}

export async function reduceMeshes(
  items: DrawItem[],
  limit: number = triangleLimit(items),
): Promise<{ items: DrawItem[]; notes: string[] }> {
  const large = items.filter((item): item is MeshItem =>
    item.kind === "mesh" && item.indices.length > 3 * limit
  );
  if (large.length === 0) return { items, notes: [] };
  const { MeshoptSimplifier: simplifier } = await import("meshoptimizer/simplifier");
  await simplifier.ready;
  const reductionOf = (mesh: MeshItem): Reduction => {
    const inputs = [mesh.positions, mesh.indices, shownValues(mesh)?.values ?? mesh.indices];
    return rememberFor(inputs, `reduced ${limit}`, () => simplify(simplifier, mesh, limit));
  };
  const reduced = items.map((item) => {
    const mesh = large.find((mesh) => mesh === item) ?? large.find((mesh) => covers(item, mesh));
    return mesh ? withReduction(item, reductionOf(mesh)) : item;
  });
  const count = (meshes: { indices: Uint32Array }[]): string =>
    meshes.reduce((sum, mesh) => sum + mesh.indices.length / 3, 0).toLocaleString("en-US");
  const notes = [...Map.groupBy(large, (mesh) => mesh.label)].map(([label, meshes]) =>
    `${label}: reduced for display from ${count(meshes)} to ${count(meshes.map(reductionOf))} ` +
    `triangles. ${SEND_WHOLE}`
  );
  return { items: reduced, notes };
}

/** Goes down in halves, so that a small change to the scene does not redo every reduction. */
function triangleLimit(items: DrawItem[]): number {
  const meshes = [...new Set(items.flatMap((item) => item.kind === "mesh" ? [item.indices] : []))];
  let limit = MESH_TRIANGLES;
  const total = (): number => meshes.reduce((sum, m) => sum + Math.min(m.length / 3, limit), 0);
  while (total() > SCENE_TRIANGLES && limit >= 2 * FEWEST_TRIANGLES) limit = Math.floor(limit / 2);
  return limit;
}

/** Whether `item` is the wireframe of `mesh`, which has to follow it to stay on its surface. */
function covers(item: DrawItem, mesh: MeshItem): boolean {
  return item.kind === "lines" && item.positions === mesh.positions &&
    item.indices.length / 2 >= mesh.indices.length / 3;
}

/** `make()`, remembered while all of `owners` live. */
function rememberFor<T>([first, ...rest]: object[], variant: string, make: () => T): T {
  if (rest.length === 0) return remember(first, variant, make);
  const slots = remember(first, `${variant} with`, () => new WeakMap<object, object>());
  if (!slots.has(rest[0])) slots.set(rest[0], {});
  return rememberFor([slots.get(rest[0])!, ...rest.slice(1)], variant, make);
}

/** What colours a mesh, with the range that runs through all colours. */
function shownValues({ scalars, colors }: MeshItem): ShownValues | undefined {
  if (scalars?.map) return { ...scalars.map, values: scalars.values, width: 1 };
  return colors && { min: 0, max: 255, values: colors, width: 4 };
}

function simplify(simplifier: typeof MeshoptSimplifier, mesh: MeshItem, limit: number): Reduction {
  const box = boxAround(mesh.positions)!;
  const center = boxCenter(box), radius = boxRadius(box) || 1;
  const all = new Float32Array(mesh.positions.length)
    .map((_, i) => (mesh.positions[i] - center[i % 3]) / radius);
  // Triangles that do not share their corners have no edges to collapse until they are joined.
  const twins = simplifier.generatePositionRemap(all, 3);
  const joined = compact(mesh.indices.map((index) => twins[index]), all.length / 3);
  const positions = gatherRows(all, joined.kept, 3);

  // Counting colour as shape keeps a pattern on a flat part from being collapsed with it.
  const { values = [], width = 0, min = 0, max = 0 } = shownValues(mesh) ?? {};
  const shares = new Float32Array(values.length)
    .map((_, i) => Math.min(Math.max((values[i] - min) / (max - min), 0), 1) || 0);
  const [attributes, weights] = [gatherRows(shares, joined.kept, width), Array(width).fill(1)];
  const wanted = 3 * limit;
  let [indices] = simplifier.simplifyWithAttributes(
    joined.indices,
    positions,
    3,
    attributes,
    width,
    weights,
    null,
    wanted,
    1,
  );
  if (indices.length > wanted) {
    [indices] = simplifier.simplifySloppy(indices, positions, 3, null, wanted, 1);
  }
  return compact(indices.map((index) => joined.kept[index]), all.length / 3);
}

function compact(indices: Uint32Array, vertexCount: number): Reduction {
  const renamed = new Int32Array(vertexCount).fill(-1);
  const kept: number[] = [];
  const compacted = indices.map((index) => {
    if (renamed[index] < 0) renamed[index] = kept.push(index) - 1;
    return renamed[index];
  });
  return { indices: compacted, kept: Uint32Array.from(kept) };
}

function withReduction(item: DrawItem, reduction: Reduction): DrawItem {
  const pick = <T extends Float64Array | Uint8Array>(array: T, width: number): T =>
    rememberFor([reduction, array], "kept", () => gatherRows(array, reduction.kept, width));
  const vertices = {
    positions: pick(item.positions, 3),
    colors: item.colors && pick(item.colors, 4),
    scalars: item.scalars && { ...item.scalars, values: pick(item.scalars.values, 1) },
  };
  if (item.kind === "mesh") {
    const normals = item.normals && pick(item.normals, 3);
    return { ...item, ...vertices, normals, indices: reduction.indices };
  }
  const indices = remember(reduction, "edges", () => edgesOf(reduction));
  return { ...item, ...vertices, indices } as DrawItem;
}

function edgesOf({ indices, kept }: Reduction): Uint32Array {
  const keys = new Float64Array(indices.length).map((_, i) => {
    const a = indices[i], b = indices[i % 3 === 2 ? i - 2 : i + 1];
    return Math.min(a, b) * kept.length + Math.max(a, b);
  }).sort().filter((key, i, sorted) => key !== sorted[i - 1]);
  return new Uint32Array(2 * keys.length).map((_, i) =>
    i % 2 ? keys[i >> 1] % kept.length : Math.floor(keys[i >> 1] / kept.length)
  );
}
