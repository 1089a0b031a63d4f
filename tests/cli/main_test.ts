import assert from "node:assert/strict";
import { join } from "node:path";
import { VERSION } from "../../modules/cli/installation.ts";
import { parseOptions, splitLabArguments } from "../../modules/cli/options.ts";
import { Project, ROOT } from "./support.ts";

const KINDS = { set: "pairs", json: "value", "no-open": "flag" } as const;

Deno.test("options stand anywhere, with or without an equals sign", () => {
  const args = ["--set", "A.b=x=1", "a.ts", "--set=A.c=", "--json", "-1.json", "--", "--odd"];
  assert.deepEqual(parseOptions(args, KINDS), {
    files: ["a.ts", "--odd"],
    options: { set: [["A.b", "x=1"], ["A.c", ""]], json: "-1.json", "no-open": false },
  });
});

Deno.test("a wrong option is refused with its cause", () => {
  for (
    const [args, message] of [
      ["--jsno x", /Unknown option "--jsno". Did you mean "--json"/],
      ["--json", /--json needs a value/],
      ["--json --no-open", /--json needs a value/],
      ["--json a --json b", /--json is given twice/],
      ["--set A.b=1 --set A.b=2", /--set A.b is given twice/],
      ["--set A.b", /--set needs name=value/],
      ["--no-open=1", /--no-open takes no value/],
    ] as const
  ) assert.throws(() => parseOptions(args.split(" "), KINDS), message);
});

Deno.test("lab's folder may stand after Jupyter's options", () => {
  for (
    const [args, folder, jupyterArgs] of [
      ["work --port=1", "work", "--port=1"],
      ["--no-browser work", "work", "--no-browser"],
      ["--port 1 work --no-browser", "work", "--port 1 --no-browser"],
      ["--port=1 work", "work", "--port=1"],
      ["--port 1", ".", "--port 1"],
    ]
  ) {
    const expected = { folder, jupyterArgs: jupyterArgs.split(" ") };
    assert.deepEqual(splitLabArguments(args.split(" ")), expected);
  }
});

Deno.test("--help and --version answer on stdout", async () => {
  using project = new Project();
  assert.match((await project.fieldbook("--help")).stdout, /run FILE.*view FILE.*lab.*Exit codes/s);
  assert.match((await project.fieldbook("run --help")).stdout, /^fieldbook run.*--json/s);
  assert.equal((await project.fieldbook("--version")).stdout, `fieldbook ${VERSION}\n`);
});

Deno.test("a user's mistake gets one line and its exit code", async () => {
  using project = new Project({
    "a.ts": "",
    "a.stl": "solid a\nfacet what",
    "a.mlab": "hello = world",
    "a.ipynb": "{",
    "python.ipynb": `{"nbformat":4,"cells":[],"metadata":{"kernelspec":{"language":"python"}}}`,
    "odd/a.ts": "",
    "odd/deno.json": "{\n oops",
  });
  for (
    const [args, expected, message] of [
      ["rnu", 2, /Did you mean "run"/],
      ["run", 2, /run takes one file/],
      ["run b.ts", 2, /b.ts: There is no such file/],
      ["run a.stl", 2, /use view/],
      ["run a.ts --json a.ts", 2, /different files/],
      ["run a.ts --html odd", 2, /odd: This is no file/],
      ["run a.ts --html new/", 2, /name of a file/],
      ["run a.ts --json -", 2, /name of a file/],
      ["run a.ts --set radius=1", 2, /needs Module.field/],
      ["run odd/a.ts", 2, /deno.json, line 2/],
      ["run a.mlab", 1, /no MeVisLab network/],
      ["run a.ipynb", 1, /no notebook/],
      ["run python.ipynb", 1, /written in python/],
      ["view a.stl", 1, /a.stl/],
      ["lab a.ts", 2, /This is no folder/],
    ] as const
  ) {
    const { code, stdout, stderr } = await project.fieldbook(args);
    assert.match(stderr, /^fieldbook: .*\n$/, args);
    assert.match(stderr, message);
    assert.deepEqual([code, stdout], [expected, ""], args);
  }
});

Deno.test("a script in a folder of its own runs on the checkout's lock file as it is", async () => {
  using project = new Project({ "a.ts": `import "fieldbook";` });
  const env = { FIELDBOOK_CACHE: join(project.path, "cache") };
  assert.equal((await project.fieldbook("run a.ts", { env })).code, 0);
  const [{ name }] = Deno.readDirSync(join(project.path, "cache", "projects"));
  const lock = project.json(`cache/projects/${name}/deno.lock`);
  assert.deepEqual(lock, JSON.parse(Deno.readTextFileSync(join(ROOT, "deno.lock"))));
});

Deno.test("the task takes paths from where the user stands", async () => {
  using project = new Project({ "a b.ts": `console.log("here")` });
  const task = ["task", "--config", join(ROOT, "deno.json"), "fieldbook"];
  // The task that runs the tests has set INIT_CWD already.
  const { stdout } = await project.execute("env", [
    ...["-u", "INIT_CWD", Deno.execPath()],
    ...[...task, "run", "a b.ts", "--json", "a.json"],
  ]);
  assert.equal(stdout, "here\n");
  assert.deepEqual(project.names(), ["a b.ts", "a.json"]);
});
