import { type FilePath, stemOf, toPath, writeFileAtomically } from "../formats/io/mod.ts";
import { describe } from "../math/checks.ts";
import { checkOptions } from "../network/suggest.ts";
import { fullBundle, type Output } from "./output.ts";
import { pageHTML } from "./page.ts";
import { currentProvenance } from "./provenance/provenance.ts";
import { provenanceHTML } from "./provenance/provenance_html.ts";
import { allShown, history } from "./show.ts";

/** What `saveReport` takes beside the path. */
export interface ReportOptions {
  /** The heading of the page; the file's name if absent. */
  title?: string;
}

export async function saveReport(path: FilePath, options: ReportOptions = {}): Promise<void> {
  checkOptions(options, ["title"], "saveReport");
  const file = toPath(path);
  const { title = stemOf(file) } = options;
  if (typeof title !== "string") {
    throw new TypeError(`The title must be a string, got ${describe(title)}`);
  }
  await allShown();
  const shown = [...droppedNote(), ...history.outputs()];
  const sections = await Promise.all(shown.map((output) => fullBundle(output)));
  const footer = provenanceHTML(currentProvenance().provenance);
  writeFileAtomically(file, await pageHTML({ title, sections, footer }));
}

/** Stands in for the outputs that the history could not keep, if there are any. */
export function droppedNote(): Output[] {
  const text = `The first ${history.dropped} outputs are left out: they were too large.`;
  return history.dropped > 0 ? [{ text }] : [];
}
