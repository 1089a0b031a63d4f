/**
 * The HTML of an interactive output. It needs nothing outside itself, and shows its still part
 * where scripts are stripped.
 *
 * @module
 */
import { gzipSync } from "node:zlib";
import { sha256 } from "../formats/io/sha256.ts";
import { escapeMarkup } from "../still/markup.ts";
import type { LinkAddress } from "../viewer/link/protocol.ts";
import { viewerScript } from "./wire/viewer_bundle.ts";

export interface Embed {
  /** The script in viewer/entries/. */
  entry: "scene" | "slices" | "images" | "panel";
  /** What the script is to show. */
  json: string;
  /** The HTML that stands in until the script has taken over. */
  still: string;
  /** In CSS pixels; the content decides if absent. */
  size?: { width: number; height: number };
}

/**
 * Unpacks each script once for the page, and hands it every output that waits for it. It looks for
 * them by attribute, since front ends move, copy and re-create an output's elements.
 */
const LOADER = `(() => {
  const scripts = globalThis.fieldbookScripts ??= {};
  const part = (host, name) => host.querySelector("script[data-" + name + "]")?.textContent;
  const load = async (base64) => {
    const bytes = Uint8Array.from(atob(base64), (c) => c.charCodeAt(0));
    const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
    const script = document.createElement("script");
    script.textContent = await new Response(stream).text();
    document.head.appendChild(script).remove();
    return globalThis.fieldbookMount;
  };
  for (const output of document.querySelectorAll("[data-fieldbook]")) {
    const content = part(output, "content");
    if (output.started || !content) continue;
    output.started = true;
    (scripts[output.dataset.fieldbook] ??= load(part(output, "code")))
      .then((mount) => mount(output.firstChild, JSON.parse(content), JSON.parse(part(output, "link") ?? 0) || undefined))
      .catch((error) => output.append("This view could not start: " + error.message));
  }
})()`.replace(/\n\s*/g, "");

const CODE = /<script type="text\/plain" data-code="(\w+)">[\w+/=]*<\/script>/g;

const packed = new Map<string, { id: string; base64: string }>();

export async function embedHTML(embed: Embed, link?: LinkAddress): Promise<string> {
  const { id, base64 } = await packedScript(embed.entry);
  const { size } = embed;
  const style = size
    ? `position:relative;width:${size.width}px;max-width:100%;height:${size.height}px`
    : "";
  return [
    `<div data-fieldbook="${id}" class="fieldbook-${embed.entry} tex2jax_ignore mathjax_ignore">`,
    `<div style="${style}">${embed.still}</div>`,
    jsonBlock("content", embed.json),
    link ? jsonBlock("link", JSON.stringify(link)) : "",
    `<script type="text/plain" data-code="${id}">${base64}</script>`,
    `<script>${LOADER}</script></div>`,
  ].join("");
}

export function stillImage(base64: string, description: string): string {
  const style = "display:block;width:100%;height:100%;object-fit:contain";
  return `<img alt="${
    escapeMarkup(description)
  }" style="${style}" src="data:image/png;base64,${base64}">`;
}

/** For a page of many outputs: drops the scripts in `seen`, and adds those that stay to it. */
export function withoutRepeatedScripts(html: string, seen: Set<string>): string {
  return html.replace(CODE, (block, id: string) => seen.has(id) ? "" : (seen.add(id), block));
}

/** JSON that is safe inside a script element: no `<` can end it early. */
export function scriptSafe(json: string): string {
  return json.replaceAll("<", "\\u003c");
}

function jsonBlock(name: string, json: string): string {
  return `<script type="application/json" data-${name}>${scriptSafe(json)}</script>`;
}

async function packedScript(entry: string): Promise<{ id: string; base64: string }> {
  if (!packed.has(entry)) {
    const script = await viewerScript(entry);
    packed.set(entry, {
      id: sha256(script).slice(0, 16),
      base64: gzipSync(script, { level: 9 }).toString("base64"),
    });
  }
  return packed.get(entry)!;
}
