/** Two small byte-oriented codecs: LZF, which PCD files use, and LZ4 blocks, which VTK can use. */
import { ByteWriter } from "./byte_writer.ts";
import { type FileLocation, FormatError } from "./format_error.ts";

const LZF_LONGEST_LITERAL = 32, LZF_LONGEST_MATCH = 264, LZF_WINDOW = 8192;

/** Unpacks into an array of the promised size, checking each step against both ends. */
class Unpacker {
  readonly #input: Uint8Array;
  readonly #output: Uint8Array;
  readonly #location: FileLocation;
  #read = 0;
  #written = 0;

  constructor(input: Uint8Array, size: number, location: FileLocation) {
    this.#input = input;
    this.#location = location;
    this.#check(size <= 255 * input.length); // Neither codec packs more tightly.
    this.#output = new Uint8Array(size);
  }

  get hasInput(): boolean {
    return this.#read < this.#input.length;
  }

  byte(): number {
    this.#check(this.hasInput);
    return this.#input[this.#read++];
  }

  literal(length: number): void {
    this.#check(this.#written + length <= this.#output.length);
    for (let i = 0; i < length; i++) this.#output[this.#written++] = this.byte();
  }

  match(distance: number, length: number): void {
    const output = this.#output, end = this.#written + length;
    this.#check(distance > 0 && distance <= this.#written && end <= output.length);
    for (let at = this.#written; at < end; at++) output[at] = output[at - distance];
    this.#written = end;
  }

  finish(): Uint8Array {
    this.#check(this.#written === this.#output.length);
    return this.#output;
  }

  #check(sound: boolean): void {
    if (sound) return;
    throw new FormatError("The compressed data is damaged or cut short", this.#location);
  }
}

export function unpackLZF(input: Uint8Array, size: number, location: FileLocation): Uint8Array {
  const data = new Unpacker(input, size, location);
  while (data.hasInput) {
    const control = data.byte(), short = control >> 5;
    if (short === 0) data.literal(control + 1);
    else {
      const length = 2 + short + (short === 7 ? data.byte() : 0);
      data.match(1 + ((control & 31) << 8) + data.byte(), length);
    }
  }
  return data.finish();
}

export function unpackLZ4(input: Uint8Array, size: number, location: FileLocation): Uint8Array {
  const data = new Unpacker(input, size, location);
  const extended = (length: number): number => {
    for (let more = length === 15 ? 255 : 0; more === 255;) length += more = data.byte();
    return length;
  };
  while (data.hasInput) {
    const token = data.byte();
    data.literal(extended(token >> 4));
    if (data.hasInput) data.match(data.byte() + (data.byte() << 8), 4 + extended(token & 15));
  }
  return data.finish();
}

export function packLZF(input: Uint8Array): Uint8Array {
  const output = new ByteWriter();
  const lastSeen = new Uint32Array(2 ** 16);
  let done = 0;
  const literalsUpTo = (end: number): void => {
    while (done < end) {
      const run = input.subarray(done, Math.min(end, done + LZF_LONGEST_LITERAL));
      output.number("uint8", run.length - 1).bytes(run);
      done += run.length;
    }
  };
  for (let at = 0; at + 2 < input.length; at = Math.max(at + 1, done)) {
    const slot = Math.imul(input[at] << 16 | input[at + 1] << 8 | input[at + 2], 0x9e3779b1) >>> 16;
    const earlier = lastSeen[slot], back = at - earlier - 1;
    lastSeen[slot] = at;
    if (back < 0 || back >= LZF_WINDOW) continue;
    const longest = Math.min(LZF_LONGEST_MATCH, input.length - at);
    let length = 0;
    while (length < longest && input[earlier + length] === input[at + length]) length++;
    if (length < 3) continue;
    literalsUpTo(at);
    output.number("uint8", Math.min(7, length - 2) << 5 | back >> 8);
    if (length >= 9) output.number("uint8", length - 9);
    output.number("uint8", back & 255);
    done = at + length;
  }
  literalsUpTo(input.length);
  return output.finish();
}
