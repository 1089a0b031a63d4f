/// <reference lib="dom" />
import type { Control } from "./content.ts";

/** The elements of one control, and how to bring them up to date. */
export interface Widget {
  elements: HTMLElement[];
  show(control: Control): void;
}

/** `edit` reports a new text form, or a press if it is given none. */
type Maker = (control: Control, edit: (text?: string) => void) => Widget;

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
): HTMLElementTagNameMap[Tag] {
  return Object.assign(document.createElement(tag), properties);
}

/** A text box that reports on Enter or on leaving, and is left alone while somebody types in it. */
function textBox(label: string, report: () => void): [HTMLInputElement, (text: string) => void] {
  const box = element("input", { type: "text", ariaLabel: label, spellcheck: false });
  let typing = false;
  box.oninput = () => typing = true;
  box.onblur = () => typing = false;
  box.onchange = () => {
    typing = false;
    report();
  };
  return [box, (text) => typing || (box.value = text)];
}

const number: Maker = ({ label }, edit) => {
  const slider = element("input", { type: "range", ariaLabel: label });
  const [box, showText] = textBox(`${label} as a number`, () => edit(box.value));
  box.className = "number";
  slider.oninput = () => edit(box.value = slider.value);
  return {
    elements: [slider, box],
    show({ text, slider: span, guessed }) {
      const value = Number(text);
      const fits = slider.max !== "" && value >= +slider.min && value <= +slider.max;
      if (span && !(guessed && fits)) Object.assign(slider, span);
      slider.hidden = !span;
      slider.value = text;
      showText(text);
    },
  };
};

const vector: Maker = ({ label, text }, edit) => {
  const report = (): void => edit(boxes.map(([box]) => box.value.trim()).join(" "));
  const boxes = text.split(" ").map((_, i) => textBox(`${label} ${i + 1}`, report));
  return {
    elements: boxes.map(([box]) => box),
    show: ({ text }) => text.split(" ").forEach((part, i) => boxes[i][1](part)),
  };
};

const color: Maker = ({ label }, edit) => {
  const input = element("input", { type: "color", ariaLabel: label });
  const channel = (at: number): number => parseInt(input.value.slice(at, at + 2), 16) / 255;
  const hex = (part: string): string =>
    Math.round(255 * Math.min(1, Math.max(0, +part))).toString(16).padStart(2, "0");
  input.oninput = () => edit([1, 3, 5].map(channel).join(" "));
  return {
    elements: [input],
    show: ({ text }) => input.value = `#${text.split(" ").map(hex).join("")}`,
  };
};

export const MAKERS: Record<Control["kind"], Maker> = {
  number,
  vector,
  color,
  check({ label }, edit) {
    const box = element("input", { type: "checkbox", ariaLabel: label });
    box.onchange = () => edit(box.checked ? "TRUE" : "FALSE");
    return { elements: [box], show: ({ text }) => box.checked = text === "TRUE" };
  },
  menu({ label, items = [] }, edit) {
    const menu = element("select", { ariaLabel: label });
    menu.append(...items.map((item) => new Option(item, item)));
    menu.onchange = () => edit(menu.value);
    return { elements: [menu], show: ({ text }) => menu.value = text };
  },
  text({ label }, edit) {
    const [box, showText] = textBox(label, () => edit(box.value));
    return { elements: [box], show: ({ text }) => showText(text) };
  },
  button({ label }, edit) {
    const button = element("button", { type: "button", textContent: label, onclick: () => edit() });
    return { elements: [button], show() {} };
  },
  readout({ label }) {
    const output = element("output", { ariaLabel: label });
    return { elements: [output], show: ({ text }) => output.textContent = text };
  },
};
