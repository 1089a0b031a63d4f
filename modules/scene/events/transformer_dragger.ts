import { mainAxis, UNIT_AXES } from "../../math/axes.ts";
import {
  invert,
  type Matrix4,
  multiply,
  rotationMatrix,
  scaling,
  transformDirection,
  transformPoint,
  translation,
} from "../../math/matrix.ts";
import { composeRotations } from "../../math/rotation.ts";
import {
  add,
  cross,
  dot,
  length,
  scale,
  subtract,
  type Vec3,
  vectorAt,
} from "../../math/vector.ts";
import type { FieldSections } from "../../network/field_container.ts";
import { field } from "../../network/field_spec.ts";
import { paletteColor } from "../color/palette.ts";
import type { DrawAction } from "../draw/draw_action.ts";
import { plainMaterial } from "../draw/state.ts";
import { drawStrokes } from "../draw/strokes.ts";
import { edgeIndices } from "../draw/surface.ts";
import type { FieldProperties } from "../graph/field_properties.ts";
import { nodeFields } from "../graph/node_fields.ts";
import { unitCube, unitSphere } from "../nodes/solids.ts";
import { unitSphereIntersector } from "../pick/surfaces.ts";
import { DRAGGER_OUTPUTS, DRAGGER_PARAMETERS, SoDragger } from "./dragger.ts";
import { alongLine, inPlane, onSphere } from "./guides.ts";

/** Half the side of the box, which just clears a default SoCube, and how far out the knobs sit. */
const BOX = 1.1, KNOB = 1.6;
const LEAST_FACTOR = 0.01;

export const TRANSFORMER_FIELDS = nodeFields({
  parameters: {
    rotation: field.rotation([0, 0, 1, 0], { doc: "How it is turned." }),
    scaleFactor: field.vector3([1, 1, 1], { doc: "How large it is along its own axes." }),
    ...DRAGGER_PARAMETERS,
  },
  outputs: DRAGGER_OUTPUTS,
});

/** @ignore */
export interface SoTransformerDragger extends FieldProperties<typeof TRANSFORMER_FIELDS> {}

/** A box whose sides move it, whose corners scale it, and whose knobs turn it. */
export class SoTransformerDragger extends SoDragger {
  /**
   * The fields of the class.
   * @internal
   */
  static override readonly sections: FieldSections = TRANSFORMER_FIELDS;

  /**
   * Draws the edges, corners and knobs.
   * @internal
   */
  protected override drawHandles(action: DrawAction): void {
    const { translation: center, rotation, scaleFactor } = this;
    const pose = multiply(translation(center), rotationMatrix(rotation));
    const matrix = multiply(pose, scaling(scaleFactor));
    // Handles keep their shape under an uneven scale.
    const size = scaleFactor.reduce((sum, factor) => sum + Math.abs(factor), 0) / 3;
    const placed = (point: Vec3, extent: number): Matrix4 =>
      multiply(
        pose,
        translation(point.map((v, i) => v * scaleFactor[i])),
        scaling([extent, extent, extent]),
      );
    const blue = plainMaterial(paletteColor(1)), green = plainMaterial(paletteColor(2));
    const cube = unitCube(), ball = unitSphere();
    const box = multiply(matrix, scaling([2 * BOX, 2 * BOX, 2 * BOX]));
    const { positions } = cube;
    action.add({
      kind: "lines",
      positions,
      indices: edgeIndices(cube),
      matrix: box,
      material: blue,
      width: 1.5,
    });
    const ends = UNIT_AXES.flatMap((axis) => [axis, scale(axis, -1)]);
    drawStrokes(action, ends.flatMap((end) => [scale(end, BOX), scale(end, KNOB)]), {
      matrix,
      material: green,
      width: 1.5,
    });

    this.addHandle(action, { patch: cube, matrix: box }, {
      hint: "Drag to move along this side",
      guide: (held) => {
        const side = mainAxis(transformPoint(invert(matrix)!, held));
        return inPlane(held, transformDirection(pose, UNIT_AXES[side]));
      },
      move: (from, to) => ({ translation: add(center, subtract(to, from)) }),
    });
    for (let corner = 0; corner < 8; corner++) {
      const at = placed(scale(vectorAt(positions, corner), 2 * BOX), 0.2 * size);
      this.addHandle(action, { patch: cube, matrix: at, material: blue }, {
        hint: "Drag to scale",
        guide: (held) => alongLine(held, subtract(held, center)),
        move: (from, to) => {
          const arm = subtract(from, center),
            factor = dot(subtract(to, center), arm) / dot(arm, arm);
          return { scaleFactor: scale(scaleFactor, Math.max(LEAST_FACTOR, factor)) };
        },
      });
    }
    for (const end of ends) {
      const knob = {
        patch: ball,
        normals: ball.normals,
        intersector: unitSphereIntersector,
        material: green,
      };
      this.addHandle(action, { ...knob, matrix: placed(scale(end, KNOB), 0.12 * size) }, {
        hint: "Drag to turn",
        guide: (held) => onSphere(center, held),
        move: (from, to) => {
          const before = subtract(from, center), after = subtract(to, center);
          const axis = cross(before, after), angle = Math.atan2(length(axis), dot(before, after));
          return {
            rotation: length(axis) > 0 ? composeRotations(rotation, [...axis, angle]) : rotation,
          };
        },
      });
    }
  }
}
