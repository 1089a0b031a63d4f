/** The tree that DtfSkeletonization gives to scripts, under the names of MeVisLab's graph. @module */
import type { XMarkerList } from "../../geometry/markers/marker_list.ts";
import { describe } from "../../math/checks.ts";
import { arcLengths } from "../../math/spline.ts";
import { percentile } from "../../math/statistics.ts";
import { type Vec3, vectorAt } from "../../math/vector.ts";
import { unknownName } from "../../network/suggest.ts";
import type { TubeLine } from "./centering.ts";
import { markersOf } from "./centerline.ts";

/** A point of a branch. */
export class SkeletonPoint {
  /** Where it is in world space. */
  readonly position: Vec3;
  /** Named numbers. `MinDistance` is the radius; scripts may add their own. */
  readonly properties: Record<string, number>;

  /** @internal */
  constructor(position: Vec3, radius: number) {
    this.position = position;
    this.properties = { MinDistance: radius };
  }

  /** One of the properties. */
  getProperty(name: string): number {
    if (Object.hasOwn(this.properties, name)) return this.properties[name];
    throw unknownName("property", name, Object.keys(this.properties));
  }

  /** Adds or changes a property, for scripts alone: no output follows it. */
  setProperty(name: string, value: number): void {
    if (typeof value !== "number") throw new TypeError(`Expected a number, got ${describe(value)}`);
    this.properties[name] = value;
  }

  /** The same as `setProperty`. */
  createPropertyDouble(name: string, value: number): void {
    this.setProperty(name, value);
  }
}

/** A tip or a fork. */
export class SkeletonNode {
  /**
   * The branches that meet here.
   * @internal
   */
  readonly edges: SkeletonEdge[] = [];
  /** Identifies the node, from 1. */
  readonly id: number;
  /** Where it is in world space. */
  readonly position: Vec3;

  /** @internal */
  constructor(id: number, position: Vec3) {
    this.id = id;
    this.position = position;
  }

  /** Identifies the node, from 1. */
  getId(): number {
    return this.id;
  }

  /** The branches that meet here. */
  getEdges(): SkeletonEdge[] {
    return [...this.edges];
  }
}

/** A branch, which runs away from the root. */
export class SkeletonEdge {
  /** Identifies the branch, from 1. */
  readonly id: number;
  /** How many forks lie between it and the root. */
  readonly generation: number;
  /** @internal */
  readonly line: TubeLine;
  readonly #nodes: readonly [SkeletonNode, SkeletonNode];
  readonly #parent: SkeletonEdge | null;
  #points?: SkeletonPoint[];

  /** @internal */
  constructor(
    id: number,
    line: TubeLine,
    nodes: readonly [SkeletonNode, SkeletonNode],
    parent: SkeletonEdge | null,
  ) {
    this.id = id;
    this.line = line;
    this.#nodes = nodes;
    this.#parent = parent;
    this.generation = parent ? parent.generation + 1 : 0;
    for (const node of new Set(nodes)) node.edges.push(this);
  }

  /** Identifies the branch, from 1. */
  getId(): number {
    return this.id;
  }

  /** The end that is nearer to the root. */
  getStartNode(): SkeletonNode {
    return this.#nodes[0];
  }

  /** The other end. */
  getEndNode(): SkeletonNode {
    return this.#nodes[1];
  }

  /** The branch that leads to this one, or `null` at a root. */
  getParent(): SkeletonEdge | null {
    return this.#parent;
  }

  /** In millimetres. */
  getLength(): number {
    return arcLengths(this.line.positions).at(-1)!;
  }

  /** The median of the radii, which the wide places at its forks hardly move. */
  getRadius(): number {
    return percentile(this.line.radii, 50);
  }

  /** The branch as Centerline would give it, for WEMCrossSections or MPRPath. */
  getPath(): XMarkerList {
    return markersOf(this.line);
  }

  /** Its points, from start to end. */
  getSkeletons(): SkeletonPoint[] {
    const { positions, radii } = this.line;
    this.#points ??= Array.from(
      radii,
      (radius, i) => new SkeletonPoint(vectorAt(positions, i), radius),
    );
    return [...this.#points];
  }
}

/** The branches of a mask, and the tips and forks between them. */
export class SkeletonGraph {
  readonly #nodes: readonly SkeletonNode[];
  readonly #edges: readonly SkeletonEdge[];

  /** @internal */
  constructor(nodes: readonly SkeletonNode[], edges: readonly SkeletonEdge[]) {
    this.#nodes = nodes;
    this.#edges = edges;
  }

  /** The tips and forks, and a node for each piece that is a single voxel. */
  getNodes(): SkeletonNode[] {
    return [...this.#nodes];
  }

  /** The branches, each after its parent. */
  getEdges(): SkeletonEdge[] {
    return [...this.#edges];
  }
}
