import assert from "node:assert/strict";
import { mkdirSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { decode } from "fast-png";
import { brain } from "../../../notebooks/data.ts";
import { benchPython, peersEnvironment } from "../python_peers.ts";
import { type Contender, type Jobs, race, type Row, timed } from "../race.ts";
import { linesOfCode, scriptsOf, STUDIES } from "./studies.ts";

const ROOT = fileURLToPath(new URL("../../../", import.meta.url));
const PEER = "SimpleITK, PyVista";
const CAN_DRAW = "import pyvista as pv; pv.Sphere().plot(off_screen=True, screenshot=True)";

type Environment = Record<string, string>;

async function run([command, ...args]: string[], env: Environment, failure: string): Promise<void> {
  const child = new Deno.Command(command, { args, env, clearEnv: true, cwd: ROOT });
  const { success, stderr } = await child.output();
  if (!success) throw new Error(`${failure}\n${new TextDecoder().decode(stderr)}`);
}

async function twinsPython(): Promise<{ python: string; env: Environment }> {
  const python = await benchPython(),
    env = {
      ...peersEnvironment(),
      // Without its compiled files, Python would spend seconds on each import of PyVista.
      PYTHONDONTWRITEBYTECODE: "",
      // VTK's wheels use one thread unless they are told otherwise.
      VTK_SMP_BACKEND_IN_USE: "STDThread",
    };
  await run(
    [python, "-c", CAN_DRAW],
    env,
    "VTK cannot draw here. It needs a display, EGL or OSMesa: on Debian or Ubuntu, run " +
      "`apt install libegl1 libosmesa6`.",
  );
  return { python, env };
}

/** One whole process. Its files stay in `folder`, to be looked at. */
async function study(command: string[], env: Environment, folder: string): Promise<Contender> {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  const args = [dirname((await brain()).scan), folder, join(ROOT, "notebooks", "landmarks")];
  return timed(() => run([...command, ...args], env, `${command.at(-1)} failed.`));
}

function firstRow(folder: string): Record<string, number> {
  const [names, cells] = Deno.readTextFileSync(join(folder, "table.csv")).trim().split(/\r?\n/)
    .map((line) => line.split(","));
  return Object.fromEntries(names.map((name, i) => [name, Number(cells[i])]));
}

function assertSameResults(folders: string[], tolerances: Record<string, number>): void {
  const [ours, theirs] = folders.map(firstRow);
  for (const [column, tolerance] of Object.entries(tolerances)) {
    const agree = Math.abs(ours[column] - theirs[column]) <= tolerance;
    assert(agree, `${column} is ${ours[column]}, but the twin has ${theirs[column]}`);
  }
  const figures = folders.map((folder) => decode(Deno.readFileSync(join(folder, "figure.png"))));
  assert.deepEqual(...figures.map(({ width, height }) => [width, height]) as [unknown, unknown]);
  for (const { data } of figures) assert(new Set(data).size > 100, "A figure is blank");
}

async function measure(name: string): Promise<Row[]> {
  const { title, tolerances } = STUDIES[name], scripts = scriptsOf(name);
  const { python, env } = await twinsPython();
  const folders = ["ours", "twin"].map((side) => join(ROOT, "out", "studies", name, side));
  const contenders = [
    await study([Deno.execPath(), "run", "-A", scripts[0]], Deno.env.toObject(), folders[0]),
    await study([python, scripts[1]], env, folders[1]),
  ];
  // The first round fills the caches of both.
  const [ours, theirs] = await race(contenders, 4);
  assertSameResults(folders, tolerances);
  const [ourLines, theirLines] = scripts.map(linesOfCode);
  return [
    { job: `${title}: time`, peer: PEER, ours, theirs, must: 1, aim: 3 },
    {
      job: `${title}: code`,
      peer: PEER,
      ours: ourLines,
      theirs: theirLines,
      unit: "lines",
      must: 1,
    },
  ];
}

export const JOBS: Jobs = Object.fromEntries(
  Object.keys(STUDIES).map((name) => [`study, ${name}`, () => measure(name)]),
);
