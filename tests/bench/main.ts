/**
 * `deno task bench [--write] [name…]` runs the jobs whose names contain one of the given words, or
 * all of them, and prints a table. `--write` also refreshes those rows in docs/performance.md.
 * Ends with an error if answers disagree; a slow result is only reported.
 *
 * @module
 */
import { cpus, totalmem } from "node:os";
import { fileURLToPath } from "node:url";
import { outputOf } from "../../modules/cli/process.ts";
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
if (chosen.length === 0) {
  console.error(`No such job. There are: ${Object.keys(JOBS).join(", ")}`);
  Deno.exit(2);
}

const head = [
  `${cpus()[0].model.trim()}, ${cpus().length} cores, ${Math.round(totalmem() / 2 ** 30)} GiB, ` +
  `${Deno.build.os}, Deno ${Deno.version.deno}.\n`,
  "| Job | Fieldbook | Against | Which takes | Ratio | Required | Aim |",
  "| --- | --: | --- | --: | --: | --- | --- |",
].join("\n");
console.log(head);
const lines: string[] = [];
for (const name of chosen) {
  const measured = (await JOBS[name]()).map(line);
  console.log(measured.join("\n"));
  lines.push(...measured);
}

if (write) {
  const page = Deno.readTextFileSync(PAGE).replace(TABLE, (old) => {
    const kept = words.length > 0 ? old.match(/^\|.*/gm)?.slice(2) ?? [] : [];
    const byJobAndPeer = new Map([...kept, ...lines].map((text) => {
      const [, job, , peer] = text.split(/\s*\|\s*/);
      return [`${job}|${peer}`, text];
    }));
    return `\n${[head, ...byJobAndPeer.values()].join("\n")}\n\n`;
  });
  Deno.writeTextFileSync(PAGE, page);
  await outputOf(Deno.execPath(), ["fmt", "--quiet", fileURLToPath(PAGE)]);
}
