/** How the benchmarks' probes measure memory. @module */
import { resourceUsage } from "node:process";
import { fileURLToPath } from "node:url";
import { outputOf } from "../../../modules/cli/process.ts";

/** The number that a script prints in a fresh process. */
export async function probed(script: URL, ...args: string[]): Promise<number> {
  const flags = ["run", "-A", "--v8-flags=--expose-gc"];
  const printed = await outputOf(Deno.execPath(), [...flags, fileURLToPath(script), ...args]);
  if (!printed) throw new Error(`The probe failed for ${args.join(" ")}`);
  return Number(printed);
}

/** The peak resident size in bytes. On Linux, `maxRSS` starts at the peak of the parent process. */
export function peakMemory(): number {
  if (Deno.build.os !== "linux") return 1024 * resourceUsage().maxRSS;
  return 1024 * Number(/VmHWM:\s*(\d+)/.exec(Deno.readTextFileSync("/proc/self/status"))![1]);
}

/** The rise of the peak during `work`, less the bytes of its output, which it returns. */
export function workingMemory(work: () => number): number {
  const before = Deno.memoryUsage().rss, output = work();
  return Math.max(0, peakMemory() - before - output);
}
