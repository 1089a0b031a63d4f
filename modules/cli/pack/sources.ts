/** Copies the library's sources into the form that the bundler takes. @module */
import { cpSync } from "node:fs";
import { basename, dirname, join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { viewerScript } from "../../display/wire/viewer_bundle.ts";
import { slashed } from "../../report/provenance/paths.ts";
import { CHECKOUT, filesIn, runDeno, writeText } from "./files.ts";

const BUILD_TOOLS = /^modules\/(.*\/assembly|cli\/pack)\//;
const DEFERRED_IMPORT = /^import defer \* as (\w+) from "(.+)";(?: \/\/.*)?$/gm;
const COSTLY_IMPORT = /^import \{([^}]*)\} from "(node:.+|.+\/binaries\.ts)";$/gm;
const PACKAGE_IMPORT = /(?:from |import\(|resolve\(\s*)"((?:@[\w.-]+\/)?[\w-][\w.-]*)[/"]/g;
const ASSET_ADDRESS = /import\.meta\.resolve\(\s*"([@\w][\w.-]*\/[\w./-]+)",?\s*\)/g;
const TEXT_IMPORT = /import\("(.+)", \{\s*with: \{ type: "text" \},?\s*\}\)/g;

/** Ends the names of the modules that lie beside the bundle, and that the bundler leaves alone. */
export const OUTSIDE = ".outside.js";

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
 * The files that the library reads from those packages, such as fonts, are copied to `assetFolder`.
 */
export async function stageSources(stage: string, assetFolder: string): Promise<void> {
  const packages = new Set<string>();
  const files = filesIn(CHECKOUT, "modules/**/*.ts").filter((file) => !BUILD_TOOLS.test(file));
  for (const file of ["mod.ts", ...files]) {
    const source = Deno.readTextFileSync(join(CHECKOUT, file)).replaceAll("\r\n", "\n");
    for (const [, name] of source.matchAll(PACKAGE_IMPORT)) packages.add(name);
    const path = join(stage, file);
    const late = withLateImports(withoutDefer(withLibraryEntry(source, file), file), path);
    writeText(path, withOwnAssets(withClassNames(withLateModules(late, file)), assetFolder));
  }
  writeText(join(stage, "deferred.js"), DEFERRED);
  writeText(join(assetFolder, `library${OUTSIDE}`), 'export * from "./mod.js";\n');
  await stageViewerScripts(stage, assetFolder);
  const { imports } = JSON.parse(Deno.readTextFileSync(join(CHECKOUT, "deno.json")));
  const used = Object.entries<string>(imports)
    .filter(([name, address]) => packages.has(name) && address.startsWith("npm:"));
  const config = {
    imports: Object.fromEntries(used),
    nodeModulesDir: "auto",
    unstable: ["npm-lazy-caching"],
  };
  writeText(join(stage, "deno.json"), JSON.stringify(config));
  cpSync(join(CHECKOUT, "deno.lock"), join(stage, "deno.lock"));
  // Also those that only the browser scripts use, so that all get their credit.
  await runDeno(["cache", "--quiet", ...Object.values(config.imports)], stage);
}

/** Building every module's fields would take a third of the import, and a script uses few. */
function withLateModules(source: string, file: string): string {
  if (!file.startsWith("modules/catalog/")) return source;
  const { statements } = ts.createSourceFile("source.ts", source, ts.ScriptTarget.Latest);
  const variables = statements.filter(ts.isVariableStatement)
    .flatMap(({ declarationList }) => declarationList.declarations);
  const late = variables.reduceRight((text, { name, initializer: call }) => {
    if (!call || !ts.isCallExpression(call) || !ts.isIdentifier(name)) return text;
    if (!ts.isIdentifier(call.expression) || call.expression.text !== "defineModule") return text;
    const declaration = text.slice(call.arguments[0].pos, call.arguments[0].end);
    const lateCall = ` defineModuleLate("${name.text}", () => (${declaration}))`;
    return text.slice(0, call.pos) + lateCall + text.slice(call.end);
  }, source);
  const address = slashed(relative(dirname(file), "modules/network/definition.ts"));
  return late === source ? source : `import { defineModuleLate } from "${address}";\n${late}`;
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

/**
 * Keeps the statements of mod.ts out of the large shared chunk. They catch an exception, for which
 * V8 parses the whole calling file again.
 */
function withLibraryEntry(source: string, file: string): string {
  const address = slashed(relative(dirname(file), "mod.ts"));
  return source.replaceAll(`"${address}"`, `"./library${OUTSIDE}"`);
}

/** The bundler knows no `import defer`, but it runs what is `require`d only on demand. */
function withoutDefer(source: string, file: string): string {
  const helper = `./${slashed(relative(dirname(file), "deferred.js"))}`;
  return source.replace(DEFERRED_IMPORT, (_, name: string, from: string) =>
    // Our own code does no work as it loads, and the wrappers would cost more than they save.
    from.startsWith(".") && !from.endsWith("/binaries.ts")
      ? `import * as ${name} from "${from}";`
      : `import { deferred as ${name}_ } from "${helper}"; ` +
        `const ${name} = ${name}_(() => require("${from}"));`);
}

/**
 * Node's modules take longer to load than the whole library, so each waits for its first use. So
 * does the WebAssembly, whose base64 then stays out of V8's code cache.
 */
function withLateImports(source: string, path: string): string {
  return source.replace(COSTLY_IMPORT, (_, list: string, from: string) => {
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

function withOwnAssets(source: string, folder: string): string {
  const pathOf = (specifier: string): string => fileURLToPath(import.meta.resolve(specifier));
  return source.replace(ASSET_ADDRESS, (_, specifier: string) => {
    const path = pathOf(specifier);
    cpSync(path, join(folder, basename(path)));
    return `import.meta.resolve("./${basename(path)}")`;
  }).replace(
    TEXT_IMPORT,
    (_, specifier: string) =>
      textImport(basename(specifier, ".js"), Deno.readTextFileSync(pathOf(specifier)), folder),
  );
}

/** Gives the code that loads `text`. In the bundle, scripts held as text would get patched. */
function textImport(name: string, text: string, folder: string): string {
  const file = name + OUTSIDE;
  writeText(join(folder, file), `export default ${JSON.stringify(text)};\n`);
  return `import("./${file}")`;
}

async function stageViewerScripts(stage: string, assetFolder: string): Promise<void> {
  const loaders: string[] = [];
  for (const file of filesIn(CHECKOUT, "modules/viewer/entries/*.ts")) {
    const entry = basename(file, ".ts");
    const loading = textImport(entry, await viewerScript(entry), assetFolder);
    loaders.push(`${entry}: async () => (await ${loading}).default`);
  }
  const code = `export const PREBUILT_SCRIPTS = { ${loaders} };`;
  writeText(join(stage, "modules/display/wire/prebuilt_scripts.ts"), code);
}
