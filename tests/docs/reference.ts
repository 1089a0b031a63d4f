/** The pages that are made from the modules' declarations. `deno task docs` writes them. */
import * as catalog from "../../modules/catalog/mod.ts";
import { writeFileAtomically } from "../../modules/formats/io/mod.ts";
import type { ModuleDefinition } from "../../modules/network/definition.ts";
import { Help } from "../../modules/network/help.ts";
import { moduleGroups } from "./module_groups.ts";

export const DOCS = new URL("../../docs/", import.meta.url);

const GENERATED = /(?<=<!-- deno-fmt-ignore-start -->\n)[^]*(?=<!-- deno-fmt-ignore-end -->)/;

const definitions = Object.values(catalog) as ModuleDefinition[];

async function indexPage() {
  const groups = await moduleGroups(definitions);
  const contents = groups.map(({ title, page }) =>
    `| [${title}](#${anchorOf(title)}) | [${page}](../${page}) |`
  );
  const sections = groups.map(({ title, members }) => {
    const rows = members.map(({ type, summary }) => `| [${type}](${type}.md) | ${summary} |`);
    return `## ${title}\n\n| Module | Job |\n| --- | --- |\n${rows.join("\n")}\n`;
  });
  const intro = "These pages are made from the modules' declarations. In a cell, " +
    '`module.help()` shows the same, and `findModules("decimate")` searches them.';
  const table = ["| To | In the manual |", "| --- | --- |", ...contents].join("\n");
  return [`# Modules\n\n${intro}\n\n${table}\n`, ...sections].join("\n");
}

/** The name by which GitHub links to a heading. */
export function anchorOf(heading: string): string {
  return heading.toLowerCase().replace(/[^\p{L}\p{N} _-]/gu, "").replaceAll(" ", "-");
}

function fieldsWithoutEffect() {
  const uses = definitions.flatMap(({ type, fields }) =>
    Object.entries(fields).flatMap(([name, { noEffect }]) =>
      noEffect ? [{ type, name, noEffect }] : []
    )
  );
  const rows = Array.from(Map.groupBy(uses, ({ noEffect }) => noEffect), ([reason, group]) => {
    const distinct = (names: string[]) => [...new Set(names)].join(", ");
    const fields = distinct(group.map(({ name }) => `\`${name}\``));
    return `| ${fields} | ${distinct(group.map(({ type }) => type))} | ${reason} |`;
  });
  return `\n| Fields | Modules | Reason |\n| --- | --- | --- |\n${rows.join("\n")}\n\n`;
}

/** What each page should hold, by its path below docs/. */
export async function referencePages(): Promise<Map<string, string>> {
  const porting = await Deno.readTextFile(new URL("mevislab.md", DOCS));
  return new Map([
    ["mevislab.md", porting.replace(GENERATED, fieldsWithoutEffect)],
    ["modules/README.md", await indexPage()],
    ...definitions.map((d): [string, string] => [`modules/${d.type}.md`, String(new Help(d))]),
  ]);
}

if (import.meta.main) {
  const pages = await referencePages();
  for (const [path, text] of pages) writeFileAtomically(new URL(path, DOCS), text);
  for (const { name } of Deno.readDirSync(new URL("modules", DOCS))) {
    if (!pages.has(`modules/${name}`)) Deno.removeSync(new URL(`modules/${name}`, DOCS));
  }
}
