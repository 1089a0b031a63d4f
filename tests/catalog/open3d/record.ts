/**
 * `deno run -A tests/catalog/open3d/record.ts` writes answers.json. Open3D is too large for the
 * suite, so it runs only here, among the benchmark's peers.
 *
 * @module
 */
import { benchPython } from "../../bench/python_peers.ts";
import { runPython } from "../../support/python.ts";
import { subjects } from "./subjects.ts";

const meshes = Object.entries(await subjects()).map(([name, wem]) => [name, wem.toTriangles()]);
const answers = await runPython(
  Deno.readTextFileSync(new URL("answers.py", import.meta.url)) + "\nresult = answers(data)",
  Object.fromEntries(meshes),
  await benchPython(),
);
const path = new URL("answers.json", import.meta.url);
Deno.writeTextFileSync(path, `${JSON.stringify(answers, null, 2)}\n`);
