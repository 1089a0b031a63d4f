import assert from "node:assert/strict";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { executeNotebook } from "../../modules/cli/run/notebook.ts";
import { collectErrors, screenshot, testInBrowser } from "../support/browser.ts";
import { cubeOFF, notebookText, Project } from "./support.ts";

const FILES = {
  "edge.ts": "export const edge = 2;",
  "study/cube.off": cubeOFF(2),
  "study/dot 1.svg": `<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>`,
  "study/n.ipynb": notebookText([
    { markdown: "# Cubes\n\n<b>Volume</b> is $\\frac{a^4}{a}$. ![dot](dot%201.svg)" },
    `import { ctx, CurveList, getArgument, setResult, show } from "fieldbook";
    import { edge } from "../edge.ts";
    const load = ctx.addModule("WEMLoad", "Load");
    load.field("filename").value = "gone.off";
    console.log(getArgument("greeting"));
    setResult("volume", edge ** 3);
    await show(load, { color: "red" })`,
    `await show(CurveList.from([{ y: [1, 3, 2] }])); load.field("outWEM")`,
    `CurveList.from([{ y: [2, 1] }])`,
  ]),
};

const OPTIONS = "--set Load.filename=cube.off --arg greeting=hello --html r.html --json r.json";

testInBrowser("a notebook's report", async (browser, t) => {
  using project = new Project(FILES), copy = new Project(FILES);
  const [run] = await Promise.all([
    project.fieldbook(`run study/n.ipynb ${OPTIONS}`),
    copy.fieldbook(`run n.ipynb ${OPTIONS}`, { cwd: "study" }),
  ]);
  assert.deepEqual([run.code, run.stdout], [0, "hello\n"], run.stderr);
  const html = project.read("r.html");

  await t.step("is the same from another folder, as are the results", () => {
    assert.deepEqual(project.json("r.json").results, { volume: 8 });
    assert.equal(copy.read("study/r.json"), project.read("r.json"));
    assert(copy.read("study/r.html") === html);
    assert.equal(project.read("study/n.ipynb"), FILES["study/n.ipynb"]);
  });

  await t.step("holds each library once, and no link", () => {
    assert.equal(html.match(/data-code="/g)?.length, 1);
    assert.equal(html.match(/\* plotly\.js \(basic/g)?.length, 1);
    assert.doesNotMatch(html, /data-link>/);
  });

  await t.step("shows prose, mathematics, views and plots with no network", async () => {
    const page = await browser.newPage({ viewport: { width: 900, height: 2400 }, offline: true });
    const errors = collectErrors(page), requests: string[] = [];
    page.on(
      "request",
      (request) => /^(http|ws)/.test(request.url()) && requests.push(request.url()),
    );
    await page.goto(pathToFileURL(join(project.path, "r.html")).href);
    assert.deepEqual(await page.locator("h1").allTextContents(), ["Cubes"]);
    assert.match(await page.locator(".prose p").innerText(), /^<b>Volume<\/b> is/);
    assert.equal(await page.locator(".prose math mfrac").count(), 1);
    const fonts = "document.fonts.ready.then((fonts) => [...fonts].map((font) => font.status))";
    assert.deepEqual(await page.evaluate(fonts), ["loaded"]);
    assert.equal(await page.evaluate(`document.querySelector(".prose img").naturalWidth`), 9);
    assert.equal(await page.locator(".js-plotly-plot").count(), 2);
    const view = page.locator("[data-state=drawn]");
    await view.nth(1).waitFor();
    assert((await screenshot(view.first())).count(([r, g]) => r > g + 60) > 10_000);
    assert.deepEqual([errors, requests], [[], []]);
  });
});

Deno.test("every line stays with its cell, also before a throw", async () => {
  const print = (word: string) => `for (let i = 0; i < 3000; i++) console.log("${word}", i);`;
  const lines = (word: string) => Array.from({ length: 3000 }, (_, i) => `${word} ${i}\n`).join("");
  using project = new Project({
    "n.ipynb": notebookText([
      print("a"),
      { code: `throw new Error("meant")`, tags: ["raises-exception"] },
      `import { ctx } from "fieldbook"; ctx.addModule("WEMInitialize").field("outWEM")`,
      `${print("b")} throw new RangeError("boom")`,
      `console.log("never")`,
    ]),
  });
  const { notebook, errors } = await executeNotebook(join(project.path, "n.ipynb"), {
    output: "still",
  });
  const [first, meant, picture, last, never] = notebook.cells.map(({ outputs }) => outputs);
  assert.deepEqual(first, [{ output_type: "stream", name: "stdout", text: lines("a") }]);
  assert.equal(meant[0].evalue, "meant");
  assert.deepEqual(Object.keys(picture[0].data).sort(), ["image/png", "text/plain"]);
  assert.deepEqual(last.map((output) => output.text ?? output.evalue), [lines("b"), "boom"]);
  assert.deepEqual(never, []);
  assert.deepEqual(notebook.cells.map((cell) => cell.execution_count), [1, 2, 3, 4, null]);
  assert.deepEqual(errors, ["Cell 4: RangeError: boom"]);
});

Deno.test("a module left failed, or a kernel that ends, fails the run", async () => {
  using project = new Project({
    "failed.ipynb": notebookText([`(await import("fieldbook")).ctx.addModule("WEMSmooth"); 1`]),
    "dead.ipynb": notebookText(["Deno.exit(0)"]),
  });
  const [failed, dead] = await Promise.all(
    ["failed", "dead"].map((name) => project.fieldbook(`run ${name}.ipynb`)),
  );
  assert.deepEqual([failed.code, dead.code], [1, 1]);
  assert.match(failed.stderr, /fieldbook: WEMSmooth \(WEMSmooth\) failed: inWEM is not connected/);
  assert.match(dead.stderr, /fieldbook: Cell 1: Error: The kernel stopped/);
});

Deno.test("a syntax error stops the run with its line, and progress stays out of the report", async () => {
  using project = new Project({
    "n.ipynb": notebookText([
      `import { reportProgress, withProgress } from "${new URL(
        "../../modules/network/progress.ts",
        import.meta.url,
      )}";
      withProgress("Nap", () => {
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1050);
        reportProgress(1, 2);
      });`,
      "console.log('skipped');\nconst = 1;",
      "console.log('never')",
    ]),
  });
  const { code, stdout, stderr } = await project.fieldbook(
    "run n.ipynb --json r.json --html r.html",
  );
  assert.deepEqual([code, stdout], [1, ""]);
  assert.match(stderr, /Nap: 50%[^]* 2 \| const = 1;/);
  assert.doesNotMatch(project.read("r.html"), /Nap: 50%/);
  const { ok, errors } = project.json("r.json");
  assert.equal(ok, false);
  assert.match(errors.join("\n"), /^Cell 2: SyntaxError: .* \(line 2\)$/);
});
