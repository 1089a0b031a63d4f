import assert from "node:assert/strict";
import { NETWORK_FILES, Project, sha256 } from "./support.ts";

Deno.test("a network is updated in order, and its savers stay still", async () => {
  using project = new Project(NETWORK_FILES);
  const { code, stderr } = await project.fieldbook("run net.mlab --json r.json --html r.html");
  assert.equal(code, 0, stderr);
  const { modules, provenance } = project.json("r.json");
  assert.equal(modules.Distance.outputs.outEuclideanDistanceField, 5);
  assert.match(modules.Shape.outputs.outWEM, /8 nodes, 6 faces/);
  assert.equal(modules.Lacking.status, "missing");
  assert.deepEqual(project.names(), ["a.csv", "b.csv", "net.mlab", "r.html", "r.json"]);
  assert.deepEqual(
    Object.fromEntries(provenance.files.map(({ path, sha256 }) => [path, sha256])),
    Object.fromEntries(Object.entries(NETWORK_FILES).map(([name, text]) => [name, sha256(text)])),
  );
  assert.match(
    project.read("r.html"),
    /Missing modules: SoPathTracer.*fieldbook-scene.*Network of 9/s,
  );

  using copy = new Project(NETWORK_FILES);
  await project.fieldbook(["run", `${copy.path}/net.mlab`, "--json=2.json", "--html=2.html"]);
  assert.equal(project.read("2.json"), project.read("r.json"));
  assert(project.read("2.html") === project.read("r.html"));
});

Deno.test("--set replaces a saved value, and a failed module fails the run", async () => {
  using project = new Project({ ...NETWORK_FILES, "c.csv": "x,y,z\n0,0,7\n" });
  await project.fieldbook("run net.mlab --set B.filename=c.csv --json r.json");
  assert.equal(project.json("r.json").modules.Distance.outputs.outEuclideanDistanceField, 7);

  const failed = await project.fieldbook("run net.mlab --set B.filename=gone.csv");
  assert.equal(failed.code, 1);
  assert.match(failed.stderr, /fieldbook: B \(LoadBase\) failed: gone.csv: There is no such file/);

  const wrong = await project.fieldbook("run net.mlab --set Lacking.mode=1");
  assert.equal(wrong.code, 2);
  assert.equal(wrong.stderr, "fieldbook: --set Lacking.mode: Fieldbook has no SoPathTracer\n");
});
