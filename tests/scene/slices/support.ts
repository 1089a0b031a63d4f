import { type SoNode, type ViewEvent, ViewSession } from "fieldbook";
import { add, cross, dot, length, subtract, type Vec3 } from "../../../modules/math/vector.ts";
import type { SlicePane } from "../../../modules/scene/draw/figure.ts";
import { flatten } from "../../../modules/scene/draw/flatten.ts";
import { orientationOfAxes } from "../../../modules/scene/view/camera.ts";
import { awkwardMatrix, imageOf } from "../../geometry/image/grids.ts";
import { seededRandom } from "../../support/random.ts";

/** 20 by 16 by 10 voxels that hold their own index, on an oblique, uneven and maybe mirrored grid. */
export function phantom(seed = 1, timePoints = 1) {
  const matrix = awkwardMatrix(seededRandom(seed), 0);
  return imageOf([20, 16, 10, 1, timePoints], matrix, (_, [i, j, k]) => i + 20 * (j + 16 * k));
}

/** Sends events to one slice of a scene, at points of world space. A pixel is 0.1 long. */
export function sliceMouse(root: SoNode, paneIndex = 0) {
  const session = new ViewSession(root);
  const send = (type: ViewEvent["type"], point: Vec3, more: Partial<ViewEvent> = {}) => {
    const pane = flatten(root).figures.flatMap(({ panes }) => panes)[paneIndex] as SlicePane;
    const normal = cross(pane.right, pane.up), offset = subtract(point, pane.at);
    return session.handle({
      type,
      pane: pane.key,
      slice: { point, normal, thickness: length(pane.step), timePoint: 0 },
      position: [200 + 10 * dot(offset, pane.right), 200 + 10 * dot(offset, pane.up)],
      viewport: [400, 400],
      camera: {
        kind: "orthographic",
        position: add(pane.at, normal),
        orientation: orientationOfAxes(normal, pane.up),
        height: 40,
        focalDistance: 1,
      },
      shift: false,
      ctrl: false,
      alt: false,
      ...more,
    });
  };
  return {
    send,
    click(point: Vec3, more?: Partial<ViewEvent>) {
      send("down", point, more);
      send("up", point, more);
    },
    drag(...points: Vec3[]) {
      const { grabbed } = send("down", points[0]);
      for (const point of points.slice(1)) send("move", point);
      send("up", points.at(-1)!);
      return grabbed;
    },
  };
}
