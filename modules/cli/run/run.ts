import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { extensionOf, writeFileAtomically } from "../../formats/io/mod.ts";
import { messageOf } from "../../network/errors.ts";
import { pageHTML, textSection } from "../../report/page.ts";
import { provenanceHTML } from "../../report/provenance/provenance_html.ts";
import { saveResultTable } from "../../report/result_table.ts";
import { CommandError, EXIT, expectPath } from "../process.ts";
import { executeNotebook } from "./notebook.ts";
import { notebookPage } from "./notebook_page.ts";
import type { Outcome, RunRecord, RunRequest } from "./record.ts";
import { runScript } from "./script.ts";
import { portableText, resultSections } from "./sections.ts";

export interface RunOptions extends Omit<RunRequest, "source"> {
  html?: string;
  json?: string;
  /** The names of tables among the results, each with the file to write. */
  csv?: [string, string][];
}

/** It rises only when a member goes away or changes its meaning. */
const FORMAT_VERSION = 1;

/** Runs a script, notebook or network, writes what was asked for, and gives the exit code. */
export async function run(file: string, options: RunOptions): Promise<number> {
  checkRunOptions(file, options);
  const { set, arg, html, json, csv = [] } = options;
  const source = Deno.realPathSync(file);
  const outcome = await runFile(extensionOf(file), { source, set, arg }, html !== undefined);
  const { record } = outcome;
  if (record.mistakes.length > 0) throw new CommandError(record.mistakes.join("\nfieldbook: "));
  const errors = [...outcome.errors, ...record.failures, ...saveTables(record, csv)].map((text) =>
    portableText(text, source)
  );
  for (const error of errors) console.error("fieldbook: %s", error);
  // Also after a failure, so that the files of an earlier run cannot pass for this one's.
  if (json) writeFileAtomically(json, resultsJSON(record, errors));
  if (html) writeFileAtomically(html, await reportHTML(outcome, errors));
  return errors.length > 0 ? EXIT.failed : EXIT.ok;
}

function checkRunOptions(file: string, { set, html, json, csv = [] }: RunOptions): void {
  expectPath(file, "file");
  for (const [path] of set) {
    if (!/^[^.]+\../.test(path)) throw new CommandError(`--set needs Module.field, got "${path}"`);
  }
  for (const [name, path] of csv) {
    if ([".csv", ".tsv"].includes(extensionOf(path))) continue;
    throw new CommandError(`--csv ${name} needs a .csv or .tsv file, got "${path}"`);
  }
  const outputs = [html, json, ...csv.map(([, path]) => path)].filter((path) => path !== undefined);
  for (const path of outputs) {
    if (/^-$|[/\\]$/.test(path)) {
      throw new CommandError(`${path}: Give the name of a file to write`);
    }
    if (existsSync(path)) expectPath(path, "file");
  }
  const paths = [file, ...outputs].map((p) => existsSync(p) ? Deno.realPathSync(p) : resolve(p));
  if (new Set(paths).size < paths.length) {
    throw new CommandError("The file to run, --html, --json and --csv must be different files");
  }
}

async function runFile(extension: string, request: RunRequest, report: boolean): Promise<Outcome> {
  if (/^\.(m?[jt]s|[jt]sx)$/.test(extension)) return await runScript(request, report);
  if (extension === ".mlab") return (await import("./network.ts")).runNetwork(request);
  if (extension !== ".ipynb") {
    throw new CommandError("run takes a .ts, .js, .ipynb or .mlab file. To look at data, use view");
  }
  const { source, ...options } = request;
  const output = report ? "offline" : "still";
  const { notebook, ...rest } = await executeNotebook(source, { ...options, output, echo: true });
  return { ...rest, page: () => notebookPage(notebook, source) };
}

/** Gives a line for each table that is not there. Its file is emptied, lest an old one pass for it. */
function saveTables({ results, modules }: RunRecord, csv: [string, string][]): string[] {
  const fields = Object.entries(modules).flatMap(([module, { outputs }]) =>
    Object.entries(outputs).map(([field, value]) => [`${module}.${field}`, value])
  );
  return csv.flatMap(([name, path]) => {
    try {
      saveResultTable({ ...Object.fromEntries(fields), ...results }, name, path);
      return [];
    } catch (error) {
      writeFileAtomically(path, "");
      return [`--csv: ${messageOf(error)}`];
    }
  });
}

function resultsJSON({ results, modules, provenance }: RunRecord, errors: string[]): string {
  const head = { format: "fieldbook-results", formatVersion: FORMAT_VERSION };
  const content = { ...head, ok: errors.length === 0, errors, results, modules, provenance };
  return `${JSON.stringify(content, null, 2)}\n`;
}

async function reportHTML({ record, page }: Outcome, errors: string[]): Promise<string> {
  const body = await page();
  const failure = textSection(["This run failed.", ...errors].join("\n"), "error");
  return await pageHTML({
    ...body,
    sections: [...errors.length > 0 ? [failure] : [], ...body.sections, ...resultSections(record)],
    footer: provenanceHTML(record.provenance),
  });
}
