/** The parts of a run's report. @module */
import { dirname } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { type Bundle, fullBundle } from "../../display/output.ts";
import { foldedSection, textSection } from "../../report/page.ts";
import { PortablePaths } from "../../report/provenance/paths.ts";
import { resultsHTML } from "../../report/provenance/provenance_html.ts";
import type { RunRecord } from "./record.ts";
import type { Printed, Transcript } from "./transcript.ts";

/** Without colours, and without the folder of `source`, which may differ next time. */
export function portableText(text: string, source: string): string {
  return new PortablePaths(dirname(source), []).text(stripVTControlCharacters(text));
}

export function printedSection({ stream, text }: Printed, source: string): Bundle {
  return textSection(portableText(text, source), stream);
}

export function transcriptSections(transcript: Transcript, source: string): Promise<Bundle[]> {
  return Promise.all(
    transcript.map((part) =>
      "output" in part ? fullBundle(part.output) : printedSection(part, source)
    ),
  );
}

export function resultSections({ results, modules }: RunRecord): Bundle[] {
  const named = resultsHTML("Results", results);
  const fields = Object.entries(modules)
    .map(([name, { type, status, outputs }]) =>
      resultsHTML(`${name} (${type}): ${status}`, outputs)
    )
    .join("");
  return [
    ...named ? [{ "text/html": named }] : [],
    ...fields ? [foldedSection("The modules' results", fields)] : [],
  ];
}
