import { packLists } from "../../geometry/wem/index_lists.ts";
import { WEMPatch } from "../../geometry/wem/patch.ts";
import { type Matrix4, scaling } from "../../math/matrix.ts";
import { normalize, type Vec3 } from "../../math/vector.ts";
import type { FieldSections } from "../../network/field_container.ts";
import { field } from "../../network/field_spec.ts";
import type { DrawAction } from "../draw/draw_action.ts";
import { drawSurface, type Surface } from "../draw/surface.ts";
import type { FieldProperties } from "../graph/field_properties.ts";
import { SoShape } from "../graph/node.ts";
import { nodeFields } from "../graph/node_fields.ts";
import { type Frustum, frustumIntersector } from "../pick/surfaces.ts";

const AUTOMATIC_SIDES = 64;
const REMEMBERED_SHAPES = 32;

const patches = new Map<string, WEMPatch>();

/** The side has nodes of its own, so that the rims stay sharp in the shading. */
function makePatch({ top, parts }: Frustum, sides: number, sections: number): WEMPatch {
  const points: number[] = [], normals: number[] = [], faces: number[][] = [];
  const ring = (height: number, normal?: Vec3): number[] =>
    Array.from({ length: sides }, (_, i) => {
      const x = Math.sin(2 * Math.PI * i / sides), z = Math.cos(2 * Math.PI * i / sides);
      const radius = 1 + (top - 1) * height;
      normals.push(...normal ?? normalize([x, 1 - top, z]));
      return points.push(radius * x, height - 0.5, radius * z) / 3 - 1;
    });
  if (parts === "ALL" || parts === "SIDES") {
    const rings = Array.from({ length: sections + 1 }, (_, i) => ring(i / sections));
    for (let level = 0; level < sections; level++) {
      const [low, high] = rings.slice(level), isTip = top === 0 && level === sections - 1;
      for (let i = 0; i < sides; i++) {
        const next = (i + 1) % sides;
        faces.push([low[i], low[next], ...isTip ? [] : [high[next]], high[i]]);
      }
    }
  }
  if (parts === "ALL" || parts === "BOTTOM") faces.push(ring(0, [0, -1, 0]).reverse());
  if (top > 0 && (parts === "ALL" || parts === "TOP")) faces.push(ring(1, [0, 1, 0]));
  return new WEMPatch({
    positions: Float64Array.from(points),
    normals: Float64Array.from(normals),
    faces: packLists(faces),
  });
}

/** A cone or cylinder as `matrix` places it. With `sides` at 0 it is picked as if it were round. */
export function frustumSurface(shape: Frustum, matrix: Matrix4, sides = 0, sections = 0): Surface {
  const key = [shape.top, shape.parts, sides, sections].join();
  if (!patches.has(key) && patches.size >= REMEMBERED_SHAPES) patches.clear();
  const patch = patches.getOrInsertComputed(
    key,
    () => makePatch(shape, Math.max(3, sides || AUTOMATIC_SIDES), sections || 1),
  );
  if (sides > 0) return { patch, matrix };
  return {
    patch,
    matrix,
    normals: patch.normals,
    intersector: (to) => frustumIntersector(shape, to),
  };
}

const shared = {
  height: field.float(2, { min: 0, doc: "The length along y." }),
  sides: field.integer(0, {
    min: 0,
    max: 1000,
    doc: "Makes it of that many flat sides, 3 at least; 0 is round.",
  }),
  sections: field.integer(0, {
    min: 0,
    max: 1000,
    doc: "Divides the sides along y, as a wireframe shows.",
  }),
};

export const CONE_FIELDS = nodeFields({
  parameters: {
    parts: field.enum(["SIDES", "BOTTOM", "ALL"], "ALL", { doc: "What to draw." }),
    bottomRadius: field.float(1, { min: 0, doc: "The radius of the base." }),
    ...shared,
  },
});

/** @ignore */
export interface SoCone extends FieldProperties<typeof CONE_FIELDS> {}

/** A cone around the origin, with its tip toward +y. */
export class SoCone extends SoShape {
  /**
   * The fields of the class.
   * @internal
   */
  static override readonly sections: FieldSections = CONE_FIELDS;
  /** The value of `parts` for the sloping side. */
  static readonly SIDES = "SIDES";
  /** The value of `parts` for the base. */
  static readonly BOTTOM = "BOTTOM";
  /** The value of `parts` for both. */
  static readonly ALL = "ALL";

  /**
   * Draws the cone.
   * @internal
   */
  override draw(action: DrawAction): void {
    const { parts, bottomRadius, height, sides, sections } = this;
    const matrix = scaling([bottomRadius, height, bottomRadius]);
    drawSurface(action, frustumSurface({ top: 0, parts }, matrix, sides, sections));
  }
}

export const CYLINDER_FIELDS = nodeFields({
  parameters: {
    parts: field.enum(["SIDES", "TOP", "BOTTOM", "ALL"], "ALL", { doc: "What to draw." }),
    radius: field.float(1, { min: 0, doc: "The radius." }),
    ...shared,
  },
});

/** @ignore */
export interface SoCylinder extends FieldProperties<typeof CYLINDER_FIELDS> {}

/** A cylinder around the origin, along y. */
export class SoCylinder extends SoShape {
  /**
   * The fields of the class.
   * @internal
   */
  static override readonly sections: FieldSections = CYLINDER_FIELDS;
  /** The value of `parts` for the tube. */
  static readonly SIDES = "SIDES";
  /** The value of `parts` for the cap toward +y. */
  static readonly TOP = "TOP";
  /** The value of `parts` for the cap toward -y. */
  static readonly BOTTOM = "BOTTOM";
  /** The value of `parts` for all three. */
  static readonly ALL = "ALL";

  /**
   * Draws the cylinder.
   * @internal
   */
  override draw(action: DrawAction): void {
    const { parts, radius, height, sides, sections } = this;
    const matrix = scaling([radius, height, radius]);
    drawSurface(action, frustumSurface({ top: 1, parts }, matrix, sides, sections));
  }
}
