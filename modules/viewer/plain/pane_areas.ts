import type { Figure } from "../../scene/draw/figure.ts";

/** In pixels from the top left. */
export interface Area {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** The gap between panes, in pixels. */
const GAP = 2;

/** The height of a row of the legend's strip, and the room above and below the rows. */
export const STRIP_ROW = 20, STRIP_MARGIN = 4;

/** The legend's strip, which may have no height. `scale` enlarges it, as a large still does its texts. */
export function stripArea({ legendRows }: Figure, width: number, height: number, scale = 1): Area {
  const own = legendRows ? Math.round(scale * (legendRows * STRIP_ROW + 2 * STRIP_MARGIN)) : 0;
  return { x: 0, y: height - own, width, height: own };
}

/** Where each pane of a figure lies. All edges are whole numbers if the size is. */
export function paneAreas(figure: Figure, width: number, fullHeight: number, scale = 1): Area[] {
  const { panes, columns } = figure, rows = Math.ceil(panes.length / columns);
  const strip = stripArea(figure, width, fullHeight, scale),
    height = strip.y - (strip.height && GAP);
  const span = (index: number, count: number, room: number): [number, number] => {
    const [start, end] = [index, index + 1].map((i) => Math.round(i * (room + GAP) / count));
    return [start, Math.max((index + 1 === count ? room : end - GAP) - start, 1)];
  };
  return panes.map((_, i) => {
    const [x, across] = span(i % columns, columns, width);
    const [y, down] = span(Math.floor(i / columns), rows, height);
    return { x, y, width: across, height: down };
  });
}

/** What the panes leave of their last row. */
export function spareArea(
  figure: Figure,
  width: number,
  height: number,
  scale = 1,
): Area | undefined {
  const last = paneAreas(figure, width, height, scale).at(-1)!, x = last.x + last.width + GAP;
  return x < width ? { ...last, x, width: width - x } : undefined;
}
