const PAGE_SIZE = 65536;

export function compileBase64(base64: string): WebAssembly.Module {
  return new WebAssembly.Module(Uint8Array.from(atob(base64), (char) => char.charCodeAt(0)));
}

/** A WebAssembly memory of fixed size that threads share. */
export class SharedMemory {
  readonly memory: WebAssembly.Memory;
  /**
   * The garbage collector does not count shared memory, and would let dropped ones pile up. It does
   * count this buffer, which is never touched and so takes no real memory.
   */
  readonly ballast: ArrayBuffer;

  constructor(bytes: number) {
    const pages = Math.ceil(bytes / PAGE_SIZE);
    this.memory = new WebAssembly.Memory({ initial: pages, maximum: pages, shared: true });
    this.ballast = new ArrayBuffer(pages * PAGE_SIZE);
  }

  write(address: number, bytes: Uint8Array): void {
    new Uint8Array(this.memory.buffer).set(bytes, address);
  }
}
