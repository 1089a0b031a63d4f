import { WEM } from "../../geometry/wem/wem.ts";
import { messageOf } from "../../network/errors.ts";
import type { FieldSections } from "../../network/field_container.ts";
import { field } from "../../network/field_spec.ts";
import { LUTFunction, namedMap } from "../color/lut.ts";
import type { DrawAction } from "../draw/draw_action.ts";
import { memoize } from "../draw/memoize.ts";
import { drawWEM, type SurfaceValues, valueListsOf, type WEMLook } from "../draw/wem.ts";
import { SoMouseButtonEvent } from "../events/events.ts";
import type { SoHandleEventAction } from "../events/handle_event_action.ts";
import type { OptionalProperties } from "../graph/field_properties.ts";
import { SoNode, SoShape } from "../graph/node.ts";
import { CACHE_HINTS, inputOf, nodeFields, unitField, valuesOf } from "../graph/node_fields.ts";
import { SoFaceDetail } from "../pick/details.ts";
import { ambientGlow } from "./appearance.ts";

export const WEM_RENDERER_FIELDS = nodeFields({
  inputs: {
    inWEM: field.object(WEM, { doc: "The mesh to draw." }),
    inLUT: field.object(LUTFunction, {
      optional: true,
      doc: "Colours the values. Without it, an SoLUTEditor earlier in the scene does, or viridis.",
    }),
    inExtensions: field.object(SoNode, {
      optional: true,
      doc: "A renderer of edges, nodes or normals, or a group of them.",
    }),
  },
  parameters: {
    colorMode: field.enum(
      [
        "WEM_COLOR_GENERAL",
        "WEM_COLOR_NODE_COLORS",
        "WEM_COLOR_LUT_VALUES",
        "WEM_COLOR_LUT_VALUES_INTEGER",
      ],
      "WEM_COLOR_GENERAL",
      { doc: "One colour, the nodes' own, or a value list as it is or rounded." },
    ),
    selectedPrimitiveValueList: field.string("LUT", { doc: "The node or face values to show." }),
    drawFaces: field.bool(true, { doc: "Whether to draw and pick the faces." }),
    faceDiffuseColor: field.color([0.792157, 0.792157, 0.792157], { doc: "The surface's colour." }),
    useFaceAmbientColor: field.bool(true, { doc: "Whether `faceAmbientColor` counts." }),
    faceAmbientColor: field.color([0.266667, 0.266667, 0.266667], {
      doc: "A fifth of it is added everywhere.",
    }),
    useFaceSpecularColor: field.bool(true, { doc: "Whether `faceSpecularColor` counts." }),
    faceSpecularColor: field.color([0.066667, 0.066667, 0.066667], {
      doc: "The colour of highlights.",
    }),
    faceAlphaValue: unitField(1, "The opacity."),
    faceShininessValue: unitField(1, "Higher values make highlights smaller."),
    faceRenderingMode: field.enum(
      [
        "WEM_FACE_RENDERING_MODE_AUTO",
        "WEM_FACE_RENDERING_MODE_SINGLE_SIDE",
        "WEM_FACE_RENDERING_MODE_DOUBLE_SIDE",
      ],
      "WEM_FACE_RENDERING_MODE_AUTO",
      { doc: "Single side hides faces that look away; the other two draw both sides." },
    ),
    enableCreaseAngle: field.bool(false, { doc: "Keeps sharp edges sharp in the shading." }),
    creaseAngle: field.float(75, {
      min: 0,
      max: 180,
      doc: "An edge is sharp if its faces' normals differ by more than this many degrees.",
    }),
    wemPatchToRender: field.integer(-1, { min: -1, doc: "The one patch to draw; -1 for all." }),
    allowHits: field.bool(false, { doc: "Reports clicks on the mesh in the `hit…` fields." }),
    ...CACHE_HINTS,
  },
  outputs: {
    hitValid: field.bool(false, { doc: "Whether the last click was on the mesh." }),
    hitPosition: field.vector3([0, 0, 0], { doc: "Where the mesh was last hit, in world space." }),
    hitFaceIndex: field.integer(-1, { doc: "The face under the last click, or -1." }),
    hitPatchIndex: field.integer(-1, { doc: "The patch under the last click, or -1." }),
  },
});

