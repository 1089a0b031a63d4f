import { basename } from "node:path";
import type { Network } from "../../network/network.ts";
import type { LoadProblem } from "./origin.ts";

const NAMED = 6;

/** A few lines on what a loaded network lacks. */
export function summarizeProblems(
  file: string,
  network: Network,
  problems: readonly LoadProblem[],
  absentFiles: ReadonlySet<string>,
): string {
  const subjects = (kind: LoadProblem["kind"]): string[] =>
    problems.filter((problem) => problem.kind === kind).map(({ subject }) => subject);
  const data = problems.filter(({ kind }) => kind === "data");
  return [
    `${basename(file)} is loaded, but not all of it works here; loadProblems() lists everything.`,
    line("Missing modules", subjects("module").map((name) => network.module(name).type())),
    line("Unknown fields", subjects("field")),
    line("Values not taken", subjects("value")),
    line("Connections not made", subjects("connection")),
    ...data.slice(0, NAMED).map(({ subject, message }) => `${subject}: ${message}`),
    ownDataAdvice([...absentFiles].slice(0, NAMED)),
  ].filter(Boolean).join("\n  ");
}

function line(title: string, names: string[]): string {
  const distinct = [...new Set(names)];
  const more = distinct.length > NAMED ? ` and ${distinct.length - NAMED} more` : "";
  return distinct.length > 0 ? `${title}: ${distinct.slice(0, NAMED).join(", ")}${more}` : "";
}

function ownDataAdvice(names: string[]): string {
  if (names.length === 0) return "";
  const pairs = names.map((name) => `${JSON.stringify(name)}: yourFile`).join(", ");
  return `To use data of your own: loadNetwork(path, { files: { ${pairs} } })`;
}
