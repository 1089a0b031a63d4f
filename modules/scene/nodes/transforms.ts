import { composeTransform, rotationMatrix, scaling, translation } from "../../math/matrix.ts";
import type { FieldSections } from "../../network/field_container.ts";
import { field } from "../../network/field_spec.ts";
import type { DrawAction } from "../draw/draw_action.ts";
import { memoize } from "../draw/memoize.ts";
import type { FieldProperties, OptionalProperties } from "../graph/field_properties.ts";
import { SoNode } from "../graph/node.ts";
import { nodeFields, valuesOf } from "../graph/node_fields.ts";

const shift = { translation: field.vector3([0, 0, 0], { doc: "How far to move." }) };
const turn = {
  rotation: field.rotation([0, 0, 1, 0], { doc: "The axis, and the angle in radians." }),
};
const stretch = { scaleFactor: field.vector3([1, 1, 1], { doc: "The factor along each axis." }) };

export const TRANSLATION_FIELDS = nodeFields({ parameters: shift });
export const ROTATION_FIELDS = nodeFields({ parameters: turn });
export const SCALE_FIELDS = nodeFields({ parameters: stretch });
export const TRANSFORM_FIELDS = nodeFields({
  parameters: {
    ...shift,
    ...turn,
    ...stretch,
    scaleOrientation: field.rotation([0, 0, 1, 0], { doc: "Turns the axes of `scaleFactor`." }),
    center: field.vector3([0, 0, 0], {
      doc: "The point that scaling and rotation leave in place.",
    }),
  },
});

/** The values only say when to compose again. */
const matrixOf = memoize((node: SoNode, ..._values: unknown[]) => {
  const parts = valuesOf(node, TRANSFORM_FIELDS);
  return composeTransform({ ...parts, scale: parts.scaleFactor });
});

/** @ignore */
export interface SoTransform extends OptionalProperties<typeof TRANSFORM_FIELDS> {}

/** Scales, then rotates, both about `center`, and then moves the shapes after it. */
export class SoTransform extends SoNode {
  /**
   * The fields of the class.
   * @internal
   */
  static override readonly sections: FieldSections = TRANSFORM_FIELDS;

  /**
   * Extends the state's matrix.
   * @internal
   */
  override draw(action: DrawAction): void {
    const values = Object.values(valuesOf(this, TRANSFORM_FIELDS));
    action.transform(matrixOf(this, ...values));
  }
}

/** @ignore */
export interface SoTranslation extends OptionalProperties<typeof TRANSLATION_FIELDS> {}

/** Moves the shapes after it. */
export class SoTranslation extends SoNode {
  /**
   * The fields of the class.
   * @internal
   */
  static override readonly sections: FieldSections = TRANSLATION_FIELDS;

  /**
   * Extends the state's matrix.
   * @internal
   */
  override draw(action: DrawAction): void {
    action.transform(translation(this.field("translation").value));
  }
}

/** @ignore */
export interface SoRotation extends OptionalProperties<typeof ROTATION_FIELDS> {}

/** Rotates the shapes after it about the origin. */
export class SoRotation extends SoNode {
  /**
   * The fields of the class.
   * @internal
   */
  static override readonly sections: FieldSections = ROTATION_FIELDS;

  /**
   * Extends the state's matrix.
   * @internal
   */
  override draw(action: DrawAction): void {
    action.transform(rotationMatrix(this.field("rotation").value));
  }
}

/** @ignore */
export interface SoScale extends OptionalProperties<typeof SCALE_FIELDS> {}

/** Scales the shapes after it about the origin. */
export class SoScale extends SoNode {
  /**
   * The fields of the class.
   * @internal
   */
  static override readonly sections: FieldSections = SCALE_FIELDS;

  /**
   * Extends the state's matrix.
   * @internal
   */
  override draw(action: DrawAction): void {
    action.transform(scaling(this.field("scaleFactor").value));
  }
}

export const ROTATION_XYZ_FIELDS = nodeFields({
  parameters: {
    axis: field.enum(["X", "Y", "Z"], "X", { doc: "The axis to turn about." }),
    angle: field.float(0, { doc: "In radians, counter-clockwise as seen from the axis' tip." }),
  },
});

/** @ignore */
export interface SoRotationXYZ extends FieldProperties<typeof ROTATION_XYZ_FIELDS> {}

/** Rotates the shapes after it about x, y or z. */
export class SoRotationXYZ extends SoNode {
  /**
   * The fields of the class.
   * @internal
   */
  static override readonly sections: FieldSections = ROTATION_XYZ_FIELDS;
  /** The value of `axis` for x. */
  static readonly X = "X";
  /** The value of `axis` for y. */
  static readonly Y = "Y";
  /** The value of `axis` for z. */
  static readonly Z = "Z";

  /**
   * Extends the state's matrix.
   * @internal
   */
  override draw(action: DrawAction): void {
    const axis = ["X", "Y", "Z"].map((name) => Number(name === this.axis));
    action.transform(rotationMatrix([...axis, this.angle]));
  }
}
