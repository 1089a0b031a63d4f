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

/** A button that stays down until it is pressed again. */
export function toggleButton(
  title: string,
  name: keyof typeof ICONS,
  switched: (on: boolean) => void,
): HTMLButtonElement {
  const made = button(title, () => {
    const on = made.ariaPressed !== "true";
    made.ariaPressed = String(on);
    switched(on);
  }, icon(name));
  made.ariaPressed = "false";
  return made;
}

/** Strokes on a grid of 16 by 16. */
const ICONS = {
  reset: "M2 8l6-5.5L14 8M3.75 6.75v6.75h3v-3.5h2.5v3.5h3V6.75",
  save: "M8 2.5v8M4.75 7.25L8 10.5l3.25-3.25M2.75 11.5v2h10.5v-2",
  help: "M5.5 5.75a2.5 2.5 0 1 1 3.75 2.2Q8 8.65 8 10M8 12.75v.1",
  clip: "M2.5 10.5l11-5M4.6 6.4a4 4 0 0 1 5.3-1.9M12 8.3a4 4 0 0 1-6.6 2.7",
  ruler: "M2 11l9-9 3 3-9 9zM5 8l1.5 1.5M7 6l1.5 1.5M9 4l1.5 1.5",
  window: "M8 2.5a5.5 5.5 0 1 0 0 11a5.5 5.5 0 0 0 0-11v11M8 5.5h4.6M8 8h5.3M8 10.5h4.6",
  code: "M5.5 4.5L2 8l3.5 3.5M10.5 4.5L14 8l-3.5 3.5",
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

/** Remembers what a control shows, so that it is not rebuilt under the pointer for nothing. */
export function changeDetector(): (state: unknown) => boolean {
  let shown: string | undefined;
  return (state) => shown !== (shown = JSON.stringify(state));
}
