import type { PagedImage } from "../../geometry/image/paged_image.ts";
import { mainAxis, UNIT_AXES } from "../../math/axes.ts";
import {
  identity,
  invert,
  type Matrix4,
  transformDirection,
  transformPoint,
} from "../../math/matrix.ts";
import {
  cross,
  dot,
  length,
  normalize,
  subtract,
  type Vec3,
  type Vec3Like,
  vectorAt,
} from "../../math/vector.ts";
import { field, type FieldSpec } from "../../network/field_spec.ts";
import type { LUTFunction } from "../color/lut.ts";
import type { DrawAction } from "../draw/draw_action.ts";
import { type Corner, MAIN_SCENE } from "../draw/figure.ts";
import type { Range } from "../draw/image_values.ts";
import { SoMouseButtonEvent } from "../events/events.ts";
import type { SoHandleEventAction } from "../events/handle_event_action.ts";
import { matchesButtons, matchesKeys, requirement } from "../events/requirements.ts";
import { drawGathered, type Gathered, waitForLater } from "../graph/gathering.ts";
import { SoNode } from "../graph/node.ts";
import { isShownIn, paneOf } from "../pick/on_slices.ts";
import type { SliceHit } from "../view/view_event.ts";

const FILTER_MODES = [
  "FILTER_NEAREST",
  "FILTER_LINEAR",
  "FILTER_LINEAR_POSTCLASS",
  "FILTER_CUBIC_POSTCLASS",
] as const;

export const FILTER_MODE = field.enum(FILTER_MODES, "FILTER_LINEAR", {
  doc:
    "`FILTER_NEAREST` shows each voxel as a block; all others interpolate linearly, but never labels.",
});

/** How a slice view shows its image. Extensions may change it before the image is drawn. */
export interface SliceSettings {
  timePoint: number;
  filterMode: typeof FILTER_MODES[number];
  window?: Range;
  lut?: LUTFunction;
  opacity?: number;
  decoration?: boolean;
  annotations?: Partial<Record<Corner, string>>;
  /** For annotations. */
  slice?: number;
}

/** What an extension draws for. Without an image, `matrix` is the identity. */
export interface SliceTarget extends SliceSettings {
  image?: PagedImage;
  /** From voxels to world space. */
  matrix: Matrix4;
  /** The directions that the slices run along or across. */
  axes: readonly Vec3[];
}

/** An event on a slice, in the extension's own space. */
export interface SliceEvent extends SliceHit {
  target: SliceTarget;
  /** The length of a pixel. */
  pixel: number;
  /** A button went down, and buttons and keys are as the extension asks. */
  starts: boolean;
  /** The last button went up. */
  ends: boolean;
}

export const DRAWING = {
  drawingOn: field.bool(true, { doc: "Whether it is drawn." }),
};

export const EDITING = {
  ...DRAWING,
  editingOn: field.bool(true, { doc: "Whether it follows the mouse." }),
  button1: requirement("PRESSED", "button1"),
  button2: requirement("IGNORED", "button2"),
  button3: requirement("IGNORED", "button3"),
  shift: requirement("IGNORED", "shift"),
  control: requirement("IGNORED", "ctrl"),
  alt: requirement("IGNORED", "alt"),
};

export function toleranceField(pixels: number): FieldSpec<number> {
  return field.float(pixels, {
    min: 0,
    doc: "How many pixels from a handle a press still takes it.",
  });
}

/** For each drawing of a scene: which extension has been drawn for which scope. */
const drawings = new WeakMap<
  DrawAction,
  { entry: Gathered; scope: string; target: SliceTarget }[]
>();

/**
 * Adds to the slice views after it, and gets their events. One that no view follows joins the main
 * scene, and so every slice of it. It works in world space, whatever transforms come before it.
 */
export abstract class SoView2DExtension extends SoNode {
  /**
   * Waits for a view.
   * @internal
   */
  override draw(action: DrawAction): void {
    const entry = waitForLater(action) as Gathered<SoView2DExtension>;
    action.wantsEvents ||= this.edits();
    action.postpone(() => {
      if (drawings.get(action)?.some((drawing) => drawing.entry === entry)) return;
      const scope = entry.state.scope ?? MAIN_SCENE;
      const item = action.list.images.find((image) => (image.scope ?? MAIN_SCENE) === scope) ??
        action.list.images.at(0);
      const { image, matrix = identity(), timePoint = 0 } = item ?? {};
      drawExtension(action, entry, scope, {
        image,
        matrix,
        timePoint,
        axes: UNIT_AXES,
        filterMode: "FILTER_LINEAR",
      });
    });
  }

