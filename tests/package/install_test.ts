import assert from "node:assert/strict";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Browser } from "playwright-core";
import { CACHE_FOLDER, VERSION } from "../../modules/cli/installation.ts";
import { filesIn } from "../../modules/cli/pack/files.ts";
import { startLanguageServer } from "../cli/language/support.ts";
import { cubeOFF, Project, ROOT } from "../cli/support.ts";
import { TYPED_SCRIPT } from "../scripting/typed_script.ts";
import { collectErrors, Picture, screenshot, testInBrowser } from "../support/browser.ts";
import { executeCells, notebookOf } from "../support/jupyter.ts";
import { runPython } from "../support/python.ts";
import { checkPermissions } from "./permissions.ts";
import { checkFirstUse, copyOfCheckout, fixture, install, run } from "./support.ts";

const COMMAND = "node_modules/.bin/fieldbook";
const isRed = ([red, green, blue]: number[]) => red > 80 && red > 2 * green && red > 2 * blue;

/** Half of the rays of fixtures/rays.ts meet the cube's top. */
function assertRays(output: string) {
  const { png, ...found } = JSON.parse(output);
  assert.deepEqual(found, { workerStarted: true, hits: 50_000 });
  assert(isRed(new Picture(Uint8Array.fromBase64(png)).at(32, 24)));
}

async function checkScript(project: Project) {
  project.write("typed.ts", TYPED_SCRIPT);
  project.write("rays.ts", fixture("rays.ts"));
  await run(project, ["deno", "check", "--all", "typed.ts", "rays.ts"]);
  assertRays(await run(project, ["deno", "run", "--no-prompt", "rays.ts"]));
}

