/** Copies the library's sources into the form that the bundler takes. @module */
import { cpSync } from "node:fs";
import { basename, dirname, join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { viewerScript } from "../../display/viewer_bundle.ts";
import { CHECKOUT, filesIn, slashed, writeText } from "./files.ts";

const BUILD_TOOLS = /^modules\/(spatial\/assembly|cli\/pack)\//;
const DEFERRED_IMPORT = /^import defer \* as (\w+) from "(.+)";$/gm;
const BUILT_IN_IMPORT = /^import \{([^}]*)\} from "(node:.+)";$/gm;
const PACKAGE_IMPORT = /(?:from |import\()"((?:@[\w.-]+\/)?[\w-][\w.-]*)[/"]/g;
const WASM_ADDRESS = /import\.meta\.resolve\("(@?[\w./-]+wasm)"\)/g;

const DEFERRED = `export function deferred(load) {
  let loaded;
  const trap = (name) => [name, (namespace, ...rest) => {
    if (!loaded) Object.assign(namespace, { default: loaded = load() }, loaded);
    return Reflect[name](namespace, ...rest);
  }];
  const traps = ["get", "has", "ownKeys", "getOwnPropertyDescriptor"].map(trap);
  return new Proxy({}, Object.fromEntries(traps));
}`;

/**
 * Makes `stage` a project of its own, which depends on just the packages that the library imports.
 * WebAssembly files that the library reads from those packages are copied to `wasmFolder`.
 */
export async function stageSources(stage: string, wasmFolder: string): Promise<void> {
  const packages = new Set<string>();
  const files = filesIn(CHECKOUT, "modules/**/*.ts").filter((file) => !BUILD_TOOLS.test(file));
  for (const file of ["mod.ts", ...files]) {
    const source = Deno.readTextFileSync(join(CHECKOUT, file)).replaceAll("\r\n", "\n");
    for (const [, name] of source.matchAll(PACKAGE_IMPORT)) packages.add(name);
    const path = join(stage, file);
    const late = withLateBuiltIns(withoutDefer(source, file), path);
    writeText(path, withOwnWasm(withClassNames(late), wasmFolder));
  }
  writeText(join(stage, "deferred.js"), DEFERRED);
  await stageViewerScripts(stage);
  const { imports } = JSON.parse(Deno.readTextFileSync(join(CHECKOUT, "deno.json")));
  const used = Object.entries(imports).filter(([name]) => packages.has(name));
  const config = {
    imports: Object.fromEntries(used),
    nodeModulesDir: "auto",
    unstable: ["npm-lazy-caching"],
  };
  writeText(join(stage, "deno.json"), JSON.stringify(config));
  cpSync(join(CHECKOUT, "deno.lock"), join(stage, "deno.lock"));
}

/** The bundler renames classes, and messages and type ids are made from their names. */
function withClassNames(source: string): string {
  if (!/\bclass /.test(source)) return source;
  const { statements } = ts.createSourceFile("source.ts", source, ts.ScriptTarget.Latest);
  return statements.filter(ts.isClassDeclaration).reduceRight((text, { name, members }) => {
    const naming = `static { Object.defineProperty(this, "name", { value: "${name!.text}" }); }`;
    return text.slice(0, members.pos) + naming + text.slice(members.pos);
  }, source);
}

/** The bundler knows no `import defer`, but it runs what is `require`d only on demand. */
function withoutDefer(source: string, file: string): string {
  const helper = `./${slashed(relative(dirname(file), "deferred.js"))}`;
  return source.replace(DEFERRED_IMPORT, (_, name: string, from: string) =>
    // Our own modules do no work as they load, and the wrappers would cost more than they save.
    from.startsWith(".")
      ? `import * as ${name} from "${from}";`
      : `import { deferred as ${name}_ } from "${helper}"; ` +
        `const ${name} = ${name}_(() => require("${from}"));`);
}

/** Node's modules take longer to load than the whole library, so each waits for its first use. */
function withLateBuiltIns(source: string, path: string): string {
  return source.replace(BUILT_IN_IMPORT, (_, list: string, from: string) => {
    const names = list.matchAll(/(?:^|,)\s*(?!type )(\w+)/g);
    const getters = Array.from(
      names,
      ([, name]) => `get ${name}() { return require("${from}").${name}; }`,
    );
    const standIn = `${path}.${from.replace(/\W/g, "_")}.cjs`;
    writeText(standIn, `module.exports = { ${getters} };`);
    return `import {${list}} from "./${basename(standIn)}";`;
  });
}

function withOwnWasm(source: string, folder: string): string {
  return source.replace(WASM_ADDRESS, (_, specifier: string) => {
    const path = fileURLToPath(import.meta.resolve(specifier));
    cpSync(path, join(folder, basename(path)));
    return `import.meta.resolve("./${basename(path)}")`;
  });
}

async function stageViewerScripts(stage: string): Promise<void> {
  const folder = join(stage, "modules", "display", "wire");
  const loaders: string[] = [];
  for (const file of filesIn(CHECKOUT, "modules/viewer/entries/*.ts")) {
    const entry = basename(file, ".ts");
    const script = JSON.stringify(await viewerScript(entry));
    writeText(join(folder, `${entry}_script.js`), `export default ${script};`);
    loaders.push(`${entry}: async () => (await import("./${entry}_script.js")).default`);
  }
  writeText(join(folder, "prebuilt_scripts.ts"), `export const PREBUILT_SCRIPTS = { ${loaders} };`);
}
