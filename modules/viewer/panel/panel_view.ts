/// <reference lib="dom" />
import { make } from "../dom.ts";
import type { LogLine, Request } from "../link/protocol.ts";
import { keepKeysWithin } from "../page_keys.ts";
import { followTheme } from "../theme.ts";
import type { Control, PanelContent } from "./content.ts";
import { MAKERS, type Widget } from "./controls.ts";

const STYLE = `
fieldset { box-sizing: border-box; max-width: 560px; min-width: 0; margin: 0; padding: 10px 14px;
  border: 1px solid var(--fb-border); border-radius: 8px; background: var(--fb-background);
  color: var(--fb-text); accent-color: var(--fb-accent); font: 13px/1.4 system-ui, sans-serif }
header { display: flex; flex-wrap: wrap; justify-content: space-between; gap: 0 12px;
  margin-bottom: 8px; overflow-wrap: anywhere }
.state { color: var(--fb-success) }
:disabled .state { color: var(--fb-muted) }
:disabled .rows { color: var(--fb-muted) }
.rows { display: grid; grid-template-columns: fit-content(45%) minmax(0, 1fr); gap: 6px 14px;
  align-items: center }
.rows > div { display: flex; flex-wrap: wrap; gap: 6px; align-items: center }
.rows > :is(div:has(output.warning:empty), label:has(+ div output.warning:empty)) { display: none }
.numbers { flex: 1; display: grid; gap: 4px 6px }
.numbers input[type=text] { width: auto }
input[type=text], select, button { box-sizing: border-box; min-width: 0; padding: 2px 8px;
  border: 1px solid var(--fb-border); border-radius: 5px; background: var(--fb-surface);
  color: inherit; font: inherit }
input[type=text], input[type=range] { flex: 1; width: 0 }
input[type=text].number { flex: none; width: 96px }
input[type=range] { min-width: 80px }
.numbers input[type=text] { padding-inline: 5px }
input[type=checkbox] { margin: 0 }
input[type=color] { width: 44px; height: 24px; padding: 0 2px; border: 1px solid var(--fb-border);
  border-radius: 5px; background: var(--fb-surface) }
select { max-width: 100% }
label { overflow-wrap: anywhere }
button:enabled { cursor: pointer }
output { max-height: 14em; overflow: auto; overflow-wrap: anywhere; white-space: pre-wrap;
  font-variant-numeric: tabular-nums }
p { margin: 8px 0 0; white-space: pre-wrap; overflow-wrap: anywhere; color: var(--fb-muted) }
.warning { color: var(--fb-warning) }
.error { color: var(--fb-error) }`;

const KEPT_LINES = 4;

/** Native controls for fields. They are disabled until the link says that it is live. */
export class PanelView {
  readonly #frame = make("fieldset", { disabled: true });
  readonly #title = make("strong");
  readonly #state = make("span", { className: "state", role: "status" });
  readonly #rows = make("div", { className: "rows" });
  readonly #lines = make("div", { role: "log" });
  #widgets: Widget[] = [];
  #layout = "";
  /** The controls that the user has changed, until the kernel has caught up. */
  readonly #edited = new Set<number>();

  constructor(host: HTMLElement, content: PanelContent, readonly send: (request: Request) => void) {
    this.#frame.append(make("header", {}, this.#title, this.#state), this.#rows, this.#lines);
    host.attachShadow({ mode: "open" }).append(
      make("style", { textContent: STYLE }),
      this.#frame,
    );
    keepKeysWithin(host);
    followTheme(host);
    this.update(content, false);
  }

  setLive(live: boolean): void {
    this.#frame.disabled = !live;
    this.#state.textContent = live ? "● Live" : "Not live: run the cell to connect";
  }

  /** While `editing`, the kernel's values of edited controls are older than those on screen. */
  update({ title, controls }: PanelContent, editing: boolean): void {
    this.#title.textContent = title;
    const layout = JSON.stringify(controls.map(({ kind, label, items }) => [kind, label, items]));
    if (layout !== this.#layout) {
      this.#layout = layout;
      this.#rows.replaceChildren();
      this.#widgets = controls.map((control, index) => this.#addRow(control, index));
    }
    if (!editing) this.#edited.clear();
    controls.forEach((control, index) => {
      if (!this.#edited.has(index)) this.#widgets[index].show(control);
    });
  }

  log({ level, text }: LogLine): void {
    this.#lines.append(make("p", { className: level, textContent: text }));
    if (this.#lines.childElementCount > KEPT_LINES) this.#lines.firstChild?.remove();
  }

  #addRow(control: Control, index: number): Widget {
    const widget = MAKERS[control.kind](control, (text) => {
      this.#edited.add(index);
      this.#lines.replaceChildren();
      this.send(
        text === undefined
          ? { type: "touch", control: index }
          : { type: "set", control: index, text },
      );
    });
    const [first] = widget.elements, before = this.#rows.lastElementChild;
    if (control.kind === "button" && before?.querySelector("button")) {
      before.append(first);
      return widget;
    }
    const input = first.querySelector("input") ?? first;
    input.id = `control-${index}`;
    const label = make("label", { title: control.doc });
    if (control.kind !== "button") {
      label.htmlFor = input.id;
      label.append(...breakable(control.label));
    }
    this.#rows.append(label, make("div", { title: control.doc }, ...widget.elements));
    return widget;
  }
}

/** A name that may break after a dot or between its words, as it must in a narrow panel. */
function breakable(name: string): (string | HTMLElement)[] {
  return name.split(/(?<=\.)|(?<=[a-z])(?=[A-Z])/).flatMap((word) => [word, make("wbr")]);
}
