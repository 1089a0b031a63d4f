import { XMarkerList } from "../../geometry/markers/marker_list.ts";
import type { FieldSections } from "../../network/field_container.ts";
import { field } from "../../network/field_spec.ts";
import { LUTFunction } from "../color/lut.ts";
import type { DrawAction } from "../draw/draw_action.ts";
import {
  asValues,
  attributeAt,
  type Dots,
  drawPoints,
  drawPointSet,
  drawSpheres,
  keyColors,
  MARKER_COLOR_MODES,
  markerDots,
  markerKeys,
  type ShownMarkers,
  shownMarkers,
  vectorLengths,
} from "../draw/markers.ts";
import { drawVectors } from "../draw/vectors.ts";
import type { OptionalProperties } from "../graph/field_properties.ts";
import { isDefault, SoShape } from "../graph/node.ts";
import { inputOf, nodeFields, unitField, valuesOf } from "../graph/node_fields.ts";
import { ambientGlow } from "./appearance.ts";

const SIDES = { VERY_LOW: 4, LOW: 8, MEDIUM: 12, HIGH: 18, VERY_HIGH: 28 };

const inMarkers = field.object(XMarkerList, { doc: "The markers to draw." });
const selection = {
  colorMode: field.enum(MARKER_COLOR_MODES, "COLOR_BY_TYPE", {
    doc: "The number that chooses each marker's colour.",
  }),
  timepointToRender: field.integer(-1, { min: -1, doc: "The one time point to draw; -1 for all." }),
};

export const MARKER_RENDERER_FIELDS = nodeFields({
  inputs: {
    inMarkers,
    inLUT: field.object(LUTFunction, {
      optional: true,
      doc: "Colours the numbers of `colorMode` in place of the palette.",
    }),
  },
  parameters: {
    markerRenderMode: field.enum(["Point", "PointSprite", "Sphere", "NoMarker"], "PointSprite", {
      doc: "Dots, spheres (`PointSprite` and `Sphere` alike) or nothing.",
    }),
    vectorRenderMode: field.enum(
      ["NoVector", "Line", "LineWithArrow", "Cylinder", "CylinderWithArrow"],
      "NoVector",
      { doc: "How to draw the markers' vectors." },
    ),
    geometryComplexity: field.enum(Object.keys(SIDES) as (keyof typeof SIDES)[], "LOW", {
      doc: "How round cylinders and arrow heads are. Spheres are always exact.",
    }),
    ...selection,
    diffuseColor: field.color([1, 1, 1], {
      doc: "The colour of all markers. White, the default, leaves it to `colorMode`.",
    }),
    ambientColor: field.color([0.2, 0.2, 0.2], { doc: "A fifth of it is added everywhere." }),
    specularColor: field.color([0.25, 0.25, 0.25], { doc: "The colour of highlights." }),
    shininess: unitField(0.2, "Higher values make highlights smaller."),
    markerSize: field.float(1, {
      min: 0,
      doc: "The radius of a sphere, or the diameter of a dot in pixels. 0 suits the scene.",
    }),
    lineWidth: field.float(1, { min: 0, doc: "The width of vector lines in pixels." }),
    vectorScale: field.float(1, { doc: "Multiplies the vectors." }),
    arrowHeadSize: field.float(1, { min: 0, doc: "At 1, the head is a quarter of its vector." }),
    arrowCylinderRadius: field.float(0.1, { min: 0, doc: "The radius of the cylinders." }),
  },
});

/** @ignore */
export interface So3DMarkerRenderer extends OptionalProperties<typeof MARKER_RENDERER_FIELDS> {}

/** Draws markers as spheres or dots, and their vectors as lines or arrows. */
export class So3DMarkerRenderer extends SoShape {
  /**
   * The fields of the class.
   * @internal
   */
  static override readonly sections: FieldSections = MARKER_RENDERER_FIELDS;

  /**
   * Draws the markers and vectors.
   * @internal
   */
  override draw(action: DrawAction): void {
    const list = inputOf(action, "inMarkers", XMarkerList);
    if (!list) return;
    const own = valuesOf(this, MARKER_RENDERER_FIELDS);
    const shown = shownMarkers(list, own.timepointToRender);
    const material = {
      color: own.diffuseColor,
      specular: own.specularColor,
      emissive: ambientGlow(own.ambientColor),
      shininess: own.shininess,
      opacity: action.state.material.opacity,
    };
    const dots = { ...markerDots(list, shown), ...this.#colors(action, shown), material };
    if (own.markerRenderMode === "Point") {
      drawPoints(action, dots, own.markerSize || action.state.drawStyle.pointSize);
    } else if (own.markerRenderMode !== "NoMarker") {
      drawSpheres(action, dots, { radius: own.markerSize, writeDepth: true });
    }
    if (own.vectorRenderMode === "NoVector") return;
    drawVectors(action, { ...dots, vectors: shown.vectors }, {
      scale: own.vectorScale,
      lineWidth: own.lineWidth,
      shaftRadius: own.vectorRenderMode.startsWith("Cylinder") ? own.arrowCylinderRadius : 0,
      headSize: own.vectorRenderMode.endsWith("Arrow") ? own.arrowHeadSize : 0,
      sides: SIDES[own.geometryComplexity],
    });
  }

  #colors(action: DrawAction, shown: ShownMarkers): Pick<Dots, "colors" | "scalars"> {
    const { colorMode } = valuesOf(this, MARKER_RENDERER_FIELDS);
    const keys = markerKeys(shown, colorMode), lut = inputOf(action, "inLUT", LUTFunction);
    if (!lut) return isDefault(this.field("diffuseColor")) ? { colors: keyColors(keys) } : {};
    const values = asValues(keys), name = colorMode.replace("COLOR_BY_", "").toLowerCase();
    return { scalars: { name, values, map: lut.mapFor([values]) } };
  }
}

export const MARKER_POINT_SET_FIELDS = nodeFields({
  inputs: { inMarkers },
  parameters: {
    ...selection,
    sphereRadiusVertexAttribute: field.bool(false, {
      doc: "Supplies the length of each marker's vector as the vertex attribute `sphereRadius`.",
    }),
  },
});

/** @ignore */
export interface SoMarkerListPointSet extends OptionalProperties<typeof MARKER_POINT_SET_FIELDS> {}

/** Draws markers as a point set. Below an SoPointSpriteRenderer they become spheres. */
export class SoMarkerListPointSet extends SoShape {
  /**
   * The fields of the class.
   * @internal
   */
  static override readonly sections: FieldSections = MARKER_POINT_SET_FIELDS;

  /**
   * Draws the markers.
   * @internal
   */
  override draw(action: DrawAction): void {
    const list = inputOf(action, "inMarkers", XMarkerList);
    if (!list) return;
    const own = valuesOf(this, MARKER_POINT_SET_FIELDS);
    const shown = shownMarkers(list, own.timepointToRender);
    const colors = keyColors(markerKeys(shown, own.colorMode));
    drawPointSet(
      action,
      { ...markerDots(list, shown), colors },
      (name) =>
        own.sphereRadiusVertexAttribute && name === "sphereRadius"
          ? vectorLengths(shown.vectors)
          : attributeAt(action, name, shown.rows),
    );
  }
}
