/** Reads the boxes of a BVH. assembly/layout.ts describes the bytes. */
import { type Box, unionOfBoxes } from "../math/box.ts";
import type { Vec3 } from "../math/vector.ts";
import type { StoredTree } from "./stored_tree.ts";

const CENTER = 8, RADIUS = 32, ROOT = 40, CHILDREN = 96, LEAF = 8;

/** Level 0 is the box around everything. A leaf stays in all levels below its own. */
export function boxesAtLevel(tree: StoredTree, level: number): Box[] {
  const view = viewOf(tree), boxes: Box[] = [];
  const visit = (node: number, depth: number): void =>
    childrenOf(view, node).forEach((child, slot) => {
      if (depth < level && !(child & LEAF)) visit(child, depth + 1);
      else boxes.push(boxOf(view, node + 4 * slot, tree.scale));
    });
  visit(view.getUint32(ROOT, true), 1);
  return level === 0 && boxes.length > 0 ? [unionOfBoxes(boxes)!] : boxes;
}

export function levelCount(tree: StoredTree): number {
  const view = viewOf(tree);
  const levels = (reference: number): number =>
    reference & LEAF ? 1 : 1 + Math.max(-1, ...childrenOf(view, reference).map(levels));
  return levels(view.getUint32(ROOT, true));
}

/** No corner is further than this from the tree's centre along any axis. */
export function radiusOf(tree: StoredTree): number {
  return viewOf(tree).getFloat64(RADIUS, true) / tree.scale;
}

function viewOf(tree: StoredTree): DataView {
  return new DataView(tree.workspace.memory.buffer, tree.address());
}

/** Unused slots, which are leaves without triangles, come last. */
function childrenOf(view: DataView, node: number): number[] {
  return [0, 4, 8, 12].map((slot) => view.getUint32(node + CHILDREN + slot, true))
    .filter((child) => child % (2 * LEAF) !== LEAF);
}

function boxOf(view: DataView, slot: number, scale: number): Box {
  const corner = (at: number): Vec3 =>
    [0, 1, 2].map((axis) =>
      (view.getFloat32(at + 32 * axis, true) + view.getFloat64(CENTER + 8 * axis, true)) / scale
    ) as Vec3;
  return { min: corner(slot), max: corner(slot + 16) };
}
