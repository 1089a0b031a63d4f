/** Writes the lists of what is public. It refuses to drop a promise without `--accept-breaks`. */
import { readExports } from "./exports.ts";
import { currentLists, describeBreaks } from "./list.ts";

for (const { file, lines, stale, broken } of currentLists(readExports())) {
  if (broken.size > 0 && !Deno.args.includes("--accept-breaks")) {
    console.error(describeBreaks(broken));
    Deno.exitCode = 1;
    continue;
  }
  Deno.writeTextFileSync(file, `${lines.join("\n")}\n`);
  console.log(`${file.pathname.split("/").at(-1)}: ${stale.length} lines changed`);
}
