/** Outputs as one HTML page that needs no network, with each library in it once. @module */
import { scriptSafe, withoutRepeatedScripts } from "./embed.ts";
import { escapeMarkup } from "./markup.ts";
import { type Bundle, PLOTLY } from "./output.ts";
import { plotlyScript } from "./plot/mod.ts";

const STYLE = `
:root { color-scheme: light dark }
body { max-width: 860px; margin: 32px auto; padding: 0 16px; font: 15px/1.55 system-ui, sans-serif;
  color: light-dark(#20242c, #e6e9ee); background: light-dark(#fff, #16181d) }
h1 { font-size: 26px; line-height: 1.2 }
section { margin: 18px 0; overflow-x: auto }
pre { margin: 0; white-space: pre-wrap; overflow-wrap: anywhere; font: 13px/1.5 ui-monospace, monospace }
img { max-width: 100% }
table { border-collapse: collapse }
tr + tr { border-top: 1px solid #8882 }`;

/** Replaces each plot's picture, which stays where scripts do not run. */
const DRAW_PLOTS = `for (const data of document.querySelectorAll("script[data-plot]")) {
  const host = data.parentElement;
  host.replaceChildren();
  Plotly.newPlot(host, JSON.parse(data.textContent));
}`;

export async function pageHTML(title: string, bundles: readonly Bundle[]): Promise<string> {
  const scripts = new Set<string>();
  const sections = bundles.map((bundle) =>
    `<section>${withoutRepeatedScripts(bundleHTML(bundle), scripts)}</section>`
  );
  const plotting = bundles.some((bundle) => PLOTLY in bundle)
    ? [await plotlyScript(), DRAW_PLOTS].map((code) => `<script>${inlineCode(code)}</script>`)
    : [];
  return [
    `<!doctype html><html lang="en"><head><meta charset="utf-8">`,
    `<meta name="viewport" content="width=device-width, initial-scale=1">`,
    `<link rel="icon" href="data:,">`,
    `<title>${escapeMarkup(title)}</title><style>${STYLE}</style></head>`,
    `<body><h1>${escapeMarkup(title)}</h1>`,
    ...sections,
    ...plotting,
    "</body></html>\n",
  ].join("\n");
}

function bundleHTML(bundle: Bundle): string {
  const { "text/html": html, "image/svg+xml": svg, "image/png": png } = bundle;
  const text = escapeMarkup(String(bundle["text/plain"] ?? ""));
  const image = (type: string, base64: string): string =>
    `<img alt="${text}" src="data:${type};base64,${escapeMarkup(base64)}">`;
  const picture = svg
    ? image("image/svg+xml", new TextEncoder().encode(String(svg)).toBase64())
    : png && image("image/png", String(png));
  if (!bundle[PLOTLY]) return String(html || picture || `<pre>${text}</pre>`);
  const figure = scriptSafe(JSON.stringify(bundle[PLOTLY]));
  return `<div>${picture ?? ""}<script type="application/json" data-plot>${figure}</script></div>`;
}

/** These sequences can only stand in strings and patterns, where the escape means the same. */
function inlineCode(code: string): string {
  return code.replace(/<(?=\/?script|!--)/gi, "\\x3c");
}
