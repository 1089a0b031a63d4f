import { fromHex } from "../../math/hex_color.ts";
import type { Vec3 } from "../../math/vector.ts";
import type { Background } from "../../scene/draw/draw_list.ts";
import { backgroundAt } from "../../viewer/plain/colors.ts";
import type { Area } from "../../viewer/plain/pane_areas.ts";
import type { Pen, Point, Sheet, TextStyle } from "../../viewer/sheet/sheet.ts";
import { themeOn } from "../../viewer/theme.ts";
import type { Canvas } from "./canvas.ts";
import type { Size } from "./projection.ts";
import { CAP_HEIGHT, textPaths, textWidth } from "./text.ts";

/** The size of picture in which one unit of an overlay is one pixel. Larger ones scale it up. */
const NATURAL = { width: 640, height: 480 };

/** The pixels in one unit of the overlays of a picture. */
export function sheetScale(picture: Size): number {
  const fit = Math.min(picture.width / NATURAL.width, picture.height / NATURAL.height);
  return Math.max(Math.floor(2 * fit) / 2, 1);
}

/** Draws over a pane of a picture, in units that grow with the picture. */
export class Overlay implements Sheet {
  readonly width: number;
  readonly height: number;
  /** The pixels in one unit. */
  readonly scale: number;
  readonly textWidth = textWidth;
  readonly #canvas: Canvas;
  readonly #background: Background;

  constructor(canvas: Canvas, background: Background, picture: Size) {
    this.scale = sheetScale(picture);
    this.width = canvas.width / this.scale;
    this.height = canvas.height / this.scale;
    this.#canvas = canvas;
    this.#background = background;
  }

  paperAt([x, y]: Point): Vec3 {
    return backgroundAt(this.#background, x / this.width, y / this.height);
  }

  inkAt(point: Point): Vec3 {
    return fromHex(themeOn(this.paperAt(point)).text);
  }

  stroke(paths: Point[][], pen: Pen): void {
    const scale = this.scale;
    this.#canvas.stroke(
      paths.map((path) => path.map(([x, y]) => [(x + 0.5) * scale, (y + 0.5) * scale])),
      { ...pen, width: pen.width * scale },
    );
  }

  fill({ x, y, width, height }: Area, color: Vec3): void {
    const s = this.scale;
    this.#canvas.fill({ x: x * s, y: y * s, width: width * s, height: height * s }, color);
  }

  text(text: string, at: Point, { anchor = 0, color, bold, bare }: TextStyle = {}): void {
    const left = Math.round(at[0] - anchor * textWidth(text));
    const paths = textPaths(text, [left, Math.round(at[1] + CAP_HEIGHT / 2)]);
    if (!bare) this.stroke(paths, { color: this.paperAt(at), width: 4, opacity: 0.8 });
    this.stroke(paths, { color: color ?? this.inkAt(at), width: bold ? 1.5 : 1.1 });
  }

  cover(make: Parameters<Sheet["cover"]>[0]): void {
    this.#canvas.cover(make(this.#canvas.width, this.#canvas.height));
  }
}
