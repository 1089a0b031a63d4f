/** Builds the package into dist/, and its tarball into out/. @module */
import { Buffer } from "node:buffer";
import { cpSync, rmSync } from "node:fs";
import { join } from "node:path";
import { createTar, type TarFileInput } from "nanotar";
import { gzip, writeFileAtomically } from "../../formats/io/mod.ts";
import { VERSION } from "../installation.ts";
import { writeBundle } from "./bundle.ts";
import { declarations } from "./declarations.ts";
import { CHECKOUT, filesIn, writeText } from "./files.ts";

const DIST = join(CHECKOUT, "dist");

async function buildDist(): Promise<void> {
  rmSync(DIST, { recursive: true, force: true });
  await writeBundle(DIST);
  for (const [file, text] of declarations()) writeText(join(DIST, file), text);
  for (const file of filesIn(CHECKOUT, "modules/cli/**/*.{py,txt}")) {
    cpSync(join(CHECKOUT, file), join(DIST, file));
  }
  writeText(join(DIST, "package.json"), '{ "type": "module" }\n');
}

/** Holds what `npm pack` would, and the same sources give the same bytes. */
function tarball(): Uint8Array {
  const { scripts: _, ...manifest } = JSON.parse(
    Deno.readTextFileSync(join(CHECKOUT, "package.json")),
  );
  const entry = (file: string, data: string | Uint8Array): TarFileInput => ({
    name: `package/${file}`,
    data,
    attrs: { mode: Object.values(manifest.bin).includes(file) ? "755" : "644", mtime: 0 },
  });
  const files = ["{LICENSE,README.md}", "dist/**"].flatMap((glob) => filesIn(CHECKOUT, glob));
  const tar = createTar([
    entry("package.json", `${JSON.stringify(manifest, null, 2)}\n`),
    ...files.map((file) => entry(file, Deno.readFileSync(join(CHECKOUT, file)))),
  ]);
  // An archive ends with two empty blocks, which nanotar does not always leave room for.
  return gzip(Buffer.concat([tar, new Uint8Array(1024)]));
}

await buildDist();
if (!Deno.args.includes("--no-tarball")) {
  const folder = join(CHECKOUT, "out");
  const path = join(folder, `fieldbook-${VERSION}.tgz`);
  Deno.mkdirSync(folder, { recursive: true });
  writeFileAtomically(path, tarball());
  console.log(path);
}
