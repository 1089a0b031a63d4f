import { mat3, quat } from "gl-matrix";
import { finiteVec3 } from "../../math/checks.ts";
import { rotationMatrix, transpose } from "../../math/matrix.ts";
import { fromQuaternion, type Rotation } from "../../math/rotation.ts";
import {
  add,
  cross,
  length,
  normalize,
  scale,
  type Vec3,
  type Vec3Like,
} from "../../math/vector.ts";
import { unknownName } from "../../network/suggest.ts";
import type { Camera } from "../draw/draw_list.ts";

/** The side of the patient that a camera looks at. */
export type ViewName = "anterior" | "posterior" | "left" | "right" | "superior" | "inferior";

const VIEWS: Record<ViewName, Vec3> = {
  anterior: [0, -1, 0],
  posterior: [0, 1, 0],
  left: [1, 0, 0],
  right: [-1, 0, 0],
  superior: [0, 0, 1],
  inferior: [0, 0, -1],
};

/** From the front, a little to the patient's left and above. */
export const THREE_QUARTER_VIEW: Vec3 = [0.6, -1, 0.35];

/** A long lens, which distorts anatomy less than Open Inventor's 45 degrees. */
export const FITTED_ANGLE = Math.PI / 6;

/** What stays of a camera when it is fitted. `angle` counts for a perspective camera only. */
export interface Lens {
  kind: Camera["kind"];
  orientation: Rotation;
  angle: number;
}

export function lensFrom(view: ViewName | Vec3Like): Lens {
  return { kind: "perspective", orientation: orientationFrom(view), angle: FITTED_ANGLE };
}

/** Looks from a side or a direction with superior up; from above or below, anterior is up. */
export function orientationFrom(view: ViewName | Vec3Like): Rotation {
  if (typeof view === "string" && !Object.hasOwn(VIEWS, view)) {
    throw unknownName("view", view, Object.keys(VIEWS));
  }
  const back = normalize(typeof view === "string" ? VIEWS[view] : finiteVec3(view, "view"));
  if (length(back) === 0) throw new RangeError("The direction of a view must not be [0, 0, 0]");
  const vertical = Math.hypot(back[0], back[1]) < 1e-9;
  return orientationOfAxes(back, vertical ? VIEWS.anterior : VIEWS.superior);
}

/** The orientation that looks against the unit vector `back`, with `up` as upright as can be. */
export function orientationOfAxes(back: Vec3, up: Vec3Like): Rotation {
  const right = normalize(cross(up, back));
  const axes = [...right, ...cross(back, right), ...back] as mat3;
  return fromQuaternion(quat.fromMat3(new Float64Array(4), axes));
}

/** A camera's own x, y and z in world space. It looks against `back`. */
export function cameraAxes(orientation: Rotation): { right: Vec3; up: Vec3; back: Vec3 } {
  const columns = transpose(rotationMatrix(orientation));
  const [right, up, back] = columns.map(([x, y, z]): Vec3 => [x, y, z]);
  return { right, up, back };
}

/** A ray for picking, with the cone around it in which points and lines count as hit. */
export interface PickRay {
  origin: Vec3;
  /** A unit vector. */
  direction: Vec3;
  near: number;
  far: number;
  /** The cone's radius at distance t is `width + spread * t`. */
  width: number;
  spread: number;
}

/** The ray through a position in pixels from the bottom left, with a cone of `radius` pixels. */
export function rayThrough(
  camera: Camera,
  pixel: { position: ArrayLike<number>; viewport: ArrayLike<number>; radius: number },
): PickRay {
  const { position, viewport, radius } = pixel;
  const { right, up, back } = cameraAxes(camera.orientation);
  const perspective = camera.kind === "perspective";
  const span = perspective ? 2 * Math.tan(camera.height / 2) : camera.height;
  const perPixel = span / Math.min(viewport[0], viewport[1]);
  const offset = add(
    scale(right, (position[0] - viewport[0] / 2) * perPixel),
    scale(up, (position[1] - viewport[1] / 2) * perPixel),
  );
  const forward = scale(back, -1);
  if (!perspective) {
    // Automatic clipping shows what lies behind an orthographic camera too.
    const { near = -Infinity, far = Infinity } = camera.clipping ?? {};
    const origin = add(camera.position, offset);
    return { origin, direction: forward, near, far, width: radius * perPixel, spread: 0 };
  }
  const { near = 0, far = Infinity } = camera.clipping ?? {};
  const through = add(forward, offset);
  const slant = length(through);
  return {
    origin: camera.position,
    direction: normalize(through),
    near: near * slant,
    far: far * slant,
    width: 0,
    spread: radius * perPixel / slant,
  };
}
