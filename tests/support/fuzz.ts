import assert from "node:assert/strict";
import { FormatError } from "../../modules/formats/io/format_error.ts";
import { seededRandom } from "./random.ts";

const WORDS = [
  "-1",
  "0",
  "4294967295",
  "2147483648",
  "99999999999",
  "1e999",
  "nan",
  "1.5",
  "",
  "x",
];
const BYTES = [0, 1, 10, 32, 0x7f, 0x80, 0xff];

/** A copy of `bytes` with one random fault: cut, flipped, dropped, repeated or renumbered. */
function mutate(bytes: Uint8Array, random: () => number): Uint8Array {
  const below = (count: number) => Math.floor(random() * count);
  // Half of the faults go to the header, where they do the most.
  const at = below(random() < 0.5 ? Math.min(bytes.length, 400) : bytes.length);
  const splice = (end: number, insert: ArrayLike<number>) => {
    const tail = bytes.subarray(end);
    const result = new Uint8Array(at + insert.length + tail.length);
    result.set(bytes.subarray(0, at));
    result.set(insert, at);
    result.set(tail, at + insert.length);
    return result;
  };
  const span = at + 1 + below(24);
  const word = new TextEncoder().encode(WORDS[below(WORDS.length)]);
  const digits = bytes.subarray(at).findIndex((byte) => byte < 48 || byte > 57);
  return [
    () => bytes.slice(0, at),
    () => splice(at + 1, [bytes[at] ^ (1 << below(8))]),
    () => splice(at + 1, [BYTES[below(BYTES.length)]]),
    () => splice(at + 4, [255, 255, 255, below(2) ? 255 : 127]),
    () => splice(span, []),
    () => splice(at, bytes.subarray(at, span)),
    () => splice(at + Math.max(0, digits), word),
  ][below(7)]();
}

/**
 * Feeds `parse` seeded mutations of a sound file. Each must be read, or refused with a
 * `FormatError`; assert inside `parse` that what was read is sound.
 */
export function fuzz(
  sample: Uint8Array | string,
  parse: (bytes: Uint8Array) => unknown,
  { seed = 1, runs = 300 } = {},
) {
  const sound = typeof sample === "string" ? new TextEncoder().encode(sample) : sample;
  const random = seededRandom(seed);
  parse(sound.slice());
  let refused = 0;
  for (let run = 0; run < runs; run++) {
    let bytes = mutate(sound, random);
    while (random() < 0.3) bytes = mutate(bytes, random);
    try {
      parse(bytes);
    } catch (cause) {
      if (cause instanceof FormatError) refused++;
      else throw new Error(`Mutation ${run} of seed ${seed} gave no FormatError`, { cause });
    }
  }
  assert(refused > 0, "no mutation was refused");
}
