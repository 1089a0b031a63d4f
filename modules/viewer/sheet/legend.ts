/** What a legend lists, where it stands, and its painted form. @module */
import type { Vec3 } from "../../math/vector.ts";
import type { Figure } from "../../scene/draw/figure.ts";
import { tableColor } from "../plain/colors.ts";
import { labelName, type Layer, type PlainItem, type PlainScene } from "../plain/plain_scene.ts";
import { LINE_HEIGHT, MARGIN, type Point, type Sheet, shorten } from "./sheet.ts";

const WIDTH = 170;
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

/** None if there is only one thing to see. An image that all else lies on needs no entry. */
export function legendEntries({ items, layers, figure, decoration }: PlainScene): LegendEntry[] {
  const listed = layers.filter(({ overlay, labels, render }) => overlay || labels || render);
  const entries = new Map<string, LegendEntry>();
  for (const entry of [...listed.flatMap(entriesOf), ...items.map((i) => entryOf(i, figure))]) {
    if (entry.label && !entries.has(entry.label)) entries.set(entry.label, entry);
  }
  const unlisted = layers.length - listed.length;
  return decoration && entries.size + unlisted > 1 ? [...entries.values()] : [];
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

/** The index of the pane that has the legend, and how far below its top the legend starts. */
export function legendPlace({ panes }: Figure): { pane: number; top: number } {
  const pane = Math.max(panes.findIndex(({ kind }) => kind === "3d"), 0);
  const { kind, annotations } = panes[pane];
  const lines = annotations?.topLeft?.split("\n").length ?? (kind === "slice" ? 2 : 0);
  return { pane, top: lines * LINE_HEIGHT + (lines && 4) };
}

export function paintLegend(sheet: Sheet, entries: LegendEntry[], top: number): void {
  const room = Math.max(Math.floor(sheet.height / 2 / (LINE_HEIGHT + 2)), 1);
  const shown = entries.length > room ? entries.slice(0, room - 1) : entries;
  const rowAt = (row: number): number => top + MARGIN + 4 + row * (LINE_HEIGHT + 2);
  shown.forEach(({ label, colors, ring }, row) => {
    const dot: Point = [MARGIN + 4, rowAt(row)];
    sheet.stroke([[dot]], { color: ring ?? sheet.inkAt(dot), width: 11, opacity: ring ? 1 : 0.35 });
    sheet.stroke([[dot]], { color: colors[colors.length >> 1], width: ring ? 7 : 9 });
    if (colors.length > 1) {
      const side = (
        x: number,
      ): Point[][] => [[[dot[0] + x, dot[1] - 1.5], [dot[0] + x, dot[1] + 1.5]]];
      sheet.stroke(side(-2.6), { color: colors[0], width: 3 });
      sheet.stroke(side(2.6), { color: colors.at(-1)!, width: 3 });
    }
    sheet.text(shorten(sheet, label, Math.min(WIDTH, sheet.width / 2.5)), [MARGIN + 16, dot[1]]);
  });
  if (shown !== entries) {
    sheet.text(`and ${entries.length - shown.length} more`, [MARGIN + 16, rowAt(shown.length)]);
  }
}
