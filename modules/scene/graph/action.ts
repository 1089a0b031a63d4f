import { describe } from "../../math/checks.ts";
import { withCleanup } from "../../network/interrupts.ts";
import { SoNode } from "./node.ts";
import { SoPath } from "./path.ts";
import { SoTypedObject } from "./type_id.ts";

const MAX_DEPTH = 500;
/** Groups that share their children can describe billions of shapes in a few nodes. */
const MAX_VISITS = 200_000;

/** What an action can be applied to. */
export type ActionTarget = SoNode | SoPath | readonly SoPath[];

/** Where a traversal stands. Steps never change, so keeping one keeps the path. */
export interface Step {
  node: SoNode;
  /** The child indices from the head, as in "/0/2/". */
  key: string;
  index: number;
  depth: number;
  parent: Step | null;
  /** The rest of each path that is being followed. None: off the paths. An empty one: below. */
  routes: number[][];
}

export function pathOf(step: Step): SoPath {
  if (!step.parent) return new SoPath(step.node);
  const path = pathOf(step.parent);
  // A callback may have moved the node since the traversal passed it.
  const moved = step.parent.node.childNodes()[step.index] !== step.node;
  path.append(moved ? step.node : step.index);
  return path;
}

/** Walks a scene depth first and from left to right. */
export abstract class SoAction extends SoTypedObject {
  /** The action was applied to a node. */
  static readonly NODE = 0;
  /** The action was applied to a path. */
  static readonly PATH = 1;
  /** The action was applied to a list of paths. */
  static readonly PATH_LIST = 2;
  /** The action follows no path. */
  static readonly NO_PATH = 0;
  /** The present node lies on a path, above its tail. */
  static readonly IN_PATH = 1;
  /** The present node is the tail of a path, or lies below it. */
  static readonly BELOW_PATH = 2;
  /** The present node is beside the paths, and is traversed for the sake of the state. */
  static readonly OFF_PATH = 3;

  #step: Step | null = null;
  #target: ActionTarget | null = null;
  #visits = 0;

  /**
   * Traverses all below a node. Of a path, it traverses the nodes on it, all below its tail, and
   * the nodes to its left that affect the state. Paths may come in any order, so Open Inventor's
   * promise that they obey its rules is not needed.
   */
  apply(target: ActionTarget, _obeysRules?: boolean): void {
    const starts = firstSteps(target);
    const outer = { step: this.#step, target: this.#target };
    withCleanup(() => {
      this.#target = target;
      this.#visits = 0;
      this.run(target, starts);
    }, () => {
      this.#step = outer.step;
      this.#target = outer.target;
    });
  }

  /** While the action runs: `SoAction.NODE`, `PATH` or `PATH_LIST`. */
  getWhatAppliedTo(): number {
    if (Array.isArray(this.#target)) return SoAction.PATH_LIST;
    return this.#target instanceof SoPath ? SoAction.PATH : SoAction.NODE;
  }

  /** While the action runs: the node that it was applied to, or `null`. */
  getNodeAppliedTo(): SoNode | null {
    return this.#target instanceof SoNode ? this.#target : null;
  }

  /** While the action runs: the path that it was applied to, or `null`. */
  getPathAppliedTo(): SoPath | null {
    return this.#target instanceof SoPath ? this.#target : null;
  }

  /** While the action runs: the paths that it was applied to, or `null`. */
  getPathListAppliedTo(): readonly SoPath[] | null {
    return Array.isArray(this.#target) ? this.#target : null;
  }

  /** The path to the node that is being traversed; empty outside a traversal. */
  getCurPath(): SoPath {
    return this.#step ? pathOf(this.#step) : new SoPath();
  }

  /** The node that is being traversed, or `null`. */
  getCurPathTail(): SoNode | null {
    return this.#step?.node ?? null;
  }

  /** Where that node lies: `SoAction.NO_PATH`, `IN_PATH`, `BELOW_PATH` or `OFF_PATH`. */
  getCurPathCode(): number {
    if (!this.#step || this.#target instanceof SoNode) return SoAction.NO_PATH;
    const { routes } = this.#step;
    if (routes.length === 0) return SoAction.OFF_PATH;
    return routes.some((route) => route.length === 0) ? SoAction.BELOW_PATH : SoAction.IN_PATH;
  }

  /** Whether the traversal has been cut short. */
  hasTerminated(): boolean {
    return false;
  }

  /** Does nothing, since every traversal starts from a fresh state. */
  invalidateState(): void {}

  /**
   * Where the traversal stands.
   * @internal
   */
  get step(): Step {
    return this.#step!;
  }

  /**
   * Goes through the active children of the present node, or only through one.
   * @internal
   */
  traverseChildren(only?: number): void {
    const parent = this.step;
    // A callback may add or remove children on the way.
    const children = [...parent.node.childNodes()];
    const below = parent.routes.some((route) => route.length === 0);
    const last = below || parent.routes.length === 0
      ? Infinity
      : parent.routes.reduce((most, route) => Math.max(most, route[0]), 0);
    for (let index = 0; index < children.length && index <= last; index++) {
      if ((only ?? index) !== index || !parent.node.isChildActive(index)) continue;
      const node = children[index];
      const present = parent.node.knownChildNodes();
      if (present[index] !== node && !present.includes(node)) continue;
      const routes = below
        ? parent.routes
        : parent.routes.filter((route) => route[0] === index).map((route) => route.slice(1));
      if (routes.length === 0 && !node.affectsState()) continue;
      const key = `${parent.key}${index}/`;
      this.enter({ node, key, index, depth: parent.depth + 1, parent, routes });
    }
  }

  /**
   * Does the work of `apply`, entering the heads of the target as it sees fit.
   * @internal
   */
  protected abstract run(target: ActionTarget, starts: Step[]): void;

  /**
   * Lets a node take its part in the action.
   * @internal
   */
  protected visit(_node: SoNode): void {}

  /**
   * Visits the node of a step, unless the traversal has ended.
   * @internal
   */
  protected enter(step: Step): void {
    if (this.hasTerminated()) return;
    if (step.depth > MAX_DEPTH) {
      throw new RangeError(`The scene is nested more than ${MAX_DEPTH} deep, or holds itself`);
    }
    if (++this.#visits > MAX_VISITS) {
      throw new RangeError(`The scene has more than ${MAX_VISITS} nodes, counting each use of one`);
    }
    this.standingAt(step, () => this.visit(step.node));
  }

  /**
   * Runs `work` with the traversal at a step.
   * @internal
   */
  standingAt(step: Step, work: () => void): void {
    const before = this.#step;
    this.#step = step;
    work();
    this.#step = before;
  }
}

export function headStep(node: SoNode, routes: number[][] = [[]]): Step {
  return { node, key: "/", index: -1, depth: 0, parent: null, routes };
}

/** Paths with the same head are followed together, so that no node is visited twice. */
function firstSteps(target: ActionTarget): Step[] {
  if (target instanceof SoNode) return [headStep(target)];
  const paths = Array.isArray(target) ? [...target] : [target];
  if (!paths.every((path) => path instanceof SoPath)) {
    throw new TypeError(
      `An action applies to a node, a path or a list of paths, got ${describe(target)}`,
    );
  }
  const usable = paths.filter((path) => path.getLength() > 0 && path.route());
  return Array.from(
    Map.groupBy(usable, (path) => path.getNode(0)),
    ([head, own]) => headStep(head, own.map((path) => path.route()!)),
  );
}
