/** What the steps of packing share. @module */
import { globSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { slashed } from "../../report/provenance/paths.ts";
import { ROOT } from "../installation.ts";
import { runStep } from "../process.ts";

export const CHECKOUT: string = fileURLToPath(ROOT);

/** The files that match, from `folder`, in a fixed order. */
export function filesIn(folder: string, pattern: string): string[] {
  return globSync(pattern, { cwd: folder }).map(slashed).sort()
    .filter((file) => Deno.statSync(join(folder, file)).isFile);
}

export function writeText(path: string, text: string): void {
  Deno.mkdirSync(dirname(path), { recursive: true });
  Deno.writeTextFileSync(path, text);
}

export async function runDeno(args: string[], folder: string): Promise<void> {
  if (!await runStep(Deno.execPath(), args, folder)) throw new Error(`deno ${args[0]} failed`);
}
