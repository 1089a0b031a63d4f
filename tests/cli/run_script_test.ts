import assert from "node:assert/strict";
import { cubeOFF, Project, provenanceIn, sha256 } from "./support.ts";

const ANALYSIS = `import { ctx, getArgument, setResult, show } from "fieldbook";
import { unit } from "../unit.ts";

ctx.addModule("WEMLoad", "Load").field("filename").value = getArgument("file");
ctx.addModule("WEMInfo", "Info");
ctx.connectField("Info.inWEM", "Load.outWEM");
const note = await Deno.readTextFile(new URL("note.txt", import.meta.url));
console.log("before", note, import.meta.main, import.meta.filename);
await show(ctx.field("Load.outWEM"));
console.warn("after");
setResult("volume", { unit, value: getArgument("count", 1) * ctx.field("Info.globalSurfaceVolume").value });
`;

const FILES = {
  "study/a.ts": ANALYSIS,
  "study/note.txt": "<b>%s</b>",
  "study/cube.off": cubeOFF(2),
  "unit.ts": `export const unit = "mm3";`,
};

const OUTPUTS = "--arg count=3 --json out/r.json --html out/r.html";

Deno.test("a script's results and report", async (t) => {
  using project = new Project(FILES);
  const run = await project.fieldbook(`run study/a.ts --arg file=study/cube.off ${OUTPUTS}`);
  assert.equal(run.code, 0, run.stderr);
  const json = project.json("out/r.json"), html = project.read("out/r.html");

  await t.step("the JSON has its own results and the modules'", () => {
    assert.deepEqual(json.results, { volume: { unit: "mm3", value: 24 } });
    assert.equal(json.modules.Info.outputs.globalSurfaceArea, 24);
    assert(!("elapsedTime" in json.modules.Info.outputs));
  });

  await t.step("both record versions, fields and every file", () => {
    const { versions, modules, files, source } = json.provenance;
    assert.equal(versions.deno, Deno.version.deno);
    assert.equal(source, "a.ts");
    assert.deepEqual(json.provenance.arguments, { count: 3, file: "cube.off" });
    assert.equal(modules.Load.parameters.filename, "cube.off");
    assert.deepEqual(modules.Info.connections, { inWEM: ["Load.outWEM"] });
    const expected = (["unit.ts", "study/a.ts", "study/cube.off", "study/note.txt"] as const)
      .map((name) => ({
        path: name.startsWith("study/") ? name.slice(6) : `../${name}`,
        bytes: FILES[name].length,
        sha256: sha256(FILES[name]),
      }));
    assert.deepEqual(files, expected);
    assert.deepEqual(provenanceIn(html), json.provenance);
  });

  await t.step("printed text reaches the terminal, and the report in its place", () => {
    assert.equal(run.stdout, `before <b>%s</b> true ${project.path}/study/a.ts\n`);
    assert.match(
      html,
      /before &lt;b&gt;%s&lt;\/b&gt; true a\.ts.*fieldbook-scene.*"stderr">\nafter/s,
    );
    assert.deepEqual(project.names(), ["out", "study", "unit.ts"]);
  });

  await t.step("a copy, run from another folder, gives the same bytes", async () => {
    using copy = new Project(FILES);
    await copy.fieldbook(`run a.ts --arg file=cube.off ${OUTPUTS}`, { cwd: "study" });
    assert.equal(copy.read("study/out/r.json"), project.read("out/r.json"));
    assert(copy.read("study/out/r.html") === html);
  });
});

Deno.test("--set wins over assignments and connections, in any network", async () => {
  using project = new Project({
    "a.ts": `import { createContext, ctx, defineModule, field } from "fieldbook";
      const Double = defineModule({
        type: "Double",
        parameters: { x: field.double(1) },
        outputs: { y: field.double(0) },
        compute: ({ x }) => ({ y: 2 * x }),
      });
      const [a, b, free] = ["A", "B", "Free"].map((name) => ctx.addModule(Double, name));
      a.field("x").value = 100;
      b.field("x").connectFrom(a.field("y"));
      free.field("x").connectFrom(a.field("x"));
      const renamed = createContext().addModule(Double);
      renamed.field("instanceName").value = "C";
      renamed.field("x").setStringValue("100");
      const sphere = ctx.addModule("SoSphere", "Ball").object();
      sphere.field("radius").value = 100;
      console.log([a, b, free, renamed].map((m) => m.field("y").value), sphere.field("radius").value);`,
  });
  const sets = "--set A.x=2 --set B.x=3 --set C.x=4 --set Ball.radius=5";
  const { code, stdout, stderr } = await project.fieldbook(`run a.ts ${sets}`);
  assert.deepEqual([code, stdout], [0, "[ 4, 6, 4, 8 ] 5\n"], stderr);
});

