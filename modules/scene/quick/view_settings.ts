/** Checks the options of a scene, and turns those about its look into parts of a draw list. */
import { finiteNumbers, isList } from "../../math/checks.ts";
import { identity } from "../../math/matrix.ts";
import { toPoint } from "../../math/points.ts";
import { cross, dot, length, normalize, subtract, vectorAt } from "../../math/vector.ts";
import { checkOptions, unknownName } from "../../network/suggest.ts";
import type { Background, Camera, DrawList, Plane } from "../draw/draw_list.ts";
import { transformPlane } from "../draw/planes.ts";
import {
  FITTED_ANGLE,
  type Lens,
  lensFrom,
  orientationFrom,
  orientationOfAxes,
} from "../view/camera.ts";
import {
  type CameraOptions,
  checkColor,
  expectOption,
  isPositive,
  LAYOUTS,
  SCENE_OPTION_KEYS,
  type SceneOptions,
} from "./style.ts";

export interface ViewSettings
  extends Partial<Pick<DrawList, "background" | "decoration" | "clip" | "ruler">> {
  view?: Camera | Lens;
}

export function viewSettings(options: SceneOptions): ViewSettings {
  checkOptions(options, SCENE_OPTION_KEYS, "scene");
  const { view, camera, clip, ruler, decoration, layout, sideBySide, title } = options;
  const { ambientOcclusion: reach } = options,
    fits = typeof reach === "boolean" || isPositive(reach);
  expectOption("ambientOcclusion", reach, fits, "true, false or a distance above 0");
  expectOption("title", title, typeof title === "string", "a string");
  expectOption("decoration", decoration, typeof decoration === "boolean", "true or false");
  expectOption("ruler", ruler, Array.isArray(ruler) && ruler.length === 2, "two points");
  const columns = typeof sideBySide === "boolean" ||
    (Number.isInteger(sideBySide) && isPositive(sideBySide));
  expectOption("sideBySide", sideBySide, columns, "true, false or a number of columns");
  if (layout !== undefined && !LAYOUTS.includes(layout)) {
    throw unknownName("layout", layout, LAYOUTS);
  }
  if (view !== undefined && camera !== undefined) {
    throw new TypeError("Give either view or camera: each says where to look from");
  }
  return {
    view: camera !== undefined
      ? cameraFrom(camera)
      : view === undefined
      ? undefined
      : lensFrom(view),
    background: backgroundFrom(options.background),
    decoration,
    clip: clip === undefined ? undefined : planeFrom(clip),
    ruler: ruler?.map((end, i) => toPoint(end, `ruler[${i}]`)),
  };
}

function backgroundFrom(color: SceneOptions["background"]): Background | undefined {
  if (color === "transparent") return { colors: [], horizontal: false, transparent: true };
  checkColor("background", color);
  return color && { colors: [vectorAt(color, 0)], horizontal: false };
}

function planeFrom(clip: NonNullable<SceneOptions["clip"]>): Plane {
  let given: number[];
  if (isList(clip) || typeof clip !== "object" || clip === null) {
    given = finiteNumbers(clip, 4, "clip");
  } else {
    checkOptions(clip, ["point", "normal"], "clip");
    const normal = toPoint(clip.normal, "clip.normal");
    given = [...normal, dot(normal, toPoint(clip.point, "clip.point"))];
  }
  const plane = transformPlane(identity(), given as Plane);
  if (!plane) throw new RangeError("The normal of clip must not be [0, 0, 0]");
  // As in Open Inventor, the fourth number is a distance, however long the normal is.
  return isList(clip) ? plane.with(3, given[3]) as Plane : plane;
}

function cameraFrom(options: CameraOptions): Camera {
  const isRecord = typeof options === "object" && options !== null && !isList(options);
  expectOption("camera", options, isRecord, "{ position, target, up }");
  checkOptions(options, ["position", "target", "up", "angle", "height"], "camera");
  const { angle, height } = options, position = toPoint(options.position, "camera.position");
  const offset = subtract(position, toPoint(options.target, "camera.target")),
    back = normalize(offset);
  expectOption("camera.angle", angle, isPositive(angle) && angle! < 180, "from 0 to 180 degrees");
  expectOption("camera.height", height, isPositive(height), "a length above 0");
  if (angle !== undefined && height !== undefined) {
    throw new TypeError("A camera takes an angle for perspective or a height for none, not both");
  }
  if (length(offset) === 0) throw new RangeError("The camera's position and target must differ");
  const up = options.up === undefined ? undefined : normalize(toPoint(options.up, "camera.up"));
  if (up && length(cross(up, back)) < 1e-9) {
    throw new RangeError("camera.up must point across the line from position to target");
  }
  return {
    kind: height === undefined ? "perspective" : "orthographic",
    position,
    orientation: up ? orientationOfAxes(back, up) : orientationFrom(back),
    height: height ?? (angle === undefined ? FITTED_ANGLE : angle * Math.PI / 180),
    focalDistance: length(offset),
  };
}
