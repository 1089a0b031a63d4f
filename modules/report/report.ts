import defer * as outputs from "../display/output.ts";
import type { Output } from "../display/output.ts";
import { allShown, history } from "../display/show.ts";
import { type FilePath, stemOf, toPath, writeFileAtomically } from "../formats/io/mod.ts";
import { describe } from "../math/checks.ts";
import { checkOptions } from "../network/suggest.ts";
import { analysis } from "../scripting/analysis.ts";
import defer * as page from "./page.ts";
import defer * as provenance from "./provenance/provenance.ts";
import defer * as provenancePage from "./provenance/provenance_html.ts";

/** What `saveReport` takes beside the path. */
export interface ReportOptions {
  /** The heading of the page; the file's name if absent. */
  title?: string;
}

/**
 * Writes all that was shown or given to `setResult` so far as one HTML file, which works with no
 * kernel or network. Its foot records the versions, the fields' values and the SHA-256 of each file
 * that was loaded.
 */
export async function saveReport(path: FilePath, options: ReportOptions = {}): Promise<void> {
  checkOptions(options, ["title"], "saveReport");
  const file = toPath(path);
  const { title = stemOf(file) } = options;
  if (typeof title !== "string") {
    throw new TypeError(`The title must be a string, got ${describe(title)}`);
  }
  await allShown();
  const shown = [...droppedNote(), ...history.outputs()];
  const sections = await Promise.all(shown.map((output) => outputs.fullBundle(output)));
  const results = provenancePage.resultsHTML("Results", Object.fromEntries(analysis.results));
  if (results) sections.push({ "text/html": results });
  const footer = provenancePage.provenanceHTML(provenance.currentProvenance().provenance);
  writeFileAtomically(file, await page.pageHTML({ title, sections, footer }));
}

/** Stands in for the outputs that the history could not keep, if there are any. */
export function droppedNote(): Output[] {
  const text = `The first ${history.dropped} outputs are left out: they were too large.`;
  return history.dropped > 0 ? [{ text }] : [];
}
