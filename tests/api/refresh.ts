/** Writes the lists of what is public. It refuses to drop a line without `--accept-breaks`. */
import { readExports } from "./exports.ts";
import { compare, currentLists, describeBreaks, readList } from "./list.ts";

for (const [file, lines] of currentLists(readExports())) {
  const changes = compare(readList(file), lines), name = file.pathname.split("/").at(-1);
  if (changes.broken.length > 0 && !Deno.args.includes("--accept-breaks")) {
    console.error(describeBreaks(changes));
    Deno.exitCode = 1;
    continue;
  }
  Deno.writeTextFileSync(file, `${lines.join("\n")}\n`);
  console.log(`${name}: ${changes.added.length} lines added, ${changes.broken.length} removed`);
}
