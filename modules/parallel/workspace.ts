/** The WebAssembly memory of a job: the binary's tables, the common arrays, then the lanes. @module */
import { InvalidObjectError } from "../network/errors.ts";
import { preferHugePages } from "./huge_pages.ts";
import { releaseWorkers } from "./ring.ts";
import { compileBase64, newMemory } from "./wasm_memory.ts";

/** Left to the constant tables of a binary. */
export const STATIC_BYTES = 64 << 10;
export const MOST_BYTES = 2 ** 32 - STATIC_BYTES;
/** The size of the memory that is kept between jobs. Only what a job touches takes room. */
const KEPT_BYTES = 128 << 20;
/** Vector loops may run this far past the end of a lane or a common array. */
const SLACK = 256;

type Kind = "shared" | "alone";

/** Data that makes its own way into the memory, such as an array that changes its type on the way. */
export interface Written {
  readonly byteLength: number;
  writeTo(buffer: ArrayBufferLike, address: number): void;
}

/** A common array that the job fills itself. It holds what an earlier job left there. */
export function roomFor(byteLength: number): Written {
  return { byteLength, writeTo(): void {} };
}

export interface Contents {
  readonly laneBytes: number;
  /** Arrays that all chunks see. They are copied once. */
  readonly common?: readonly (ArrayBufferView | Written)[];
}

const modules = {
  shared: new Map<string, WebAssembly.Module>(),
  alone: new Map<string, WebAssembly.Module>(),
};
/** A job takes one and gives it back, so that a job that is cut short leaves nothing to repair. */
const kept: Partial<Record<Kind, WebAssembly.Memory>> = {};

export function moduleOf(binary: string, kind: Kind): WebAssembly.Module {
  const module = modules[kind].get(binary) ?? compileBase64(binary, { unshared: kind === "alone" });
  modules[kind].set(binary, module);
  return module;
}

/** Addresses, and the step from one lane to the next. Throws unless one lane fits. */
export function layoutOf(
  contents: Contents,
): { common: number[]; firstLane: number; laneBytes: number } {
  let firstLane = STATIC_BYTES;
  const common = (contents.common ?? []).map(({ byteLength }) => {
    const address = firstLane;
    firstLane += padded(byteLength);
    return address;
  });
  const laneBytes = padded(contents.laneBytes);
  if (firstLane + laneBytes > MOST_BYTES) {
    throw new InvalidObjectError("One step of this work needs more than the limit of 4 GiB");
  }
  return { common, firstLane, laneBytes };
}

function padded(bytes: number): number {
  return Math.ceil(bytes / 64) * 64 + SLACK;
}

export function writeCommon(
  { common = [] }: Contents,
  buffer: ArrayBufferLike,
  addresses: readonly number[],
): void {
  common.forEach((array, i) => {
    if ("writeTo" in array) array.writeTo(buffer, addresses[i]);
    else new Uint8Array(buffer, addresses[i], array.byteLength).set(bytesOf(array));
  });
}

export function bytesOf({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array {
  return new Uint8Array(buffer, byteOffset, byteLength);
}

/** Lends a memory of at least `bytes`. If it is too large to keep, the helpers let go of it too. */
export function withMemory(
  kind: Kind,
  bytes: number,
  helpers: number,
  work: (memory: WebAssembly.Memory) => void,
): void {
  const isKept = bytes <= KEPT_BYTES;
  const memory = isKept && kept[kind] || newMemory(Math.max(bytes, KEPT_BYTES), kind === "shared");
  if (memory !== kept[kind]) preferHugePages(new Uint8Array(memory.buffer));
  if (isKept) kept[kind] = undefined;
  try {
    work(memory);
  } finally {
    if (isKept) kept[kind] = memory;
    else if (helpers > 0) releaseWorkers();
  }
}
