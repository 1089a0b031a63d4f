import assert from "node:assert/strict";
import { delimiter, dirname, join } from "node:path";
import { toolsPython } from "../support/python.ts";
import { cubeOFF, Project, ROOT } from "./support.ts";

const COHORT = join(ROOT, "notebooks", "cohort");

Deno.test("the cohort workflow goes on past a broken subject, and resumes after the fix", async () => {
  using project = new Project({
    "scans/a.off": cubeOFF(1),
    "scans/b; $c.off": cubeOFF(2).slice(0, 30),
    "scans/=d.off": cubeOFF(3),
  });
  const python = await toolsPython();
  const env = {
    PATH: [dirname(Deno.execPath()), Deno.env.get("PATH")].join(delimiter),
  };
  const snakemake = () =>
    project.execute(python, [
      ...["-m", "snakemake", "--snakefile", join(COHORT, "Snakefile"), "--cores=2", "--keep-going"],
      ...["--config", "subjects=scans/{subject}.off"],
    ], { env });
  const written = () =>
    ["a", "=d"].map((name) => Deno.statSync(join(project.path, `results/${name}.json`)).mtime);

  const first = await snakemake();
  assert.equal(first.code, 1, first.stderr);
  assert.match(project.read("logs/b; $c.log"), /Surface \(WEMLoad\) failed/);
  assert(!project.names().includes("cohort.csv"));
  const before = written();

  project.write("scans/b; $c.off", cubeOFF(2));
  const second = await snakemake();
  assert.equal(second.code, 0, second.stderr);
  assert.deepEqual(written(), before);
  const [head, ...rows] = project.read("cohort.csv").trim().split("\r\n").map((r) => r.split(","));
  assert.deepEqual(head, ["subject", "area_mm2", "volume_mm3", "sphericity"]);
  assert.deepEqual(
    rows.map(([name, ...numbers]) => [name, ...numbers.map((n) => Number(n).toFixed(9))]),
    [["'=d", 3], ["a", 1], ["b; $c", 2]].map(([name, edge]) => [
      name,
      ...[6 * edge ** 2, edge ** 3, Math.cbrt(Math.PI / 6)].map((n) => n.toFixed(9)),
    ]),
  );
});

Deno.test("the sample subjects are made", async () => {
  using project = new Project();
  await project.fieldbook(["run", join(COHORT, "make_subjects.ts")]);
  assert.equal([...Deno.readDirSync(join(project.path, "subjects"))].length, 4);
});
