/// <reference lib="dom" />
import type { Projector } from "../projector.ts";
import { button, element, icon, toggleButton } from "./dom.ts";

export interface ToolbarActions {
  measure(on: boolean): void;
  copy(): void;
  save(): void;
}

export function createToolbar(projectors: Projector[], actions: ToolbarActions): HTMLElement {
  const controls = [...projectors.flatMap(({ help }) => help), ["Reset", "Home key"]];
  const help = element(
    "div",
    "help card",
    ...controls.flatMap(([what, how]) => [element("b", "", what), element("span", "muted", how)]),
  );
  help.hidden = true;
  const helpButton = button("Controls", () => help.hidden = !help.hidden, icon("help"));
  helpButton.onblur = () => help.hidden = true;
  const toolbar = element(
    "div",
    "toolbar card",
    button("Reset view", () => projectors.forEach((each) => each.reset()), icon("reset")),
    ...projectors.flatMap(({ tools }) => tools),
    toggleButton("Ruler", "ruler", actions.measure),
    element("hr", ""),
    button("Repeat as code", actions.copy, icon("code")),
    button("Save as PNG", actions.save, icon("save")),
    helpButton,
    help,
  );
  toolbar.role = "toolbar";
  return toolbar;
}

/** A record as a script would write it. Numbers keep the digits that a picture can show. */
export function asCode(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(asCode).join(", ")}]`;
  if (typeof value === "number") return String(+(+value.toFixed(9)).toPrecision(8) + 0);
  const members = Object.entries(value as object).filter(([, member]) => member !== undefined);
  return `{ ${members.map(([name, member]) => `${name}: ${asCode(member)}`).join(", ")} }`;
}
