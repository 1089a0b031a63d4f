import { checkedIndex, describe } from "../../math/checks.ts";
import { INSPECT } from "./inspect.ts";
import { SoNode } from "./node.ts";

/** A node on a path. `occurrence` tells the uses apart where its parent holds it several times. */
interface Link {
  node: SoNode;
  occurrence: number;
}

/**
 * A chain of nodes, each a child of the one before. It names one use of a shared node, and keeps
 * doing so when siblings come and go.
 */
export class SoPath {
  #links: Link[] = [];

  /** An empty path, or one that starts at `head`. */
  constructor(head?: SoNode) {
    if (head !== undefined) this.setHead(head);
  }

  /** Makes `head` the only node of the path. */
  setHead(head: SoNode): void {
    if (!(head instanceof SoNode)) {
      throw new TypeError(`The head of a path must be a node, got ${describe(head)}`);
    }
    this.#links = [{ node: head, occurrence: 0 }];
  }

  /** Goes on to a child of the tail, given as a node or an index, or along another path. */
  append(next: SoNode | number | SoPath): void {
    const tail = this.getTail();
    if (next instanceof SoPath) {
      const [head, ...rest] = next.#links;
      if (head && head.node !== tail) this.append(head.node);
      this.#links.push(...rest);
      return;
    }
    if (!tail) return this.setHead(next as SoNode);
    const children = tail.childNodes();
    const index = typeof next === "number" ? next : children.indexOf(next);
    if (typeof next !== "number" && index < 0) {
      throw new RangeError(`The path ends in ${describe(tail)}, which has no such child`);
    }
    const node = children[checkedIndex(index, children.length, "child")];
    const occurrence = children.slice(0, index).filter((child) => child === node).length;
    this.#links.push({ node, occurrence });
  }

  /** Removes the tail. */
  pop(): void {
    this.#links.pop();
  }

  /** Keeps the first `length` nodes. */
  truncate(length: number): void {
    this.#links.length = checkedIndex(length, this.#links.length + 1, "path length");
  }

  /** How many nodes there are. */
  getLength(): number {
    return this.#links.length;
  }

  /** The first node, or `null` if the path is empty. */
  getHead(): SoNode | null {
    return this.#links[0]?.node ?? null;
  }

  /** The last node, or `null` if the path is empty. */
  getTail(): SoNode | null {
    return this.#links.at(-1)?.node ?? null;
  }

  /** A node, counted from the head. */
  getNode(index: number): SoNode {
    return this.#links[checkedIndex(index, this.#links.length, "path node")].node;
  }

  /** A node, counted from the tail. */
  getNodeFromTail(index: number): SoNode {
    return this.getNode(this.#links.length - 1 - index);
  }

  /** Which child of its parent a node is: -1 for the head, and for a node that was removed. */
  getIndex(index: number): number {
    const node = this.getNode(index);
    if (index === 0) return -1;
    const siblings = this.getNode(index - 1).childNodes();
    let at = siblings.indexOf(node);
    for (let skip = this.#links[index].occurrence; skip > 0 && at >= 0; skip--) {
      at = siblings.indexOf(node, at + 1);
    }
    return at;
  }

  /** Where a node lies on the path, or -1. */
  findNode(node: SoNode): number {
    return this.#links.findIndex((link) => link.node === node);
  }

  /** Whether a node lies on the path. */
  containsNode(node: SoNode): boolean {
    return this.findNode(node) >= 0;
  }

  /** Whether all of `path` is a stretch of this one. */
  containsPath(path: SoPath): boolean {
    const start = path.getLength() > 0 ? this.findNode(path.getNode(0)) : -1;
    return start >= 0 && path.#links.every((link, i) => {
      const own = this.#links[start + i];
      return own?.node === link.node && (i === 0 || own.occurrence === link.occurrence);
    });
  }

  /** Whether both paths lead through the same children. */
  equals(path: SoPath): boolean {
    return path.getLength() === this.getLength() &&
      (this.getLength() === 0 || this.containsPath(path));
  }

  /** A new path of `count` nodes from `start` on; 0 means all the rest. */
  copy(start = 0, count = 0): SoPath {
    checkedIndex(start, Math.max(1, this.#links.length), "path node");
    const copy = new SoPath();
    copy.#links = this.#links.slice(start, count > 0 ? start + count : undefined);
    return copy;
  }

  /**
   * The child indices below the head; `null` once a node has left its parent.
   * @internal
   */
  route(): number[] | null {
    const indices = this.#links.slice(1).map((_, i) => this.getIndex(i + 1));
    return indices.includes(-1) ? null : indices;
  }

  /**
   * The text for `console.log`.
   *
   * @internal
   */
  [INSPECT](): string {
    return `SoPath(${this.#links.map(({ node }) => node.label()).join(" > ")})`;
  }
}

/** An array that also answers to the names of Open Inventor's lists. */
export class SbList<Item> extends Array<Item> {
  /** How many items there are. */
  getLength(): number {
    return this.length;
  }

  /** One item. */
  get(index: number): Item {
    return this[checkedIndex(index, this.length, "item")];
  }

  /** Adds an item at the end. */
  append(item: Item): void {
    this.push(item);
  }
}

/** A list of paths. Wherever one is taken, a plain array does as well. */
export class SoPathList extends SbList<SoPath> {
  /** Where an equal path lies in the list, or -1. */
  findPath(path: SoPath): number {
    return this.findIndex((candidate) => candidate.equals(path));
  }
}

export function checkedPath(path: SoPath): SoPath {
  if (path instanceof SoPath) return path;
  throw new TypeError(`Expected an SoPath, got ${describe(path)}`);
}

/** The first path from `root` to `node`, depth first and past no switched-off child, or `null`. */
export function searchPath(root: SoNode, node: SoNode): SoPath | null {
  const searched = new Set<SoNode>();
  const routeFrom = (from: SoNode): number[] | undefined => {
    if (from === node) return [];
    if (searched.has(from)) return undefined;
    searched.add(from);
    for (const [index, child] of from.childNodes().entries()) {
      const rest = from.isChildActive(index) && routeFrom(child);
      if (rest) return [index, ...rest];
    }
  };
  const route = routeFrom(root), path = new SoPath(root);
  for (const index of route ?? []) path.append(index);
  return route ? path : null;
}
