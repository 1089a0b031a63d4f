/** Draws the gallery's pictures by running its examples. Arguments choose pictures by name. */
import { ctx } from "../../mod.ts";
import { history } from "../../modules/display/show.ts";
import { DOCS, type Example, readExamples } from "./page.ts";

async function draw({ code, pictures }: Example): Promise<void> {
  for (const name of ctx.modules()) ctx.module(name).remove();
  const before = history.outputs().length;
  await import(`data:application/typescript,${encodeURIComponent(code)}`);
  const outputs = history.outputs().slice(before);
  if (outputs.length !== pictures.length) {
    throw new Error(`The example for ${pictures.join(" and ")} has ${outputs.length} outputs`);
  }
  pictures.forEach((path, i) => {
    const { png, svg } = outputs[i];
    const bytes = path.endsWith(".svg")
      ? svg && new TextEncoder().encode(`${svg}\n`)
      : png && Uint8Array.fromBase64(png);
    if (!bytes) throw new Error(`The example for ${path} shows no picture of that type`);
    Deno.writeFileSync(new URL(path, DOCS), bytes);
    console.log(`docs/${path}  ${Math.ceil(bytes.length / 1000)} KB`);
  });
}

const isChosen = ({ pictures }: Example): boolean =>
  Deno.args.length === 0 || Deno.args.some((name) => pictures.join().includes(name));

const home = Deno.cwd(), scratch = Deno.makeTempDirSync();
Deno.chdir(scratch);
try {
  for (const example of readExamples().filter(isChosen)) await draw(example);
} finally {
  Deno.chdir(home);
  Deno.removeSync(scratch, { recursive: true });
}
