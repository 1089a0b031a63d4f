import { existsSync, globSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { writeFileAtomically } from "../../formats/io/mod.ts";
import { sha256 } from "../../formats/io/sha256.ts";
import { CACHE_FOLDER, IS_CHECKOUT, moduleURL, ROOT } from "../installation.ts";

/**
 * The address of the module that has the library's types. Deno's language server reads none from a
 * node_modules that its configuration does not own, so a package's are copied to the cache.
 */
export function libraryTypes(): string {
  if (IS_CHECKOUT) return moduleURL("mod");
  const root = fileURLToPath(ROOT);
  // mod.ts comes last, so that it marks a finished copy.
  const files = [...globSync("modules/**/*.d.ts", { cwd: root }).sort(), "mod.d.ts"];
  const texts = files.map((file) => Deno.readTextFileSync(join(root, file)));
  const folder = join(CACHE_FOLDER, "types", sha256(texts.join("")).slice(0, 16));
  const entry = join(folder, "mod.ts");
  if (!existsSync(entry)) {
    for (const [i, file] of files.entries()) {
      const text = texts[i].replace(/("\.[^"]*)\.js"/g, '$1.ts"');
      writeFileAtomically(join(folder, file.replace(/\.d\.ts$/, ".ts")), text);
    }
  }
  return pathToFileURL(entry).href;
}
