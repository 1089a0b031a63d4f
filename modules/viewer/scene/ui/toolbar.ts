/// <reference lib="dom" />
import { type Side, SIDES } from "../camera.ts";
import type { Navigator } from "../navigator.ts";
import { button, element, icon } from "./dom.ts";

const CONTROLS = [
  ["Turn", "Drag, or arrow keys"],
  ["Move", "Shift and drag"],
  ["Zoom", "Wheel after a click, or + and −"],
  ["Centre", "Double-click"],
  ["Reset", "Home key"],
];

export function createToolbar(navigator: Navigator, save: () => void): HTMLElement {
  const sides = (Object.keys(SIDES) as Side[]).map((side) => {
    const made = button(`${side} view`, () => navigator.lookFrom(side), side[0]);
    made.className = "side";
    return made;
  });
  const help = element(
    "div",
    "help card",
    ...CONTROLS.flatMap(([what, how]) => [element("b", "", what), element("span", "muted", how)]),
  );
  help.hidden = true;
  const helpButton = button("Controls", () => help.hidden = !help.hidden, icon("help"));
  helpButton.onblur = () => help.hidden = true;
  const toolbar = element(
    "div",
    "toolbar card",
    button("Reset view", () => navigator.reset(), icon("reset")),
    element("hr", ""),
    ...sides,
    element("hr", ""),
    button("Save as PNG", save, icon("save")),
    helpButton,
    help,
  );
  toolbar.role = "toolbar";
  return toolbar;
}
