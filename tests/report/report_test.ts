import assert from "node:assert/strict";
import { join } from "node:path";
import { markdownHTML } from "../../modules/report/markdown.ts";
import { PortablePaths } from "../../modules/report/provenance/paths.ts";
import { cubeOFF, NETWORK_FILES, Project, provenanceIn, ROOT, sha256 } from "../cli/support.ts";

function runPlainly(project: Project, permissions: string[]) {
  const config = ["--no-prompt", "--config", join(ROOT, "deno.json")];
  return project.execute(Deno.execPath(), ["run", ...config, ...permissions, "a.ts"]);
}

Deno.test("saveReport records fields and files, and admits to a file that has changed", async () => {
  const script =
    `import { ctx, loadMarkers, loadNetwork, loadWEM, saveReport, show } from "fieldbook";
    loadWEM("cube.off");
    loadMarkers("b.csv");
    Deno.writeTextFileSync("b.csv", "another");
    ctx.addModule("SoSphere", "Shape").field("radius").value = 3;
    ctx.addModule("SoVertexProperty", "Many").field("vertex").value = new Float64Array(30_000);
    await show("<i>text</i>", loadNetwork("net.mlab"));
    await saveReport("r.html", { title: "A & B" });`;
  using project = new Project({ ...NETWORK_FILES, "a.ts": script, "cube.off": cubeOFF(1) });
  const { code, stderr } = await runPlainly(project, ["-A"]);
  assert.equal(code, 0, stderr);
  const html = project.read("r.html");
  assert.match(html, /<h1>A &amp; B<\/h1>.*&lt;i&gt;text.*the file changed after it was read/s);
  const { source, files, modules } = provenanceIn(html);
  assert.equal(source, "a.ts");
  assert.deepEqual(files.map(({ path, sha256 }) => [path, sha256]), [
    ["a.ts", sha256(script)],
    ["b.csv", null],
    ["cube.off", sha256(cubeOFF(1))],
    ["net.mlab", sha256(NETWORK_FILES["net.mlab"])],
  ]);
  assert.equal(modules.Shape.parameters.radius, 3);
  assert.equal(modules["Shape#2"].parameters.initModel, "Cube");
  assert.deepEqual(modules.Surface.connections, { inWEM: ["Shape#2.outWEM"] });
  assert.deepEqual(Object.keys(modules.Many.parameters.vertex), ["characters", "sha256"]);
});

Deno.test("a script that only loads needs leave to read that file alone, and reads it once", async () => {
  using project = new Project({
    "cube.off": cubeOFF(1),
    "a.ts": `import { loadWEM } from "fieldbook";
      const { readFileSync } = Deno;
      Deno.readFileSync = (path) => (console.log(path), readFileSync(path));
      console.log(loadWEM("cube.off").getNumFaces());`,
  });
  const { stdout, stderr } = await runPlainly(project, ["--allow-read=cube.off"]);
  assert.equal(stdout, "cube.off\n6\n", stderr);
});

Deno.test("paths are recorded from the folder of the analysis", () => {
  const cached = "/home/u/.cache/deno/npm/example.org/@a/b/1.2.3/data";
  const paths = new PortablePaths("/p/study", [
    { given: "scans/s1/0.dcm", absolute: "/p/scans/s1/0.dcm" },
    { given: "/p/study/../m.stl", absolute: "/p/m.stl" },
    { given: "/p/study2/m.stl", absolute: "/p/study2/m.stl" },
    { given: `${cached}/0.dcm`, absolute: `${cached}/0.dcm` },
  ]);
  for (
    const [value, expected] of [
      ["scans/s1/", "../scans/s1"],
      ["/p/study/../m.stl", "../m.stl"],
      ["/p/study2/m.stl", "/p/study2/m.stl"],
      [cached, "npm:@a/b@1.2.3/data"],
      ["Wrote /p/study/out.stl and /other/p/study/x", "Wrote out.stl and /other/p/study/x"],
      ["In /p/study\nIn /p/study 2", "In .\nIn /p/study 2"],
      ["", ""],
      [".", "."],
    ]
  ) assert.equal(paths.value(value), expected);
});

Deno.test("Markdown keeps raw HTML as text, and fetches nothing", () => {
  const html = markdownHTML(
    "<script>a</script> [b](javascript:c) ![far](https://example.org/d.png) $\\text{<i>}$ $\\no{<i>}$",
  );
  assert.doesNotMatch(html, /<script|<img|<i>|href="javascript/);
  assert.match(html, /<a href="https:\/\/example.org\/d.png">far<\/a>/);
  assert.match(html, /<code class="error".*\\no/);
});

Deno.test("TeX becomes MathML, but prices and code do not", () => {
  assert.match(markdownHTML("$$\na_1 * b_2 * c\n$$"), /<math display="block".*<msub>.*<msub>/s);
  assert.doesNotMatch(markdownHTML("From $5 to $10.\n\nOr `$x$`"), /<math/);
});
