/// <reference lib="dom" />
/** The frame of a view's clipping plane, with a knob that moves it and one that tilts it. */
import type { Vec3 } from "../../../math/vector.ts";
import type { Plane } from "../../../scene/draw/draw_list.ts";
import type { Area } from "../../plain/pane_areas.ts";
import { along, axesAcross, dot, heightOver, unit } from "../../plain/vectors.ts";
import type { Point } from "../../sheet/sheet.ts";
import type { Eye } from "../../sheet/space_marks.ts";
import type { Ball } from "../camera.ts";
import { element } from "./dom.ts";

/** Below this share of its length on the screen, the normal points too much at the reader to follow. */
const STEEP = 0.35;
/** Radians for each pixel. */
const TILT_RATE = 0.01;

interface Shown {
  plane: Plane;
  /** Around the scene. */
  ball: Ball;
  eye: Eye;
  area: Area;
}

export class ClipHandle {
  readonly element: HTMLElement = element("div", "handles");
  readonly #parts = ["svg", "path", "circle", "circle"]
    .map((tag) => document.createElementNS("http://www.w3.org/2000/svg", tag));
  #shown: Shown | undefined;

  constructor(changed: (plane: Plane) => void) {
    const [svg, path, mover, tilter] = this.#parts;
    svg.append(path, tilter, mover);
    this.element.append(svg);
    this.element.hidden = true;
    const knobs = [[mover, "Move the plane", moved, 8], [
      tilter,
      "Tilt the plane",
      tilted,
      5,
    ]] as const;
    for (const [knob, label, change, radius] of knobs) {
      knob.setAttribute("r", String(radius));
      knob.ariaLabel = label;
      knob.onpointerdown = (press) => {
        const start = this.#shown!;
        knob.setPointerCapture(press.pointerId);
        knob.onpointermove = ({ clientX, clientY }) =>
          changed(change(start, [clientX - press.clientX, press.clientY - clientY]));
      };
      knob.onlostpointercapture = () => knob.onpointermove = null;
    }
  }

  show(shown: Shown | undefined): void {
    this.#shown = shown;
    this.element.hidden = !shown;
    if (!shown) return;
    const { plane, ball, eye, area } = shown, middle = middleOf(shown), [u, v] = axesAcross(plane);
    const half = 0.7 * ball.radius;
    const corners = [[1, 1], [1, -1], [-1, -1], [-1, 1]]
      .map(([a, b]) => along(along(middle, u, a * half), v, b * half));
    const seen = [middle, along(middle, plane, -0.4 * ball.radius), ...corners]
      .flatMap((point) => eye.project(point) ?? []).map(({ at }) => at);
    this.element.hidden = seen.length < 6;
    if (this.element.hidden) return;
    const [svg, path, ...knobs] = this.#parts, [foot, tip, ...frame] = seen;
    if (Math.hypot(tip[0] - foot[0], tip[1] - foot[1]) < 20) tip[0] = foot[0] + 20;
    svg.style.cssText =
      `left:${area.x}px;top:${area.y}px;width:${area.width}px;height:${area.height}px`;
    path.setAttribute("d", `M${frame.join("L")}ZM${foot}L${tip}`);
    knobs.forEach((knob, i) =>
      ["cx", "cy"].forEach((name, axis) => knob.setAttribute(name, `${seen[i][axis]}`))
    );
  }
}

function middleOf({ plane, ball }: Shown): Vec3 {
  return along(ball.center, plane, -heightOver(plane, ball.center));
}

/** Along the normal as the reader sees it. Where that points at the reader, up pushes the plane away. */
function moved(shown: Shown, drag: Point): Plane {
  const { plane, ball, eye } = shown, { right, up, back } = eye.axes;
  const seen = [dot(plane, right), dot(plane, up)], squared = seen[0] ** 2 + seen[1] ** 2;
  const pixels = squared > STEEP ** 2
    ? (drag[0] * seen[0] + drag[1] * seen[1]) / squared
    : -Math.sign(dot(plane, back)) * drag[1];
  const middle = dot(plane, ball.center);
  const distance = plane[3] + pixels / eye.project(middleOf(shown))!.magnification;
  return plane.with(
    3,
    Math.min(Math.max(distance, middle - ball.radius), middle + ball.radius),
  ) as Plane;
}

function tilted(shown: Shown, drag: Point): Plane {
  const { plane, eye: { axes: { right, up } } } = shown;
  const normal = unit(along(along(plane, right, -TILT_RATE * drag[0]), up, -TILT_RATE * drag[1]));
  return normal.every(Number.isFinite) ? [...normal, dot(normal, middleOf(shown))] : plane;
}
