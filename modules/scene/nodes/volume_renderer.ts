import { PagedImage } from "../../geometry/image/paged_image.ts";
import { UNIT_AXES } from "../../math/axes.ts";
import { invert, multiply } from "../../math/matrix.ts";
import { scale, type Vec3 } from "../../math/vector.ts";
import type { FieldSections } from "../../network/field_container.ts";
import { field, type FieldSpec } from "../../network/field_spec.ts";
import { LUTFunction } from "../color/lut.ts";
import type { DrawAction } from "../draw/draw_action.ts";
import { drawImage } from "../draw/images.ts";
import { memoize } from "../draw/memoize.ts";
import { transformPlane } from "../draw/planes.ts";
import type { FieldProperties } from "../graph/field_properties.ts";
import { waitForLater, waitingNodes } from "../graph/gathering.ts";
import { SoNode, SoShape } from "../graph/node.ts";
import { inputOf, nodeFields, valuesOf } from "../graph/node_fields.ts";

function rampField(what: string): FieldSpec<number> {
  return field.float(0.5, { doc: `The ${what}, as a part of the value range.` });
}

function boundField(doc: string): FieldSpec<number> {
  return field.integer(0, { min: 0, doc });
}

export const RAMP_PARAMETERS = {
  greyCenter: rampField("middle of the ramp from black to `colorFactor`"),
  greyWidth: rampField("width of that ramp"),
  colorFactor: field.color([1, 1, 1], { doc: "The colour at the top of the ramp." }),
  alphaFactor: field.float(1, { min: 0, doc: "Multiplies the opacities." }),
  currentTimePoint: field.integer(0, { min: 0, doc: "The time point that is shown." }),
  filterVolumeData: field.enum(["FilterLinear", "FilterNearest"], "FilterLinear", {
    doc: "Whether voxels are interpolated.",
  }),
};

export const VOLUME_RENDERER_FIELDS = nodeFields({
  inputs: { image: field.object(PagedImage, { doc: "The image to render." }) },
  parameters: {
    on: field.bool(true, { doc: "Whether to draw." }),
    renderMode: field.enum(["Direct", "Illuminated", "MIP"], "Direct", {
      doc: "Unlit, lit, or the largest value along each ray.",
    }),
    ...RAMP_PARAMETERS,
    greyInvert: field.bool(false, { doc: "Reverses the ramp of colours." }),
    alphaCenter: rampField("middle of the ramp from clear to opaque"),
    alphaWidth: rampField("width of that ramp"),
    alphaInvert: field.bool(false, { doc: "Reverses the ramp of opacities." }),
    permitClipping: field.bool(true, { doc: "Whether the SoClipPlanes before it cut the volume." }),
    subVolumeStartX: boundField("The first voxel along x that is drawn."),
    subVolumeStartY: boundField("The same along y."),
    subVolumeStartZ: boundField("The same along z."),
    subVolumeEndX: boundField("The first voxel along x that is no longer drawn; 0 for no limit."),
    subVolumeEndY: boundField("The same along y."),
    subVolumeEndZ: boundField("The same along z."),
  },
});

/** The positions of a ramp's foot and top. */
export function rampEnds(center: number, width: number, inverted = false): [number, number] {
  const half = (inverted ? -1 : 1) * (width / 2 || 1e-6);
  return [center - half, center + half];
}

/** Plain numbers as arguments, so that the table stays the same while they do. */
export const rampLUT = memoize(
  (
    _owner: SoNode,
    dark: number,
    bright: number,
    clear: number,
    opaque: number,
    alphaFactor: number,
    ...color: Vec3
  ) => {
    const rising = (...rows: number[][]): number[] => rows.sort((a, b) => a[0] - b[0]).flat();
    const colors = rising([dark, 0, 0, 0], [bright, ...color]),
      alphas = rising([clear, 0], [opaque, 1]);
    return new LUTFunction({ colors, alphas, alphaFactor, relative: true });
  },
);

