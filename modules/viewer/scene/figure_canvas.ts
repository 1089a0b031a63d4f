/// <reference lib="dom" />
/** The canvas of a view, on which each pane is painted again only when its picture has changed. */
import type { Background } from "../../scene/draw/draw_list.ts";
import { backgroundOf, GAP_COLOR, stripBackground } from "../plain/colors.ts";
import { type Area, spareArea, stripArea } from "../plain/pane_areas.ts";
import { CanvasSheet, hexColor } from "../sheet/canvas_sheet.ts";
import { paintColorBars } from "../sheet/color_bars.ts";
import { type LegendEntry, legendPlace, paintLegend, paintLegendStrip } from "../sheet/legend.ts";
import { currentTheme } from "../theme.ts";
import type { Size } from "./lens.ts";
import type { Projector, Seat } from "./projector.ts";
import { cssColor, element } from "./ui/dom.ts";

export interface Painting {
  size: Size;
  seats: Seat[];
  projectorOf(seat: Seat): Projector;
  /** The labels that the legend hides. */
  hidden: string[];
  draft: boolean;
}

export class FigureCanvas {
  readonly element: HTMLCanvasElement = element("canvas", "");
  #painted: { state: string; draft: boolean }[] = [];
  #surroundings = "";

  constructor() {
    Object.assign(this.element, { tabIndex: 0, role: "img" });
    this.element.addEventListener("contextrestored", () => this.forget());
  }

  /** The scene has changed, so all must be painted again. */
  forget(): void {
    this.#painted = [];
    this.#surroundings = "";
  }

  paint({ size, seats, projectorOf, hidden, draft }: Painting): void {
    const context = this.#prepare(size, seats, hidden);
    seats.forEach((seat, index) => {
      const projector = projectorOf(seat), before = this.#painted[index];
      const state = JSON.stringify([
        projector.state(seat),
        seat.all.ruler,
        seat.bars.map(({ ticks }) => ticks),
      ]);
      if (before?.state === state && (draft || !before.draft)) return;
      CanvasSheet.within(context, placeOf(seat), (sheet) => {
        projector.paint(sheet, seat, draft);
        paintColorBars(sheet, seat.bars, seat.pane);
      });
      this.#painted[index] = { state, draft };
    });
  }

  /** The picture with a legend painted in, as the URL of a PNG. */
  withLegend(seats: Seat[], size: Size, entries: LegendEntry[]): string {
    const { width, height } = this.element,
      copy = Object.assign(element("canvas", ""), { width, height });
    const context = copy.getContext("2d")!, { figure } = seats[0].all;
    context.drawImage(this.element, 0, 0);
    context.setTransform(this.element.getContext("2d")!.getTransform());
    CanvasSheet.within(context, legendGround(seats, size), (sheet) => {
      if (figure.legendRows) paintLegendStrip(sheet, entries);
      else paintLegend(sheet, entries, legendPlace(figure).top);
    });
    return copy.toDataURL();
  }

  /** Starts afresh if anything has changed that all panes depend on. */
  #prepare(size: Size, seats: Seat[], hidden: string[]): CanvasRenderingContext2D {
    const canvas = this.element, context = canvas.getContext("2d")!;
    const surroundings = JSON.stringify([size, devicePixelRatio, currentTheme().scheme, hidden]);
    if (surroundings === this.#surroundings) return context;
    this.#surroundings = surroundings;
    this.#painted = [];
    [canvas.width, canvas.height] = size.map((length) =>
      Math.max(1, Math.round(length * devicePixelRatio))
    );
    context.scale(canvas.width / size[0], canvas.height / size[1]);
    context.fillStyle = cssColor(GAP_COLOR);
    if (seats.length > 1 && !seats[0].all.background?.transparent) context.fillRect(0, 0, ...size);
    const { figure } = seats[0].all, spare = spareArea(figure, ...size);
    const clear = (place: [Area, Background]): void =>
      CanvasSheet.within(context, place, (sheet) => sheet.paintBackground());
    if (spare) clear(placeOf({ ...seats.at(-1)!, area: spare }));
    if (figure.legendRows) clear(legendGround(seats, size));
    return context;
  }
}

/** The strip or the pane that the legend lies on. */
export function legendGround(seats: Seat[], size: Size): [Area, Background] {
  const [{ all }] = seats, { figure } = all;
  if (!figure.legendRows) return placeOf(seats[legendPlace(figure).pane]);
  return [stripArea(figure, ...size), stripBackground(all, hexColor(currentTheme().background))];
}

function placeOf({ all, pane, area }: Seat): [Area, Background] {
  return [area, backgroundOf(all, pane, hexColor(currentTheme().background))];
}
