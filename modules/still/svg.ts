/** What plots and diagrams share: SVG elements, text measures and colours for any page. */
import { DARK_THEME, LIGHT_THEME } from "../viewer/theme.ts";
import { escapeMarkup } from "./markup.ts";

export const FONT = "system-ui, -apple-system, 'Segoe UI', Helvetica, Arial, sans-serif";

/** Has a contrast above 4 on white and on near black. */
export const NEUTRAL_INK = "#717a88";

export type Attributes = Record<string, string | number | undefined>;

/** A coordinate, to a tenth of a pixel. */
export function rounded(value: number): number {
  return Math.round(10 * value) / 10;
}

/** `children` are markup; attributes are escaped. */
export function element(name: string, attributes: Attributes, children: string[] = []): string {
  const written = Object.entries(attributes).flatMap(([key, value]) => {
    if (value === undefined) return [];
    return ` ${key}="${typeof value === "number" ? +value.toFixed(2) : escapeMarkup(value)}"`;
  }).join("");
  return children.length
    ? `<${name}${written}>${children.join("")}</${name}>`
    : `<${name}${written}/>`;
}

export function textElement(text: string, attributes: Attributes): string {
  return text ? element("text", attributes, [escapeMarkup(text)]) : "";
}

/** Names its parent for screen readers, and shows on hovering. */
export function titleElement(text: string): string {
  return element("title", {}, [escapeMarkup(text)]);
}

/**
 * A whole picture. It has no ids and no style sheet, so any number can share a page. Without a
 * `paper`, that and `currentColor` are light or dark as the page is. The two change together, so
 * the picture reads even where a browser takes the page for what it is not.
 */
export function svgDocument(
  { width, height, title, paper }: { width: number; height: number; title: string; paper?: string },
  children: string[],
): string {
  const themed = (part: "text" | "background"): string =>
    `light-dark(${LIGHT_THEME[part]},${DARK_THEME[part]})`;
  const sheet = element("rect", {
    width,
    height,
    fill: paper ?? LIGHT_THEME.background,
    style: paper ? undefined : `fill:${themed("background")}`,
  });
  return element("svg", {
    xmlns: "http://www.w3.org/2000/svg",
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    role: "img",
    "aria-label": title,
    "font-family": FONT,
    "font-size": 12,
    color: LIGHT_THEME.text,
    style: `max-width:100%;height:auto${
      paper ? "" : `;color-scheme:light dark;color:${themed("text")}`
    }`,
  }, [sheet, ...children]);
}

/** The reader's font is unknown, so these are generous shares of the font size. */
function advanceOf(character: string): number {
  if (/[ijlI.,:;'|!]/.test(character)) return 0.3;
  if (/[ frt()[\]-]/.test(character)) return 0.4;
  if (/[mwMW%@→…]/.test(character) || character >= "\u2e80") return 1;
  return /[A-Z−]/.test(character) ? 0.72 : 0.63;
}

export function estimateWidth(text: string, fontSize: number): number {
  let width = 0;
  for (const character of text) width += advanceOf(character) * fontSize;
  return width;
}

/** `text`, cut short with an ellipsis if it would not fit `width`. */
export function fitText(text: string, fontSize: number, width: number): string {
  if (estimateWidth(text, fontSize) <= width + 1e-6) return text;
  let kept = "", used = fontSize;
  for (const character of text) {
    if ((used += advanceOf(character) * fontSize) > width) break;
    kept += character;
  }
  return `${kept.trimEnd()}…`;
}
