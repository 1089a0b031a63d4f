import assert from "node:assert/strict";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { headSkin } from "../../notebooks/specimens.ts";
import { codeCells, hasTag, LESSONS, NOTEBOOKS, printedBy, readLesson } from "./lessons.ts";

const figures = codeCells(readLesson(LESSONS[0]))
  .filter((cell) => !hasTag(cell, "check"))
  .flatMap(({ outputs = [] }) => outputs)
  .map((output) => output.output_type === "stream" ? output.text : "")
  .join("");

Deno.test("`deno task demo` prints the figures of the first lesson, and writes its report", async () => {
  const root = join(NOTEBOOKS, ".."), report = join(root, "out", "demo.html");
  rmSync(report, { force: true });
  const { success, stdout, stderr } = await new Deno.Command(Deno.execPath(), {
    args: ["task", "demo"],
    cwd: root,
  }).output();
  assert(success, new TextDecoder().decode(stderr));

  const lines = figures.trimEnd().split("\n").slice(1);
  assert.equal(lines.length, 3);
  assert.deepEqual(new TextDecoder().decode(stdout).split("\n"), [
    ...lines,
    "Wrote out/demo.html",
    "",
  ]);
  const html = Deno.readTextFileSync(report);
  for (const part of [...lines, "data:image/png", "12 hits", "From the path to the skin"]) {
    assert(html.includes(part), `The report lacks "${part}"`);
  }
});

Deno.test("the later lessons get the skin of the first", async () => {
  const skin = await headSkin(), { min, max } = skin.getBoundingBox()!;
  const shown = codeCells(readLesson(LESSONS[0])).map(printedBy).join("");
  assert(shown.includes(`The skin has ${skin.getNumFaces()} faces`));
  // The top and the bottom of the scene are the skin's, and change with its smoothing.
  for (const z of [min[2], max[2]]) assert(shown.includes(`, ${Number(z.toPrecision(6))})`));
});