/** One such import, in a library that we carry, can double the time of `import "fieldbook"`. */
function checkImports(project: Project) {
  const folder = "node_modules/fieldbook/dist/modules/bundle";
  const chunks = filesIn(join(project.path, folder), "{mod,chunk-*}.js");
  assert(chunks.length > 1);
  const imports = chunks.flatMap((file) =>
    project.read(`${folder}/${file}`).match(/\bimport\b(?! defer)[^;"]*"node:\w+/g) ?? []
  );
  assert.deepEqual(imports, []);
}

async function checkKernel(project: Project) {
  project.write("cube.off", cubeOFF(1));
  const hidingProcess = `const process = "mine";
    (await import("fieldbook")).loadWEM(new URL("${pathToFileURL(project.path)}/cube.off"))`;
  const cells = [fixture("rays.ts"), "cube", hidingProcess];
  const [printed, [drawn], [loaded]] = await executeCells(cells, project.path);
  assert.match(loaded.data!["text/plain"], /12 triangles/);
  assertRays(printed.map(({ text, evalue }) => text ?? evalue).join(""));
  assert.match(drawn.data!["text/html"], /<script/);
  assert(new Picture(Uint8Array.fromBase64(drawn.data!["image/png"].trim())).width > 100);
}

async function checkCommand(project: Project) {
  assert.equal(await run(project, [`./${COMMAND}`, "--version"]), `fieldbook ${VERSION}\n`);
  project.write("table.txt", "7");
  project.write(
    "faces.ts",
    `import { ctx, setResult } from "fieldbook";
    setResult("faces", ctx.addModule("WEMInitialize", "Ball").field("outWEM").object()!.getNumFaces());
    Deno.readTextFileSync("table.txt");`,
  );
  const options = ["--set", "Ball.initModel=Icosahedron", "--json", "faces.json"];
  await run(project, [`./${COMMAND}`, "run", "faces.ts", ...options]);
  const { results, provenance } = project.json("faces.json");
  assert.deepEqual(results, { faces: 20 });
  const paths = provenance.files.map(({ path }: { path: string }) => path);
  assert.deepEqual(paths, ["faces.ts", "table.txt"]);
}

/** What `lab` starts for help while typing, here with the package's types. */
async function checkTypingHelp(project: Project) {
  const bridge = join(project.path, "node_modules/fieldbook/dist/modules/cli/language/bridge.js");
  await using server = await startLanguageServer(project.path, bridge, {
    FIELDBOOK_CACHE: CACHE_FOLDER,
  });
  const first = `import { ctx } from "fieldbook"; const ball = ctx.addModule("WEMInitialize");`;
  const mistake = `ball.field("initModel").value = "Cub";`;
  assert.deepEqual((await server.alarms([first, mistake])).map(([line]) => line), [mistake]);
  const { items } = await server.at("completion", [first, `ball.field("|")`]);
  assert.match(items.find(({ label }) => label === "initModel").documentation.value, /Icosphere/);
}

/** The command brings its library to a folder that has none, and the report draws offline. */
async function checkReport(installed: Project, browser: Browser) {
  const notebook = notebookOf([
    "Euler: $V - E + F = 2$",
    `import { ctx, show } from "fieldbook";
    await show([ctx.addModule("WEMInitialize").field("outWEM"), { color: "red" }]);`,
  ]);
  const [{ id, source }, code] = notebook.cells;
  const cells = [{ id, source, cell_type: "markdown", metadata: {} }, code];
  using elsewhere = new Project({ "cube.ipynb": JSON.stringify({ ...notebook, cells }) });
  const command = [join(installed.path, COMMAND), "run", "cube.ipynb", "--html", "cube.html"];
  await run(elsewhere, command, { FIELDBOOK_CACHE: CACHE_FOLDER });
  assert.match(elsewhere.read("cube.html"), /<math/);
  const page = await browser.newPage({ offline: true }), errors = collectErrors(page);
  await page.goto(pathToFileURL(join(elsewhere.path, "cube.html")).href);
  await page.locator("[data-state=drawn]").waitFor({ timeout: 120_000 });
  assert((await screenshot(page.locator("canvas").first())).count(isRed) > 5000);
  assert.deepEqual(errors, []);
}

/** Files that come with pydicom: JPEG, JPEG-LS, JPEG 2000 and lossless JPEG. */
async function compressedDicom(): Promise<string[]> {
  const folder = await runPython(`
    import importlib.util
    result = importlib.util.find_spec("pydicom").submodule_search_locations[0]`);
  return [
    "SC_rgb_small_odd_jpeg",
    "MR_small_jpeg_ls_lossless",
    "MR_small_jp2klossless",
    "SC_rgb_jpeg_gdcm",
  ].map((name) => join(folder, "data", "test_files", `${name}.dcm`));
}

async function checkTour(project: Project, source: Project, dicom: string[]) {
  using beside = new Project({ "tour.ts": fixture("tour.ts") });
  project.write("tour.ts", fixture("tour.ts"));
  const config = join(source.path, "deno.json");
  const [packaged, expected] = await Promise.all([
    run(project, ["deno", "run", "-A", "tour.ts", ...dicom]),
    run(beside, ["deno", "run", "-A", "--config", config, "tour.ts", ...dicom]),
  ]);
  assert.equal(packaged, expected);
  assert.match(packaged, /^true$/m);
  assert(project.read("tour.html") === beside.read("tour.html"), "The reports differ");
}

testInBrowser("the package installs and works in an empty folder", async (browser, t) => {
  using source = copyOfCheckout(), fromTarball = new Project(), fromGit = new Project();
  const author = ["-c", "user.name=Test", "-c", "user.email=test@example.invalid"];
  await run(source, ["git", "init", "--quiet"]);
  await run(source, ["git", "add", "."]);
  await run(source, ["git", ...author, "-c", "commit.gpgsign=false", "commit", "-qm", "Test"]);
  await Promise.all([
    run(source, ["deno", "task", "pack"]).then((path) => install(fromTarball, path.trim())),
    install(fromGit, `git+${pathToFileURL(source.path)}`),
  ]);

  // The files are the same, so what one route does with them holds for the other.
  await t.step("git URL: the command runs", () => checkCommand(fromGit));
  await t.step("tarball: the command runs", () => checkCommand(fromTarball));
  await t.step("both routes give the same files, which name no folder of this machine", () => {
    const [a, b] = [fromTarball, fromGit].map(({ path }) => join(path, "node_modules/fieldbook"));
    assert.deepEqual(filesIn(a, "**"), filesIn(b, "**"));
    const [one, other] = [a, b].map((folder) => Deno.readTextFileSync(`${folder}/package.json`));
    assert.deepEqual({ ...JSON.parse(one), scripts: {} }, { ...JSON.parse(other), scripts: {} });
    for (const file of filesIn(a, "dist/**")) {
      const [text, other] = [a, b].map((folder) => Deno.readTextFileSync(join(folder, file)));
      assert(text === other, `${file} differs`);
      assert(![source.path, ROOT].some((path) => text.includes(path)), file);
    }
    assert(/^three /m.test(fromGit.read("node_modules/fieldbook/dist/THIRD_PARTY_NOTICES.txt")));
  });
  await t.step("no module of Node's loads with the library", () => checkImports(fromTarball));
  await t.step("a script type-checks, casts and draws", () => checkScript(fromTarball));
  await t.step("the kernel casts and draws", () => checkKernel(fromGit));
  const dicom = await compressedDicom();
  await t.step("a report draws in the browser", () => checkReport(fromTarball, browser));
  await t.step("it helps with typing", () => checkTypingHelp(fromTarball));
  await t.step("it gives the checkout's answers", () => checkTour(fromTarball, source, dicom));
  await t.step("loading on first use goes unnoticed", () => checkFirstUse(fromTarball));
  await t.step("jobs need the listed permissions", () => checkPermissions(fromTarball, dicom[0]));
});
