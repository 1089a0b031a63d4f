/** Draggers whose handles are their children, and which move the container around them. @module */
import { composeTransform, invert, type Matrix4, transformDirection } from "../../math/matrix.ts";
import { add, subtract, type Vec3 } from "../../math/vector.ts";
import type { FieldSections } from "../../network/field_container.ts";
import { field } from "../../network/field_spec.ts";
import type { DrawAction } from "../draw/draw_action.ts";
import type { Step } from "../graph/action.ts";
import type { FieldProperties, OptionalProperties } from "../graph/field_properties.ts";
import { SoNode } from "../graph/node.ts";
import { nodeFields, nodesAt, readWithNote, valuesOf } from "../graph/node_fields.ts";
import { GROUP_FIELDS, SoSeparator } from "../nodes/groups.ts";
import { TRANSFORM_FIELDS } from "../nodes/transforms.ts";
import { alongLine } from "./guides.ts";
import type { SoHandleEventAction } from "./handle_event_action.ts";
import { followHold, type Hold, takeHold } from "./holding.ts";

const DIRECTIONS: Record<string, Vec3> = { DIR_X: [1, 0, 0], DIR_Y: [0, 1, 0], DIR_Z: [0, 0, 1] };

export const DRAGGER_CONTAINER_FIELDS = nodeFields({
  inputs: {
    inScene: field.object(SoNode, { optional: true, doc: "The draggers, and what moves." }),
  },
  parameters: TRANSFORM_FIELDS.parameters,
});

/** @ignore */
export interface SoMIDraggerContainer extends FieldProperties<typeof DRAGGER_CONTAINER_FIELDS> {}

/** Transforms the scene at its input, whose draggers change that transform. */
export class SoMIDraggerContainer extends SoNode {
  /**
   * The fields of the class.
   * @internal
   */
  static override readonly sections: FieldSections = DRAGGER_CONTAINER_FIELDS;
  /**
   * From the space of `translation` to the world, for each place where it was last drawn.
   * @internal
   */
  readonly frames: Map<string, Matrix4> = new Map();

  /**
   * The scene at the input.
   * @internal
   */
  override childNodes(): readonly SoNode[] {
    return nodesAt(this, "inScene");
  }

  /** The transform ends with the container. */
  override affectsState(): boolean {
    return false;
  }

  /**
   * Draws the scene, transformed.
   * @internal
   */
  override draw(action: DrawAction): void {
    const parts = valuesOf(this, TRANSFORM_FIELDS);
    this.frames.set(action.step.key, action.state.matrix);
    readWithNote(action, this.findState("inScene")!);
    action.separately({}, () => {
      action.transform(composeTransform({ ...parts, scale: parts.scaleFactor }));
      action.traverseChildren();
    });
  }

  /**
   * Passes the event to the scene.
   * @internal
   */
  override handleEvent(action: SoHandleEventAction): void {
    action.traverseChildren();
  }
}

export const MANAGED_TRANSLATE1_FIELDS = nodeFields({
  inputs: GROUP_FIELDS.inputs,
  parameters: {
    direction: field.enum(["DIR_X", "DIR_Y", "DIR_Z"], "DIR_X", {
      doc: "The axis to move along, in the dragger's own space.",
    }),
    enabled: field.bool(true, { doc: "Whether the mouse can move it." }),
  },
  outputs: {
    highlighted: field.bool(false, {
      doc: "Whether the pointer is on a child, or drags it.",
      persistent: false,
    }),
  },
});

/** @ignore */
export interface SoMITranslate1Dragger
  extends OptionalProperties<typeof MANAGED_TRANSLATE1_FIELDS> {}

/** Makes its children a handle that slides the SoMIDraggerContainer above it along one axis. */
export class SoMITranslate1Dragger extends SoSeparator {
  /**
   * The fields of the class.
   * @internal
   */
  static override readonly sections: FieldSections = MANAGED_TRANSLATE1_FIELDS;
  readonly #frames = new Map<string, Matrix4>();
  readonly #hover = { lose: () => {}, leave: () => this.publish({ highlighted: !!this.#hold }) };
  #hold?: Hold;

  /**
   * Draws the children.
   * @internal
   */
  override draw(action: DrawAction): void {
    this.#frames.set(action.step.key, action.state.matrix);
    if (containerAbove(action.step)) action.wantsEvents ||= this.field("enabled").value;
    else action.note(`${action.label()}: it moves nothing without an SoMIDraggerContainer above.`);
    super.draw(action);
  }

  /**
   * Starts, follows or ends a drag.
   * @internal
   */
  override handleEvent(action: SoHandleEventAction): void {
    if (action.getGrabber() === this) return followHold(action, this, this.#hold);
    super.handleEvent(action);
    const { pointer, step } = action, above = containerAbove(step);
    const isFree = above && this.field("enabled").value && !pointer.turnsView &&
      !action.isHandled();
    const picked = isFree ? action.getPickedPoint() : null;
    const isOnIt = picked?.getPath().containsPath(action.getCurPath()) ?? false;
    pointer.meet(this.#hover);
    this.publish({ highlighted: isOnIt });
    if (!isOnIt) return;
    const container = above!.node as SoMIDraggerContainer, start = container.translation;
    const fromWorld = invert(container.frames.get(above!.key)!), from = picked!.getPoint();
    if (!fromWorld) return;
    const direction: string = this.field("direction").value;
    this.#hold = takeHold(action, this, `Drag to move along ${direction.at(-1)!.toLowerCase()}`, {
      guide: alongLine(
        from,
        transformDirection(this.#frames.get(step.key)!, DIRECTIONS[direction]),
      ),
      move: (to) =>
        container.publish({
          translation: add(start, transformDirection(fromWorld, subtract(to, from))),
        }),
    });
  }

  /**
   * Lets go.
   * @internal
   */
  override cancelDrag(): void {
    this.#hold = undefined;
  }
}

function containerAbove({ parent }: Step): Step | null {
  return !parent || parent.node instanceof SoMIDraggerContainer ? parent : containerAbove(parent);
}
