import { estimateWidth, fitText } from "../svg.ts";
import type { Chart } from "./chart.ts";
import { type Mark, seriesMarks } from "./marks.ts";
import type { Series } from "./series.ts";

/** It lies below the plot, where it costs a narrow page no width. */
export interface Legend {
  height: number;
  marksAt(top: number): Mark[];
}

interface Entry {
  series?: Series;
  text: string;
  x: number;
  row: number;
}

const FONT_SIZE = 12;
const ROW = 18;
const SAMPLE = 22;
const TEXT_OFFSET = SAMPLE + 6;
const GAP = 14;

export function legendOf(chart: Chart, room: { x: number; width: number; rows: number }): Legend {
  const all = chart.hasLegend ? chart.series : [], end = room.x + room.width;
  const entries: Entry[] = [];
  let x = room.x, row = 0;
  for (const series of all) {
    const text = fitText(series.name, FONT_SIZE, room.width - TEXT_OFFSET);
    const width = TEXT_OFFSET + estimateWidth(text, FONT_SIZE);
    if (x + width > end && x > room.x) [x, row] = [room.x, row + 1];
    if (row >= room.rows) break;
    entries.push({ series, text, x, row });
    x += width + GAP;
  }
  if (entries.length < all.length) {
    const rest = (): string => `and ${all.length - entries.length} more`;
    let last = entries.pop()!;
    while (last.x > room.x && last.x + estimateWidth(rest(), FONT_SIZE) > end) {
      last = entries.pop()!;
    }
    entries.push({ text: rest(), x: last.x, row: last.row });
  }
  return {
    height: entries.length > 0 ? ROW * (entries.at(-1)!.row + 1) + 4 : 0,
    marksAt: (top) =>
      entries.flatMap((entry) => entryMarks(entry, top + 4 + ROW * (entry.row + 0.5))),
  };
}

function entryMarks({ series, text, x }: Entry, middle: number): Mark[] {
  const label: Mark = {
    kind: "label",
    text,
    at: [x + (series ? TEXT_OFFSET : 0), middle + 4],
    size: FONT_SIZE,
  };
  if (!series) return [label];
  const place = {
    x: (share: number): number => x + share * SAMPLE,
    y: (share: number): number => middle + 5 - 10 * share,
    area: { x, y: middle - ROW / 2, width: SAMPLE, height: ROW },
  };
  const markerSize = Math.min(series.markerSize, ROW - 4);
  const samples: Partial<Series>[] = series.bars
    ? [{ x: [0.5], y: [1], bars: { from: [0.2], to: [0.8] } }]
    : [{ x: [0, 1], y: [0.5, 0.5], marker: "none" }, {
      x: [0.5],
      y: [0.5],
      lineStyle: "none",
      markerSize,
    }];
  return [...samples.flatMap((sample) => seriesMarks({ ...series, ...sample }, place)), label];
}
