/// <reference lib="dom" />
import type { LogLine, Request } from "../link/protocol.ts";
import { followTheme } from "../theme.ts";
import type { Control, PanelContent } from "./content.ts";
import { element, MAKERS, type Widget } from "./controls.ts";

const STYLE = `
fieldset { box-sizing: border-box; max-width: 560px; min-width: 0; margin: 0; padding: 10px 14px;
  border: 1px solid var(--fb-border); border-radius: 8px; background: var(--fb-background);
  color: var(--fb-text); accent-color: var(--fb-accent); font: 13px/1.4 system-ui, sans-serif }
header { display: flex; justify-content: space-between; gap: 12px; margin-bottom: 8px }
.state { color: var(--fb-success) }
:disabled .state { color: var(--fb-muted) }
:disabled .rows { opacity: 0.5 }
.rows { display: grid; grid-template-columns: max-content minmax(0, 1fr); gap: 6px 14px;
  align-items: center }
.rows > div { display: flex; gap: 6px; align-items: center }
input[type=text], select, button { box-sizing: border-box; min-width: 0; padding: 2px 8px;
  border: 1px solid var(--fb-border); border-radius: 5px; background: var(--fb-surface);
  color: inherit; font: inherit }
input[type=text], input[type=range] { flex: 1; width: 0 }
input[type=text].number { flex: none; width: 96px }
input[type=checkbox] { margin: 0 }
button:enabled { cursor: pointer }
output { overflow-wrap: anywhere; font-variant-numeric: tabular-nums }
p { margin: 8px 0 0; white-space: pre-wrap; overflow-wrap: anywhere; color: var(--fb-muted) }
.warning { color: var(--fb-warning) }
.error { color: var(--fb-error) }`;

const KEPT_LINES = 4;

/** Native controls for fields. They are disabled until the link says that it is live. */
export class PanelView {
  readonly #frame = element("fieldset", { disabled: true });
  readonly #title = element("strong");
  readonly #state = element("span", { className: "state", role: "status" });
  readonly #rows = element("div", { className: "rows" });
  readonly #lines = element("div", { role: "log" });
  #widgets: Widget[] = [];
  #layout = "";
  /** The control that the user changed last. */
  #edited = -1;

  constructor(host: HTMLElement, content: PanelContent, readonly send: (request: Request) => void) {
    const header = element("header");
    header.append(this.#title, this.#state);
    this.#frame.append(header, this.#rows, this.#lines);
    host.attachShadow({ mode: "open" }).append(
      element("style", { textContent: STYLE }),
      this.#frame,
    );
    // Keeps JupyterLab from taking arrow keys and letters as notebook commands.
    host.dataset.lmSuppressShortcuts = "true";
    host.addEventListener("keydown", (event) => event.stopPropagation());
    followTheme(host);
    this.update(content, false);
  }

  setLive(live: boolean): void {
    this.#frame.disabled = !live;
    this.#state.textContent = live ? "● live" : "Not live: run the cell to connect";
  }

  /** While `editing`, the kernel's value of the edited control is older than the one on screen. */
  update({ title, controls }: PanelContent, editing: boolean): void {
    this.#title.textContent = title;
    const layout = JSON.stringify(controls.map(({ kind, label, items }) => [kind, label, items]));
    if (layout !== this.#layout) {
      this.#layout = layout;
      this.#rows.replaceChildren();
      this.#widgets = controls.map((control, index) => this.#addRow(control, index));
    }
    controls.forEach((control, index) => {
      if (!editing || index !== this.#edited) this.#widgets[index].show(control);
    });
  }

  log({ level, text }: LogLine): void {
    this.#lines.append(element("p", { className: level, textContent: text }));
    if (this.#lines.childElementCount > KEPT_LINES) this.#lines.firstChild?.remove();
  }

  #addRow(control: Control, index: number): Widget {
    const widget = MAKERS[control.kind](control, (text) => {
      this.#edited = index;
      this.#lines.replaceChildren();
      this.send(
        text === undefined
          ? { type: "touch", control: index }
          : { type: "set", control: index, text },
      );
    });
    const cell = element("div", { title: control.doc });
    cell.append(...widget.elements);
    const textContent = control.kind === "button" ? "" : control.label;
    this.#rows.append(element("span", { textContent, title: control.doc }), cell);
    return widget;
  }
}