Deno.test("an option that does not fit the script is an error, and nothing is written", async () => {
  using project = new Project({
    "a.ts": `import { ctx, getArgument } from "fieldbook";
      ctx.addModule("WEMInitialize", "Ball");
      getArgument("count", 1);`,
  });
  for (
    const [option, message] of [
      ["--set Bal.initModel=Cube", /Unknown module "Bal". Did you mean "Ball"/],
      ["--set Ball.initModl=Cube", /Did you mean "initModel"/],
      ["--set Ball.initModel=Cub", /Did you mean "Cube"/],
      ["--set Ball.sphereSubdivisionLevel=-1", /must lie between/],
      ["--set Ball.progress=1", /It is a result/],
      ["--arg cuont=1", /Did you mean "count"/],
      ["--arg count=many", /Expected a number/],
    ] as const
  ) {
    const { code, stderr } = await project.fieldbook(`run a.ts --json r.json ${option}`);
    assert.match(stderr, /^fieldbook: --.*\n$/);
    assert.match(stderr, message);
    assert.deepEqual([code, project.names()], [2, ["a.ts"]]);
  }
});

Deno.test("each kind of failure exits with 1, and replaces the earlier results", async () => {
  using project = new Project();
  for (
    const [code, error] of [
      [`await 1; throw new RangeError("boom")`, /^RangeError: boom$/],
      [`setTimeout(() => { throw new Error("late") })`, /^Error: late$/],
      [`Deno.exit(7)`, /exit code 7/],
      [`const = 1`, /exit code 1/],
      [
        `import { createContext } from "fieldbook";
        createContext().addModule("WEMLoad", "Load").field("filename").value = "gone.stl";`,
        /^Load \(WEMLoad\) failed: gone.stl: There is no such file/,
      ],
    ] as const
  ) {
    project.write("a.ts", code);
    project.write("r.json", `{ "ok": true }`);
    assert.equal((await project.fieldbook("run a.ts --json r.json")).code, 1, code);
    const { ok, errors } = project.json("r.json");
    assert.equal(ok, false);
    assert.match(errors.join(), error);
  }
});

Deno.test("an error from deep in a module names the script's line", async () => {
  using project = new Project({
    "a.ts": `import { runModule } from "fieldbook";\nrunModule("WEMSmooth");`,
  });
  assert.match((await project.fieldbook("run a.ts")).stderr, /not connected[^]*a\.ts:2:/);
});

Deno.test("the user's own imports still work, and their folder stays as it is", async () => {
  const config = `{ // mine\n "imports": { "lib/": "./lib/" }, }`;
  using project = new Project({
    "deno.jsonc": config,
    "lib/answer.ts": "export default 42;",
    "scripts/a.ts": `import answer from "lib/answer.ts"; import { ctx } from "fieldbook";
      console.log(answer, ctx.modules());`,
  });
  assert.equal((await project.fieldbook("run scripts/a.ts")).stdout, "42 []\n");
  assert.deepEqual(project.names(), ["deno.jsonc", "lib", "scripts"]);
  assert.equal(project.read("deno.jsonc"), config);
});

Deno.test("stopping the command stops the script", async () => {
  using project = new Project({ "a.ts": "console.log(Deno.pid); setTimeout(() => {}, 60_000);" });
  const { child, line } = await project.start(["run", "a.ts", "--json", "r.json"]);
  child.kill("SIGTERM");
  assert.equal((await child.status).code, 130);
  assert.throws(() => Deno.kill(Number(line), 0), Deno.errors.NotFound);
  assert.deepEqual(project.names(), ["a.ts"]);
});

Deno.test("results keep all that format version 1 has promised", async () => {
  const fixture = (name: string) =>
    Deno.readTextFileSync(new URL(`fixtures/${name}`, import.meta.url));
  using project = new Project({ "a.ts": fixture("results_v1.ts"), "points.csv": "x,y,z\n1,2,3\n" });
  await project.fieldbook("run a.ts --set Count.factor=3 --arg side=left --json r.json");
  const expected = JSON.parse(fixture("results_v1.json")), actual = project.json("r.json");
  assert.deepEqual(Object.keys(actual.provenance.versions), ["fieldbook", "deno", "v8"]);
  expected.provenance.versions = actual.provenance.versions;
  assert.deepEqual(actual, expected);
});

Deno.test("reading a result that does not exist fails the run; merely waiting does not", async () => {
  using project = new Project({
    "a.ts": `import { ctx, getArgument, setResult, XMarkerList } from "fieldbook";
      const distance = ctx.addModule("XMarkerListDistance", "Distance", {
        inMarkerList0: XMarkerList.from([[0, 0, 0]]),
        inMarkerList1: XMarkerList.from([[3, 4, 0]]),
      });
      const steps = {
        update: () => distance.field("update").touch(),
        clear: () => distance.field("inMarkerList1").setObject(XMarkerList.from([[1, 0, 0]])),
        read: () => setResult("table", [{ mean: distance.field("outEuclideanDistanceField").value }]),
      };
      for (const step of getArgument("steps").split(",")) steps[step]();`,
  });
  const [never, cleared, waiting, right] = await Promise.all(
    ["read", "update,clear,read", "clear", "update,read --csv table=t.csv"]
      .map((steps, i) => project.fieldbook(`run a.ts --json ${i}.json --arg steps=${steps}`)),
  );
  assert.deepEqual([never.code, cleared.code, waiting.code, right.code], [1, 1, 0, 0]);
  for (const { ok, errors } of [project.json("0.json"), project.json("1.json")]) {
    assert.equal(ok, false);
    assert.match(errors.join("\n"), /^Distance .* was read while it had no result: .*update/);
  }
  assert.match(project.read("t.csv"), /^mean\r?\n5\r?\n$/);
});
