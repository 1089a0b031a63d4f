import type { Rows } from "../../math/checks.ts";
import { normalizeAll } from "../../math/vector.ts";
import type { FieldSections } from "../../network/field_container.ts";
import { field } from "../../network/field_spec.ts";
import type { DrawAction } from "../draw/draw_action.ts";
import { memoize } from "../draw/memoize.ts";
import { BINDINGS, type Vertices } from "../draw/state.ts";
import type { OptionalProperties } from "../graph/field_properties.ts";
import { listOf } from "../graph/list_fields.ts";
import { SoNode } from "../graph/node.ts";
import { nodeFields, valuesOf } from "../graph/node_fields.ts";

export const VERTEX_PROPERTY_FIELDS = nodeFields({
  parameters: {
    vertex: listOf.vector3([], { doc: "The coordinates." }),
    normal: listOf.vector3([], { doc: "The normals. Without any, faces are shaded flat." }),
    texCoord: listOf.vector2([], {
      doc: "The texture coordinates.",
      noEffect: "Scripts can read them, but only point sprites are textured.",
    }),
    orderedRGBA: listOf.packed([], {
      doc: "Colours as 0xRRGGBBAA. Without any, the material counts.",
    }),
    normalBinding: field.enum(BINDINGS, "PER_VERTEX_INDEXED", {
      doc: "What each normal belongs to.",
    }),
    materialBinding: field.enum(BINDINGS, "OVERALL", { doc: "What each colour belongs to." }),
  },
});

const unpacked = memoize((packed: Uint32Array) =>
  new Uint8Array(4 * packed.length).map((_, i) => packed[i >> 2] >>> (24 - 8 * (i & 3)))
);
const unitLength = memoize((normals: Float64Array) => normalizeAll(normals.slice()));

/** @ignore */
export interface SoVertexProperty extends OptionalProperties<typeof VERTEX_PROPERTY_FIELDS> {
  /** Reads as a flat array. */
  get vertex(): Float64Array;
  /** Takes rows, flat numbers or text. */
  set vertex(list: Rows | number | string);
  /** Reads as a flat array. */
  get normal(): Float64Array;
  /** Takes rows, flat numbers or text. */
  set normal(list: Rows | number | string);
  /** Reads as a flat array. */
  get texCoord(): Float64Array;
  /** Takes rows, flat numbers or text. */
  set texCoord(list: Rows | number | string);
  /** Reads as a flat array. */
  get orderedRGBA(): Uint32Array<ArrayBuffer>;
  /** Takes rows, flat numbers or text. */
  set orderedRGBA(list: Rows | number | string);
}

/** Coordinates, normals and colours for the point, line and face sets after it. */
export class SoVertexProperty extends SoNode {
  /**
   * The fields of the class.
   * @internal
   */
  static override readonly sections: FieldSections = VERTEX_PROPERTY_FIELDS;

  /**
   * The lists as shapes use them.
   * @internal
   */
  vertices(): Vertices {
    const own = valuesOf(this, VERTEX_PROPERTY_FIELDS);
    return {
      positions: own.vertex,
      normals: unitLength(own.normal),
      colors: unpacked(own.orderedRGBA),
      normalBinding: own.normalBinding,
      materialBinding: own.materialBinding,
    };
  }

  /**
   * Sets the state's vertices.
   * @internal
   */
  override draw(action: DrawAction): void {
    action.set("vertices", this.vertices());
  }
}

export const VERTEX_ATTRIBUTE_FIELDS = nodeFields({
  parameters: {
    name: field.string("attribute1", { doc: "The name, such as `sphereRadius`." }),
    values: listOf.floats([0], { doc: "A number for each vertex." }),
  },
});

/** @ignore */
export interface SoVertexAttribute1f extends OptionalProperties<typeof VERTEX_ATTRIBUTE_FIELDS> {
  /** Reads as a flat array. */
  get values(): Float64Array;
  /** Takes rows, flat numbers or text. */
  set values(list: Rows | number | string);
}

/** A named number for each vertex of the shapes after it, such as the radius of its sphere. */
export class SoVertexAttribute1f extends SoNode {
  /**
   * The fields of the class.
   * @internal
   */
  static override readonly sections: FieldSections = VERTEX_ATTRIBUTE_FIELDS;

  /**
   * Adds to the state's attributes.
   * @internal
   */
  override draw(action: DrawAction): void {
    const { name, values } = valuesOf(this, VERTEX_ATTRIBUTE_FIELDS);
    action.set("attributes", new Map(action.state.attributes).set(name, values));
  }
}
