/** The two WebAssembly binaries and their calling conventions; assembly/layout.ts has the rest. */
import { BUILDERS, QUERIES } from "./binaries.ts";

export const PAGE_SIZE = 65536;

/** A lane is the working memory of one run of queries. These count float64 values. */
export const LANE = { input: 512, output: 3584, size: 8192 } as const;

export interface Builders {
  memory: WebAssembly.Memory;
  allocatedEnd(): number;
  prepareTriangles(vertices: number, triangles: number): number;
  buildHierarchy(): number;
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
  castRayThrough(tree: number, lane: number, skip: number, near: number, far: number): number;
}

let buildersModule: WebAssembly.Module | undefined;
let queriesModule: WebAssembly.Module | undefined;

function compile(base64: string): WebAssembly.Module {
  return new WebAssembly.Module(Uint8Array.from(atob(base64), (char) => char.charCodeAt(0)));
}

export function newBuilders(): Builders {
  buildersModule ??= compile(BUILDERS);
  return new WebAssembly.Instance(buildersModule).exports as unknown as Builders;
}

export function compiledQueries(): WebAssembly.Module {
  return queriesModule ??= compile(QUERIES);
}

export function newQueries(memory: WebAssembly.Memory): Queries {
  const instance = new WebAssembly.Instance(compiledQueries(), { env: { memory } });
  return instance.exports as unknown as Queries;
}
