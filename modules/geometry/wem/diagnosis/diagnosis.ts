import { add, scale, type Vec3, vectorAt } from "../../../math/vector.ts";
import { checkOptions, unknownName } from "../../../network/suggest.ts";
import { type IndexLists, listAt } from "../index_lists.ts";
import type { WEMPatch } from "../patch.ts";
import {
  type FindingCategory,
  type FindingKind,
  type FindingType,
  findingTypes,
  SEVERITIES,
  type Severity,
} from "./kinds.ts";

/** All findings of one kind in one patch, at four bytes each. */
export interface FindingGroup extends FindingType {
  /** The place of the patch in its WEM. */
  readonly patchIndex: number;
  /** The nodes, edges, faces or holes concerned, in rising order. */
  readonly indices: Uint32Array;
}

/** One thing that diagnosis found, and where it is. */
export interface Finding extends FindingType {
  /** The place of the patch in its WEM. */
  readonly patchIndex: number;
  /** The number of the node, edge, face or hole within the patch. */
  readonly index: number;
  /** The node, the ends of the edge, or the ring of the face or hole, as far as they exist. */
  readonly nodes: number[];
  /** The mean of those nodes that have a finite position, or `null` if none has. */
  readonly position: Vec3 | null;
}

/** Chooses findings. All that is given must match. */
export interface FindingFilter {
  /** Only this kind. */
  kind?: FindingKind;
  /** Only this severity. */
  severity?: Severity;
  /** Only this category. */
  category?: FindingCategory;
}

/** How many findings there are, by severity and by category: `numError`, `numHoles` and so on. */
export type DiagnosisCounters = Record<`num${Capitalize<Severity> | FindingCategory}`, number>;

interface Source {
  readonly patches: readonly WEMPatch[];
  readonly holes: readonly IndexLists[];
}

/** What is wrong with a mesh. Iterating over it yields every finding, the worst first. */
export class WEMDiagnosis implements Iterable<Finding> {
  /** The findings in compact form, the worst first. No group is empty. */
  readonly groups: readonly FindingGroup[];
  readonly #source: Source;

  /**
   * Scripts use `diagnoseWEM`.
   * @internal
   */
  constructor(groups: readonly FindingGroup[], source: Source) {
    this.groups = groups;
    this.#source = source;
  }

  /** The totals, under the names of SoWEMDiagnosis's fields. */
  get counters(): DiagnosisCounters {
    const categories = new Set(findingTypes().flatMap((type) => type.category ?? []));
    return Object.fromEntries([
      ...SEVERITIES.map((severity) => [
        `num${severity[0].toUpperCase()}${severity.slice(1)}`,
        this.count({ severity }),
      ]),
      ...[...categories].map((category) => [`num${category}`, this.count({ category })]),
    ]);
  }

  /** The totals that are not zero, such as `2 errors, 1 notice`; `No findings` if all are. */
  get status(): string {
    const parts = SEVERITIES.flatMap((severity) => {
      const count = this.count({ severity });
      const noun = severity === "fatal" ? "fatal error" : severity;
      return count === 0 ? [] : `${count} ${noun}${count === 1 ? "" : "s"}`;
    });
    return parts.join(", ") || "No findings";
  }

  /** How many findings match. */
  count(filter: FindingFilter = {}): number {
    return this.#matching(filter).reduce((sum, group) => sum + group.indices.length, 0);
  }

  /** The findings that match, made one at a time: use `.take(10).toArray()` for the worst ten. */
  findings(filter: FindingFilter = {}): IteratorObject<Finding> {
    return this.#matching(filter).values()
      .flatMap((group) => group.indices.values().map((index) => this.finding(group, index)));
  }

  /** Yields every finding. */
  [Symbol.iterator](): Iterator<Finding> {
    return this.findings();
  }

  /**
   * The finding for one of a group's `indices`.
   * @internal
   */
  finding(group: FindingGroup, index: number): Finding {
    const { indices: _, ...type } = group;
    const nodes = this.nodesOf(group, index);
    const points = nodes
      .map((node) => vectorAt(this.#source.patches[group.patchIndex].positions, node))
      .filter((point) => point.every(Number.isFinite));
    const position = points.length > 0 ? scale(points.reduce(add), 1 / points.length) : null;
    return { ...type, index, nodes, position };
  }

  /**
   * The `nodes` of that finding alone.
   * @internal
   */
  nodesOf({ subject, patchIndex }: FindingGroup, index: number): number[] {
    const patch = this.#source.patches[patchIndex];
    if (subject === "node") return [index];
    const nodes = subject === "edge"
      ? [patch.edges.tail[index], patch.edges.head[index]]
      : Array.from(
        listAt(subject === "face" ? patch.faces : this.#source.holes[patchIndex], index),
      );
    return nodes.filter((node) => node >= 0 && node < patch.getNumNodes());
  }

  #matching(filter: FindingFilter): FindingGroup[] {
    checkOptions(filter, ["kind", "severity", "category"], "finding filter");
    const wanted = Object.entries(filter)
      .filter(([, value]) => value !== undefined) as [keyof FindingFilter, string][];
    for (const [key, value] of wanted) {
      const valid = new Set<string>(findingTypes().flatMap((type) => type[key] ?? []));
      if (!valid.has(value)) throw unknownName(`finding ${key}`, value, valid);
    }
    return this.groups.filter((group) => wanted.every(([key, value]) => group[key] === value));
  }
}
