/** Runs before a script, in its process, and leaves the answer for script.ts at the end. @module */
import { analysis } from "../../scripting/analysis.ts";
import { EXIT } from "../process.ts";
import type { ScriptAnswer, ScriptRequest } from "./script.ts";
import { abandon, begin, finish } from "./session.ts";
import { recordTranscript } from "./transcript.ts";

function answer(completed: boolean, error?: string): void {
  const record = completed ? finish() : abandon();
  const content: ScriptAnswer = { record, error, transcript: transcript?.() ?? [] };
  Deno.writeTextFileSync(request.answer, JSON.stringify(content));
}

/** Deno then prints the error and ends without `unload`, unless the script handles it. */
function onUncaught(error: unknown): void {
  if (analysis.mistakes.size > 0) Deno.exit(EXIT.usage);
  answer(false, String(error));
}

// Ten frames, the default, often end inside the library, short of the script's own line.
Error.stackTraceLimit = 100;

const request: ScriptRequest = JSON.parse(Deno.readTextFileSync(Deno.env.get("FIELDBOOK_RUN")!));
Deno.env.delete("FIELDBOOK_RUN");
const transcript = request.report ? recordTranscript() : undefined;
begin(request);
addEventListener("unload", () => answer(Deno.exitCode === 0));
addEventListener("error", (event) => onUncaught(event.error));
addEventListener("unhandledrejection", (event) => onUncaught(event.reason));
