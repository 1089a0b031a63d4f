/** The pages that are made from the modules' declarations. `deno task docs` writes them. */
import * as catalog from "../../modules/catalog/mod.ts";
import { writeFileAtomically } from "../../modules/formats/io/mod.ts";
import type { ModuleDefinition } from "../../modules/network/definition.ts";
import { Help } from "../../modules/network/help.ts";

export const DOCS = new URL("../../docs/", import.meta.url);

const GROUPS = {
  "Load and save": ["image_files", "mesh_files", "marker_files"],
  "Make, inspect and route images": ["image"],
  "Compute with voxels, and filter": ["arithmetic", "filters"],
  "Segment": ["segmentation"],
  "Crop, resample and reformat": ["grids"],
  "Measure images and labels": ["image_measures", "labels"],
  "Make, repair and compare meshes": ["mesh", "rays"],
  "Measure on a surface": ["surfaces"],
  "Combine solids": ["solids"],
  "Cut, and follow tubes": ["contours", "tubes"],
  "Work with markers": ["markers"],
  "Align and fit": ["alignment"],
  "Convert coordinates": ["coordinates"],
  "View and edit on slices": ["slices"],
  "Build scenes, and interact": ["scene"],
};
const GENERATED = /(?<=<!-- deno-fmt-ignore-start -->\n)[^]*(?=<!-- deno-fmt-ignore-end -->)/;

const definitions = Object.values(catalog) as ModuleDefinition[];

async function indexPage() {
  const sections = await Promise.all(
    Object.entries(GROUPS).map(async ([title, folders]) => {
      const lists = await Promise.all(
        folders.map((f) => import(`../../modules/catalog/${f}/mod.ts`)),
      );
      const rows = definitions.filter(({ type }) => lists.some((list) => type in list))
        .map(({ type, summary }) => `| [${type}](${type}.md) | ${summary} |`);
      return `## ${title}\n\n| Module | Job |\n| --- | --- |\n${rows.join("\n")}\n`;
    }),
  );
  const intro = "These pages are made from the modules' declarations. " +
    "In a cell, `module.help()` shows the same.";
  return [`# Modules\n\n${intro}\n`, ...sections].join("\n");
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
