/// <reference lib="dom" />
import type { DiagnosisList, Severity } from "../../../scene/draw/draw_list.ts";
import type { Ball } from "../camera.ts";
import { changeDetector, cssColor, element, swatch } from "./dom.ts";

type Finding = DiagnosisList["entries"][number];

const NOUNS: Record<Severity, [one: string, many: string]> = {
  fatal: ["fatal", "fatal"],
  error: ["error", "errors"],
  warning: ["warning", "warnings"],
  notice: ["notice", "notices"],
};

/** The totals and findings beside a diagnosed mesh. */
export class DiagnosisPanel {
  readonly element: HTMLElement = element("aside", "diagnosis");
  /** Where the chosen finding is. */
  place: Ball | undefined;
  readonly #isNew = changeDetector();
  readonly #chosen: () => void;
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

  #findingsOf({ entries, meanings, colors, omitted, totals }: DiagnosisList): HTMLElement {
    const findings = element("div", "findings");
    for (const finding of entries) {
      const color = cssColor(colors[finding.severity]);
      findings.append(this.#row(finding, color, meanings[finding.meaning]));
    }
    const remark = (text: string): void => findings.append(element("p", "muted", text));
    if (omitted > 0) remark(`and ${omitted.toLocaleString("en-US")} more`);
    else if (entries.length === 0) {
      remark(
        Object.values(totals).some(Boolean) ? "The filters hide all findings." : "No findings.",
      );
    }
    return findings;
  }

  #row(
    { severity, message, subject, place }: Finding,
    color: string,
    meaning: string,
  ): HTMLElement {
    const details = [element("div", "muted", subject), element("div", "meaning", meaning)];
    const row = element("button", "", swatch(color), element("div", "", message, ...details));
    row.title = `${severity}: ${meaning}`;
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
