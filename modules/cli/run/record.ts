/** What passes between the command and the process in which an analysis runs. @module */
import type { ModuleStatus } from "../../network/status.ts";
import type { Page } from "../../report/page.ts";
import type { Provenance } from "../../report/provenance/provenance.ts";
import type { JsonRecord } from "../../scripting/json_value.ts";

export interface RunRequest {
  /** The absolute path of the script, notebook or network. */
  source: string;
  set: [string, string][];
  arg: [string, string][];
}

export interface ModuleResults {
  type: string;
  /** `missing`: a loaded network names a type that Fieldbook lacks. */
  status: ModuleStatus["state"] | "missing";
  message: string;
  /** Tables stand as their rows, and other objects as a line of text. */
  outputs: JsonRecord;
}

export interface RunRecord {
  results: JsonRecord;
  modules: Record<string, ModuleResults>;
  provenance: Provenance;
  /** One line for each module that is left failed, or whose missing result was read. */
  failures: string[];
  /** What is wrong with the command line. */
  mistakes: string[];
}

/** A run, whatever the kind of its file. */
export interface Outcome {
  record: RunRecord;
  /** What ended it early. */
  errors: string[];
  /** The body of its report. */
  page(): Promise<Omit<Page, "footer">>;
}

/** For a run whose process left no record, as after a syntax error. */
export async function recordOfNothing(request: RunRequest): Promise<RunRecord> {
  const { begin, abandon } = await import("./session.ts");
  begin(request);
  return abandon();
}
