/// <reference lib="dom" />
import { button, changeDetector, element, icon, swatch } from "./dom.ts";

/** "offline" is a link that is gone or cannot be made; "none" is a view that never had one. */
export type LinkState = "live" | "offline" | "none";
export type MessageLevel = "log" | "info" | "warning" | "error";

const MOST_MESSAGES = 3;
const LOG_MILLISECONDS = 10_000;
const HINT_MILLISECONDS = 1_500;

/** The lines of text along the bottom of a view, and the badge of its link. */
export class Notices {
  readonly #notes = element("div", "");
  readonly #messages = element("div", "");
  readonly #failure = element("div", "");
  readonly #offer = element("div", "");
  readonly #status = element("div", "status card");
  readonly #hint = element("div", "hint card muted");
  readonly #badge = element("div", "badge card");
  readonly #hasNewNotes = changeDetector();
  #hintTimer: ReturnType<typeof setTimeout> | undefined;
  readonly element: HTMLElement;

  constructor() {
    const lines = [
      this.#notes,
      this.#failure,
      this.#messages,
      this.#offer,
      this.#status,
      this.#hint,
    ];
    this.element = element("div", "notices", element("section", "lines", ...lines), this.#badge);
    this.#status.hidden = this.#hint.hidden = this.#badge.hidden = true;
    this.#status.role = this.#badge.role = "status";
    this.#messages.role = "log";
  }

  /** `alone` puts them in the middle, for a scene with nothing else to see. */
  setNotes(notes: string[], alone: boolean): void {
    this.element.classList.toggle("alone", alone);
    if (!this.#hasNewNotes(notes)) return;
    this.#notes.replaceChildren(
      ...notes.length ? [element("div", "note card", notes.join("\n"))] : [],
    );
  }

  setStatus(text: string): void {
    this.#status.textContent = text;
    this.#status.hidden = !text;
  }

  /** Why the picture is not that of the scene; empty if it is. */
  setFailure(text: string): void {
    const line = text && element("div", "message card warning", text);
    this.#failure.replaceChildren(line);
  }

  setLink(state: LinkState, interactive: boolean): void {
    this.#badge.hidden = state === "none" && !interactive;
    this.#badge.replaceChildren(
      swatch(`var(--fb-${state === "live" ? "success" : interactive ? "warning" : "muted"})`),
      state === "live"
        ? "Live"
        : interactive
        ? "Not live: clicks do not reach the script"
        : "Not live",
    );
  }

  hint(text: string): void {
    this.#hint.textContent = text;
    this.#hint.hidden = false;
    clearTimeout(this.#hintTimer);
    this.#hintTimer = setTimeout(() => this.#hint.hidden = true, HINT_MILLISECONDS);
  }

  /** Logs fade. Warnings and errors stay until dismissed, and logs do not push them out. */
  addMessage(text: string, level: MessageLevel): void {
    const lines = [...this.#messages.children];
    const dismiss = button("Dismiss", () => line.remove(), icon("close"));
    const passing = level === "log" || level === "info";
    const line = element(
      "div",
      `message card ${passing ? "log" : level}`,
      element("span", "", text),
      dismiss,
    );
    const repeated = lines.find((other) => other.textContent === text);
    const oldest = lines.find((other) => other.classList.contains("log")) ?? lines[0];
    (repeated ?? (lines.length >= MOST_MESSAGES ? oldest : undefined))?.remove();
    this.#messages.append(line);
    if (passing) removeLater(new WeakRef(line));
  }

  /** Shows `code` for copying; nothing if it is empty. */
  offer(code: string, copyAtOnce = false): void {
    if (!code) return this.#offer.replaceChildren();
    const text = element("code", "", code);
    const copy = button("Copy", async () => {
      getSelection()?.selectAllChildren(text);
      // Pages that are not served securely have no clipboard object.
      const copied = await navigator.clipboard?.writeText(code).then(() => true, () => false);
      copy.textContent = copied || document.execCommand("copy") ? "Copied" : "Press Ctrl+C";
    }, "Copy");
    copy.className = "copy";
    const dismiss = button("Dismiss", () => this.offer(""), icon("close"));
    this.#offer.replaceChildren(element("div", "offer card", text, copy, dismiss));
    if (copyAtOnce) copy.click();
  }
}

function removeLater(line: WeakRef<HTMLElement>): void {
  setTimeout(() => line.deref()?.remove(), LOG_MILLISECONDS);
}
