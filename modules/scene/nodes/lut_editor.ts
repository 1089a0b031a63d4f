import type { Rows } from "../../math/checks.ts";
import type { Vec3 } from "../../math/vector.ts";
import type { FieldSections } from "../../network/field_container.ts";
import { field } from "../../network/field_spec.ts";
import { LUTFunction } from "../color/lut.ts";
import type { DrawAction } from "../draw/draw_action.ts";
import { memoize } from "../draw/memoize.ts";
import type { OptionalProperties } from "../graph/field_properties.ts";
import { listOf } from "../graph/list_fields.ts";
import { SoNode } from "../graph/node.ts";
import { NODE_OUTPUT, nodeFields, valuesOf } from "../graph/node_fields.ts";

const RAMP_COLORS = 32;
export const DEFAULT_RAMP: Vec3[] = [[0.08, 0.09, 0.12], [0.36, 0.41, 0.5]];

const editorRange = { noEffect: "It only frames the desktop editor; the points give the range." };

export const LUT_EDITOR_FIELDS = {
  inputs: {
    inHistogram: field.object(undefined, {
      optional: true,
      doc: "A curve to draw behind the points.",
      noEffect: "Only the desktop editor shows it.",
    }),
  },
  parameters: {
    colorPoints: listOf.colorPoints([0, 0, 0, 0, 4095, 1, 1, 1], {
      doc: "Position, red, green and blue of each point, as in `[ 0 0 0 1, 5 1 0 0 ]`.",
    }),
    alphaPoints: listOf.alphaPoints([0, 1, 4095, 1], {
      doc: "Position and opacity of each point, as in `[ 0 0.5, 5 1 ]`.",
    }),
    alphaFactor: field.float(1, { min: 0, doc: "Multiplies every opacity." }),
    window: field.float(1, { min: 0, doc: "Stretches the table about its middle by this factor." }),
    level: field.float(0.5, {
      doc: "Where that middle goes: 0 is the first colour's place, 1 the last one's.",
    }),
    relativeLut: field.bool(false, {
      doc: "Positions run from 0 to 1 over the values that are shown, and are not values.",
    }),
    colorInterpolation: field.enum(["InterpolateRGB"], "InterpolateRGB", {
      doc: "Colours blend linearly in red, green and blue.",
      hidden: true,
    }),
    rangeMin: field.float(0, { doc: "The left end of the editor.", hidden: true, ...editorRange }),
    rangeMax: field.float(4095, {
      doc: "The right end of the editor.",
      hidden: true,
      ...editorRange,
    }),
  },
  outputs: { outInventorLUT: NODE_OUTPUT },
};

const makeLUT = memoize((
  colors: Float64Array,
  alphas: Float64Array,
  alphaFactor: number,
  relative: boolean,
  window: number,
  level: number,
) => {
  const [first, last] = relative || colors.length === 0 ? [0, 1] : [colors[0], colors.at(-4)!];
  const shift = (place: number): number =>
    (window - 1) * (place - (first + last) / 2) + (level - 0.5) * (last - first);
  const moved = (points: Float64Array, width: number): Float64Array =>
    points.map((value, i) => i % width === 0 ? value + shift(value) : value);
  return new LUTFunction({
    colors: moved(colors, 4),
    alphas: moved(alphas, 2),
    alphaFactor,
    relative,
  });
});

/** @ignore */
export interface SoLUTEditor extends OptionalProperties<typeof LUT_EDITOR_FIELDS> {
  /** Reads as a flat array. */
  get colorPoints(): Float64Array;
  /** Takes rows, flat numbers or text. */
  set colorPoints(list: Rows | number | string);
  /** Reads as a flat array. */
  get alphaPoints(): Float64Array;
  /** Takes rows, flat numbers or text. */
  set alphaPoints(list: Rows | number | string);
}

/** A lookup table from control points, for the renderers and backgrounds after it. */
export class SoLUTEditor extends SoNode {
  /**
   * The fields of the class.
   * @internal
   */
  static override readonly sections: FieldSections = LUT_EDITOR_FIELDS;

  /** The table as it is now, for a renderer's `inLUT`. */
  getLUT(): LUTFunction {
    const { colorPoints, alphaPoints, alphaFactor, relativeLut, window, level } = valuesOf(
      this,
      LUT_EDITOR_FIELDS,
    );
    return makeLUT(colorPoints, alphaPoints, alphaFactor, relativeLut, window, level);
  }

  /**
   * Sets the state's table.
   * @internal
   */
  override draw(action: DrawAction): void {
    action.set("lut", this.getLUT());
  }
}

export const BACKGROUND_FIELDS = nodeFields({
  parameters: {
    on: field.bool(true, { doc: "Whether to draw the ramp." }),
    rotate: field.bool(true, { doc: "Runs the ramp from bottom to top, not from left to right." }),
    flip: field.bool(false, { doc: "Reverses the ramp." }),
    depthBuffer: field.bool(true, {
      doc: "Puts the ramp far away.",
      noEffect: "The ramp is always behind everything.",
      hidden: true,
    }),
  },
});

/** @ignore */
export interface SoBackground extends OptionalProperties<typeof BACKGROUND_FIELDS> {}

/** A colour ramp behind the scene. An SoLUTEditor before it sets the colours. */
export class SoBackground extends SoNode {
  /**
   * The fields of the class.
   * @internal
   */
  static override readonly sections: FieldSections = BACKGROUND_FIELDS;

  /**
   * Sets the background.
   * @internal
   */
  override draw(action: DrawAction): void {
    const { on, rotate, flip } = valuesOf(this, BACKGROUND_FIELDS);
    if (!on) return;
    const colors = action.state.lut?.sample(RAMP_COLORS).map(([r, g, b]): Vec3 => [r, g, b]) ??
      DEFAULT_RAMP;
    action.list.background = { colors: flip ? colors.toReversed() : colors, horizontal: !rotate };
  }
}
