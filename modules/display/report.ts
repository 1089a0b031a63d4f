import { type FilePath, stemOf, toPath, writeFileAtomically } from "../formats/io/mod.ts";
import { checkOptions } from "../network/suggest.ts";
import defer * as outputs from "./output.ts";
import type { Bundle } from "./output.ts";
import defer * as page from "./page.ts";
import { allShown, history } from "./show.ts";

/** What `saveReport` takes beside the path. */
export interface ReportOptions {
  /** The heading of the page; the file's name if absent. */
  title?: string;
}

/** Writes all that was shown so far as one HTML file, which works with no kernel or network. */
export async function saveReport(path: FilePath, options: ReportOptions = {}): Promise<void> {
  checkOptions(options, ["title"], "saveReport");
  const file = toPath(path);
  writeFileAtomically(
    file,
    await page.pageHTML(options.title ?? stemOf(file), await shownBundles()),
  );
}

export async function shownBundles(): Promise<Bundle[]> {
  await allShown();
  const { dropped } = history;
  const note = { "text/plain": `The first ${dropped} outputs are left out: they were too large.` };
  const bundles = await Promise.all(history.outputs().map((output) => outputs.fullBundle(output)));
  return dropped > 0 ? [note, ...bundles] : bundles;
}
