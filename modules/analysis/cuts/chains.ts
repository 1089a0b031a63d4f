/** Puts loose segments in order. @module */
import { LoopSplitter } from "../../geometry/wem/topology/loop_splitter.ts";

export interface Chain {
  /** The points in order. A closed chain does not repeat its first, and passes none twice. */
  points: number[];
  closed: boolean;
  /** Whether every segment runs in the direction of the chain. */
  consistent: boolean;
}

/**
 * Joins segments, given as pairs of point numbers, into loops and open chains. `flat` has the x, y of
 * each point. Where several segments meet, a chain turns as far left as it can, so none cross.
 * With `oneWay`, which needs balanced segments, it follows none against its direction.
 */
export function chainSegments(
  ends: ArrayLike<number>,
  flat: Float64Array,
  oneWay = false,
): Chain[] {
  const graph = new SegmentGraph(ends, flat, oneWay), chains: Chain[] = [];
  // Loose ends go first: they would lead a walk around a loop astray.
  for (let start = 0; start < graph.degree.length; start++) {
    if (graph.degree[start] !== 1) continue;
    const points = [start];
    for (let point = start; graph.degree[point] === 1;) {
      points.push(point = ends[graph.leave(point, -1) ^ 1]);
    }
    chains.push({ points, closed: false, consistent: false });
  }
  const steps: number[] = [];
  const walk = new LoopSplitter(graph.degree.length, (path, start) => {
    const points = path.slice(start);
    const backwards = steps.slice(start).reduce((count, step) => count + (step & 1), 0);
    if (2 * backwards > points.length) points.reverse();
    chains.push({ points, closed: true, consistent: backwards % points.length === 0 });
  });
  for (let first = 0; first < ends.length; first += 2) {
    if (graph.used[first >> 1]) continue;
    walk.stepTo(ends[first]);
    for (let step = graph.take(first); step >= 0; step = graph.leave(ends[step ^ 1], step)) {
      steps.push(step);
      walk.stepTo(ends[step ^ 1]);
      if (steps.length >= walk.path.length) steps.length = walk.path.length - 1;
      if (steps.length === 0) break;
    }
    if (steps.length > 0) chains.push({ points: [...walk.path], closed: false, consistent: false });
    walk.cutBackTo(steps.length = 0);
  }
  return chains;
}

/** A step is an index into `ends`: it leaves the point there, and arrives at `ends[step ^ 1]`. */
class SegmentGraph {
  /** How many unused segments meet at each point. */
  readonly degree: Int32Array;
  readonly used: Uint8Array;
  readonly #firstStep: Int32Array;
  readonly #nextStep: Int32Array;

  constructor(readonly ends: ArrayLike<number>, readonly flat: Float64Array, oneWay: boolean) {
    this.degree = new Int32Array(flat.length / 2);
    this.used = new Uint8Array(ends.length / 2);
    this.#firstStep = new Int32Array(flat.length / 2).fill(-1);
    this.#nextStep = new Int32Array(ends.length);
    for (let step = 0; step < ends.length; step++) {
      this.degree[ends[step]]++;
      if (oneWay && step % 2 === 1) continue;
      this.#nextStep[step] = this.#firstStep[ends[step]];
      this.#firstStep[ends[step]] = step;
    }
  }

  take(step: number): number {
    this.used[step >> 1] = 1;
    this.degree[this.ends[step]]--;
    this.degree[this.ends[step ^ 1]]--;
    return step;
  }

  /** Takes an unused step from `point`, which was reached by `arrival`; −1 if there is none. */
  leave(point: number, arrival: number): number {
    let best = -1, leftmost = -Infinity;
    for (let step = this.#firstStep[point]; step >= 0; step = this.#nextStep[step]) {
      if (this.used[step >> 1]) continue;
      if (this.degree[point] === 1) return this.take(step);
      const turn = this.#turn(arrival, step);
      if (turn > leftmost) [best, leftmost] = [step, turn];
    }
    return best < 0 ? -1 : this.take(best);
  }

  /** The angle from one step to the next. Going straight back counts as furthest right. */
  #turn(from: number, to: number): number {
    const { ends, flat } = this;
    const along = (step: number, axis: number): number =>
      flat[2 * ends[step ^ 1] + axis] - flat[2 * ends[step] + axis];
    const sine = along(from, 0) * along(to, 1) - along(from, 1) * along(to, 0);
    const angle = Math.atan2(sine, along(from, 0) * along(to, 0) + along(from, 1) * along(to, 1));
    return angle > Math.PI - 1e-12 ? -Math.PI : angle;
  }
}

/**
 * Deals with segments that join the same two points, in the way that leaves the fewest loose ends. A
 * face that is there twice counts once; a wall between touching solids or a two-sided flap goes.
 */
export function withoutTwins(ends: number[], pointCount: number): number[] {
  const degree = new Int32Array(pointCount);
  for (let i = 0; i < ends.length; i++) degree[ends[i]]++;
  if (degree.every((count) => count <= 2)) return ends;
  const pairs = tallied(ends, pointCount);
  const rules: ((pair: Tally) => boolean)[] = [
    () => true,
    ({ balance }) => balance % 2 !== 0,
    ({ balance }) => balance !== 0,
  ];
  const looseEnds = (segments: number[]): number => {
    degree.fill(0);
    for (const point of segments) degree[point] ^= 1;
    return degree.reduce((sum, odd) => sum + odd, 0);
  };
  return rules.map((stays) => pairs.filter(stays).flatMap(({ from, to }) => [from, to]))
    .reduce((best, other) => other.length > 0 && looseEnds(other) < looseEnds(best) ? other : best);
}

/** The segments between two points: `balance` more run from `from` to `to` than back. */
export interface Tally {
  from: number;
  to: number;
  balance: number;
}

export function tallied(ends: readonly number[], pointCount: number): Tally[] {
  const balances = new Map<number, number>();
  for (let i = 0; i < ends.length; i += 2) {
    const key = Math.min(ends[i], ends[i + 1]) * pointCount + Math.max(ends[i], ends[i + 1]);
    balances.set(key, (balances.get(key) ?? 0) + Math.sign(ends[i + 1] - ends[i]));
  }
  return Array.from(balances, ([key, balance]) => {
    const low = Math.floor(key / pointCount), high = key % pointCount;
    return balance < 0
      ? { from: high, to: low, balance: -balance }
      : { from: low, to: high, balance };
  });
}

/** Whether as many segments leave each point as arrive there. */
export function isBalanced(ends: readonly number[], flat: Float64Array): boolean {
  const balances = new Int32Array(flat.length / 2);
  for (let i = 0; i < ends.length; i++) balances[ends[i]] += i % 2 ? 1 : -1;
  for (let i = 0; i < balances.length; i++) if (balances[i] !== 0) return false;
  return true;
}
