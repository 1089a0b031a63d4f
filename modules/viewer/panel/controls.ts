/// <reference lib="dom" />
import { make } from "../dom.ts";
import type { Control } from "./content.ts";

/** The elements of one control, and how to bring them up to date. */
export interface Widget {
  elements: HTMLElement[];
  show(control: Control): void;
}

/** `edit` reports a new text form, or a press if it is given none. */
type Maker = (control: Control, edit: (text?: string) => void) => Widget;

interface TextBox {
  box: HTMLInputElement;
  /** What was typed, or else all of what was last shown. */
  text(): string;
  show(text: string): void;
}

/** Longer numbers would be cut off by their box. */
const MOST_CHARACTERS = 10;

function shortened(text: string): string {
  const value = Number(text);
  const fits = text.length <= MOST_CHARACTERS || Number.isSafeInteger(value);
  return fits ? text : String(Number(value.toPrecision(6)));
}

/** A text box that reports on Enter or on leaving, and is left alone while somebody types in it. */
function textBox(label: string, report: () => void, format = (text: string) => text): TextBox {
  const box = make("input", { type: "text", ariaLabel: label, spellcheck: false });
  let typing = false, whole = "";
  box.oninput = () => typing = true;
  box.onblur = () => typing = false;
  box.onchange = () => {
    [typing, whole] = [false, box.value];
    report();
  };
  const show = (text: string): void => {
    if (!typing) box.value = format(whole = text);
  };
  return { box, text: () => whole, show };
}

const number: Maker = ({ label }, edit) => {
  const slider = make("input", { type: "range", ariaLabel: label });
  const { box, show: showText } = textBox(`${label} as a number`, () => edit(box.value), shortened);
  box.className = "number";
  slider.oninput = () => edit(box.value = slider.value);
  return {
    elements: [slider, box],
    show({ text, slider: span, guessed }) {
      const value = Number(text);
      const fits = slider.max !== "" && !(value < +slider.min || value > +slider.max);
      if (span && !(guessed && fits)) Object.assign(slider, span);
      slider.hidden = !span;
      // Any place of the knob would claim a value.
      slider.style.opacity = Number.isNaN(value) ? "0.3" : "";
      slider.value = Number.isNaN(value) ? slider.min : text;
      showText(text);
    },
  };
};

/** One box for each number. The rows of a matrix are separated by commas. */
const vector: Maker = ({ label, doc, text, parts }, edit) => {
  const numbersOf = (text: string): string[] => text.split(/,? /);
  const report = (): void => edit(boxes.map(({ text }) => text().trim()).join(" "));
  const boxes = numbersOf(text).map((_, i) =>
    textBox(`${label} ${parts?.[i] ?? i + 1}`, report, shortened)
  );
  parts?.forEach((part, i) => boxes[i].box.title = `${part}. ${doc}`);
  const grid = make("div", { className: "numbers" }, ...boxes.map(({ box }) => box));
  grid.style.gridTemplateColumns = `repeat(${Math.min(4, boxes.length)}, 1fr)`;
  return {
    elements: [grid],
    show: ({ text }) => numbersOf(text).forEach((part, i) => boxes[i].show(part)),
  };
};

const color: Maker = ({ label }, edit) => {
  const input = make("input", { type: "color", ariaLabel: label });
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
    const box = make("input", { type: "checkbox", ariaLabel: label });
    box.onchange = () => edit(box.checked ? "TRUE" : "FALSE");
    return { elements: [box], show: ({ text }) => box.checked = text === "TRUE" };
  },
  menu({ label, items = [] }, edit) {
    const menu = make("select", { ariaLabel: label });
    menu.append(...items.map((item) => new Option(item, item)));
    menu.onchange = () => edit(menu.value);
    return { elements: [menu], show: ({ text }) => menu.value = text };
  },
  text({ label }, edit) {
    const { box, show: showText } = textBox(label, () => edit(box.value));
    return { elements: [box], show: ({ text }) => showText(text) };
  },
  button({ label, doc }, edit) {
    const button = make("button", { type: "button", title: doc, onclick: () => edit() }, label);
    return { elements: [button], show() {} };
  },
  readout({ label }) {
    const output = make("output", { ariaLabel: label });
    return { elements: [output], show: ({ text }) => output.textContent = text };
  },
  status({ label }) {
    const output = make("output", { ariaLabel: label, className: "warning" });
    return { elements: [output], show: ({ text }) => output.textContent = text };
  },
};
