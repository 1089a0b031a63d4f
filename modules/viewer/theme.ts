/// <reference lib="dom" />
/** Light and dark colours that follow JupyterLab, VS Code or else the operating system. */
import type { Vec3 } from "../math/vector.ts";

/** CSS colours. `followTheme` offers each as a variable, such as `--fb-background`. */
export interface Theme {
  scheme: "light" | "dark";
  background: string;
  /** Of controls that lie on the background. */
  surface: string;
  text: string;
  muted: string;
  border: string;
  accent: string;
  success: string;
  warning: string;
  error: string;
}

export const LIGHT_THEME: Theme = {
  scheme: "light",
  background: "#ffffff",
  surface: "#f5f6f8",
  text: "#20242c",
  muted: "#636b78",
  border: "#d9dde3",
  accent: "#1a6fd4",
  success: "#1a7f45",
  warning: "#946200",
  error: "#c62f2f",
};

export const DARK_THEME: Theme = {
  scheme: "dark",
  background: "#16181d",
  surface: "#242830",
  text: "#e6e9ee",
  muted: "#9aa3b1",
  border: "#3a404b",
  accent: "#6cb0ff",
  success: "#57c98a",
  warning: "#e6b450",
  error: "#ff7b72",
};

const PREFERS_DARK = "(prefers-color-scheme: dark)";

export function currentTheme(): Theme {
  const { jpThemeLight, vscodeThemeKind } = document.body.dataset;
  let dark = matchMedia(PREFERS_DARK).matches;
  if (vscodeThemeKind) dark = !vscodeThemeKind.endsWith("light");
  else if (jpThemeLight) dark = jpThemeLight === "false";
  return dark ? DARK_THEME : LIGHT_THEME;
}

/** How light a colour looks, from 0 to 1. */
export function lightness([red, green, blue]: Vec3): number {
  return 0.3 * red + 0.59 * green + 0.11 * blue;
}

/** The theme whose text can be read on a colour. */
export function themeOn(paper: Vec3): Theme {
  return lightness(paper) > 0.5 ? LIGHT_THEME : DARK_THEME;
}

/** Sets the `--fb-…` variables and the colour scheme of `element`. */
export function applyTheme(element: HTMLElement, { scheme, ...colors }: Theme): void {
  element.style.colorScheme = scheme;
  for (const [name, color] of Object.entries(colors)) {
    element.style.setProperty(`--fb-${name}`, color);
  }
}

/** Calls `listener` after each change of theme, until the returned function is called. */
export function watchTheme(listener: (theme: Theme) => void): () => void {
  let theme = currentTheme();
  const check = (): void => {
    if (currentTheme() !== theme) listener(theme = currentTheme());
  };
  const observer = new MutationObserver(check);
  observer.observe(document.body, {
    attributeFilter: ["data-jp-theme-light", "data-vscode-theme-kind"],
  });
  const query = matchMedia(PREFERS_DARK);
  query.addEventListener("change", check);
  return () => {
    observer.disconnect();
    query.removeEventListener("change", check);
  };
}

/** Keeps `element` in the page's theme. The page does not keep the element alive for that. */
export function followTheme(element: HTMLElement): void {
  applyTheme(element, currentTheme());
  const reference = new WeakRef(element);
  const stop = watchTheme((theme) => {
    const target = reference.deref();
    if (target) applyTheme(target, theme);
    else stop();
  });
}
