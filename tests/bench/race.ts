import assert from "node:assert/strict";

export interface Contender<Answer = unknown> {
  /** Does the job once and returns the seconds that it took. */
  run(): Promise<number>;
  /** The result of the latest run. */
  answer(): Answer;
}

/** One line of the table. `ours` and `theirs` are in `unit`, and less is better. */
export interface Row {
  job: string;
  peer: string;
  ours: number;
  theirs: number;
  unit?: "s" | "bytes" | "%" | "lines";
  /** The least `theirs / ours` that is required, and that is hoped for. */
  must?: number;
  aim?: number;
}

export type Jobs = Record<string, () => Promise<Row[]>>;

export const collectGarbage = () => (globalThis as { gc?(): void }).gc?.();

export function timed<Answer>(work: () => Answer | Promise<Answer>): Contender<Answer> {
  let latest: Answer | undefined;
  return {
    async run() {
      latest = undefined;
      collectGarbage();
      const start = performance.now();
      latest = await work();
      return (performance.now() - start) / 1000;
    },
    answer: () => latest!,
  };
}

export const medianBy = <Item>(items: Item[], key: (item: Item) => number): Item =>
  items.toSorted((a, b) => key(a) - key(b))[items.length >> 1];

/** The median time of a repeated job. A forced collection in between would occupy the other core. */
function sustained(work: () => unknown, seconds: number): number {
  const times: number[] = [], end = performance.now() + 1000 * seconds;
  for (let start; (start = performance.now()) < end;) {
    work();
    times.push((performance.now() - start) / 1000);
  }
  return medianBy(times, (time) => time);
}

/**
 * The two times of the round with the median ratio. Best times would favour fewer threads, which
 * need fewer cores to be undisturbed at once. Turns are long, because the host of a virtual machine
 * may take a second to give a waking core a processor of its own.
 */
export function raceOnCores(a: () => unknown, b: () => unknown, rounds: number): number[] {
  const pairs: number[][] = [];
  while (pairs.length < rounds) pairs.push([sustained(a, 3), sustained(b, 3)]);
  return medianBy(pairs, ([first, second]) => first / second);
}

/** The best time of each. They take turns, so that a busy spell hurts all alike. */
export async function race(contenders: Contender[], rounds = 5): Promise<number[]> {
  const best = contenders.map(() => Infinity);
  for (let round = 0; round < rounds; round++) {
    for (const [i, contender] of contenders.entries()) {
      best[i] = Math.min(best[i], await contender.run());
    }
  }
  return best;
}

/** Peers compute in float32, so a small share of grazing rays may end elsewhere. */
export function assertAgree(
  ours: ArrayLike<number>,
  theirs: ArrayLike<number>,
  { tolerance, share = 0 }: { tolerance: number; share?: number },
): void {
  assert.equal(theirs.length, ours.length);
  let different = 0;
  for (let i = 0; i < ours.length; i++) {
    if (ours[i] !== theirs[i] && !(Math.abs(ours[i] - theirs[i]) <= tolerance)) different++;
  }
  assert(different <= share * ours.length, `${different} of ${ours.length} answers differ`);
}
