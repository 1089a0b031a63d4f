/** The part of `fieldbook run` that lives in the same process as the analysis. @module */
import "../../../mod.ts";
import { isStatusField } from "../../display/field_table.ts";
import { keepNetwork, recordedModules } from "../../display/shown_networks.ts";
import { summarize } from "../../display/summary.ts";
import { redirectProgress } from "../../formats/io/mod.ts";
import { Table } from "../../geometry/table/table.ts";
import { logLine } from "../../network/log.ts";
import type { Module } from "../../network/module.ts";
import { onModuleNamed } from "../../network/network.ts";
import { unknownName } from "../../network/suggest.ts";
import { inKernel } from "../../notebook/in_kernel.ts";
import { hashFilesAsTheyAreRead } from "../../report/provenance/files.ts";
import type { PortablePaths } from "../../report/provenance/paths.ts";
import { currentProvenance, isRecorded, plainValue } from "../../report/provenance/provenance.ts";
import { analysis } from "../../scripting/analysis.ts";
import { toJsonValue } from "../../scripting/json_value.ts";
import { applyOverrides, changedOverrides, unmatchedOverrides } from "./overrides.ts";
import type { ModuleResults, RunRecord, RunRequest } from "./record.ts";
import { noteSources, watchDenoReads } from "./source_files.ts";

export function begin({ source, set, arg }: RunRequest): void {
  Object.assign(analysis, { source, overrides: new Map(set), given: new Map(arg) });
  hashFilesAsTheyAreRead();
  noteSources(source);
  watchDenoReads();
  redirectProgress(printUnrecorded);
  onModuleNamed((module) => {
    keepNetwork(module.parent());
    applyOverrides(module);
  });
}

/** Brings every module up to date, and takes the results down. */
export function finish(): RunRecord {
  const readInVain = new Set(recordedModules().keys().filter((m) => m.evaluator.readInVain));
  for (const module of recordedModules().keys()) module.getStatus();
  for (const warning of changedOverrides()) logLine("warning", warning);
  const { provenance, paths } = currentProvenance();
  const modules = [...recordedModules()].map(([module, name]) =>
    [name, resultsOf(module, paths)] as const
  );
  return {
    results: Object.fromEntries(analysis.results),
    modules: Object.fromEntries(modules),
    provenance,
    failures: [...recordedModules()].flatMap(([module, name]) => {
      const { state, message } = module.getStatus();
      // A missing module fails a run only through those that need it.
      if (module.definition.placeholder) return [];
      if (state !== "failed" && !readInVain.has(module)) return [];
      const fault = state === "failed" ? "failed" : "was read while it had no result";
      return `${name} (${module.type()}) ${fault}: ${paths.text(message)}`;
    }),
    mistakes: [...analysis.mistakes, ...unmatchedOverrides(), ...unusedArguments()],
  };
}

/** The record of a run that ended early. It computes nothing more. */
export function abandon(): RunRecord {
  return {
    results: Object.fromEntries(analysis.results),
    modules: {},
    provenance: currentProvenance().provenance,
    failures: [],
    mistakes: [...analysis.mistakes],
  };
}

/** A kernel's own standard error leads nowhere, so execute_notebook.py prints for it. */
function printUnrecorded(line: string): void {
  if (inKernel()) Deno.jupyter.broadcast("fieldbook_progress", { line });
  else Deno.stderr.writeSync(new TextEncoder().encode(`${line}\n`));
}

function resultsOf(module: Module, paths: PortablePaths): ModuleResults {
  const { state, message } = module.getStatus();
  const outputs = [...module.states()].flatMap((field) => {
    const { name, role, value } = field;
    // `status` and `message` say what the status fields do.
    if (role !== "output" || isStatusField(field)) return [];
    if (value instanceof Table) return [[name, toJsonValue(value, name)]];
    if (field.carriesObjects) return [[name, value === null ? null : summarize(value)]];
    return isRecorded(field) ? [[name, plainValue(value, paths)]] : [];
  });
  return {
    type: module.type(),
    status: module.definition.placeholder ? "missing" : state,
    message: paths.text(message),
    outputs: Object.fromEntries(outputs),
  };
}

function unusedArguments(): string[] {
  return [...analysis.given.keys()].filter((name) => !analysis.arguments.has(name))
    .map((name) => `--arg: ${unknownName("argument", name, analysis.arguments.keys()).message}`);
}