const rounded = memoize((values: Float64Array) => values.map(Math.round));

/** @ignore */
export interface SoWEMRenderer extends OptionalProperties<typeof WEM_RENDERER_FIELDS> {}

/** Draws the faces of a WEM: plain, in its node colours, or by a value list. */
export class SoWEMRenderer extends SoShape {
  /**
   * The fields of the class.
   * @internal
   */
  static override readonly sections: FieldSections = WEM_RENDERER_FIELDS;

  /**
   * The extension, if there is one.
   * @internal
   */
  override childNodes(): readonly SoNode[] {
    const extension = this.field("inExtensions").value;
    return extension ? [extension] : [];
  }

  /**
   * Draws the faces, then the extensions.
   * @internal
   */
  override draw(action: DrawAction): void {
    const { drawFaces, allowHits, wemPatchToRender: only } = valuesOf(this, WEM_RENDERER_FIELDS);
    action.wantsEvents ||= allowHits;
    const wem = inputOf(action, "inWEM", WEM);
    if (!wem) return;
    const label = action.label(wem.getName());
    if (only >= wem.patches.length) action.note(`${label}: there is no patch ${only}.`);
    if (drawFaces) drawWEM(action, wem, this.#look(action, wem));
    action.separately({ surface: { wem, only }, label }, () => action.traverseChildren());
  }

  /**
   * Reports clicks.
   * @internal
   */
  override handleEvent(action: SoHandleEventAction): void {
    const pressed = SoMouseButtonEvent.isButtonPressEvent(
      action.getEvent(),
      SoMouseButtonEvent.BUTTON1,
    );
    if (!pressed || !this.field("allowHits").value) return;
    const picked = action.getPickedPoint(), detail = picked?.getDetail();
    const hit = picked?.getPath().getTail() === this && detail instanceof SoFaceDetail;
    this.publish({
      hitValid: hit,
      hitFaceIndex: hit ? detail.getFaceIndex() : -1,
      hitPatchIndex: hit ? detail.getPatchIndex() : -1,
      ...(hit && { hitPosition: picked.getPoint() }),
    });
  }

  #look(action: DrawAction, wem: WEM): WEMLook {
    const own = valuesOf(this, WEM_RENDERER_FIELDS);
    return {
      label: wem.getName(),
      material: {
        color: own.faceDiffuseColor,
        specular: own.useFaceSpecularColor ? own.faceSpecularColor : [0, 0, 0],
        emissive: own.useFaceAmbientColor ? ambientGlow(own.faceAmbientColor) : [0, 0, 0],
        shininess: own.faceShininessValue,
        opacity: own.faceAlphaValue,
      },
      nodeColors: own.colorMode === "WEM_COLOR_NODE_COLORS",
      values: own.colorMode.includes("LUT") ? this.#values(action, wem) : undefined,
      shading: own.enableCreaseAngle ? own.creaseAngle : "smooth",
      cullBackFaces: own.faceRenderingMode === "WEM_FACE_RENDERING_MODE_SINGLE_SIDE",
      only: own.wemPatchToRender,
    };
  }

  #values(action: DrawAction, wem: WEM): SurfaceValues | undefined {
    const { selectedPrimitiveValueList: name, colorMode } = valuesOf(this, WEM_RENDERER_FIELDS);
    const lut = inputOf(action, "inLUT", LUTFunction) ?? action.state.lut;
    try {
      const patches = valueListsOf(wem, name).map((own) =>
        own && colorMode.endsWith("INTEGER") ? { ...own, values: rounded(own.values) } : own
      );
      return { name, patches, map: lut?.mapFor ?? namedMap() };
    } catch (error) {
      action.note(`${this.label()}: ${messageOf(error)}`);
    }
  }
}
