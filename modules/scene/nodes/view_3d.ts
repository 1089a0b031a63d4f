import { PagedImage } from "../../geometry/image/paged_image.ts";
import type { FieldSections } from "../../network/field_container.ts";
import { field } from "../../network/field_spec.ts";
import { LUTFunction } from "../color/lut.ts";
import type { DrawAction } from "../draw/draw_action.ts";
import type { Camera } from "../draw/draw_list.ts";
import { memoize } from "../draw/memoize.ts";
import type { SoHandleEventAction } from "../events/handle_event_action.ts";
import type { FieldProperties } from "../graph/field_properties.ts";
import { listOf } from "../graph/list_fields.ts";
import { type SoNode, SoShape } from "../graph/node.ts";
import { inputOf, nodeFields, nodesAt } from "../graph/node_fields.ts";
import { gatherInputs, sceneInput } from "../slices/slice_view.ts";
import { type Lens, lensFrom, THREE_QUARTER_VIEW } from "../view/camera.ts";
import { MAX_ANGLE } from "./cameras.ts";
import { EXAMINER_VIEWER_FIELDS } from "./examiner_viewer.ts";
import { DEFAULT_RAMP } from "./lut_editor.ts";
import { drawVolume, RAMP_PARAMETERS, rampEnds, rampLUT } from "./volume_renderer.ts";

const INPUTS = ["inInvPreLUT", "inInvPostLUT", "inInvPostRenderer"];
const MODES = { VolumeRendering: "Direct", Illuminated: "Illuminated", MIP: "MIP" } as const;

export const VIEW_3D_FIELDS = nodeFields({
  inputs: {
    inImage: field.object(PagedImage, { doc: "The image to render." }),
    inInvPreLUT: sceneInput("Shapes to show with the volume, or an SoClipPlane to cut it."),
    inInvPostLUT: sceneInput("The same. A lookup table here colours the volume."),
    inInvPostRenderer: sceneInput("Shapes that come after the volume."),
  },
  parameters: {
    mode: field.enum(Object.keys(MODES) as (keyof typeof MODES)[], "VolumeRendering", {
      doc: "Unlit, lit, or the largest value along each ray.",
    }),
    lutType: field.enum(["Ramp", "Editor"], "Ramp", {
      doc: "One ramp for colour and opacity, or the control points.",
    }),
    ...RAMP_PARAMETERS,
    lutEditorColorPoints: listOf.colorPoints([0, 0, 0, 0, 4095, 1, 1, 1], {
      doc: "Grey value, red, green and blue of each point.",
    }),
    lutEditorAlphaPoints: listOf.alphaPoints([0, 0, 4095, 1], {
      doc: "Grey value and opacity of each point.",
    }),
    background: field.bool(true, {
      doc: "Draws a dark ramp behind the volume. If off, it is black.",
    }),
    annotations: field.bool(true, { doc: "Shows the axes, buttons and legend." }),
    autoViewAll: field.bool(true, {
      doc: "Fits the camera to the scene. If off, the `cam…` fields count.",
    }),
    camType: field.enum(["CAMERA_PERSPECTIVE", "CAMERA_ORTHOGRAPHIC"], "CAMERA_PERSPECTIVE", {
      doc: "The projection. Saved networks hold it as whether it is perspective.",
      deprecatedItems: { TRUE: "CAMERA_PERSPECTIVE", FALSE: "CAMERA_ORTHOGRAPHIC" },
    }),
    camPosition: field.vector3([0, 0, 0], { doc: "Where the camera is." }),
    camOrientation: field.rotation([0, 0, 1, 0], {
      doc: "Turns the camera from looking along -z.",
    }),
    camFocal: EXAMINER_VIEWER_FIELDS.parameters.focalDistance,
    camHeight: EXAMINER_VIEWER_FIELDS.parameters.height,
  },
});

const editorLUT = memoize((colors: Float64Array, alphas: Float64Array, alphaFactor: number) =>
  new LUTFunction({ colors, alphas, alphaFactor, relative: false })
);

/** @ignore */
export interface View3D extends FieldProperties<typeof VIEW_3D_FIELDS> {}

/** A 3D view of an image as a volume. */
export class View3D extends SoShape {
  /**
   * The fields of the class.
   * @internal
   */
  static override readonly sections: FieldSections = VIEW_3D_FIELDS;

  /**
   * The nodes at the scene inputs.
   * @internal
   */
  override childNodes(): readonly SoNode[] {
    return nodesAt(this, ...INPUTS);
  }

  /**
   * Sets up the view unless another viewer has, and draws the volume between its inputs.
   * @internal
   */
  override draw(action: DrawAction): void {
    if (!action.viewerView) {
      action.viewerView = this.#view();
      action.list.decoration = this.annotations;
      action.list.background ??= {
        colors: this.background ? DEFAULT_RAMP : [[0, 0, 0]],
        horizontal: false,
      };
    }
    const image = inputOf(action, "inImage", PagedImage);
    action.separately({}, () => {
      const lut = gatherInputs(action, INPUTS, INPUTS.slice(0, 2))?.fadedBy(this.alphaFactor);
      if (image && action.state.drawStyle.style !== "INVISIBLE") {
        drawVolume(action, image, lut ?? this.#lut(), MODES[this.mode]);
      }
      gatherInputs(action, INPUTS, INPUTS.slice(2));
    });
  }

  /**
   * Passes the event to the scene inputs.
   * @internal
   */
  override handleEvent(action: SoHandleEventAction): void {
    action.traverseChildren();
  }

  #lut(): LUTFunction {
    const { lutEditorColorPoints, lutEditorAlphaPoints, alphaFactor } = this;
    if (this.lutType === "Editor") {
      return editorLUT(lutEditorColorPoints, lutEditorAlphaPoints, alphaFactor);
    }
    const ends = rampEnds(this.greyCenter, this.greyWidth);
    return rampLUT(this, ...ends, ...ends, alphaFactor, ...this.colorFactor);
  }

  #view(): Camera | Lens {
    const kind = this.camType === "CAMERA_PERSPECTIVE" ? "perspective" : "orthographic";
    if (this.autoViewAll) return { ...lensFrom(THREE_QUARTER_VIEW), kind };
    const height = kind === "perspective" ? Math.min(this.camHeight, MAX_ANGLE) : this.camHeight;
    return {
      kind,
      height,
      position: this.camPosition,
      orientation: this.camOrientation,
      focalDistance: this.camFocal,
    };
  }
}
