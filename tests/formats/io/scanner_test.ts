import assert from "node:assert/strict";
import * as fc from "fast-check";
import { packLZF, unpackLZF } from "../../../modules/formats/io/lempel_ziv.ts";
import { TextScanner } from "../../../modules/formats/io/text_scanner.ts";
import { seededRandom } from "../../support/random.ts";

const scan = (text: string) => new TextScanner(new TextEncoder().encode(text));

Deno.test("TextScanner rounds every decimal exactly as Number does", () => {
  const random = seededRandom(3), below = (count: number) => Math.floor(random() * count);
  const digits = (count: number) => Array.from({ length: count }, () => below(10)).join("");
  const words = Array.from(
    { length: 20_000 },
    () =>
      `${["", "-", "+"][below(3)]}${digits(1 + below(9))}.${digits(below(12))}${
        below(2) ? `e${below(70) - 35}` : ""
      }`,
  );
  const text = scan(words.join(" "));
  for (const word of words) assert.equal(text.number(), Number(word), word);
});

Deno.test("TextScanner refuses what only starts like a number, and counts any line end", () => {
  for (const word of ["1e", "1.2.3", "-", ".", "0x10", "1-2", "3mm"]) {
    assert.throws(() => scan(`\n\r\n\r${word}`).number(), /line 4: Expected a number/);
  }
});

Deno.test("LZF packs repeats and unpacks to the same bytes", async () => {
  const runs = fc.array(fc.tuple(fc.uint8Array({ maxLength: 50 }), fc.nat(40)));
  await fc.assert(
    fc.property(runs, (parts) => {
      const bytes = Uint8Array.from(
        parts.flatMap(([part, times]) => Array(times).fill([...part]).flat()),
      );
      assert.deepEqual(unpackLZF(packLZF(bytes), bytes.length, {}), bytes);
    }),
    { seed: 1 },
  );
  assert(packLZF(new Uint8Array(10_000)).length < 200);
});
