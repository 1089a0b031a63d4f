import assert from "node:assert/strict";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { headSkin } from "../../notebooks/specimens.ts";
import { Picture, type Rgb } from "../support/browser.ts";
import { codeCells, LESSONS, NOTEBOOKS, printedBy, readLesson } from "./lessons.ts";

/** In millilitres, by SimpleITK and SciPy. */
const VOLUMES = {
  "Frontal Lobe": 318,
  "Parietal Lobe": 144,
  "Temporal Lobe": 162,
  "Occipital Lobe": 106,
  "Cerebellum": 109,
  "Thalamus": 25,
};

Deno.test("`deno task demo` measures the parts of a brain, and writes a figure and a report", async () => {
  const root = join(NOTEBOOKS, "..");
  const [figure, report] = ["demo.png", "demo.html"].map((name) => join(root, "out", name));
  for (const path of [figure, report]) rmSync(path, { force: true });
  const { success, stdout, stderr } = await new Deno.Command(Deno.execPath(), {
    args: ["task", "demo"],
    cwd: root,
  }).output();
  assert(success, new TextDecoder().decode(stderr));

  assert.deepEqual(new TextDecoder().decode(stdout).trimEnd().split("\n"), [
    ...Object.entries(VOLUMES).map(([name, volume]) => `${name}: ${volume} ml`),
    "Wrote out/demo.png and out/demo.html",
  ]);
  const html = Deno.readTextFileSync(report);
  for (const part of [...Object.keys(VOLUMES), "data:image/png", "<table"]) {
    assert(html.includes(part), `The report lacks "${part}"`);
  }
  // The README's picture is a copy of this one.
  const picture = new Picture(Deno.readFileSync(figure)), { width, height } = picture;
  const isFrontal = ([red, green, blue]: Rgb) => red > green + 30 && green > blue + 5;
  for (const [right, below] of [[false, false], [true, false], [false, true], [true, true]]) {
    const inPane = (x: number, y: number) => x > width / 2 === right && y > height / 2 === below;
    assert(picture.count((color, x, y) => inPane(x, y) && isFrontal(color)) > 1000);
  }
});

Deno.test("the later lessons get the skin of the first", async () => {
  const skin = await headSkin(), { min, max } = skin.getBoundingBox()!;
  const shown = codeCells(readLesson(LESSONS[0])).map(printedBy).join("");
  assert(shown.includes(`The skin has ${skin.getNumFaces()} faces`));
  // The top and the bottom of the scene are the skin's, and change with its smoothing.
  for (const z of [min[2], max[2]]) assert(shown.includes(`, ${Number(z.toPrecision(6))})`));
});
