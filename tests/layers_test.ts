import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { fileURLToPath } from "node:url";

const LAYERS = [
  ...["math", "network", "geometry", "parallel", "spatial", "imaging", "analysis", "formats"],
  ...["scene", "catalog", "scripting", "viewer", "still", "display", "notebook", "report", "cli"],
];
const MODULES = fileURLToPath(new URL("../modules", import.meta.url));
const IMPORT = /^(?:import|export)( type)?\b[^;"]*?"(\.[^"]*)"|\bimport\("(\.[^"]*)"/gm;

const layerOf = (path: string) => relative(MODULES, path).split(sep)[0];

const imports = readdirSync(MODULES, { recursive: true, encoding: "utf8" })
  .filter((name) => name.endsWith(".ts")).map((name) => join(MODULES, name))
  .flatMap((file) =>
    Array.from(Deno.readTextFileSync(file).matchAll(IMPORT), ([, type, path, dynamicPath]) => ({
      text: `${relative(MODULES, file)} imports ${path ?? dynamicPath}`,
      from: layerOf(file),
      to: layerOf(join(dirname(file), path ?? dynamicPath)),
      typesOnly: type !== undefined,
    }))
  );

Deno.test("a folder of modules/ imports only from the layers before it", () => {
  assert.deepEqual(readdirSync(MODULES).filter((folder) => !LAYERS.includes(folder)), []);
  assert(imports.length > 500);
  // mod.ts gathers all the library's layers, so only the command may use it.
  const rank = (layer: string) => layer === ".." ? LAYERS.indexOf("cli") : LAYERS.indexOf(layer);
  const upward = imports.filter(({ from, to }) => rank(to) > rank(from));
  assert.deepEqual(upward.map(({ text }) => text), []);
});

Deno.test("the viewer takes only types from other layers", () => {
  const code = imports.filter((i) => i.from === "viewer" && i.to !== "viewer" && !i.typesOnly);
  assert.deepEqual(code.map(({ text }) => text), []);
});
