/// <reference lib="dom" />
import type { Vec3 } from "../../math/vector.ts";
import type { Background } from "../../scene/draw/draw_list.ts";
import { backgroundAt } from "../plain/colors.ts";
import type { Area } from "../plain/pane_areas.ts";
import { triple } from "../plain/vectors.ts";
import { cssColor, FONT } from "../scene/ui/dom.ts";
import { themeOn } from "../theme.ts";
import type { Pen, Point, Sheet, TextStyle } from "./sheet.ts";

export function hexColor(hex: string): Vec3 {
  return triple((channel) => parseInt(hex.slice(1 + 2 * channel, 3 + 2 * channel), 16) / 255);
}

/** A pane of a 2D canvas. */
export class CanvasSheet implements Sheet {
  readonly width: number;
  readonly height: number;
  /** The pixels of `cover` in one CSS pixel. */
  ratio: number = devicePixelRatio;

  private constructor(
    readonly context: CanvasRenderingContext2D,
    area: Area,
    readonly background: Background,
  ) {
    this.width = area.width;
    this.height = area.height;
  }

  /** Lets `paint` draw within an area of a canvas that is scaled to CSS pixels. */
  static within(
    context: CanvasRenderingContext2D,
    [area, background]: [Area, Background],
    paint: (sheet: CanvasSheet) => void,
  ): void {
    context.save();
    try {
      context.translate(area.x, area.y);
      context.beginPath();
      context.rect(0, 0, area.width, area.height);
      context.clip();
      context.lineCap = context.lineJoin = "round";
      paint(new CanvasSheet(context, area, background));
    } finally {
      context.restore();
    }
  }

  paintBackground(): void {
    const { context, width, height, background: { colors, horizontal, transparent } } = this;
    context.clearRect(0, 0, width, height);
    if (transparent) return;
    const ramp = context.createLinearGradient(
      0,
      height,
      horizontal ? width : 0,
      horizontal ? height : 0,
    );
    colors.forEach((color, i) => ramp.addColorStop(i / (colors.length - 1 || 1), cssColor(color)));
    context.fillStyle = colors.length > 1 ? ramp : cssColor(colors[0]);
    context.fillRect(0, 0, width, height);
  }

  paperAt([x, y]: Point): Vec3 {
    return backgroundAt(this.background, x / this.width, y / this.height);
  }

  inkAt(at: Point): Vec3 {
    return hexColor(themeOn(this.paperAt(at)).text);
  }

  stroke(paths: Point[][], { color, width, opacity }: Pen): void {
    const { context } = this, lines = new Path2D(), dots = new Path2D();
    for (const path of paths) {
      const [[x, y]] = path;
      if (path.every((point) => point[0] === x && point[1] === y)) {
        dots.moveTo(x + 0.5 + width / 2, y + 0.5);
        dots.arc(x + 0.5, y + 0.5, width / 2, 0, 2 * Math.PI);
      } else {path.forEach(([u, v], i) =>
          i ? lines.lineTo(u + 0.5, v + 0.5) : lines.moveTo(u + 0.5, v + 0.5)
        );}
    }
    context.fillStyle = context.strokeStyle = cssColor(color, opacity);
    context.lineWidth = width;
    context.stroke(lines);
    context.fill(dots);
  }

  fill({ x, y, width, height }: Area, color: Vec3): void {
    this.context.fillStyle = cssColor(color);
    this.context.fillRect(x, y, width, height);
  }

  text(text: string, at: Point, { anchor = 0, color, bold, bare }: TextStyle = {}): void {
    const { context } = this,
      size = bare ? 10 : 12,
      [x, y] = [at[0] + 0.5, at[1] + 0.5 + 0.36 * size];
    context.font = `${bold ? 600 : 400} ${size}px ${FONT}`;
    context.textAlign = (["left", "center", "right"] as const)[2 * anchor];
    context.strokeStyle = cssColor(this.paperAt(at), 0.8);
    context.lineWidth = 3;
    if (!bare) context.strokeText(text, x, y);
    context.fillStyle = cssColor(color ?? this.inkAt(at));
    context.fillText(text, x, y);
  }

  textWidth(text: string): number {
    this.context.font = `12px ${FONT}`;
    return this.context.measureText(text).width;
  }

  cover(make: Parameters<Sheet["cover"]>[0]): void {
    const [width, height] = [this.width, this.height].map((n) =>
      Math.max(Math.round(n * this.ratio), 1)
    );
    const source = new OffscreenCanvas(width, height);
    source.getContext("2d")!.putImageData(new ImageData(make(width, height), width), 0, 0);
    // Smoothing would mix the colours of labels.
    this.context.imageSmoothingEnabled = false;
    this.context.drawImage(source, 0, 0, this.width, this.height);
  }
}
