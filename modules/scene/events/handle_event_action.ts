import { describe } from "../../math/checks.ts";
import { withCleanup } from "../../network/interrupts.ts";
import type { DrawAction } from "../draw/draw_action.ts";
import type { Camera } from "../draw/draw_list.ts";
import { cameraOf, drawScene } from "../draw/flatten.ts";
import { type ActionTarget, headStep, SoAction, type Step } from "../graph/action.ts";
import { SoNode } from "../graph/node.ts";
import { absentParameter } from "../graph/node_fields.ts";
import { type SoPickedPoint, SoPickedPointList } from "../pick/picked_point.ts";
import {
  checkedPickRadius,
  DEFAULT_PICK_RADIUS,
  SoRayPickAction,
} from "../pick/ray_pick_action.ts";
import { type PickRay, rayThrough } from "../view/camera.ts";
import type { ViewContext } from "../view/view_event.ts";
import { checkedViewport, type SbViewportRegion } from "../view/viewport_region.ts";
import { SoEvent } from "./events.ts";
import { Pointer } from "./pointer.ts";

/** Offers an event to the nodes of a scene, until one handles it. Keep one action for each view. */
export class SoHandleEventAction extends SoAction {
  /**
   * Stands in for the scene's camera.
   * @internal
   */
  camera?: Camera;
  /**
   * The labels that are switched off in the view's legend.
   * @internal
   */
  hidden: readonly string[] = [];
  /**
   * What the view says beyond an Open Inventor event.
   * @internal
   */
  view: ViewContext = {};
  /**
   * The held buttons, and the node that has the pointer.
   * @internal
   */
  readonly pointer: Pointer = new Pointer();
  #viewport: SbViewportRegion;
  #event: SoEvent | null = null;
  #handled = false;
  #grabber: SoNode | null = null;
  #pickRoot: SoNode | null = null;
  #pickRadius = DEFAULT_PICK_RADIUS;
  #applied?: { target: ActionTarget; head?: SoNode };
  #picked?: SoPickedPointList;
  #drawn?: DrawAction;

  /** The viewport is what event positions count in. */
  constructor(viewport: SbViewportRegion) {
    super();
    this.#viewport = checkedViewport(viewport);
  }

  /** Sets the viewport. */
  setViewportRegion(viewport: SbViewportRegion): void {
    this.#viewport = checkedViewport(viewport);
    this.clearApplyResult();
  }

  /** The viewport. */
  getViewportRegion(): SbViewportRegion {
    return this.#viewport;
  }

  /** Sets the event for the next `apply`. */
  setEvent(event: SoEvent): void {
    if (!(event instanceof SoEvent)) {
      throw new TypeError(`Expected an SoEvent, got ${describe(event)}`);
    }
    this.#event = event;
    this.clearApplyResult();
  }

  /** The event, or `null` before the first. */
  getEvent(): SoEvent | null {
    return this.#event;
  }

  /** Keeps the event from all later nodes. */
  setHandled(): void {
    this.#handled = true;
  }

  /** Whether a node has handled the event. */
  isHandled(): boolean {
    return this.#handled;
  }

  /** The same as `isHandled`. */
  override hasTerminated(): boolean {
    return this.#handled;
  }

  /** Sends all later events to this node alone, until `releaseGrabber`. */
  setGrabber(node: SoNode | null): void {
    this.#grabber = checkedNode(node);
  }

  /** Lets events traverse the scene again. */
  releaseGrabber(): void {
    this.#grabber = null;
  }

  /** The node that gets all events, or `null`. */
  getGrabber(): SoNode | null {
    return this.#grabber;
  }

  /** Picks only below this node; `null` goes back to picking what the action is applied to. */
  setPickRoot(node: SoNode | null): void {
    this.#pickRoot = checkedNode(node);
    this.clearApplyResult();
  }

