/// <reference lib="dom" />
/** What the pointer and the keys do on a slice. */
import type { Rotation } from "../../math/rotation.ts";
import type { Vec3 } from "../../math/vector.ts";
import type { Camera } from "../../scene/draw/draw_list.ts";
import type { SlicePane } from "../../scene/draw/figure.ts";
import type { Layer } from "../plain/plain_scene.ts";
import { along } from "../plain/vectors.ts";
import type { Gesture, Seat, Steering } from "../scene/projector.ts";
import { element } from "../scene/ui/dom.ts";
import { formatPosition } from "../scene/ui/readout.ts";
import { brief, type Point } from "../sheet/sheet.ts";
import { gridOn, voxelAt } from "./grid.ts";
import {
  baseLayer,
  normalOf,
  planeOf,
  type SliceFrame,
  sliceFrame,
  worldAt,
} from "./slice_frame.ts";
import { SliceStance } from "./slice_stance.ts";

/** Dragging this many pixels moves the level by one window, or makes the window e times wider. */
const DRAG_PIXELS = 200;

/** A touch pad scrolls by small parts of a notch, which add up here. */
let scrolled = 0;

export function sliceSteering(stance: SliceStance, { all, scene, area, ...seat }: Seat): Steering {
  const pane = seat.pane as SlicePane;
  const frame = (): SliceFrame => sliceFrame(all, pane, area, stance.outlook(pane));
  const positionAt = ([x, y]: Point): Vec3 => worldAt(frame(), [x, area.height - y]);
  const step = (slices: number): void => stance.goTo(pane, stance.slices(pane).now + slices);
  const pan: Gesture["move"] = (from, to) => {
    const { zoom, shift } = stance.outlook(pane);
    stance.look(pane, zoom, along(along(shift, positionAt(from), 1), positionAt(to), -1));
  };
  const window: Gesture["move"] = (from, to) => {
    const base = baseLayer(all, pane);
    if (!base) return;
    const [min, max] = stance.place(pane).window ?? [base.map.min, base.map.max];
    const level = (min + max) / 2 + (max - min) * (from[1] - to[1]) / DRAG_PIXELS;
    const half = (max - min) / 2 * Math.exp((to[0] - from[0]) / DRAG_PIXELS);
    stance.setWindow(pane, [level - half, level + half]);
  };
  return {
    describe: (point) => ({
      camera: cameraOf(frame()),
      slice: {
        point: positionAt(point),
        normal: normalOf(pane),
        thickness: Math.hypot(...pane.step),
        timePoint: stance.timePoint,
      },
    }),
    grab(button) {
      if (button === "pan" || button === 2) return { move: pan };
      if (button === 3 || !all.figure.crosshair) return { move: window };
      return { move: (_, to) => stance.moveTo(positionAt(to), pane), onPress: true };
    },
    zoom(magnification, about = [area.width / 2, area.height / 2]) {
      const { zoom, shift } = stance.outlook(pane),
        next = SliceStance.limited(zoom * magnification);
      stance.look(
        pane,
        next,
        along(shift, along(positionAt(about), frame().center, -1), 1 - zoom / next),
      );
    },
    scroll(notches) {
      scrolled += Math.min(Math.max(4 * notches, -1), 1);
      const whole = Math.trunc(scrolled);
      scrolled -= whole;
      if (whole) step(whole);
    },
    nudge([right, up]) {
      if (right && stance.timePoints > 1) stance.timePoint += right;
      else step(right + up);
    },
    reset: () => stance.reset(),
    positionAt,
    read(point) {
      const position = positionAt(point);
      const lines = scene.layers.flatMap((layer, i) =>
        valueLines(layer, frame(), position, i === 0)
      );
      if (lines.length === 0 && scene.layers.length > 0) return [];
      return [
        element(
          "div",
          "muted",
          `${
            formatPosition(position, { min: [0, 0, 0], max: pane.step.map((v) => 100 * v) as Vec3 })
          } mm`,
        ),
        ...lines,
      ];
    },
    focusOn: () => {},
  };
}

/** A reduced image tells of the nearest voxel that was sent, and says which that is. */
function valueLines(
  layer: Layer,
  frame: SliceFrame,
  position: Vec3,
  first: boolean,
): HTMLElement[] {
  const grid = gridOn(layer, planeOf(frame)), voxel = grid && voxelAt(layer, grid, position);
  if (!voxel) return [];
  const { index, values } = voxel,
    name = layer.labels?.find(({ value }) => value === values[0])?.name;
  const numbers = values.map((value) => brief(value)).join(", ");
  const line = element(
    "div",
    "",
    `${layer.label}: `,
    element("b", "", name ? `${name} (${numbers})` : numbers),
  );
  const place = `${grid.sampling ? "Nearest voxel sent:" : "Voxel"} ${index.join(", ")}`;
  return first || grid.sampling ? [element("div", "muted", place), line] : [line];
}

/** Orthographic, with its focus on the plane. */
function cameraOf(frame: SliceFrame): Camera {
  const back = normalOf(frame), height = frame.pixel * Math.min(frame.width, frame.height);
  return {
    kind: "orthographic",
    position: along(frame.center, back, height),
    orientation: rotationTo([frame.right, frame.up, back]),
    height,
    focalDistance: height,
  };
}

/** The turn that takes x, y and z to three axes. The quaternion is read from its largest part. */
function rotationTo([x, y, z]: Vec3[]): Rotation {
  const products = [
    [1 + x[0] - y[1] - z[2], x[1] + y[0], x[2] + z[0], y[2] - z[1]],
    [x[1] + y[0], 1 - x[0] + y[1] - z[2], y[2] + z[1], z[0] - x[2]],
    [x[2] + z[0], y[2] + z[1], 1 - x[0] - y[1] + z[2], x[1] - y[0]],
    [y[2] - z[1], z[0] - x[2], x[1] - y[0], 1 + x[0] + y[1] + z[2]],
  ];
  const largest = products.reduce((best, row, i) => row[i] > products[best][best] ? i : best, 0);
  const [a, b, c, w] = products[largest], sine = Math.hypot(a, b, c);
  return sine === 0 ? [0, 0, 1, 0] : [a / sine, b / sine, c / sine, 2 * Math.atan2(sine, w)];
}
