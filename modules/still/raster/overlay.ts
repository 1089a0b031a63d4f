import { fromHex } from "../../math/hex_color.ts";
import type { Vec3 } from "../../math/vector.ts";
import { DARK_THEME, LIGHT_THEME } from "../../viewer/theme.ts";
import { lightness } from "../colors.ts";
import type { Canvas, Pen, Point, Rectangle } from "./canvas.ts";
import { CAP_HEIGHT, textPaths, textWidth } from "./text.ts";

/** The size of picture in which one unit of an overlay is one pixel. Larger ones scale it up. */
const NATURAL = { width: 640, height: 480 };

export interface TextStyle {
  /** The share of the text that lies left of its position. */
  anchor?: 0 | 0.5 | 1;
  /** Chosen to stand out from the background if absent. */
  color?: Vec3;
  bold?: boolean;
}

/** Draws labels over a picture, in units that grow with it. */
export class Overlay {
  readonly width: number;
  readonly height: number;
  readonly #canvas: Canvas;
  readonly #scale: number;
  readonly #backgroundAt: (x: number, y: number) => Vec3;

  /** `backgroundAt` takes shares of the width and height. */
  constructor(canvas: Canvas, backgroundAt: (x: number, y: number) => Vec3) {
    const fit = Math.min(canvas.width / NATURAL.width, canvas.height / NATURAL.height);
    this.#scale = Math.max(Math.floor(2 * fit) / 2, 1);
    this.width = Math.floor(canvas.width / this.#scale);
    this.height = Math.floor(canvas.height / this.#scale);
    this.#canvas = canvas;
    this.#backgroundAt = backgroundAt;
  }

  paperAt([x, y]: Point): Vec3 {
    return this.#backgroundAt(x / this.width, y / this.height);
  }

  inkAt(point: Point): Vec3 {
    return fromHex((lightness(this.paperAt(point)) > 0.5 ? LIGHT_THEME : DARK_THEME).text);
  }

  /** Whole coordinates are the centres of pixels, where thin lines are sharp. */
  stroke(paths: Point[][], pen: Pen): void {
    const scale = this.#scale;
    this.#canvas.stroke(
      paths.map((path) => path.map(([x, y]) => [(x + 0.5) * scale, (y + 0.5) * scale])),
      { ...pen, width: pen.width * scale },
    );
  }

  fill({ x, y, width, height }: Rectangle, color: Vec3): void {
    const s = this.#scale;
    this.#canvas.fill({ x: x * s, y: y * s, width: width * s, height: height * s }, color);
  }

  /** One line, centred in height on `at`. A halo keeps it readable over the scene. */
  text(text: string, at: Point, { anchor = 0, color, bold }: TextStyle = {}): void {
    const left = Math.round(at[0] - anchor * textWidth(text));
    const paths = textPaths(text, [left, Math.round(at[1] + CAP_HEIGHT / 2)]);
    if (!color) this.stroke(paths, { color: this.paperAt(at), width: 4, opacity: 0.8 });
    this.stroke(paths, { color: color ?? this.inkAt(at), width: bold ? 1.5 : 1.1 });
  }
}
