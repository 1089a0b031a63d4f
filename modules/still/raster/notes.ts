import { LINE_HEIGHT, MARGIN, type Sheet } from "../../viewer/sheet/sheet.ts";
import { textWidth, wrap } from "./text.ts";

const NOTE_LINES = 6;

/** At the bottom, between two indents; in the middle if there is nothing else to see. */
export function paintNotes(sheet: Sheet, notes: string[], indents: number[] | "alone"): void {
  const alone = indents === "alone",
    [start, end] = (alone ? [0, 0] : indents).map((n) => n + MARGIN);
  const room = Math.min(NOTE_LINES, Math.floor((sheet.height - MARGIN) / LINE_HEIGHT));
  const all = notes.slice(0, room + 1).flatMap((note) => wrap(note, sheet.width - start - end, 3));
  const lines = all.length > room && room > 0
    ? [...all.slice(0, room - 1), "…"]
    : all.slice(0, room);
  const height = (lines.length - 1) * LINE_HEIGHT;
  const top = alone
    ? (sheet.height - height) / 2
    : sheet.height - MARGIN - 4 - height - (end > MARGIN ? LINE_HEIGHT : 0);
  lines.forEach((line, i) =>
    sheet.text(line, [alone ? (sheet.width - textWidth(line)) / 2 : start, top + i * LINE_HEIGHT])
  );
}
