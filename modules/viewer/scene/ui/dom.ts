/// <reference lib="dom" />
/** Small helpers for the controls. Text only ever enters the page as text nodes. */
import { make } from "../../dom.ts";

export const FONT = `system-ui, -apple-system, "Segoe UI", Roboto, "Liberation Sans", sans-serif`;

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  return make(tag, { className } as Partial<HTMLElementTagNameMap[Tag]>, ...children);
}

export function button(
  title: string,
  action: () => void,
  ...children: (Node | string)[]
): HTMLButtonElement {
  const made = element("button", "", ...children);
  made.title = made.ariaLabel = title;
  made.onclick = action;
  return made;
}

/** Strokes on a grid of 16 by 16. */
const ICONS = {
  reset: "M2 8l6-5.5L14 8M3.75 6.75v6.75h3v-3.5h2.5v3.5h3V6.75",
  save: "M8 2.5v8M4.75 7.25L8 10.5l3.25-3.25M2.75 11.5v2h10.5v-2",
  help: "M5.5 5.75a2.5 2.5 0 1 1 3.75 2.2Q8 8.65 8 10M8 12.75v.1",
  close: "M4.5 4.5l7 7m0-7l-7 7",
};

export function icon(name: keyof typeof ICONS): SVGElement {
  const [svg, path] = ["svg", "path"].map((tag) =>
    document.createElementNS("http://www.w3.org/2000/svg", tag)
  );
  svg.setAttribute("viewBox", "0 0 16 16");
  path.setAttribute("d", ICONS[name]);
  svg.append(path);
  return svg;
}

export function swatch(background: string): HTMLElement {
  const made = element("span", "swatch");
  made.style.background = background;
  return made;
}

/** From channels between 0 and 1. */
export function cssColor(color: ArrayLike<number>, opacity = 1): string {
  return `rgba(${[0, 1, 2].map((i) => Math.round(255 * color[i]))},${opacity})`;
}

/** The colour a `share` of the way through a table of RGBA bytes. */
export function mapColor(rgba: Uint8Array, share: number): string {
  const start = 4 * Math.round(share * (rgba.length / 4 - 1));
  return `rgb(${rgba.subarray(start, start + 3)})`;
}

/** Remembers what a control shows, so that it is not rebuilt under the pointer for nothing. */
export function changeDetector(): (state: unknown) => boolean {
  let shown: string | undefined;
  return (state) => shown !== (shown = JSON.stringify(state));
}