/** Draws an image as a volume, in 3D alone. */
export function drawVolume(
  action: DrawAction,
  image: PagedImage,
  lut: LUTFunction,
  mode: "Direct" | "Illuminated" | "MIP",
): void {
  const own = valuesOf(action.step.node, { parameters: RAMP_PARAMETERS });
  const look = {
    timePoint: own.currentTimePoint,
    interpolate: own.filterVolumeData === "FilterLinear",
  };
  action.separately({ onSlices: { hidden: true } }, () => {
    drawImage(action, image, {
      ...look,
      map: lut.mapFor,
      render: mode === "MIP" ? "mip" : "volume",
      shaded: mode === "Illuminated",
    });
  });
}

/** @ignore */
export interface SoGVRVolumeRenderer extends FieldProperties<typeof VOLUME_RENDERER_FIELDS> {}

/** Renders an image as a volume among the scene's shapes. */
export class SoGVRVolumeRenderer extends SoShape {
  /**
   * The fields of the class.
   * @internal
   */
  static override readonly sections: FieldSections = VOLUME_RENDERER_FIELDS;

  /**
   * Draws the volume, and the planes that wait for it.
   * @internal
   */
  override draw(action: DrawAction): void {
    const image = this.on ? inputOf(action, "image", PagedImage) : null;
    if (!image || action.state.drawStyle.style === "INVISIBLE") return;
    const lut = action.state.lut?.fadedBy(this.alphaFactor) ?? rampLUT(
      this,
      ...rampEnds(this.greyCenter, this.greyWidth, this.greyInvert),
      ...rampEnds(this.alphaCenter, this.alphaWidth, this.alphaInvert),
      this.alphaFactor,
      ...this.colorFactor,
    );
    action.separately(this.permitClipping ? {} : { clips: undefined }, () => {
      this.#clipToSubVolume(action, image);
      drawVolume(action, image, lut, this.renderMode);
    });
    const toOwnSpace = invert(action.state.matrix);
    const planes = waitingNodes(action, SoGVRDrawOnPlane).flatMap(({ step, state }) => {
      const plane = toOwnSpace &&
        transformPlane(multiply(toOwnSpace, state.matrix), step.node.plane);
      return plane ? [plane] : [];
    });
    if (planes.length === 0) return;
    // A plane that also clips the volume would otherwise cut itself away.
    action.separately({
      onSlices: { hidden: true },
      clips: undefined,
      label: `${action.label()} plane`,
    }, () => {
      drawImage(action, image, {
        render: "planes",
        planes,
        map: lut.opaque().mapFor,
        timePoint: this.currentTimePoint,
      });
    });
  }

  #clipToSubVolume(action: DrawAction, image: PagedImage): void {
    (["X", "Y", "Z"] as const).forEach((name, axis) => {
      const start = this[`subVolumeStart${name}`], end = this[`subVolumeEnd${name}`];
      const cut = (side: number, at: number): void => {
        const plane = transformPlane(image.voxelToWorldMatrix(), [
          ...scale(UNIT_AXES[axis], side),
          side * at,
        ]);
        if (plane) action.clip(plane);
      };
      if (start > 0) cut(1, start);
      if (end > 0 && end < image.imageExtent()[axis]) cut(-1, end);
    });
  }
}

export const DRAW_ON_PLANE_FIELDS = nodeFields({
  parameters: {
    plane: field.plane([0, 0, 1, 0], { doc: "The normal, and the distance from the origin." }),
    on: field.bool(true, { doc: "Whether to paint the plane." }),
  },
});

/** @ignore */
export interface SoGVRDrawOnPlane extends FieldProperties<typeof DRAW_ON_PLANE_FIELDS> {}

/** Has the volume renderer after it paint its image on a plane. */
export class SoGVRDrawOnPlane extends SoNode {
  /**
   * The fields of the class.
   * @internal
   */
  static override readonly sections: FieldSections = DRAW_ON_PLANE_FIELDS;

  /**
   * Waits for the renderer.
   * @internal
   */
  override draw(action: DrawAction): void {
    if (this.on) waitForLater(action);
  }
}
