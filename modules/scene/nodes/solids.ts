import { packLists } from "../../geometry/wem/index_lists.ts";
import { WEMPatch } from "../../geometry/wem/patch.ts";
import { boxCorners } from "../../math/box.ts";
import { scaling } from "../../math/matrix.ts";
import type { FieldSections } from "../../network/field_container.ts";
import { field } from "../../network/field_spec.ts";
import type { DrawAction } from "../draw/draw_action.ts";
import { drawSurface } from "../draw/surface.ts";
import type { OptionalProperties } from "../graph/field_properties.ts";
import { SoShape } from "../graph/node.ts";
import { nodeFields, valuesOf } from "../graph/node_fields.ts";
import { unitSphereIntersector } from "../pick/surfaces.ts";

const RINGS = 32, MERIDIANS = 64;

let cube: WEMPatch | undefined, sphere: WEMPatch | undefined;

/** With sides of 1. */
export function unitCube(): WEMPatch {
  return cube ??= makeCube();
}

/** With a radius of 1. */
export function unitSphere(): WEMPatch {
  return sphere ??= makeSphere();
}

/** The faces come in Open Inventor's order: front, back, left, right, top, bottom. */
function makeCube(): WEMPatch {
  const positions = boxCorners({ min: [-0.5, -0.5, -0.5], max: [0.5, 0.5, 0.5] });
  const sides = [
    [4, 5, 7, 6],
    [1, 0, 2, 3],
    [0, 4, 6, 2],
    [5, 1, 3, 7],
    [6, 7, 3, 2],
    [0, 1, 5, 4],
  ];
  return new WEMPatch({ positions, faces: packLists(sides) });
}

function makeSphere(): WEMPatch {
  const points = [0, 0, 1], faces: number[][] = [];
  const node = (ring: number, meridian: number): number =>
    ring === 0 ? 0 : 1 + (ring - 1) * MERIDIANS + (ring === RINGS ? 0 : meridian % MERIDIANS);
  for (let ring = 1; ring <= RINGS; ring++) {
    const down = Math.PI * ring / RINGS;
    for (let m = 0; m < MERIDIANS; m++) {
      const around = 2 * Math.PI * m / MERIDIANS, width = Math.sin(down);
      if (ring < RINGS) {
        points.push(width * Math.cos(around), width * Math.sin(around), Math.cos(down));
      }
      const corners = [node(ring - 1, m), node(ring, m), node(ring, m + 1), node(ring - 1, m + 1)];
      faces.push([...new Set(corners)]);
    }
  }
  const positions = Float64Array.from([...points, 0, 0, -1]);
  return new WEMPatch({ positions, normals: positions, faces: packLists(faces) });
}

export const CUBE_FIELDS = nodeFields({
  parameters: {
    width: field.float(2, { min: 0, doc: "The size along x." }),
    height: field.float(2, { min: 0, doc: "The size along y." }),
    depth: field.float(2, { min: 0, doc: "The size along z." }),
  },
});

/** @ignore */
export interface SoCube extends OptionalProperties<typeof CUBE_FIELDS> {}

/** A box around the origin. */
export class SoCube extends SoShape {
  /**
   * The fields of the class.
   * @internal
   */
  static override readonly sections: FieldSections = CUBE_FIELDS;

  /**
   * Draws the box.
   * @internal
   */
  override draw(action: DrawAction): void {
    const { width, height, depth } = valuesOf(this, CUBE_FIELDS);
    drawSurface(action, {
      patch: unitCube(),
      matrix: scaling([width, height, depth]),
    });
  }
}

export const SPHERE_FIELDS = nodeFields({
  parameters: { radius: field.float(1, { min: 0, doc: "The radius." }) },
});

/** @ignore */
export interface SoSphere extends OptionalProperties<typeof SPHERE_FIELDS> {}

/** A sphere around the origin. */
export class SoSphere extends SoShape {
  /**
   * The fields of the class.
   * @internal
   */
  static override readonly sections: FieldSections = SPHERE_FIELDS;

  /**
   * Draws the sphere.
   * @internal
   */
  override draw(action: DrawAction): void {
    const { radius } = valuesOf(this, SPHERE_FIELDS);
    const patch = unitSphere(), matrix = scaling([radius, radius, radius]);
    drawSurface(action, {
      patch,
      matrix,
      normals: patch.normals,
      intersector: unitSphereIntersector,
    });
  }
}
