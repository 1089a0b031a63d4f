/**
 * The checked-in lists of what is public. Each line is one promise, so a line that goes is a break
 * and a line that comes is an addition.
 */
import type { Exports } from "./exports.ts";
import { moduleLines } from "./fields.ts";

export interface Changes {
  broken: string[];
  added: string[];
}

/** The lines that each file of this folder should hold. */
export function currentLists(exports: Exports): [file: URL, lines: string[]][] {
  return Object.entries({ exports: exports.lines, modules: moduleLines() })
    .map(([name, lines]) => [new URL(`${name}.txt`, import.meta.url), [...new Set(lines)].sort()]);
}

export function readList(file: URL): string[] {
  return Deno.readTextFileSync(file).split(/\r?\n/).filter(Boolean);
}

export function compare(promised: string[], current: string[]): Changes {
  const before = new Set(promised), now = new Set(current);
  return { broken: [...before.difference(now)], added: [...now.difference(before)] };
}

/** The lost lines, each with what now stands in its place. */
export function describeBreaks({ broken, added }: Changes): string {
  const subject = (line: string) => line.split(" | ")[0];
  const subjects = new Set(broken.map(subject));
  return [
    "This breaks the public interface:",
    ...broken.map((line) => `- ${line}`),
    ...added.filter((line) => subjects.has(subject(line))).map((line) => `+ ${line}`),
    "If old scripts still work, or the break is meant, run `deno task api --accept-breaks`.",
  ].join("\n");
}
