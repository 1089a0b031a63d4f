import { SIZE_OF } from "./binary_reader.ts";
import { checkSize, LIMITS } from "./limits.ts";

export type WrittenType = "uint8" | "int32" | "uint32" | "float32" | "float64";

/** Collects text (as UTF-8) and little-endian numbers. It never holds one huge string. */
export class ByteWriter {
  #bytes = new Uint8Array(1024);
  #view = new DataView(this.#bytes.buffer);
  #length = 0;
  #pendingText = "";

  text(text: string): this {
    this.#pendingText += text;
    if (this.#pendingText.length > 2 ** 14) this.#flush();
    return this;
  }

  lines(lines: readonly string[]): this {
    for (const line of lines) this.text(`${line}\n`);
    return this;
  }

  bytes(bytes: Uint8Array): this {
    const at = this.#claim(bytes.length);
    this.#bytes.set(bytes, at);
    return this;
  }

  base64(bytes: Uint8Array): this {
    // A multiple of three, so that the pieces join without padding.
    const step = 3 * 2 ** 18;
    for (let at = 0; at < bytes.length; at += step) {
      this.text(bytes.subarray(at, at + step).toBase64());
    }
    return this;
  }

  number(type: WrittenType, value: number): this {
    const at = this.#claim(SIZE_OF[type]);
    if (type === "float32") this.#view.setFloat32(at, value, true);
    else if (type === "float64") this.#view.setFloat64(at, value, true);
    else if (type === "uint8") this.#view.setUint8(at, value);
    else this.#view.setInt32(at, value, true);
    return this;
  }

  numbers(type: WrittenType, values: ArrayLike<number>): this {
    for (let i = 0; i < values.length; i++) this.number(type, values[i]);
    return this;
  }

  /** The bytes written so far. */
  get length(): number {
    return this.#claim(0);
  }

  finish(): Uint8Array {
    this.#flush();
    return this.#bytes.subarray(0, this.#length);
  }

  #flush(): void {
    const text = this.#pendingText;
    this.#pendingText = "";
    this.bytes(new TextEncoder().encode(text));
  }

  #claim(size: number): number {
    if (this.#pendingText !== "") this.#flush();
    const at = this.#length;
    this.#length += size;
    if (this.#length > this.#bytes.length) {
      checkSize(this.#length, "The file");
      const larger = new Uint8Array(Math.min(LIMITS.fileBytes, 2 * this.#length));
      larger.set(this.#bytes);
      this.#bytes = larger;
      this.#view = new DataView(larger.buffer);
    }
    return at;
  }
}
