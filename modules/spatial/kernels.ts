/** The two WebAssembly binaries and their calling conventions; assembly/layout.ts has the rest. */
import { compileBase64 } from "../parallel/wasm_memory.ts";
import { BUILDERS, QUERIES } from "./binaries.ts";

/** A lane is the working memory of one run of queries. These count float64 values. */
export const LANE = { input: 512, output: 3584, rayEnds: 5632, size: 8192 } as const;

export const LANE_COUNT = 64;

/** After the lanes, each thread has 128 KiB to itself. The caller is thread 0. */
export function scratchOf(thread: number): number {
  return LANE_COUNT * LANE.size * 8 + thread * (128 << 10);
}

export interface Builders {
  memory: WebAssembly.Memory;
  allocatedEnd(): number;
  prepareTriangles(vertices: number, triangles: number): number;
  buildHierarchy(quick: boolean, compact: boolean): number;
  preparePoints(count: number): number;
  buildPointTree(largestCoordinate: number): number;
}

/** Answers `count` input rows of the lane at byte `lane`. */
type Kernel = (tree: number, lane: number, count: number, ...parameters: number[]) => void;

export type KernelName =
  | "castRays"
  | "closestPoints"
  | "insidePoints"
  | "signedDistances"
  | "nearestPoints";

export interface Queries extends Record<KernelName, Kernel> {
  /** The address of the calling thread's own working memory. */
  scratch: WebAssembly.Global;
  castRay(tree: number, lane: number, near: number, far: number): void;
  beginAllHits(tree: number, lane: number, near: number, far: number): void;
  nextHits(tree: number, lane: number, near: number, far: number): number;
}

let buildersModule: WebAssembly.Module | undefined;
let queriesModule: WebAssembly.Module | undefined;

export function newBuilders(): Builders {
  buildersModule ??= compileBase64(BUILDERS);
  return new WebAssembly.Instance(buildersModule).exports as unknown as Builders;
}

export function compiledQueries(): WebAssembly.Module {
  return queriesModule ??= compileBase64(QUERIES);
}

export function newQueries(memory: WebAssembly.Memory): Queries {
  const instance = new WebAssembly.Instance(compiledQueries(), { env: { memory } });
  const queries = instance.exports as unknown as Queries;
  queries.scratch.value = scratchOf(0);
  return queries;
}
