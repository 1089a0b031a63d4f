/**
 * `deno task bench [--write] [name…]` runs the jobs whose names contain one of the given words, or
 * all of them, and prints a table. `--write` also refreshes those rows in their page of the docs.
 * Ends with an error if answers disagree; a slow result is only reported.
 *
 * @module
 */
import { existsSync } from "node:fs";
import { cpus, totalmem } from "node:os";
import { fileURLToPath } from "node:url";
import { outputOf } from "../../modules/cli/process.ts";
import { redirectProgress } from "../../modules/network/progress.ts";
import type { Jobs, Row } from "./race.ts";

const TOPICS = new Map<string, Jobs>();
for (const name of Array.from(Deno.readDirSync(import.meta.dirname!), ({ name }) => name).sort()) {
  const jobs = new URL(`${name}/jobs.ts`, import.meta.url);
  if (existsSync(jobs)) TOPICS.set(`performance/${name}.md`, (await import(jobs.href)).JOBS);
}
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

// Lines of progress would land in the table.
redirectProgress(() => {});

const write = Deno.args.includes("--write"), words = Deno.args.filter((arg) => arg !== "--write");
const isChosen = (name: string) => words.length === 0 || words.some((word) => name.includes(word));
const names = [...TOPICS.values()].flatMap(Object.keys);
if (!names.some(isChosen)) {
  console.error(`No such job. There are: ${names.join(", ")}`);
  Deno.exit(2);
}

const head = [
  `${cpus()[0].model.trim()}, ${cpus().length} cores, ${Math.round(totalmem() / 2 ** 30)} GiB, ` +
  `${Deno.build.os}, Deno ${Deno.version.deno}.\n`,
  "| Job | Fieldbook | Against | Which takes | Ratio | Required | Aim |",
  "| --- | --: | --- | --: | --: | --- | --- |",
].join("\n");
console.log(head);
for (const [page, jobs] of TOPICS) {
  const lines: string[] = [];
  for (const name of Object.keys(jobs).filter(isChosen)) {
    const measured = (await jobs[name]()).map(line);
    console.log(measured.join("\n"));
    lines.push(...measured);
  }
  if (write && lines.length > 0) await writeRows(lines, page);
}

async function writeRows(lines: string[], page: string): Promise<void> {
  const path = fileURLToPath(new URL(`../../docs/${page}`, import.meta.url));
  const text = Deno.readTextFileSync(path).replace(TABLE, (old) => {
    const kept = words.length > 0 ? old.match(/^\|.*/gm)?.slice(2) ?? [] : [];
    const byJobAndPeer = new Map([...kept, ...lines].map((row) => {
      const [, job, , peer] = row.split(/\s*\|\s*/);
      return [`${job}|${peer}`, row];
    }));
    return `\n${[head, ...byJobAndPeer.values()].join("\n")}\n\n`;
  });
  Deno.writeTextFileSync(path, text);
  await outputOf(Deno.execPath(), ["fmt", "--quiet", path]);
}
