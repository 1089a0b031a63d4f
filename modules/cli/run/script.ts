import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { stemOf } from "../../formats/io/mod.ts";
import { standInFor } from "../imports.ts";
import { moduleURL } from "../installation.ts";
import { CommandError, EXIT, supervise, temporaryFolder } from "../process.ts";
import { type Outcome, recordOfNothing, type RunRecord, type RunRequest } from "./record.ts";
import { transcriptSections } from "./sections.ts";
import type { Transcript } from "./transcript.ts";

export interface ScriptRequest extends RunRequest {
  report: boolean;
  /** The file to which the answer goes. */
  answer: string;
}

export interface ScriptAnswer {
  record: RunRecord;
  transcript: Transcript;
  error?: string;
}

/** In a process of its own, so that it is the main module and has the user's imports. */
export async function runScript(run: RunRequest, report: boolean): Promise<Outcome> {
  const { source } = run;
  const standIn = await standInFor(dirname(source));
  using folder = temporaryFolder();
  const request: ScriptRequest = { ...run, report, answer: join(folder.path, "answer.json") };
  const requestFile = join(folder.path, "request.json");
  Deno.writeTextFileSync(requestFile, JSON.stringify(request));
  const { success, code, signal, interrupted } = await supervise(Deno.execPath(), {
    args: [
      ...["run", "--allow-all", "--preload", moduleURL("modules/cli/run/preload")],
      ...standIn ? ["--config", standIn.config] : [],
      source,
    ],
    env: { FIELDBOOK_RUN: requestFile },
  });
  if (interrupted) throw new CommandError("Interrupted", EXIT.interrupted);
  const answer: Partial<ScriptAnswer> = existsSync(request.answer)
    ? JSON.parse(Deno.readTextFileSync(request.answer))
    : {};
  const { transcript = [], error = `The script ended with ${signal ?? `exit code ${code}`}` } =
    answer;
  return {
    record: answer.record ?? await recordOfNothing(run),
    errors: success ? [] : [error],
    page: async () => ({
      title: stemOf(source),
      sections: await transcriptSections(transcript, source),
    }),
  };
}
