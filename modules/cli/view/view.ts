import "../../../mod.ts";
import { basename } from "node:path";
import { type Bundle, fullBundle } from "../../display/output.ts";
import { hasPanel, panel } from "../../display/panel.ts";
import { drawArguments } from "../../display/show.ts";
import { summarize } from "../../display/summary.ts";
import { extensionOf, stemOf } from "../../formats/io/mod.ts";
import { liveServer } from "../../notebook/live/server.ts";
import { foldedSection, pageHTML, proseSection } from "../../report/page.ts";
import { loadNetwork } from "../../scripting/saved/load_network.ts";
import { updateInOrder, viewsOf } from "../networks.ts";
import { EXIT, expectPath } from "../process.ts";
import { viewedFile } from "./viewed_file.ts";

const SIZE = { width: 860, height: 600 };

const PLOT_NOTE = "*This plot shows the network as it was loaded, and follows no change.*";

/** The server keeps 200 views live. */
const MAX_PANELS = 150;

/** Serves the files as one live page, until the program is stopped. */
export async function view(files: string[], { open }: { open: boolean }): Promise<number> {
  for (const file of files) expectPath(file, "file or folder");
  const { data = [], networks = [] } = Object.groupBy(
    files,
    (file) => extensionOf(file) === ".mlab" ? "networks" : "data",
  );
  const sections = await dataSections(data);
  for (const file of networks) sections.push(...await networkSections(file));
  const title = files.map((file) => basename(file)).join(", ");
  const url = liveServer().addPage(await pageHTML({ title, sections }));
  console.log(url);
  console.error("Press Ctrl+C to stop.");
  if (open) openInBrowser(url);
  await liveServer().serve();
  return EXIT.ok;
}

/** Everything with a place in 3D shares one view. */
async function dataSections(files: string[]): Promise<Bundle[]> {
  if (files.length === 0) return [];
  const things = files.map((file) => {
    const content = viewedFile(file);
    console.error("%s", `${file}: ${summarize(content.value)}`);
    return [content, { label: stemOf(basename(file)) }];
  });
  return await liveSections(things, SIZE);
}

async function networkSections(file: string): Promise<Bundle[]> {
  const context = loadNetwork(file);
  updateInOrder(context);
  const sections: Bundle[] = [];
  for (const things of viewsOf(context)) sections.push(...await liveSections(things, SIZE));
  const modules = context.instances().filter(({ definition }) => !definition.placeholder)
    .filter(hasPanel);
  for (const module of modules.slice(0, MAX_PANELS)) {
    const [controls] = await liveSections(panel(module));
    sections.push(foldedSection(`${module.name} (${module.type()})`, `${controls["text/html"]}`));
  }
  return [...sections, ...await liveSections(context)];
}

async function liveSections(...things: unknown[]): Promise<Bundle[]> {
  const server = liveServer();
  const sections = (await drawArguments(things)).flatMap(({ output, live }) => {
    if (!live) return [fullBundle(output)];
    if ("plot" in live) return [fullBundle(output), proseSection(PLOT_NOTE)];
    const token = server.addView(live.key, live.source);
    return [fullBundle(output, { port: server.port, token, digest: live.digest })];
  });
  return await Promise.all(sections);
}

function openInBrowser(url: string): void {
  const openers: Record<string, string[]> = {
    darwin: ["open"],
    windows: ["rundll32", "url.dll,FileProtocolHandler"],
  };
  const chosen = Deno.env.get("BROWSER");
  const [command, ...args] = chosen ? [chosen] : openers[Deno.build.os] ?? ["xdg-open"];
  try {
    const quiet = { stdin: "null", stdout: "null", stderr: "null" } as const;
    new Deno.Command(command, { args: [...args, url], ...quiet }).spawn().unref();
  } catch {
    console.error(`${command} could not be started: open the address in a browser.`);
  }
}
