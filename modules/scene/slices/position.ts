import { UNIT_AXES } from "../../math/axes.ts";
import { multiply, scaling, transformDirection, translation } from "../../math/matrix.ts";
import { length, scale } from "../../math/vector.ts";
import type { FieldSections } from "../../network/field_container.ts";
import { field } from "../../network/field_spec.ts";
import type { DrawAction } from "../draw/draw_action.ts";
import { plainMaterial } from "../draw/state.ts";
import { drawOutline, drawStrokes } from "../draw/strokes.ts";
import type { SoHandleEventAction } from "../events/handle_event_action.ts";
import type { FieldProperties } from "../graph/field_properties.ts";
import { nodeFields } from "../graph/node_fields.ts";
import { unitCube, unitSphere } from "../nodes/solids.ts";
import {
  EDITING,
  inVoxels,
  type SliceEvent,
  type SliceTarget,
  SoView2DExtension,
} from "./extension.ts";

export const POSITION_FIELDS = nodeFields({
  parameters: {
    ...EDITING,
    worldPosition: field.vector3([0, 0, 0], { doc: "The marked point." }),
    color: field.color([1, 1, 0], { doc: "The colour of the mark." }),
    drawingModel: field.enum(
      ["DRAWINGMODEL_CROSSHAIRS", "DRAWINGMODEL_CIRCLE", "DRAWINGMODEL_VOXEL"],
      "DRAWINGMODEL_CROSSHAIRS",
      {
        doc: "A cross, the outline of a ball, or that of the voxel.",
      },
    ),
    drawingModelSize: field.float(-1, {
      doc: "How far the cross or ball reaches from the point. Below 0 it suits the image.",
    }),
    drawingModelSizeUnit: field.enum(["SIZEUNIT_VOXEL", "SIZEUNIT_MM"], "SIZEUNIT_VOXEL", {
      doc: "What that counts in: the shortest edge of a voxel, or millimetres.",
    }),
    lineWidth: field.float(1, { min: 0, doc: "In pixels." }),
    updateOnPress: field.bool(true, { doc: "Whether a press sets the point." }),
    updateOnMotion: field.bool(true, { doc: "Whether a drag does." }),
    updateOnRelease: field.bool(false, { doc: "Whether the release does." }),
  },
});

/** @ignore */
export interface SoView2DPosition extends FieldProperties<typeof POSITION_FIELDS> {}

/** Holds and marks the last click on a slice. */
export class SoView2DPosition extends SoView2DExtension {
  /**
   * The fields of the class.
   * @internal
   */
  static override readonly sections: FieldSections = POSITION_FIELDS;

  /**
   * Draws the mark.
   * @internal
   */
  override drawOnSlices(action: DrawAction, target: SliceTarget): void {
    const { worldPosition: at, drawingModel, lineWidth: width } = this,
      material = plainMaterial(this.color);
    const edges = UNIT_AXES.map((axis) => length(transformDirection(target.matrix, axis)));
    const span = Math.max(
      ...edges.map((edge, i) => edge * (target.image?.imageExtent()[i] ?? 100)),
    );
    const isCross = drawingModel === "DRAWINGMODEL_CROSSHAIRS";
    const size = this.drawingModelSize < 0 ? span / (isCross ? 8 : 40) : this.drawingModelSize *
      (this.drawingModelSizeUnit === "SIZEUNIT_MM" ? 1 : Math.min(...edges));
    if (isCross) {
      const ends = target.axes.flatMap((axis) =>
        [-1, -0.15, 0.15, 1].map((part) => scale(axis, part * size))
      );
      return drawStrokes(action, ends, { matrix: translation(at), material, width });
    }
    const voxel = inVoxels(target, at).map((coordinate) => Math.floor(coordinate) + 0.5);
    drawOutline(
      action,
      drawingModel === "DRAWINGMODEL_CIRCLE"
        ? {
          patch: unitSphere(),
          matrix: multiply(translation(at), scaling([size, size, size])),
          material,
        }
        : { patch: unitCube(), matrix: multiply(target.matrix, translation(voxel)), material },
      { width },
    );
  }

  /**
   * Follows a click or drag.
   * @internal
   */
  protected override handleSliceEvent(action: SoHandleEventAction, event: SliceEvent): void {
    if (event.starts) action.setGrabber(this);
    if (action.getGrabber() !== this) return;
    const updates = event.starts
      ? this.updateOnPress
      : event.ends
      ? this.updateOnRelease
      : this.updateOnMotion;
    if (updates) this.publish({ worldPosition: event.point });
    action.setHandled();
  }
}
