import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { unescape } from "node:querystring";
import type { Bundle } from "../../display/output.ts";
import { extensionOf, readFileBytes, stemOf } from "../../formats/io/mod.ts";
import { foldedSection, type Page, proseSection, textSection } from "../../report/page.ts";
import { escapeMarkup } from "../../still/markup.ts";
import type { Cell, CellOutput, Notebook } from "./notebook_file.ts";
import { portableText, printedSection } from "./sections.ts";

const PICTURE_TYPES = new Map([
  [".png", "image/png"],
  [".jpg", "image/jpeg"],
  [".jpeg", "image/jpeg"],
  [".gif", "image/gif"],
  [".webp", "image/webp"],
  [".svg", "image/svg+xml"],
]);

/** The prose and outputs of the executed notebook at `source`, with the code folded away. */
export async function notebookPage({ cells }: Notebook, source: string): Promise<Page> {
  const sections = await Promise.all(cells.map((cell) => cellSections(cell, source)));
  const heading = cells[0]?.cell_type === "markdown" && /^\s*# +(.+)/.exec(cells[0].source)?.[1];
  return { title: heading || stemOf(source), headed: Boolean(heading), sections: sections.flat() };
}

async function cellSections(cell: Cell, source: string): Promise<Bundle[]> {
  if (cell.source.trim() === "" || cell.cell_type === "raw") return [];
  if (cell.cell_type === "markdown") {
    return [await proseSection(cell.source, (address) => pictureAt(address, cell, source))];
  }
  return [
    foldedSection("Code", `<pre><code>${escapeMarkup(cell.source)}</code></pre>`),
    ...(cell.outputs ?? []).map((output) => outputSection(output, source)),
  ];
}

function outputSection(output: CellOutput, source: string): Bundle {
  if (output.output_type === "stream") {
    return printedSection({ stream: output.name, text: output.text }, source);
  }
  // A traceback would name the folders of this installation.
  if (output.output_type === "error") {
    return textSection(portableText(`${output.ename}: ${output.evalue}`, source), "error");
  }
  return {
    ...output.data,
    "text/plain": portableText(`${output.data["text/plain"] ?? ""}`, source),
  };
}

/** A picture that is attached to the cell or lies near the notebook. */
function pictureAt(
  address: string,
  { attachments = {} }: Cell,
  source: string,
): string | undefined {
  const name = unescape(address);
  const [attached] = Object.entries(attachments[name.replace(/^attachment:/, "")] ?? {});
  if (attached) return `data:${attached[0]};base64,${[attached[1]].flat().join("")}`;
  const path = resolve(dirname(source), name), type = PICTURE_TYPES.get(extensionOf(name));
  if (type && existsSync(path)) return `data:${type};base64,${readFileBytes(path).toBase64()}`;
}
