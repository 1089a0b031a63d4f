import { show } from "../../display/show.ts";
import { stemOf } from "../../formats/io/mod.ts";
import { analysis } from "../../scripting/analysis.ts";
import type { Context } from "../../scripting/context.ts";
import { loadNetwork } from "../../scripting/saved/load_network.ts";
import { updateInOrder, viewsOf } from "../networks.ts";
import { CommandError } from "../process.ts";
import type { Outcome, RunRequest } from "./record.ts";
import { transcriptSections } from "./sections.ts";
import { begin, finish } from "./session.ts";
import { recordTranscript } from "./transcript.ts";

export function runNetwork(run: RunRequest): Outcome {
  const transcript = recordTranscript();
  begin(run);
  const context = load(run.source);
  updateInOrder(context);
  return {
    record: finish(),
    errors: [],
    async page() {
      for (const things of [...viewsOf(context), [context]]) await show(things);
      const sections = await transcriptSections(transcript(), run.source);
      return { title: stemOf(run.source), sections };
    },
  };
}

function load(source: string): Context {
  try {
    return loadNetwork(source);
  } catch (error) {
    const [mistake] = analysis.mistakes;
    throw mistake ? new CommandError(mistake) : error;
  }
}
