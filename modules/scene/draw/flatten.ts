import { boxCenter, boxRadius } from "../../math/box.ts";
import { dot, normalize, subtract } from "../../math/vector.ts";
import type { ActionTarget } from "../graph/action.ts";
import type { SoNode } from "../graph/node.ts";
import { cameraAxes, type Lens, lensFrom, THREE_QUARTER_VIEW } from "../view/camera.ts";
import { bodiesInSpace, bodyOf } from "./bodies.ts";
import { DrawAction } from "./draw_action.ts";
import type { Camera, DrawList, Interaction, Lighting } from "./draw_list.ts";
import { boundsOf, fitCamera } from "./extent.ts";

/** The sample radius of ambient occlusion, as a part of the scene's radius. */
const OCCLUSION_REACH = 0.2;

/** Everything that a scene shows, as plain data. It is cheap to call again after a change. */
export function flatten(root: SoNode): DrawList {
  const drawn = drawScene(root);
  const { list } = drawn;
  const bounds = boundsOf(bodiesInSpace(list));
  if (drawn.pendingOcclusion) {
    drawn.note("Ambient occlusion needs an SoPostEffectRenderer after it.");
  }
  if (list.ambientOcclusion?.sampleRadius === 0) {
    list.ambientOcclusion.sampleRadius = OCCLUSION_REACH * (bounds && boxRadius(bounds) || 1);
  }
  // A projection is a picture of light, which white would drown.
  if (list.images.some(({ render }) => render?.mode === "mip")) {
    list.background ??= { colors: [[0, 0, 0]], horizontal: false };
  }
  return {
    ...list,
    bounds,
    camera: cameraOf(drawn),
    fittedCamera: !("position" in viewOf(drawn)),
    lighting: drawn.headlight ? studioLighting() : { ambient: 1, lights: [] },
    ...(drawn.wantsEvents && { interaction: interactionOf(drawn) }),
  };
}

/** Traverses a scene, and gives a size to the spheres that asked for one. */
export function drawScene(target: ActionTarget): DrawAction {
  const action = new DrawAction();
  action.apply(target);
  sizeSpheres(action.list);
  return action;
}

function viewOf(drawn: DrawAction): Camera | Lens {
  return drawn.view ?? drawn.viewerView ?? lensFrom(THREE_QUARTER_VIEW);
}

/** A fitted camera fills a view that is `aspect` times as wide as high. */
export function cameraOf(drawn: DrawAction, aspect = 1): Camera {
  const items = bodiesInSpace(drawn.list), view = viewOf(drawn);
  if (!("position" in view)) return fitCamera(items, view, aspect);
  if (view.focalDistance > 0) return view;
  const bounds = boundsOf(items);
  const offset = subtract(view.position, bounds ? boxCenter(bounds) : [0, 0, 0]);
  const depth = dot(offset, cameraAxes(view.orientation).back);
  return { ...view, focalDistance: depth > 0 ? depth : 1 };
}

export function interactionOf(drawn: DrawAction): Interaction {
  return drawn.eventTargets ?? { buttons: ["both", "both", "both"], keys: "both" };
}

/** Few markers are easy to see, and many do not merge into one lump. */
function sizeSpheres({ items, images }: Pick<DrawList, "items" | "images">): void {
  const unsized = items.filter((item) => item.kind === "spheres")
    .filter((item) => item.radius === 0 && !item.radii);
  if (unsized.length === 0) return;
  const bounds = boundsOf([...items, ...images.filter(({ render }) => render).map(bodyOf)]);
  const size = bounds && boxRadius(bounds) || 50;
  for (const item of unsized) {
    item.radius = size * Math.min(0.016, 0.08 / Math.cbrt(item.positions.length / 3));
  }
}

/** A key light from the upper left, a fill from the right, and a weak one from below. */
function studioLighting(): Lighting {
  return {
    ambient: 0.24,
    lights: [
      { direction: normalize([-0.4, 0.5, 0.8]), intensity: 0.68 },
      { direction: normalize([0.8, 0.05, 0.6]), intensity: 0.22 },
      { direction: normalize([-0.1, -0.8, 0.5]), intensity: 0.08 },
    ],
  };
}
