/** Makes `import … from "fieldbook"` work in any folder, without writing into it. @module */
import { existsSync } from "node:fs";
import { dirname, join, parse as parsePath } from "node:path";
import { pathToFileURL } from "node:url";
import { parse, type ParseError, printParseErrorCode } from "jsonc-parser";
import { lineAt, writeFileAtomically } from "../formats/io/mod.ts";
import { sha256 } from "../formats/io/sha256.ts";
import { CACHE_FOLDER, lockFile, manifestFile, moduleURL, ROOT } from "./installation.ts";
import { CommandError, outputOf } from "./process.ts";

type Imports = Record<string, string>;

/** What is read of a deno.json, a package.json or an import map. */
interface Settings {
  imports?: Imports;
  scopes?: Record<string, Imports>;
  importMap?: string;
  dependencies?: Imports;
  compilerOptions?: object;
  unstable?: string[];
}

/** A configuration in the cache, which stands in for that of the user's folder. */
export interface StandIn {
  config: string;
  /**
   * The kernel takes no `--config`: it looks above the folder in which it starts. So it starts in
   * `mirror` plus the notebook's path, from where imports lead back, and then changes folder.
   */
  mirror: string;
}

/** Nothing if `folder`, an absolute path, leads to this Fieldbook by itself. */
export async function standInFor(folder: string): Promise<StandIn | undefined> {
  const project = projectOf(folder);
  const found = project && await resolvedIn(project);
  if (found === moduleURL("mod")) return undefined;
  if (found) console.error(`Warning: using ${moduleURL("mod")} as "fieldbook", not ${found}`);
  return makeStandIn(folder, moduleURL("mod"));
}

/** Also for a folder that needs none. `library` is the address that "fieldbook" is to mean. */
export function makeStandIn(folder: string, library: string): StandIn {
  const project = projectOf(folder);
  const theirs = project ? projectSettings(project) : {};
  // Named directly, the library would count as a linked package, for which Deno asks the registry
  // about every package of the lock file again.
  const fieldbook = "./fieldbook.ts";
  const imports = { ...theirs.imports, fieldbook };
  const ours = { ...importsOf(manifestFile()).imports, fieldbook };
  const scopes = { ...theirs.scopes, [ROOT.href]: ours };
  const { root } = parsePath(folder), lock = lockFile();
  const pins = lock && Deno.readTextFileSync(lock);
  const key = sha256(JSON.stringify([theirs, scopes, imports, root, pins, library])).slice(0, 16);
  const home = join(CACHE_FOLDER, "projects", key);
  Deno.mkdirSync(join(home, "mirror"), { recursive: true });
  const config = join(home, "deno.json"), mirror = Deno.realPathSync(join(home, "mirror"));
  if (existsSync(config)) return { config, mirror };
  writeFileAtomically(join(home, fieldbook), `export * from "${library}";\n`);
  // A copy, since Deno adds the user's own dependencies to it.
  if (pins) writeFileAtomically(join(home, "deno.lock"), pins);
  const back = { [`${pathToFileURL(mirror).href}/`]: pathToFileURL(root).href };
  const settings = {
    ...theirs,
    imports: { ...imports, ...back },
    scopes,
    nodeModulesDir: "none",
    // Downloads only the packages that are imported.
    unstable: [...new Set([...theirs.unstable ?? [], "npm-lazy-caching"])],
  };
  writeFileAtomically(config, JSON.stringify(settings, null, 2));
  return { config, mirror };
}

const CONFIG_NAMES = ["deno.json", "deno.jsonc", "package.json"];

function configsIn(folder: string): string[] {
  return CONFIG_NAMES.map((name) => join(folder, name)).filter((path) => existsSync(path));
}

function projectOf(folder: string): string | undefined {
  if (configsIn(folder).length > 0) return folder;
  return dirname(folder) === folder ? undefined : projectOf(dirname(folder));
}

async function resolvedIn(project: string): Promise<string | undefined> {
  const code = `console.log(import.meta.resolve("fieldbook"))`;
  return (await outputOf(Deno.execPath(), ["eval", "--no-lock", code], project))?.trim();
}

function projectSettings(project: string): Settings {
  return configsIn(project).map(importsOf)
    .reduce((first, next) => ({ ...first, imports: { ...next.imports, ...first.imports } }));
}

/** A file's imports with absolute addresses, and the settings that change how code runs. */
function importsOf(file: string): Settings {
  const { imports = {}, scopes = {}, dependencies = {}, importMap, ...rest } = readSettings(file);
  if (file.endsWith("package.json")) {
    const packages = Object.entries(dependencies).filter(([, range]) => !/[:/]/.test(range));
    return { imports: Object.fromEntries(packages.map(([n, range]) => [n, `npm:${n}@${range}`])) };
  }
  const base = pathToFileURL(file);
  const absolute = (address: string): string =>
    /^\.{0,2}\//.test(address) ? new URL(address, base).href : address;
  const moved = (map: Imports): Imports =>
    Object.fromEntries(Object.entries(map).map((entry) => entry.map(absolute)));
  const map = importMap ? importsOf(join(dirname(file), importMap)) : {
    imports: moved(imports),
    scopes: Object.fromEntries(Object.entries(scopes).map(([at, m]) => [absolute(at), moved(m)])),
  };
  return { ...map, compilerOptions: rest.compilerOptions, unstable: rest.unstable };
}

function readSettings(file: string): Settings {
  if (!existsSync(file)) throw new CommandError(`${file}: There is no such file`);
  const errors: ParseError[] = [];
  const text = Deno.readTextFileSync(file).replace(/^\uFEFF/, "");
  const settings = parse(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  if (errors.length === 0) return settings ?? {};
  const line = lineAt(text, errors[0].offset);
  throw new CommandError(`${file}, line ${line}: ${printParseErrorCode(errors[0].error)}`);
}
