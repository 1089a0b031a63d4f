import { PagedImage } from "../../geometry/image/paged_image.ts";
import { UNIT_AXES } from "../../math/axes.ts";
import { type Box, boxAround, boxCorners } from "../../math/box.ts";
import {
  multiply,
  scaling,
  transformDirection,
  transformPoint,
  transformPoints,
  translation,
} from "../../math/matrix.ts";
import { add, length, normalize, scale, type Vec3 } from "../../math/vector.ts";
import type { FieldSections } from "../../network/field_container.ts";
import { field, type VectorSpec } from "../../network/field_spec.ts";
import type { DrawAction } from "../draw/draw_action.ts";
import { plainMaterial } from "../draw/state.ts";
import { drawStrokes } from "../draw/strokes.ts";
import type { FieldProperties } from "../graph/field_properties.ts";
import { isDefault, SoShape } from "../graph/node.ts";
import { inputOf, nodeFields, unitField } from "../graph/node_fields.ts";

const AXIS_NAMES = ["X", "Y", "Z"];
const AUTOMATIC_TICKS = 5;
const MAX_TICKS = 100;
/** Shows on light and dark backgrounds alike. */
const GREY: Vec3 = [0.55, 0.57, 0.6];

function colorField(what: string): VectorSpec<Vec3> {
  return field.color([1, 1, 1], { doc: `The colour of the ${what}. White suits the background.` });
}

export const COORDINATE_SYSTEM_FIELDS = nodeFields({
  inputs: {
    inImage: field.object(PagedImage, { optional: true, doc: "The image that the axes span." }),
  },
  parameters: {
    strideMode: field.enum(["AUTO", "USER"], "AUTO", {
      doc: "Round steps between ticks, or `userStride`.",
    }),
    userStride: field.float(10, { min: 0, doc: "The step between ticks under `USER`." }),
    endTickMode: field.enum(["ROUND_UP", "EXACT"], "ROUND_UP", {
      doc: "Whether an axis goes on to the next tick.",
    }),
    useVoxelAlignedBoundingBox: field.bool(false, {
      doc: "Follows the image's own edges, and counts from its corner.",
    }),
    userTransformMode: field.enum(
      ["NO_USER_TRANSFORM", "USER_TRANSFORM_INSTEAD_OF_INPUT"],
      "NO_USER_TRANSFORM",
      {
        doc: "Whether `userScale` and `userTranslate` count even if there is an image.",
      },
    ),
    userScale: field.vector3([1, 1, 1], { doc: "Without an image, the lengths of the axes." }),
    userTranslate: field.vector3([0, 0, 0], { doc: "Without an image, where they start." }),
    axisColor: colorField("axes"),
    axisAlpha: unitField(1, "The opacity of the axes."),
    tickColor: colorField("ticks"),
    tickAlpha: unitField(1, "The opacity of the ticks."),
    numbersFontColor: colorField("numbers"),
    lettersFontColor: colorField("letters"),
  },
});

/** Where the axes meet, and for each its unit direction and the numbers at its two ends. */
interface Frame {
  corner: Vec3;
  axes: { direction: Vec3; from: number; to: number }[];
}

/** @ignore */
export interface SoCoordinateSystem extends FieldProperties<typeof COORDINATE_SYSTEM_FIELDS> {}

/** Three axes with ticks and numbers. */
export class SoCoordinateSystem extends SoShape {
  /**
   * The fields of the class.
   * @internal
   */
  static override readonly sections: FieldSections = COORDINATE_SYSTEM_FIELDS;

  /**
   * Draws the axes.
   * @internal
   */
  override draw(action: DrawAction): void {
    const { corner, axes } = this.#frame(inputOf(action, "inImage", PagedImage));
    const size = Math.max(...axes.map(({ from, to }) => to - from));
    if (!(size > 0 && size < Infinity)) {
      return action.note(`${action.label()}: the axes have no length.`);
    }
    const stride = this.#stride(action, size), tick = size / 70;
    const lines: Vec3[] = [], ticks: Vec3[] = [];
    const write = (text: string, position: Vec3, name: string): void =>
      action.addText({ text, position, anchor: 0.5, color: this.#chosen(name) });
    axes.forEach(({ direction, from, to }, axis) => {
      const aside = axes[axis === 0 ? 1 : 0].direction;
      const at = (value: number, offset = 0): Vec3 =>
        add(add(corner, scale(direction, value - from)), scale(aside, offset * tick));
      const last = this.endTickMode === "ROUND_UP" ? Math.ceil(to / stride - 1e-9) * stride : to;
      const tip = last + 6 * tick;
      lines.push(
        at(from),
        at(tip),
        at(tip),
        at(tip - 2 * tick, 0.7),
        at(tip),
        at(tip - 2 * tick, -0.7),
      );
      write(AXIS_NAMES[axis], at(tip + 3 * tick), "lettersFontColor");
      const first = Math.ceil(from / stride - 1e-9);
      for (let i = 0; i <= MAX_TICKS && first + i <= last / stride + 1e-9; i++) {
        const value = Number(((first + i) * stride).toPrecision(12));
        ticks.push(at(value, -1), at(value, 1));
        if (axis === 0 || value !== from) write(String(value), at(value, -4), "numbersFontColor");
      }
    });
    for (const [ends, part] of [[lines, "axis"], [ticks, "tick"]] as const) {
      const material = plainMaterial(this.#chosen(`${part}Color`) ?? GREY, this[`${part}Alpha`]);
      drawStrokes(action, ends, { material, width: 1.5, label: "Axes" });
    }
  }

  #chosen(name: string): Vec3 | undefined {
    return isDefault(this.field(name)) ? undefined : this.field(name).value;
  }

  #stride(action: DrawAction, size: number): number {
    if (this.strideMode === "USER") {
      if (size / this.userStride <= MAX_TICKS) return this.userStride;
      action.note(
        `${action.label()}: userStride would make over ${MAX_TICKS} ticks, so it is not used.`,
      );
    }
    const least = size / AUTOMATIC_TICKS, power = 10 ** Math.floor(Math.log10(least));
    return [1, 2, 5, 10].find((factor) => factor * power >= least)! * power;
  }

  #frame(given: PagedImage | null): Frame {
    const image = this.userTransformMode === "NO_USER_TRANSFORM" ? given : null;
    const matrix = image
      ? multiply(image.voxelToWorldMatrix(), scaling(image.imageExtent()))
      : multiply(translation(this.userTranslate), scaling(this.userScale));
    if (image && this.useVoxelAlignedBoundingBox) {
      const axes = UNIT_AXES.map((axis) => transformDirection(matrix, axis))
        .map((edge) => ({ direction: normalize(edge), from: 0, to: length(edge) }));
      return { corner: transformPoint(matrix, [0, 0, 0]), axes };
    }
    const unit = boxCorners({ min: [0, 0, 0], max: [1, 1, 1] });
    const { min, max } = boxAround(transformPoints(matrix, unit)) ??
      { min: [0, 0, 0], max: [0, 0, 0] } as Box;
    return {
      corner: min,
      axes: UNIT_AXES.map((direction, i) => ({ direction, from: min[i], to: max[i] })),
    };
  }
}
