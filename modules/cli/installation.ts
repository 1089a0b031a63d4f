/** Where Fieldbook's parts are, in a checkout and in a package. @module */
import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { VERSION } from "../report/version.ts";

export { VERSION };

/** The folder that holds `mod.ts`. */
export const ROOT: URL = new URL("../../", import.meta.url);

const EXTENSION = extname(import.meta.url);

/** A package holds transpiled code, and its browser scripts are built already. */
export const IS_CHECKOUT: boolean = EXTENSION === ".ts";

/** Where set-up keeps what it installs. */
export const CACHE_FOLDER: string = Deno.env.get("FIELDBOOK_CACHE") ||
  (IS_CHECKOUT ? pathOf(".cache") : join(userCache(), "fieldbook", VERSION));

/** The URL of one of the library's modules, given from the root and without its extension. */
export function moduleURL(name: string): string {
  return new URL(name + EXTENSION, ROOT).href;
}

/** The path of a file of modules/cli/ that is no TypeScript. A package has to carry them all. */
export function dataFile(
  name: "lab_requirements.txt" | "lab_config.py" | "execute_notebook.py" | "kernel/relay.py",
): string {
  return pathOf(`modules/cli/${name}`);
}

/** The lock file that pins the dependencies of the dependencies, if there is one. */
export function lockFile(): string | undefined {
  return existsSync(pathOf("deno.lock")) ? pathOf("deno.lock") : undefined;
}

/** The file that lists the library's dependencies. */
export function manifestFile(): string {
  return pathOf(IS_CHECKOUT ? "deno.json" : "package.json");
}

function pathOf(name: string): string {
  return fileURLToPath(new URL(name, ROOT));
}

function userCache(): string {
  if (Deno.build.os === "darwin") return join(homedir(), "Library", "Caches");
  const variable = Deno.build.os === "windows" ? "LOCALAPPDATA" : "XDG_CACHE_HOME";
  return Deno.env.get(variable) || join(homedir(), ".cache");
}
