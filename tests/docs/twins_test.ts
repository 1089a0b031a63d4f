/** Runs the tables of docs/python.md, and holds each pair of calls to what its row says. */
import assert from "node:assert/strict";
import { join } from "node:path";
import * as fieldbook from "fieldbook";
import { loadImage, loadWEM, PagedImage, runModule, save, WEM, XMarkerList } from "fieldbook";
import { scratchFolder } from "../support/jupyter.ts";
import { runPython } from "../support/python.ts";

const VALUES = { point: [1.3, -2.2, 3.1], corners: [[0.5, 0, 0], [4, 0, 0], [0, 3, 1]] };

const page = Deno.readTextFileSync(new URL("../../docs/python.md", import.meta.url));
const rows = (page.match(/(?:^\|.*\n)+/gm) ?? []).flatMap((table) => {
  const [head, _, ...body] = table.trim().split("\n").map((row) => row.split(/ *\| */).slice(1));
  if (head[2] !== "Fieldbook") return [];
  const runsHere = ["SimpleITK", "PyVista"].includes(head[1]);
  return body.map(([task, theirs, ours, answer]) => ({
    name: `${head[1]}: ${task}`,
    theirs: runsHere ? theirs.slice(1, -1) : "None",
    ours: ours.slice(1, -1),
    answer: runsHere ? answer : "",
  }));
});

/** The page's variables, from the files that twins.py has written. */
function scopeIn(folder: string) {
  const [scan, mask, other, coarse] = ["scan", "mask", "other", "coarse"]
    .map((name) => loadImage(join(folder, `${name}.nrrd`)));
  const [mesh, ball] = ["mesh", "ball"].map((name) => loadWEM(join(folder, `${name}.vtp`)));
  const matrix = fieldbook.loadTransform(join(folder, "move.tfm"));
  const organs = mask.withLabels({ 1: "Liver" }), points = XMarkerList.from(VALUES.corners);
  save(organs, join(folder, "organs.seg.nrrd"));
  save(points, join(folder, "points.mrk.json"));
  const inWEM = mesh, move = { inWEM, transformMatrix: matrix, useTransformMatrix: true };
  return {
    ...fieldbook,
    ...VALUES,
    ...{ scan, mask, other, coarse, organs, array: mask.data, mesh, ball, matrix, points },
    patch: mesh.patches[0],
    bvh: new fieldbook.WEMBoundingVolumeHierarchy(mesh),
    moved: runModule("WEMModify", move).outWEM,
    cup: runModule("WEMClip", { inWEM, plane: [0, 0, 1, 3], whichOutput: "Inner" }).outWEM,
  };
}

/** Lists of numbers that are each of one kind, such as an image's voxels and then its place. */
function numbersOf(value): number[][] {
  if (value instanceof PagedImage) {
    const corners = [[0.5, 0.5, 0.5], [1.5, 2.5, 3.5]].flatMap((at) => value.mapVoxelToWorld(at));
    return [Array.from(value.data), corners];
  }
  if (value instanceof WEM) {
    const { min, max } = value.getBoundingBox();
    return [[value.getArea()], [...min, ...max]];
  }
  const output = value.output0 ?? value.outWEM;
  return output ? numbersOf(output) : [typeof value === "number" ? [value] : Array.from(value)];
}

/** The largest difference, as a share of the largest value of its kind. */
function difference(ours: number[][], theirs: number[][]): number {
  assert.deepEqual(ours.map(({ length }) => length), theirs.map(({ length }) => length));
  const largest = (list: number[]) => list.reduce((most, x) => Math.max(most, Math.abs(x)), 1e-9);
  return Math.max(
    ...theirs.map((list, k) => largest(list.map((x, i) => x - ours[k][i])) / largest(list)),
  );
}

Deno.test("our calls and those of SimpleITK and PyVista agree as the manual says", async (t) => {
  using folder = scratchFolder();
  const answers = await runPython(
    `import runpy
result = runpy.run_path(data.pop("script"))["answers"](**data)`,
    {
      script: join(import.meta.dirname!, "twins.py"),
      calls: rows.map(({ theirs }) => theirs),
      folder: folder.path,
      values: VALUES,
    },
  );
  const scope = scopeIn(folder.path);
  assert(rows.length > 70);
  for (const [i, { name, ours, answer }] of rows.entries()) {
    await t.step(name, async () => {
      // Tests share one working folder, so a file's name gets its own.
      const code = ours.replace(
        /"(\w+\.[\w.]+)"/g,
        (_, file) => JSON.stringify(join(folder.path, file)),
      );
      const call = new Function(...Object.keys(scope), `return (async () => ${code})()`);
      const result = await call(...Object.values(scope));
      const [, claim, percent] = /^(Same|Differs|Within (\d+)%)/.exec(answer) ?? [];
      if (!claim) return;
      const found = difference(numbersOf(result), answers[i]);
      const allowed = percent ? Number(percent) / 100 : 1e-5;
      assert(claim === "Differs" ? found > allowed : found <= allowed, `${claim}, but ${found}`);
    });
  }
});
