/** Markdown as HTML that needs no script, font or network. @module */
import { tex } from "@mdit/plugin-tex";
import MarkdownIt from "markdown-it";
import temml from "temml";
import { escapeMarkup } from "../still/markup.ts";

/** Gives the `data:` URL of the picture at an address, if it can be had. */
export type ImageSource = (address: string) => string | undefined;

/** Raw HTML stays text, TeX becomes MathML, and a picture that is not at hand becomes a link. */
export function markdownHTML(text: string, imageAt?: ImageSource): string {
  const markdown = new MarkdownIt({ html: false });
  // The plugin is typed against an older description of the same interface.
  tex(markdown as never, { render: mathML, mathFence: true });
  markdown.renderer.rules.image = (tokens, index) => {
    const address = String(tokens[index].attrGet("src"));
    const label = escapeMarkup(tokens[index].content);
    const data = address.startsWith("data:") ? address : imageAt?.(address);
    return data
      ? `<img alt="${label}" src="${escapeMarkup(data)}">`
      : `<a href="${escapeMarkup(address)}">${label || escapeMarkup(address)}</a>`;
  };
  return markdown.render(text);
}

function mathML(source: string, displayMode: boolean): string {
  try {
    return temml.renderToString(source, { displayMode, throwOnError: true });
  } catch (error) {
    const reason = escapeMarkup(String(error));
    return `<code class="error" title="${reason}">${escapeMarkup(source)}</code>`;
  }
}
