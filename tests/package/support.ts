import assert from "node:assert/strict";
import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import { cubeOFF, Project, ROOT } from "../cli/support.ts";

const SOURCES = [
  ...["deno.json", "deno.lock", "package.json", ".gitignore"],
  ...["LICENSE", "README.md", "mod.ts", "modules"],
];

/** What a command prints. It must succeed. */
export async function run(project: Project, [command, ...args]: string[], env = {}) {
  const program = command === "deno" ? Deno.execPath() : command;
  const { code, stdout, stderr } = await project.execute(program, args, { env });
  assert.equal(code, 0, `${command} ${args.join(" ")}\n${stdout}${stderr}`);
  return stdout;
}

/** The library as it is now, committed or not, in a folder of its own. */
export function copyOfCheckout(): Project {
  const copy = new Project();
  for (const name of SOURCES.filter((name) => existsSync(join(ROOT, name)))) {
    cpSync(join(ROOT, name), join(copy.path, name), { recursive: true });
  }
  return copy;
}

/** Installs as docs/install.md says. The package needs nothing from a registry. */
export async function install(project: Project, address: string) {
  await run(project, ["npm", "install", "--prefix", ".", "--offline", "--no-audit", address]);
}

export function fixture(name: string): string {
  return Deno.readTextFileSync(new URL(`fixtures/${name}`, import.meta.url));
}

export async function checkFirstUse(project: Project, flags: string[] = []) {
  project.write("cube.off", cubeOFF(1));
  project.write("first_use.ts", fixture("first_use.ts"));
  const output = await run(project, ["deno", "run", "-A", ...flags, "first_use.ts"]);
  assert.equal(output, "6 faces\nin order\nPNG\n");
}
