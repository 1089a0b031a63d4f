import { PagedImage } from "../../geometry/image/paged_image.ts";
import type { FieldSections } from "../../network/field_container.ts";
import { field } from "../../network/field_spec.ts";
import type { DrawAction } from "../draw/draw_action.ts";
import { distinctValues, looksLabelled } from "../draw/image_values.ts";
import { drawImage } from "../draw/images.ts";
import type { FieldProperties } from "../graph/field_properties.ts";
import { isDefault } from "../graph/node.ts";
import { inputOf, nodeFields, unitField } from "../graph/node_fields.ts";
import { DRAWING, FILTER_MODE, type SliceTarget, SoView2DExtension } from "./extension.ts";
import { interpolationOf, TIME_POINT } from "./slice_view.ts";

const BLEND_MODES = {
  BLEND_REPLACE: "replace",
  BLEND_ADD: "add",
  BLEND_BLEND: "over",
  BLEND_MAXIMUM: "maximum",
  BLEND_MINIMUM: "minimum",
  BLEND_REVERSE_SUBTRACT: "reverseSubtract",
  BLEND_SUBTRACT: "subtract",
  BLEND_SCREEN: "screen",
} as const;

export const OVERLAY_FIELDS = nodeFields({
  inputs: { image: field.object(PagedImage, { doc: "The mask, label map or image to lay over." }) },
  parameters: {
    ...DRAWING,
    blendMode: field.enum(Object.keys(BLEND_MODES) as (keyof typeof BLEND_MODES)[], "BLEND_ADD", {
      doc: "How its colours join the image's. `BLEND_BLEND` paints over them.",
    }),
    alphaFactor: unitField(1, "The opacity."),
    baseColor: field.color([1, 1, 1], {
      doc:
        "The colour of the highest value. White, the default, gives several labels their own colours.",
    }),
    applyLut: field.bool(true, { doc: "Whether a lookup table before it sets the colours." }),
    filterMode: FILTER_MODE,
    inheritFilterMode: field.bool(true, {
      doc: "Takes the view's `filterMode` in place of its own.",
    }),
    overwriteCurrentTimePoint: field.bool(false, {
      doc: "Shows `timePoint`, whatever the view's is.",
    }),
    timePoint: TIME_POINT,
    isCheckerTiling: field.bool(false, { doc: "Shows it on every other square of a chessboard." }),
    checkerTileSize: field.integer(2, {
      min: 1,
      doc: "The side of a square, in voxels of the view's image.",
    }),
    areCheckerTilesInverted: field.bool(false, { doc: "Takes the other squares." }),
    overlayName: field.string("", { doc: "Its name in the legend and the readout." }),
  },
});

/** @ignore */
export interface SoView2DOverlay extends FieldProperties<typeof OVERLAY_FIELDS> {}

/** Lays a second image over a slice view. */
export class SoView2DOverlay extends SoView2DExtension {
  /**
   * The fields of the class.
   * @internal
   */
  static override readonly sections: FieldSections = OVERLAY_FIELDS;

  /**
   * Adds the image.
   * @internal
   */
  override drawOnSlices(action: DrawAction, target: SliceTarget): void {
    const image = inputOf(action, "image", PagedImage);
    if (!image) return;
    const hasOwnColors = isDefault(this.field("baseColor")) &&
      (image.labels.size > 0 || (looksLabelled(image) && distinctValues(image)!.length > 1));
    action.separately(
      { label: this.overlayName || action.state.label },
      () =>
        drawImage(action, image, {
          overlay: true,
          opacity: this.alphaFactor,
          blend: BLEND_MODES[this.blendMode],
          window: !hasOwnColors && hasFaintValue(image) ? image.valueRange() : undefined,
          color: hasOwnColors ? undefined : this.baseColor,
          map: this.applyLut ? action.state.lut?.mapFor : undefined,
          timePoint: this.overwriteCurrentTimePoint ? this.timePoint : target.timePoint,
          interpolate: interpolationOf(
            this.inheritFilterMode ? target.filterMode : this.filterMode,
          ),
          checker: this.isCheckerTiling
            ? { size: this.checkerTileSize, inverted: this.areCheckerTilesInverted }
            : undefined,
        }),
    );
  }
}

/**
 * Whether a mask has a second value that MeVisLab's ramp would leave unseen, such as the 1 that a
 * filter pads with. As a label it would be as bright as the mask.
 */
function hasFaintValue(image: PagedImage): boolean {
  const values = image.labels.size === 0 && looksLabelled(image) ? distinctValues(image)! : [];
  return values.length === 2 && Math.min(...values) === 1 && Math.max(...values) >= 127;
}

/** The same as SoView2DOverlay, which here resamples in world space too. */
export class SoView2DOverlayMPR extends SoView2DOverlay {}
