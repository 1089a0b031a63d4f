import assert from "node:assert/strict";
import { WEM } from "../../../mod.ts";
import { cubeAt } from "../../geometry/wem/solids.ts";

export const cube = (size: number, corner = [0, 0, 0], more = {}) =>
  WEM.from({ ...cubeAt(size, corner), ...more });

export const volume = (wem: WEM) => wem.isValid() ? wem.getVolume() : 0;

/** Each side of a triangle occurs once, and so does its reverse. */
export function assertManifold(wem: WEM) {
  const { positions, indices } = wem.toTriangles(), count = positions.length, sides = new Set();
  const next = (corner) => indices[corner % 3 === 2 ? corner - 2 : corner + 1];
  indices.forEach((node, corner) => sides.add(node * count + next(corner)));
  assert.equal(sides.size, indices.length, "a side occurs twice");
  assert(indices.every((node, corner) => sides.has(next(corner) * count + node)), "open edge");
}

/** A copy with a list of `value(position)` on its nodes. */
export function withList(wem: WEM, name: string, value: (position: number[]) => number) {
  const copy = WEM.from(wem), patch = copy.getWEMPatchAt(0);
  patch.createOrGetPrimitiveValueList(name).setValues(nodesOf(copy).map(value));
  return copy;
}

export function nodesOf(wem: WEM) {
  const { positions } = wem.toTriangles();
  return Array.from(
    { length: positions.length / 3 },
    (_, i) => [...positions.slice(3 * i, 3 * i + 3)],
  );
}