  /** The node from `setPickRoot`, or else the one at which the last traversal began. */
  getPickRoot(): SoNode | null {
    return this.#pickRoot ?? this.#applied?.head ?? null;
  }

  /** Sets how many pixels away points and lines are still hit; 5 at first. */
  setPickRadius(pixels: number): void {
    this.#pickRadius = checkedPickRadius(pixels);
    this.clearApplyResult();
  }

  /** How many pixels away points and lines are still hit. */
  getPickRadius(): number {
    return this.#pickRadius;
  }

  /** The nearest point under the event's position, or `null`. */
  getPickedPoint(): SoPickedPoint | null {
    return this.getPickedPointList()[0] ?? null;
  }

  /** All points under the event's position, nearest first. An event is picked at most once. */
  getPickedPointList(): SoPickedPointList {
    return this.#picked ??= this.#pick();
  }

  /** Forgets the pick, so that the next question picks afresh. */
  clearApplyResult(): void {
    this.#picked = this.#drawn = undefined;
  }

  /**
   * The scene as it was drawn when the event came.
   * @internal
   */
  drawn(): DrawAction {
    return this.#drawn ??= drawScene(this.#applied!.target);
  }

  /**
   * The ray under the event's position.
   * @internal
   */
  getRay(radius = this.#pickRadius): PickRay {
    const viewport = this.#viewport.getViewportSizePixels();
    const position = this.#event!.getPosition(this.#viewport);
    const camera = this.camera ??
      cameraOf(this.drawn(), this.getViewportRegion().getViewportAspectRatio());
    return rayThrough(camera, { position, viewport, radius });
  }

  /**
   * Sends the event to the grabber, or through the scene.
   * @internal
   */
  protected override run(target: ActionTarget, starts: Step[]): void {
    if (!this.#event) throw new RangeError("Call setEvent before applying an SoHandleEventAction");
    this.#applied = { target, head: starts[0]?.node };
    this.#handled = false;
    this.clearApplyResult();
    const event = this.#event;
    let finished = false;
    withCleanup(() => {
      this.#dispatch(event, starts);
      finished = true;
    }, () => finished || this.#abandonDrag());
  }

  /** After half an event, nobody can say whether a node will still end its grab. */
  #abandonDrag(): void {
    const grabber = this.#grabber;
    this.#grabber = null;
    this.pointer.reset();
    grabber?.cancelDrag();
  }

  #dispatch(event: SoEvent, starts: Step[]): void {
    this.pointer.begin(event);
    const grabber = this.#grabber;
    if (grabber) this.enter(headStep(grabber));
    const passedOn = !this.#grabber && this.pointer.switching;
    if (!grabber || passedOn) { for (const start of starts) this.enter(start); }
    this.pointer.end();
  }

  /**
   * Hands the event to a node.
   * @internal
   */
  protected override visit(node: SoNode): void {
    if (node === this.#grabber || !absentParameter(node)) node.handleEvent(this);
  }

  #pick(): SoPickedPointList {
    const target = this.#pickRoot ?? this.#applied?.target, head = this.#applied?.head;
    if (!this.#event || !target) return new SoPickedPointList();
    const pick = new SoRayPickAction(this.#viewport);
    pick.camera = this.camera;
    pick.hidden = new Set(this.hidden);
    pick.view = this.view;
    if (this.#pickRoot && head && !this.camera) {
      const own = drawScene(this.#pickRoot);
      pick.camera = cameraOf(
        own.view ? own : drawScene(head),
        this.getViewportRegion().getViewportAspectRatio(),
      );
    }
    pick.setPoint(this.#event.getPosition());
    pick.setRadius(this.#pickRadius);
    pick.setPickAll(true);
    pick.apply(target);
    return pick.getPickedPointList();
  }
}

function checkedNode(node: SoNode | null): SoNode | null {
  if (node === null || node instanceof SoNode) return node;
  throw new TypeError(`Expected a node or null, got ${describe(node)}`);
}
