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

/** Where each pane of a figure lies. All edges are whole numbers if the size is. */
export function paneAreas({ panes, columns }: Figure, width: number, height: number): Area[] {
  const rows = Math.ceil(panes.length / columns);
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
