export const PAGE_SIZE = 65536;

/** How a binary imports its memory: the name, the kind, and flags for "limited" and "shared". */
const SHARED_IMPORT = "\x06memory\x02\x03", UNSHARED_IMPORT = "\x06memory\x02\x01";

/**
 * The garbage collector does not count shared memory, and would let dropped ones pile up. It does
 * count these buffers, which are never touched and so take no real memory.
 */
const ballast = new WeakMap<WebAssembly.Memory, ArrayBuffer>();

/** With `unshared`, a binary that was built for shared memory takes an ordinary one. */
export function compileBase64(base64: string, { unshared = false } = {}): WebAssembly.Module {
  const text = unshared ? atob(base64).replace(SHARED_IMPORT, UNSHARED_IMPORT) : atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = text.charCodeAt(i);
  return new WebAssembly.Module(bytes);
}

/** A memory of fixed size. */
export function newMemory(bytes: number, shared: boolean): WebAssembly.Memory {
  const pages = Math.ceil(bytes / PAGE_SIZE);
  const memory = new WebAssembly.Memory({ initial: pages, maximum: pages, shared });
  if (shared) ballast.set(memory, new ArrayBuffer(pages * PAGE_SIZE));
  return memory;
}

/** A WebAssembly memory of fixed size that threads share. */
export class SharedMemory {
  readonly memory: WebAssembly.Memory;

  constructor(bytes: number) {
    this.memory = newMemory(bytes, true);
  }

  write(address: number, bytes: Uint8Array): void {
    new Uint8Array(this.memory.buffer).set(bytes, address);
  }
}
