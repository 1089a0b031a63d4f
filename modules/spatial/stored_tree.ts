/**
 * Where trees live. A large tree has a WebAssembly memory of its own, which the garbage collector
 * frees with it. A memory takes megabytes for its lanes, and on some platforms gigabytes of address
 * space, so small trees are plain arrays that are copied into one common memory when they are used.
 */
import { preferHugePages } from "../parallel/huge_pages.ts";
import { PAGE_SIZE, SharedMemory } from "../parallel/wasm_memory.ts";
import { MOST_THREADS } from "../parallel/worker_pool.ts";
import { type Builders, newBuilders, newQueries, type Queries, scratchOf } from "./kernels.ts";

const FIRST_TREE = scratchOf(MOST_THREADS);
const LARGEST_SMALL_TREE = 2 << 20;
const COMMON_ROOM = 32 << 20;

/** A memory that threads share: lanes first, then trees. */
export class Workspace extends SharedMemory {
  readonly queries: Queries;
  /** All the lanes. */
  readonly numbers: Float64Array;

  constructor(treeBytes: number) {
    super(FIRST_TREE + treeBytes);
    this.queries = newQueries(this.memory);
    this.numbers = new Float64Array(this.memory.buffer, 0, FIRST_TREE / 8);
  }
}

let commonWorkspace: Workspace | undefined;
let commonUsed = 0;
/** Counts how often the common workspace was emptied to make room. */
let commonEra = 0;
/** Builds in a row share one memory, which goes when the garbage is next collected. */
let recentBuilders: WeakRef<Builders> | undefined;

export class StoredTree {
  readonly workspace: Workspace;
  readonly byteLength: number;
  /** Stored coordinates are world coordinates times this. */
  readonly scale: number;
  readonly #smallTree?: Uint8Array;
  #address = FIRST_TREE;
  #era = -1;

  /** `build` works in about `workBytes`, and returns the address of the tree that it made. */
  constructor(workBytes: number, build: (builders: Builders) => number) {
    const builders = recentBuilders?.deref() ?? newBuilders();
    // Builders that an interrupt has cut are not used again.
    recentBuilders = undefined;
    reserve(builders.memory, workBytes);
    const start = build(builders) >>> 0;
    recentBuilders = new WeakRef(builders);
    const { buffer } = builders.memory;
    const bytes = new Uint8Array(buffer, start, (builders.allocatedEnd() >>> 0) - start);
    this.byteLength = bytes.length;
    this.scale = new Float64Array(buffer, start, 1)[0];
    if (bytes.length > LARGEST_SMALL_TREE) {
      this.workspace = new Workspace(bytes.length);
      // Rays jump about in a tree, so they gain from huge pages too.
      preferHugePages(new Uint8Array(this.workspace.memory.buffer, FIRST_TREE));
      this.workspace.write(FIRST_TREE, bytes);
    } else {
      this.workspace = commonWorkspace ??= new Workspace(COMMON_ROOM);
      this.#smallTree = bytes.slice();
    }
  }

  /** Where the tree is in its workspace. Valid until another tree is asked. */
  address(): number {
    if (this.#smallTree && this.#era !== commonEra) {
      if (commonUsed + this.byteLength > COMMON_ROOM) {
        commonUsed = 0;
        commonEra++;
      }
      this.#address = FIRST_TREE + commonUsed;
      commonUsed += Math.ceil(this.byteLength / 64) * 64;
      this.workspace.write(this.#address, this.#smallTree);
      // Last, in case of an interrupt.
      this.#era = commonEra;
    }
    return this.#address;
  }
}

function reserve(memory: WebAssembly.Memory, bytes: number): void {
  if (bytes <= memory.buffer.byteLength) return;
  try {
    memory.grow(Math.ceil((bytes - memory.buffer.byteLength) / PAGE_SIZE));
  } catch {
    // That was the worst case. The builder asks for what it really needs.
  }
  preferHugePages(new Uint8Array(memory.buffer));
}