  /**
   * Whether it wants events.
   * @internal
   */
  edits(): boolean {
    return this.hasField("editingOn") && this.field("editingOn").value;
  }

  /**
   * Changes how the view shows its image.
   * @internal
   */
  adjust(_settings: SliceSettings, _image: PagedImage): void {}

  /**
   * Adds to a view's slices.
   * @internal
   */
  drawOnSlices(_action: DrawAction, _target: SliceTarget): void {}

  /**
   * Reacts to an event on one of its slices.
   * @internal
   */
  protected handleSliceEvent(_action: SoHandleEventAction, _event: SliceEvent): void {}

  /**
   * Takes the events of the slices that it is drawn on.
   * @internal
   */
  override handleEvent(action: SoHandleEventAction): void {
    const grabs = action.getGrabber() === this,
      event = this.edits() ? this.sliceEvent(action) : undefined;
    if (event) this.handleSliceEvent(action, event);
    if (!grabs) return;
    action.setHandled();
    if (event && !event.ends) return;
    action.releaseGrabber();
    this.cancelDrag();
  }

  /**
   * The action's event, if it happened on one of this node's slices.
   * @internal
   */
  protected sliceEvent(action: SoHandleEventAction): SliceEvent | undefined {
    const { slice } = action.view, event = action.getEvent()!, { held } = action.pointer;
    if (!slice) return undefined;
    const drawn = action.drawn(), pane = paneOf(drawn, action.view);
    const target = drawings.get(drawn)?.find((drawing) =>
      drawing.entry.step.node === this && isShownIn(pane, drawing)
    )?.target;
    const { ANY, isButtonPressEvent, isButtonReleaseEvent } = SoMouseButtonEvent;
    const matches = !this.hasField("button1") ||
      (matchesButtons(this, held) && matchesKeys(this, event));
    return target && {
      ...slice,
      target,
      pixel: action.getRay(1).width,
      starts: isButtonPressEvent(event, ANY) && matches,
      ends: isButtonReleaseEvent(event, ANY) && held.size === 0,
    };
  }
}

export function drawExtension(
  action: DrawAction,
  entry: Gathered<SoView2DExtension>,
  scope: string,
  target: SliceTarget,
): void {
  const { node } = entry.step;
  drawings.getOrInsert(action, []).push({ entry, scope, target });
  if (node.hasField("drawingOn") && !node.field("drawingOn").value) return;
  const changes = {
    scope: scope === MAIN_SCENE ? undefined : scope,
    matrix: identity(),
    gathered: undefined,
  };
  drawGathered(action, entry, changes, () => node.drawOnSlices(action, target));
}

/** A point in the continuous voxel coordinates of a view's image. */
export function inVoxels({ matrix }: SliceTarget, point: Vec3Like): Vec3 {
  return transformPoint(invert(matrix)!, point);
}

/** The axis of the image's voxels that runs most nearly across a slice. */
export function axisAcross({ target, normal }: SliceEvent): number {
  const share = (axis: Vec3): number =>
    dot(normalize(transformDirection(target.matrix, axis)), normal);
  return mainAxis(UNIT_AXES.map(share) as Vec3);
}

export function isOnImage({ target, point }: SliceEvent): boolean {
  const extent = target.image?.imageExtent();
  return !extent || inVoxels(target, point).every((at, axis) => at >= 0 && at < extent[axis]);
}

/** How many pixels a point lies from the pointer; Infinity if it is over `reach` slices away. */
export function pixelsTo(event: SliceEvent, point: Vec3Like, reach = 0.5): number {
  const offset = subtract(point, event.point);
  if (Math.abs(dot(offset, event.normal)) > reach * event.thickness) return Infinity;
  return length(cross(offset, event.normal)) / event.pixel;
}

/** The index of the point that is nearest to the pointer and within `tolerance` pixels, or -1. */
export function nearestPoint(
  event: SliceEvent,
  points: Float64Array,
  tolerance: number,
  reach?: number,
): number {
  let nearest = -1;
  for (let i = 0; 3 * i < points.length; i++) {
    const pixels = pixelsTo(event, vectorAt(points, i), reach);
    if (pixels <= tolerance) [nearest, tolerance] = [i, pixels];
  }
  return nearest;
}

/** The one time point whose markers and contours show; -1 for all, on an image that has only one. */
export function shownTimePoint(
  { image, timePoint }: Pick<SliceTarget, "image" | "timePoint">,
): number {
  return (image?.imageExtent()[4] ?? 1) > 1 ? timePoint : -1;
}
