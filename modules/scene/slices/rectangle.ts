import { UNIT_AXES } from "../../math/axes.ts";
import {
  multiply,
  scaling,
  transformDirection,
  transformPoint,
  translation,
} from "../../math/matrix.ts";
import { add, length, scale, subtract, type Vec3 } from "../../math/vector.ts";
import { sameValue } from "../../network/conversion.ts";
import type { FieldSections } from "../../network/field_container.ts";
import { field } from "../../network/field_spec.ts";
import type { DrawAction } from "../draw/draw_action.ts";
import { plainMaterial } from "../draw/state.ts";
import { drawOutline } from "../draw/strokes.ts";
import type { SoHandleEventAction } from "../events/handle_event_action.ts";
import { isClick } from "../events/pointer.ts";
import type { FieldProperties } from "../graph/field_properties.ts";
import { nodeFields, unitField } from "../graph/node_fields.ts";
import { unitCube } from "../nodes/solids.ts";
import {
  axisAcross,
  EDITING,
  inVoxels,
  type SliceEvent,
  type SliceTarget,
  SoView2DExtension,
  toleranceField,
} from "./extension.ts";

export const RECTANGLE_FIELDS = nodeFields({
  parameters: {
    ...EDITING,
    startWorldPos: field.vector3([0, 0, 0], { doc: "One corner of the box." }),
    endWorldPos: field.vector3([0, 0, 0], { doc: "The opposite corner." }),
    color: field.color([1, 1, 0], { doc: "The colour of the box." }),
    blendInside: unitField(0.15, "The opacity of the filling."),
    selectionTolerance: toleranceField(4),
    allowDrag: field.bool(true, { doc: "Whether a drag inside the box moves it." }),
    drawLabel: field.bool(false, { doc: "Whether to write `labelText`." }),
    labelText: field.string("", { doc: "A text at the first corner." }),
  },
});

/** The two corners in voxel coordinates. */
type Corners = [Vec3, Vec3];

interface Grip {
  /** For each corner, along which axes it follows the pointer. */
  moves: boolean[][];
  corners: Corners;
  cursor: string;
}

/** @ignore */
export interface SoView2DRectangle extends FieldProperties<typeof RECTANGLE_FIELDS> {}

/** A box along the image's axes, which is drawn, moved and resized on slices. */
export class SoView2DRectangle extends SoView2DExtension {
  /**
   * The fields of the class.
   * @internal
   */
  static override readonly sections: FieldSections = RECTANGLE_FIELDS;
  #drag?: Grip & { from: Vec3; pressed: [number, number]; moved?: boolean };

  /**
   * Draws the box, at least a voxel thick so that a flat one shows.
   * @internal
   */
  override drawOnSlices(action: DrawAction, target: SliceTarget): void {
    if (sameValue(this.startWorldPos, this.endWorldPos)) return;
    const [start, end] = this.#corners(target), material = plainMaterial(this.color);
    const size = subtract(end, start).map((side) =>
      Math.abs(side) < 1e-6 ? 1 : Math.abs(side) + 1e-3
    );
    const matrix = multiply(target.matrix, translation(scale(add(start, end), 0.5)), scaling(size));
    drawOutline(action, { patch: unitCube(), matrix, material }, {
      fill: { opacity: this.blendInside },
    });
    if (this.drawLabel) {
      action.addText({
        text: this.labelText,
        position: this.startWorldPos,
        anchor: 0,
        color: this.color,
      });
    }
  }

  /**
   * Starts or follows a drag.
   * @internal
   */
  protected override handleSliceEvent(action: SoHandleEventAction, event: SliceEvent): void {
    const at = inVoxels(event.target, event.point), position = action.getEvent()!.getPosition();
    const drag = action.getGrabber() === this ? this.#drag : undefined,
      grip = drag ?? this.#gripAt(event, at);
    action.pointer.cursor = grip.cursor;
    if (drag && (drag.moved ||= !isClick(drag.pressed, position))) {
      const [startWorldPos, endWorldPos] = drag.corners.map((corner, i) =>
        transformPoint(
          event.target.matrix,
          corner.map((value, axis) =>
            value + (drag.moves[i][axis] ? at[axis] - drag.from[axis] : 0)
          ),
        )
      );
      this.publish({ startWorldPos, endWorldPos });
    } else if (!drag && event.starts) {
      action.setGrabber(this);
      action.setHandled();
      this.#drag = { ...grip, from: at, pressed: position };
    }
  }

  #corners(target: SliceTarget): Corners {
    return [inVoxels(target, this.startWorldPos), inVoxels(target, this.endWorldPos)];
  }

  /** An edge or corner under the pointer, else the inside, else a new box on this slice. */
  #gripAt(event: SliceEvent, at: Vec3): Grip {
    const corners = this.#corners(event.target), across = axisAcross(event);
    const inPlane = [0, 1, 2].map((axis) => axis !== across);
    const slack = UNIT_AXES.map((axis, i) =>
      i === across ? 0.5 : this.selectionTolerance * event.pixel /
        length(transformDirection(event.target.matrix, axis))
    );
    const gaps = corners.map((corner) => subtract(at, corner));
    const isWithin = !sameValue(...corners) &&
      slack.every((room, i) =>
        Math.min(gaps[0][i], gaps[1][i]) <= room && Math.max(gaps[0][i], gaps[1][i]) >= -room
      );
    const edges = slack.map((room, i) => {
      const nearer = Math.abs(gaps[0][i]) < Math.abs(gaps[1][i]) ? 0 : 1;
      return inPlane[i] && Math.abs(gaps[nearer][i]) <= room ? nearer : -1;
    });
    if (isWithin && edges.some((corner) => corner >= 0)) {
      return {
        corners,
        moves: [0, 1].map((corner) => edges.map((held) => held === corner)),
        cursor: "grab",
      };
    }
    if (isWithin && this.allowDrag) return { corners, moves: [inPlane, inPlane], cursor: "move" };
    return { corners: [at, at], moves: [[false, false, false], inPlane], cursor: "crosshair" };
  }
}
