/** The checked-in lists of what is public. Each line is one promise. */
import type { Exports } from "./exports.ts";
import { moduleLines } from "./fields.ts";
import { brokenExports } from "./old_programs.ts";

export interface List {
  file: URL;
  /** What the file should hold. */
  lines: string[];
  /** The lines that only the file has, or only the library. */
  stale: string[];
  /** The promises that no longer hold, each with the reason. */
  broken: Map<string, string>;
}

export function currentLists(exports: Exports): List[] {
  return [
    listOf("exports", exports.lines, (promised) => brokenExports(promised, exports)),
    listOf("modules", moduleLines(), brokenFields),
  ];
}

function listOf(
  name: string,
  current: string[],
  judge: (promised: string[], lines: string[]) => Map<string, string>,
): List {
  const file = new URL(`${name}.txt`, import.meta.url), lines = [...new Set(current)].sort();
  const promised = Deno.readTextFileSync(file).split(/\r?\n/).filter(Boolean);
  const stale = [...new Set(promised).symmetricDifference(new Set(lines))];
  return { file, lines, stale, broken: judge(promised, lines) };
}

/** A field's default, limit or item changes what a program computes. An input may take more. */
export function brokenFields(promised: string[], lines: string[]): Map<string, string> {
  const now = new Set(lines), subject = (line: string) => line.split(" | ")[0];
  const lost = promised.filter((line) =>
    !now.has(line) && !now.has(line.replace(/(\| input MLBase) \(\w+\)$/, "$1"))
  );
  return new Map(lost.map((line) => {
    const instead = lines.filter((own) =>
      subject(own) === subject(line) && !promised.includes(own)
    );
    return [line, instead.length > 0 ? `It is now: ${instead.join("; ")}` : "It is gone"];
  }));
}

export function describeBreaks(broken: Map<string, string>): string {
  return [
    "This breaks programs that were written against the public interface:",
    ...Array.from(broken, ([line, reason]) => `- ${line}\n    ${reason}`),
    "If it corrects a wrong result, run `deno task api --accept-breaks`.",
  ].join("\n");
}
