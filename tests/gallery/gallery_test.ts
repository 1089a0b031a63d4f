import assert from "node:assert/strict";
import { DOCS, readExamples } from "./page.ts";

Deno.test("each picture of the gallery has an example, and each example its pictures", () => {
  const examples = readExamples();
  assert(examples.every(({ code, pictures }) => code.includes("show(") && pictures.length > 0));
  assert.deepEqual(
    [...Deno.readDirSync(new URL("gallery/", DOCS))].map(({ name }) => `gallery/${name}`).sort(),
    examples.flatMap(({ pictures }) => pictures).sort(),
  );
});
