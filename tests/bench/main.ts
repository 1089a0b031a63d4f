/**
 * `deno task bench [--write] [name…]` runs the jobs whose names contain one of the given words, or
 * all of them, and prints a table. `--write` runs all and puts it into docs/performance.md. Ends
 * with an error if answers disagree; a slow result is only reported.
 *
 * @module
 */
import { cpus, totalmem } from "node:os";
import { BVH_JOBS } from "./bvh_jobs.ts";
import { CLICK_JOBS } from "./click_jobs.ts";
import { LIBRARY_JOBS } from "./library_jobs.ts";
import { MARKER_JOBS } from "./marker_jobs.ts";
import type { Row } from "./race.ts";

const JOBS = { ...BVH_JOBS, ...MARKER_JOBS, ...LIBRARY_JOBS, ...CLICK_JOBS };
const PAGE = new URL("../../docs/performance.md", import.meta.url);
const TABLE = /(?<=<!-- results -->\n)[^]*(?=<!-- end of results -->)/;

function line({ job, peer, ours, theirs, unit = "s", must, aim }: Row): string {
  const amount = (value: number) => `${Number(value.toPrecision(3))} ${unit}`;
  const target = (least?: number) =>
    least ? `${Number(least.toFixed(2))}× ${theirs / ours >= least ? "met" : "**missed**"}` : "";
  const ratio = `${(theirs / ours).toFixed(2)}×`;
  return `| ${
    [job, amount(ours), peer, amount(theirs), ratio, target(must), target(aim)].join(" | ")
  } |`;
}

const write = Deno.args.includes("--write"), words = Deno.args.filter((arg) => arg !== "--write");
const chosen = Object.keys(JOBS).filter((name) =>
  words.length === 0 || words.some((word) => name.includes(word))
);
if (chosen.length === 0 || (write && words.length > 0)) {
  console.error(`Give either --write or parts of these names: ${Object.keys(JOBS).join(", ")}`);
  Deno.exit(2);
}

const lines: string[] = [];
function print(text: string): void {
  lines.push(text);
  console.log(text);
}

print(
  `${cpus()[0].model.trim()}, ${cpus().length} cores, ${Math.round(totalmem() / 2 ** 30)} GiB, ` +
    `${Deno.build.os}, Deno ${Deno.version.deno}.\n`,
);
print("| Job | Fieldbook | Against | Which takes | Ratio | Required | Aim |");
print("| --- | --: | --- | --: | --: | --- | --- |");
for (const name of chosen) for (const row of await JOBS[name]()) print(line(row));

if (write) {
  const page = Deno.readTextFileSync(PAGE);
  Deno.writeTextFileSync(PAGE, page.replace(TABLE, () => `\n${lines.join("\n")}\n\n`));
  await new Deno.Command(Deno.execPath(), { args: ["fmt", "--quiet", "docs/performance.md"] })
    .output();
}
