/** The table of docs/install.md: each job runs with its permissions, and fails without any one. */
import assert from "node:assert/strict";
import type { Project } from "../cli/support.ts";
import { run } from "./support.ts";

const START = `
import * as fieldbook from "fieldbook";
const { ctx, loadImage, loadNetwork, loadWEM, MLAB, save, saveNetwork, saveReport, show } = fieldbook;
const cube = ctx.addModule("WEMInitialize").field("outWEM").object();
`;

const OUT = ["--allow-read=out", "--allow-write=out"];

/** Later jobs read what earlier ones wrote. */
const JOBS: [code: string, permissions: string[]][] = [
  [`await show(cube, ctx); await fieldbook.renderPNG(cube);`, []],
  [`save(cube, "out/cube.stl"); saveNetwork(ctx, "out/cube.mlab");`, OUT],
  [`loadWEM("out/cube.stl");`, ["--allow-read=out/cube.stl"]],
  [`loadNetwork("out/cube.mlab");`, ["--allow-read=out/cube.mlab"]],
  [`MLAB.getenv("SUBJECT");`, ["--allow-env=SUBJECT"]],
  [
    `await show(cube, fieldbook.CurveList.from([{ y: [1, 2] }])); await saveReport("out/a.html");`,
    OUT,
  ],
];

export async function checkPermissions(project: Project, compressedDicom: string) {
  project.write("out/.keep", "");
  Deno.copyFileSync(compressedDicom, `${project.path}/jpeg.dcm`);
  const codec = ["--allow-read=jpeg.dcm", "--allow-read=node_modules/fieldbook"];
  for (const [code, permissions] of [...JOBS, [`loadImage("jpeg.dcm");`, codec] as const]) {
    project.write("job.js", START + code);
    const command = (flags: readonly string[]) => ["run", "--no-prompt", ...flags, "job.js"];
    await run(project, ["deno", ...command(permissions)]);
    for (const missing of permissions) {
      const fewer = permissions.filter((permission) => permission !== missing);
      const { stderr } = await project.execute(Deno.execPath(), command(fewer));
      assert.match(stderr, new RegExp(missing.split("=")[0]), `${code} without ${missing}`);
    }
  }
}
