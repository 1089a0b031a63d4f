/** Keeps a reader's own copy of the lessons, so that running one changes no tracked file. @module */
import { existsSync, globSync } from "node:fs";
import { join } from "node:path";
import { writeFileAtomically } from "../modules/formats/io/mod.ts";
import { sha256 } from "../modules/formats/io/sha256.ts";

/** The lessons, and what they import, load or link to. */
const PATTERNS = ["*.{ipynb,mlab,md,lock}", "{data,demo,exercise,specimens}.ts", "landmarks/*"];

/** Holds the hash that each file had when it was copied. */
const RECORD = ".copied.json";

/**
 * Copies the files that `to` lacks, and renews those that the reader has not changed. Returns the
 * names of the changed ones whose original has changed too; they stay as they are.
 */
export function copyLessons(from: string, to: string): string[] {
  const copied = readRecord(join(to, RECORD)), outdated: string[] = [];
  for (const name of globSync(PATTERNS, { cwd: from }).sort()) {
    const original = Deno.readFileSync(join(from, name)), latest = sha256(original);
    const copy = join(to, name), present = existsSync(copy) && sha256(Deno.readFileSync(copy));
    if (present && present !== latest && present !== copied[name]) {
      if (copied[name] !== latest) outdated.push(name);
      continue;
    }
    if (present !== latest) writeFileAtomically(copy, original);
    copied[name] = latest;
  }
  writeFileAtomically(join(to, RECORD), JSON.stringify(copied, null, 2));
  return outdated;
}

/** Without a record, every file that differs counts as the reader's. */
function readRecord(path: string): Record<string, string> {
  try {
    return { ...JSON.parse(Deno.readTextFileSync(path)) };
  } catch {
    return {};
  }
}
