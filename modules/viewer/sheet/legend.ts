/** What a legend lists, where it stands, and its painted form. @module */
import type { Vec3 } from "../../math/vector.ts";
import type { Figure } from "../../scene/draw/figure.ts";
import { tableColor } from "../plain/colors.ts";
import { STRIP_MARGIN, STRIP_ROW } from "../plain/pane_areas.ts";
import { labelName, type Layer, type PlainItem, type PlainScene } from "../plain/plain_scene.ts";
import { isThumbnail, LINE_HEIGHT, MARGIN, type Point, type Sheet, shorten } from "./sheet.ts";

/** The most that a text may take, and the room for the dot before it. */
const WIDTH = 170, INDENT = 16;
/** A label map with more labels gets one entry for all. */
const LISTED_LABELS = 12;
const SHARES = [0, 0.5, 1];

export interface LegendEntry {
  label: string;
  /** One, or three from a range of colours. */
  colors: Vec3[];
  /** The colour on slices, if it is another. */
  ring?: Vec3;
}

/**
 * None if there is only one thing to see, or if the panes' captions say it all. An image that all
 * else lies on needs no entry.
 */
export function legendEntries({ items, layers, figure, decoration }: PlainScene): LegendEntry[] {
  const listed = layers.filter(({ overlay, labels, render }) => overlay || labels || render);
  const entries = new Map<string, LegendEntry>();
  for (const entry of [...listed.flatMap(entriesOf), ...items.map((i) => entryOf(i, figure))]) {
    if (entry.label && !entries.has(entry.label)) entries.set(entry.label, entry);
  }
  const unlisted = layers.length - listed.length;
  const captions = figure.panes.map(({ annotations }) => annotations?.bottomCenter);
  const captioned = captions.length > 1 &&
    [...entries.keys()].every((label) => captions.includes(label));
  return decoration && !captioned && entries.size + unlisted > 1 ? [...entries.values()] : [];
}

function entryOf(item: PlainItem, { panes }: Figure): LegendEntry {
  const { label, scalars, colors, material, onSlices } = item, rgba = scalars?.map?.rgba ?? colors;
  if (rgba?.length) return { label, colors: SHARES.map((share) => tableColor(rgba, share)) };
  const ring = panes.some(({ kind }) => kind === "slice") ? onSlices?.color : undefined;
  if (ring && panes.every(({ kind }) => kind === "slice")) return { label, colors: [ring] };
  return { label, colors: [material.color], ring };
}

function entriesOf(layer: Layer): LegendEntry[] {
  const { label, labels, map } = layer;
  if (!labels) return [{ label, colors: SHARES.map((share) => tableColor(map.rgba, share)) }];
  const colors = new Map(labels.map(({ color }) => [color.join(), color]));
  if (labels.length <= LISTED_LABELS && (colors.size > 1 || labels.some(({ name }) => name))) {
    return labels.map((entry) => ({ label: labelName(layer, entry), colors: [entry.color] }));
  }
  return labels.length > 0 ? [{ label, colors: [...colors.values()].slice(0, 3) }] : [];
}

/** The pane for the notes and a legend without a strip, and how far below its top that starts. */
export function legendPlace({ panes }: Figure): { pane: number; top: number } {
  const pane = Math.max(panes.findIndex(({ kind }) => kind === "3d"), 0);
  const { kind, annotations } = panes[pane];
  const lines = annotations?.topLeft?.split("\n").length ?? (kind === "slice" ? 2 : 0);
  return { pane, top: lines * LINE_HEIGHT + (lines && 4) };
}

/** The rows that a figure's legend needs in a strip. */
export function legendRowsOf(
  scene: PlainScene,
  sheet: Pick<Sheet, "width" | "height" | "textWidth">,
): number {
  const entries = legendEntries(scene);
  if (entries.length === 0 || isThumbnail(sheet)) return 0;
  // A browser's letters may be wider.
  const textWidth = (text: string): number => 1.2 * sheet.textWidth(text);
  const { row } = flow({ width: sheet.width, textWidth }, entries).at(-1)!;
  return Math.min(row + 1, Math.floor(sheet.height / 5 / STRIP_ROW));
}

/** The place of each entry, if they follow each other like words. */
function flow(
  sheet: Pick<Sheet, "width" | "textWidth">,
  entries: LegendEntry[],
): { x: number; row: number }[] {
  let end = MARGIN, row = 0;
  return entries.map(({ label }) => {
    const width = INDENT + Math.min(sheet.textWidth(label), WIDTH);
    if (end > MARGIN && end + width > sheet.width - MARGIN) end = MARGIN, row++;
    const x = end;
    end += width + INDENT;
    return { x, row };
  });
}

/** `sheet` is the strip. */
export function paintLegendStrip(sheet: Sheet, entries: LegendEntry[]): void {
  const rows = Math.round((sheet.height - 2 * STRIP_MARGIN) / STRIP_ROW),
    places = flow(sheet, entries);
  const fitting = places.filter(({ row }) => row < rows).length;
  withRest(entries, fitting).forEach((entry, i) => {
    const { x, row } = places[i];
    paintEntry(sheet, entry, [x, STRIP_MARGIN + (row + 0.5) * STRIP_ROW], WIDTH);
  });
}

export function paintLegend(sheet: Sheet, entries: LegendEntry[], top: number): void {
  const room = Math.max(Math.floor(sheet.height / 2 / (LINE_HEIGHT + 2)), 1);
  withRest(entries, room).forEach((entry, row) => {
    const y = top + MARGIN + 4 + row * (LINE_HEIGHT + 2);
    paintEntry(sheet, entry, [MARGIN, y], Math.min(WIDTH, sheet.width / 2.5));
  });
}

/** If they are more than there is room for, the last one counts the rest. */
function withRest(entries: LegendEntry[], room: number): LegendEntry[] {
  if (entries.length <= room) return entries;
  return [...entries.slice(0, room - 1), {
    label: `and ${entries.length - room + 1} more`,
    colors: [],
  }];
}

function paintEntry(
  sheet: Sheet,
  { label, colors, ring }: LegendEntry,
  [x, y]: Point,
  room: number,
): void {
  const dot: Point = [x + 4, y];
  if (colors.length > 0) {
    sheet.stroke([[dot]], { color: ring ?? sheet.inkAt(dot), width: 11, opacity: ring ? 1 : 0.35 });
    sheet.stroke([[dot]], { color: colors[colors.length >> 1], width: ring ? 7 : 9 });
  }
  if (colors.length > 1) {
    const side = (by: number): Point[][] => [[[dot[0] + by, y - 1.5], [dot[0] + by, y + 1.5]]];
    sheet.stroke(side(-2.6), { color: colors[0], width: 3 });
    sheet.stroke(side(2.6), { color: colors.at(-1)!, width: 3 });
  }
  sheet.text(shorten(sheet, label, room), [x + INDENT, y]);
}
