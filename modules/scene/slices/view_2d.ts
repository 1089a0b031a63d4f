import { PagedImage } from "../../geometry/image/paged_image.ts";
import type { FieldSections } from "../../network/field_container.ts";
import { field } from "../../network/field_spec.ts";
import type { DrawAction } from "../draw/draw_action.ts";
import type { SoHandleEventAction } from "../events/handle_event_action.ts";
import type { OptionalProperties } from "../graph/field_properties.ts";
import { type SoNode, SoShape } from "../graph/node.ts";
import { inputOf, nodeFields, nodesAt, valuesOf } from "../graph/node_fields.ts";
import {
  addStack,
  clampedSlice,
  comesFrom,
  drawSlices,
  EXTENSION_INPUTS,
  gatherInputs,
  sceneInput,
  STACK_PARAMETERS,
  WINDOW_UNIT,
  windowCenter,
  windowOf,
  windowWidth,
} from "./slice_view.ts";

const INPUTS = ["inInvPreLUT", "inInvPostLUT", "inInvPostViewer"];

export const VIEW_2D_FIELDS = nodeFields({
  inputs: {
    inImage: field.object(PagedImage, { doc: "The image to show." }),
    ...EXTENSION_INPUTS,
    inInvPostViewer: sceneInput("The same, drawn last."),
  },
  parameters: {
    ...STACK_PARAMETERS,
    lutCenter: windowCenter(),
    lutWidth: windowWidth(),
    lutUnit: WINDOW_UNIT,
    resetLUT: field.trigger({ doc: "Leaves the window to the image's histogram again." }),
    annotationOn: field.bool(true, {
      doc: "Writes the sides, the position, the window and a scale.",
    }),
  },
});

/** @ignore */
export interface View2D extends OptionalProperties<typeof VIEW_2D_FIELDS> {}

/** Shows an image slice by slice, as an output of its own beside any 3D view of the scene. */
export class View2D extends SoShape {
  /**
   * The fields of the class.
   * @internal
   */
  static override readonly sections: FieldSections = VIEW_2D_FIELDS;

  /** Makes a viewer without an image. */
  constructor() {
    super();
    this.handle("unzoom", () => this.publish({ sliceZoom: 1 }));
    this.handle("resetLUT", () => this.publish({ lutCenter: 0.5, lutWidth: 1, lutUnit: "Auto" }));
  }

  /**
   * The nodes at the scene inputs.
   * @internal
   */
  override childNodes(): readonly SoNode[] {
    return nodesAt(this, ...INPUTS);
  }

  /**
   * Adds the slice view.
   * @internal
   */
  override draw(action: DrawAction): void {
    const image = inputOf(action, "inImage", PagedImage);
    if (!image) return;
    const own = valuesOf(this, VIEW_2D_FIELDS);
    action.separately({ scope: action.step.key }, () => {
      const drawn = drawSlices(action, image, {
        lut: gatherInputs(action, INPUTS),
        timePoint: own.timePoint,
        filterMode: own.filterMode,
        window: windowOf(image, own.lutCenter, own.lutWidth, own.lutUnit),
        decoration: own.annotationOn ? undefined : false,
        slice: clampedSlice(image, own.startSlice),
      });
      if (drawn) addStack(action, drawn, ["lutCenter", "lutWidth"]);
    });
  }

  /**
   * Passes its own view's events to the scene inputs.
   * @internal
   */
  override handleEvent(action: SoHandleEventAction): void {
    if (comesFrom(action, action.step.key)) action.traverseChildren();
  }
}
