/** Outputs as one HTML page that needs no network, with each library in it once. @module */
import { scriptSafe, withoutRepeatedScripts } from "../display/embed.ts";
import { type Bundle, PLOTLY } from "../display/output.ts";
import { plotlyScript } from "../display/plot/plotly_script.ts";
import { escapeMarkup } from "../still/markup.ts";
import type { ImageSource } from "./markdown.ts";
import { mathFontStyle } from "./math_font.ts";

const STYLE = `
:root { color-scheme: light dark; --muted: light-dark(#636b78, #9aa3b1) }
body { max-width: 860px; margin: 32px auto; padding: 0 16px; font: 15px/1.55 system-ui, sans-serif;
  color: light-dark(#20242c, #e6e9ee); background: light-dark(#fff, #16181d) }
h1 { font-size: 26px; line-height: 1.2; overflow-wrap: anywhere }
section { margin: 18px 0; overflow-x: auto }
pre, code, .values td { font: 13px/1.5 ui-monospace, monospace; overflow-wrap: anywhere }
pre { margin: 0; white-space: pre-wrap }
pre:has(code) { padding: 10px 12px; border-radius: 6px; background: #8881 }
img { max-width: 100% }
table { border-collapse: collapse }
tr + tr { border-top: 1px solid #8882 }
summary { color: var(--muted); font-size: 13px; cursor: pointer }
footer { margin-top: 32px; padding-top: 12px; border-top: 1px solid #8884 }
blockquote { margin-left: 0; padding-left: 14px; border-left: 3px solid #8886 }
math { font-size: 115% }
math[display=block] { margin: 14px 0 }
mtd.tml-left { text-align: left; text-align: -webkit-left }
mtd.tml-right { text-align: right; text-align: -webkit-right }
.prose > :first-child { margin-top: 0 }
.prose > :last-child { margin-bottom: 0 }
.prose :is(th, td), .values :is(th, td) { padding: 2px 18px 2px 0; text-align: left }
.values { width: 100%; margin: 12px 0; font-size: 13px }
.values caption { text-align: left; font-weight: 600 }
.values th { width: 30%; font-weight: 400; vertical-align: top; overflow-wrap: anywhere }
@media (max-width: 600px) { .values th { width: 50% } }
.result { margin: 12px 0; font-size: 13px }
.stderr { color: light-dark(#946200, #e6b450) }
.error { color: light-dark(#c62f2f, #ff7b72) }`;

const LEAST_ZOOM = 0.85;
const PICTURE_TYPES = ["image/svg+xml", "image/png", "image/jpeg", "image/gif"];

/** Replaces each plot's picture, which stays where scripts do not run. */
const DRAW_PLOTS = `for (const data of document.querySelectorAll("script[data-plot]")) {
  const host = data.parentElement;
  host.replaceChildren();
  const figure = JSON.parse(data.textContent);
  host.style.height = (figure.layout?.height ?? 360) + "px";
  Plotly.newPlot(host, { ...figure, config: { ...figure.config, responsive: true } });
}`;

export interface Page {
  title: string;
  /** Set if the first section has a heading of its own. */
  headed?: boolean;
  sections: readonly Bundle[];
  /** HTML. */
  footer?: string;
}

export async function pageHTML(page: Page): Promise<string> {
  const { title, headed, sections: bundles, footer = "" } = page;
  const scripts = new Set<string>();
  const sections: string[] = [];
  for (const bundle of bundles) {
    const html = await bundleHTML(bundle);
    sections.push(`<section>${withoutRepeatedScripts(html, scripts)}</section>`);
  }
  const font = sections.some((html) => html.includes("</math>")) ? await mathFontStyle() : "";
  const plotting = bundles.some((bundle) => PLOTLY in bundle)
    ? [await plotlyScript(), DRAW_PLOTS].map((code) => `<script>${inlineCode(code)}</script>`)
    : [];
  return [
    `<!doctype html><html lang="en"><head><meta charset="utf-8">`,
    `<meta name="viewport" content="width=device-width, initial-scale=1">`,
    `<link rel="icon" href="data:,">`,
    `<title>${escapeMarkup(title)}</title><style>${STYLE}${font}</style></head>`,
    headed ? "<body>" : `<body><h1>${escapeMarkup(title)}</h1>`,
    ...sections,
    footer,
    ...plotting,
    "</body></html>\n",
  ].join("\n");
}

/** A section of text that keeps its lines and spaces. */
export function textSection(text: string, kind: "stdout" | "stderr" | "error"): Bundle {
  // A parser drops the line break that follows the tag, so one of the text's own survives.
  return { "text/html": `<pre class="${kind}">\n${escapeMarkup(text)}</pre>` };
}

export async function proseSection(markdown: string, imageAt?: ImageSource): Promise<Bundle> {
  const { markdownHTML } = await import("./markdown.ts");
  return { "text/html": `<div class="prose">${markdownHTML(markdown, imageAt)}</div>` };
}

/** A section that the reader unfolds. */
export function foldedSection(label: string, html: string): Bundle {
  return { "text/html": `<details><summary>${escapeMarkup(label)}</summary>${html}</details>` };
}

async function bundleHTML(bundle: Bundle): Promise<string> {
  const { "text/html": html, "text/markdown": markdown, [PLOTLY]: plot } = bundle;
  if (plot) {
    const data = `<script type="application/json" data-plot>${scriptSafe(JSON.stringify(plot))}`;
    return `<div>${pictureHTML(bundle)}${data}</script></div>`;
  }
  if (html) return String(html);
  if (markdown) return await bundleHTML(await proseSection(String(markdown)));
  return pictureHTML(bundle) || `<pre>${plainText(bundle)}</pre>`;
}

function pictureHTML(bundle: Bundle): string {
  const type = PICTURE_TYPES.find((type) => bundle[type]);
  if (!type) return "";
  const data = String(bundle[type]);
  const base64 = type === "image/svg+xml" ? new TextEncoder().encode(data).toBase64() : data;
  // A drawing scrolls rather than shrink until its text cannot be read.
  const width = /^<svg[^>]* width="(\d+)"/.exec(data)?.[1];
  const style = width ? ` style="min-width:${Math.round(LEAST_ZOOM * Number(width))}px"` : "";
  return `<img alt="${plainText(bundle)}"${style} src="data:${type};base64,${
    escapeMarkup(base64)
  }">`;
}

function plainText(bundle: Bundle): string {
  return escapeMarkup(String(bundle["text/plain"] ?? ""));
}

/** These sequences can only stand in strings and patterns, where the escape means the same. */
function inlineCode(code: string): string {
  return code.replace(/<(?=\/?script|!--)/gi, "\\x3c");
}
