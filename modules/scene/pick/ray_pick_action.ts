import { checkNearAndFar, describe, finiteNumbers } from "../../math/checks.ts";
import { type PointLike, toPoint } from "../../math/points.ts";
import { length, normalize } from "../../math/vector.ts";
import type { DrawAction, Pickable } from "../draw/draw_action.ts";
import type { Camera, Plane } from "../draw/draw_list.ts";
import { cameraOf, drawScene } from "../draw/flatten.ts";
import { isKept } from "../draw/planes.ts";
import { type ActionTarget, SoAction, type Step } from "../graph/action.ts";
import { SoNode } from "../graph/node.ts";
import { type PickRay, rayThrough } from "../view/camera.ts";
import type { ViewContext } from "../view/view_event.ts";
import { checkedViewport, SbViewportRegion } from "../view/viewport_region.ts";
import type { ShapeHit } from "./intersect.ts";
import { hitsOnSlice, imageIn, isShownIn, paneOf, sliceShape } from "./on_slices.ts";
import { SoPickedPoint, SoPickedPointList } from "./picked_point.ts";

export const DEFAULT_PICK_RADIUS = 5;

/** A ray in world space has no pixels, so it hits only the points and lines that it goes through. */
const EXACT_SPREAD = 1e-9;

export function checkedPickRadius(pixels: number): number {
  if (Number.isFinite(pixels) && pixels >= 0) return pixels;
  throw new RangeError(`A pick radius must be 0 or more pixels, got ${describe(pixels)}`);
}

/** Finds what lies under a pixel or along a ray. It sees the scene just as it is drawn. */
export class SoRayPickAction extends SoAction {
  /**
   * Stands in for the scene's camera.
   * @internal
   */
  camera?: Camera;
  /**
   * The labels of the shapes that the ray passes through.
   * @internal
   */
  hidden: ReadonlySet<string> = new Set();
  /**
   * The pane, slice and clipping plane of the view.
   * @internal
   */
  view: ViewContext = {};
  #viewport: SbViewportRegion;
  #aim?: PickRay | { position: number[]; normalized: boolean };
  #radius = DEFAULT_PICK_RADIUS;
  #all = false;
  #picked = new SoPickedPointList();

  /** The viewport is needed only for picks through a pixel. */
  constructor(viewport: SbViewportRegion = new SbViewportRegion()) {
    super();
    this.#viewport = checkedViewport(viewport);
  }

  /** Sets the viewport. */
  setViewportRegion(viewport: SbViewportRegion): void {
    this.#viewport = checkedViewport(viewport);
  }

  /** The viewport. */
  getViewportRegion(): SbViewportRegion {
    return this.#viewport;
  }

  /** Aims through the scene's camera at a pixel, counted from the bottom left. */
  setPoint(position: ArrayLike<number>): void {
    this.#aim = { position: finiteNumbers(position, 2, "The point"), normalized: false };
  }

  /** Aims at a place from (0, 0) at the viewport's bottom left to (1, 1) at its top right. */
  setNormalizedPoint(position: ArrayLike<number>): void {
    this.#aim = { position: finiteNumbers(position, 2, "The point"), normalized: true };
  }

  /** Aims along a ray in world space. A negative `near` or `far` sets no limit. */
  setRay(start: PointLike, direction: PointLike, near = -1, far = -1): void {
    const unit = normalize(toPoint(direction, "The ray's direction"));
    if (length(unit) === 0) throw new RangeError("The ray's direction must not be [0, 0, 0]");
    checkNearAndFar(near, far);
    this.#aim = {
      origin: toPoint(start, "The ray's start"),
      direction: unit,
      near: Math.max(0, near),
      far: far < 0 ? Infinity : far,
      width: 0,
      spread: EXACT_SPREAD,
    };
  }

  /** Sets how many pixels away points and lines are still hit; 5 at first. */
  setRadius(pixels: number): void {
    this.#radius = checkedPickRadius(pixels);
  }

  /** How many pixels away points and lines are still hit. */
  getRadius(): number {
    return this.#radius;
  }

  /** Sets whether to keep all hits, or only the nearest. */
  setPickAll(all: boolean): void {
    this.#all = Boolean(all);
  }

  /** Whether all hits are kept. */
  isPickAll(): boolean {
    return this.#all;
  }

  /** A hit of the last pick, counted from the nearest, or `null`. */
  getPickedPoint(index = 0): SoPickedPoint | null {
    return this.#picked[index] ?? null;
  }

  /** The hits of the last pick, nearest first. */
  getPickedPointList(): SoPickedPointList {
    return this.#picked;
  }

  /**
   * Picks.
   * @internal
   */
  protected override run(target: ActionTarget, starts: Step[]): void {
    const drawn = drawScene(target);
    // A fitted camera frames the whole scene, even if only a path through it is picked.
    const whole = (): DrawAction =>
      target instanceof SoNode || starts.length === 0 ? drawn : drawScene(starts[0].node);
    const ray = this.#ray(() =>
      this.camera ?? cameraOf(whole(), this.#viewport.getViewportAspectRatio())
    );
    const pane = paneOf(drawn, this.view), { slice, clip = drawn.list.clip } = this.view;
    const shapes = drawn.pickables
      .filter((shape) => !this.hidden.has(shape.label) && isShownIn(pane, shape));
    const image = imageIn(drawn, pane);
    const hits = slice
      ? hitsOnSlice(
        [...shapes, ...image ? [sliceShape(starts[0], image, slice)] : []],
        slice,
        ray.width,
      )
      : shapes.flatMap((shape) => this.#hitsInSpace(shape, ray, clip))
        .sort((a, b) => a.hit.distance - b.hit.distance);
    this.#picked = new SoPickedPointList();
    for (const { hit, shape } of this.#all ? hits : hits.slice(0, 1)) {
      this.#picked.push(new SoPickedPoint(hit, shape));
    }
  }

  /** The nearest hit may be one that is cut away, so a clipped shape is asked for all. */
  #hitsInSpace(shape: Pickable, ray: PickRay, viewClip?: Plane | null): ShapeHit[] {
    const clips = [...shape.clips ?? [], ...viewClip ? [viewClip] : []];
    return shape.intersect(ray, this.#all || clips.length > 0)
      .filter(({ point }) => isKept(clips, point)).map((hit) => ({ hit, shape }));
  }

  #ray(camera: () => Camera): PickRay {
    const aim = this.#aim;
    if (!aim) throw new RangeError("Call setPoint or setRay before applying an SoRayPickAction");
    if ("origin" in aim) return aim;
    const viewport = this.#viewport.getViewportSizePixels();
    const origin = this.#viewport.getViewportOriginPixels();
    const position = aim.position.map((v, i) => aim.normalized ? v * viewport[i] : v - origin[i]);
    return rayThrough(camera(), { position, viewport, radius: this.#radius });
  }
}
