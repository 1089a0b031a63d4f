/// <reference lib="dom" />
import type { DiagnosisList, ListedKind, Severity } from "../../../scene/draw/draw_list.ts";
import type { Ball } from "../camera.ts";
import { changeDetector, cssColor, element, swatch } from "./dom.ts";

type Finding = ListedKind["entries"][number];

const NOUNS: Record<Severity, [one: string, many: string]> = {
  fatal: ["fatal", "fatal"],
  error: ["error", "errors"],
  warning: ["warning", "warnings"],
  notice: ["notice", "notices"],
};

/** The totals, and the findings by kind, beside a diagnosed mesh. */
export class DiagnosisPanel {
  readonly element: HTMLElement = element("aside", "diagnosis");
  /** Where the chosen finding is. */
  place: Ball | undefined;
  readonly #isNew = changeDetector();
  readonly #chosen: () => void;
  /** The titles of the unfolded kinds, which stay so when the mesh changes. */
  readonly #open = new Set<string>();
  #current: HTMLElement | undefined;

  constructor(chosen: () => void) {
    this.#chosen = chosen;
    this.element.ariaLabel = "Diagnosis";
  }

  update(list: DiagnosisList | undefined): void {
    this.element.hidden = !list;
    if (!this.#isNew(list ?? null)) return;
    this.place = this.#current = undefined;
    this.element.replaceChildren(...list ? [totalsOf(list), this.#findingsOf(list)] : []);
  }

  #findingsOf({ kinds, colors, totals }: DiagnosisList): HTMLElement {
    const groups = kinds.map((kind) => this.#group(kind, cssColor(colors[kind.severity])));
    const isFiltered = Object.values(totals).some(Boolean);
    const remark = element(
      "p",
      "muted",
      isFiltered ? "The filters hide all findings." : "No findings.",
    );
    return element("div", "findings", ...groups.length > 0 ? groups : [remark]);
  }

  #group({ severity, title, meaning, count, entries }: ListedKind, color: string): HTMLElement {
    const amount = element("b", "", count.toLocaleString("en-US"));
    const heading = element("summary", "", swatch(color), element("span", "", title), amount);
    heading.title = `${severity}: ${meaning}`;
    const rows = entries.map((finding) => this.#row(finding));
    const group = element("details", "", heading, element("p", "muted", meaning), ...rows);
    const more = (count - entries.length).toLocaleString("en-US");
    if (count > entries.length) {
      group.append(element("p", "muted", `and ${more} more`));
    }
    group.open = this.#open.has(title);
    group.ontoggle = (): void => void this.#open[group.open ? "add" : "delete"](title);
    return group;
  }

  #row({ subject, place }: Finding): HTMLElement {
    const row = element("button", "", subject);
    row.onclick = (): void => {
      if (this.#current) this.#current.ariaCurrent = null;
      this.#current = this.#current === row ? undefined : row;
      if (this.#current) row.ariaCurrent = "true";
      this.place = this.#current && place;
      this.#chosen();
    };
    return row;
  }
}

function totalsOf({ totals, colors }: DiagnosisList): HTMLElement {
  const cells = (Object.keys(NOUNS) as Severity[]).map((severity) => {
    const count = totals[severity];
    const text = `${count.toLocaleString("en-US")} ${NOUNS[severity][count === 1 ? 0 : 1]}`;
    return element("div", count ? "" : "muted", swatch(cssColor(colors[severity])), text);
  });
  return element("div", "totals", ...cells);
}
