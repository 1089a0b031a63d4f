import type { FieldSections } from "../../network/field_container.ts";
import { field } from "../../network/field_spec.ts";
import type { DrawAction } from "../draw/draw_action.ts";
import type { OptionalProperties } from "../graph/field_properties.ts";
import { SoNode } from "../graph/node.ts";
import { nodeFields, unitField, valuesOf } from "../graph/node_fields.ts";
import { SEPARATOR_FIELDS, SoSeparator } from "./groups.ts";

const debugging = { noEffect: "It inspects OpenGL buffers on the desktop.", hidden: true };

export const OCCLUSION_FIELDS = nodeFields({
  parameters: {
    enabled: field.bool(true, { doc: "Whether the effect is on." }),
    mode: field.enum(["SSAO_LOW_QUALITY", "SSAO_HIGH_QUALITY"], "SSAO_HIGH_QUALITY", {
      doc: "Sixteen samples on a spiral, or a search for the horizon in each direction.",
    }),
    ambientAngleBias: field.float(30, {
      min: 0,
      max: 60,
      doc: "What rises less than this many degrees above a surface does not darken it.",
    }),
    ambientSampleRadius: field.float(30, {
      doc: "How far away, in world units, geometry still darkens. 0 suits the scene.",
    }),
    ambientIntensity: field.float(8, { min: 0.1, max: 16, doc: "Multiplies the darkening." }),
    ambientScale: field.float(0.1, {
      min: 0.0001,
      max: 1,
      doc: "How fast darkening fades with distance; less is darker.",
    }),
    ambientNumDirs: field.integer(16, { min: 1, max: 25, doc: "High quality: the directions." }),
    ambientNumSteps: field.integer(8, {
      min: 1,
      max: 32,
      doc: "High quality: the samples in each direction.",
    }),
    ambientAttenuation: unitField(1, "High quality: how much less the farthest samples count."),
    ambientContrast: field.float(1.25, {
      min: 0,
      max: 3,
      doc: "High quality: the contrast between open and hidden places.",
    }),
    useLowResAO: field.bool(false, { doc: "Computes and blurs at half the resolution." }),
    showAmbientOnly: field.bool(false, { doc: "Shows the darkening alone, on white." }),
    enable: field.bool(true, { doc: "Whether to blur the darkening." }),
    blurMode: field.enum(["BILATERAL_BLUR", "GAUSSIAN_9x9"], "BILATERAL_BLUR", {
      doc: "A blur that stops at jumps in depth, or a plain one of 9 by 9 pixels.",
    }),
    radius: field.float(4, { min: 0, max: 16, doc: "The reach of the bilateral blur in pixels." }),
    sharpness: field.float(8, {
      min: 0,
      doc: "How firmly a jump in depth stops the bilateral blur.",
    }),
    debugTextures: field.bool(false, { doc: "Shows the effect's buffers.", ...debugging }),
  },
});

/** @ignore */
export interface SoPostEffectAmbientOcclusion extends OptionalProperties<typeof OCCLUSION_FIELDS> {}

/** Darkens creases and hollows of opaque geometry, once an SoPostEffectRenderer follows. */
export class SoPostEffectAmbientOcclusion extends SoNode {
  /**
   * The fields of the class.
   * @internal
   */
  static override readonly sections: FieldSections = OCCLUSION_FIELDS;

  /**
   * Queues the effect.
   * @internal
   */
  override draw(action: DrawAction): void {
    const own = valuesOf(this, OCCLUSION_FIELDS);
    if (!own.enabled) return;
    const blurMode = own.blurMode === "BILATERAL_BLUR" ? "bilateral" : "gaussian";
    action.pendingOcclusion = {
      mode: own.mode === "SSAO_HIGH_QUALITY" ? "horizon" : "simple",
      angleBias: own.ambientAngleBias,
      sampleRadius: Math.abs(own.ambientSampleRadius),
      intensity: own.ambientIntensity,
      scale: own.ambientScale,
      directions: own.ambientNumDirs,
      steps: own.ambientNumSteps,
      attenuation: own.ambientAttenuation,
      contrast: own.ambientContrast,
      halfResolution: own.useLowResAO,
      ambientOnly: own.showAmbientOnly,
      ...(own.enable && { blur: { mode: blurMode, radius: own.radius, sharpness: own.sharpness } }),
    };
  }
}

export const POST_EFFECT_RENDERER_FIELDS = nodeFields({
  parameters: {
    superSampling: field.string("SuperSampling_Off", {
      doc: "Draws at a multiple of the size.",
      noEffect: "Every picture is anti-aliased.",
      hidden: true,
    }),
    colorPrecision: field.string("Int8", {
      doc: "The depth of the colour buffer.",
      noEffect: "It chooses the format of an OpenGL buffer.",
      hidden: true,
    }),
    debugBuffers: field.bool(false, { doc: "Shows the buffers.", ...debugging }),
    debugBufferName: field.string("", { doc: "The buffer to show.", ...debugging }),
  },
});

/** @ignore */
export interface SoPostEffectRenderer
  extends OptionalProperties<typeof POST_EFFECT_RENDERER_FIELDS> {}

/** Applies the post effects that come before it. */
export class SoPostEffectRenderer extends SoNode {
  /**
   * The fields of the class.
   * @internal
   */
  static override readonly sections: FieldSections = POST_EFFECT_RENDERER_FIELDS;

  /**
   * Puts the queued effect into the draw list.
   * @internal
   */
  override draw(action: DrawAction): void {
    if (action.pendingOcclusion) action.list.ambientOcclusion ??= action.pendingOcclusion;
    action.pendingOcclusion = undefined;
  }
}

export const MAIN_GEOMETRY_FIELDS = nodeFields({
  inputs: SEPARATOR_FIELDS.inputs,
  parameters: {
    enabled: field.bool(true, { doc: "Whether to draw the children." }),
    ...SEPARATOR_FIELDS.parameters,
  },
});

/** @ignore */
export interface SoPostEffectMainGeometry extends OptionalProperties<typeof MAIN_GEOMETRY_FIELDS> {}

/** Holds the geometry that post effects work on. */
export class SoPostEffectMainGeometry extends SoSeparator {
  /**
   * The fields of the class.
   * @internal
   */
  static override readonly sections: FieldSections = MAIN_GEOMETRY_FIELDS;

  /**
   * All children are active while the node is enabled.
   * @internal
   */
  override isChildActive(): boolean {
    return this.field("enabled").value;
  }
}

/** Holds geometry that the post effects before it leave as it is. */
export class SoPostEffectAdditionalGeometry extends SoPostEffectMainGeometry {
  /**
   * Draws the children, free of any ambient occlusion that came before.
   * @internal
   */
  override draw(action: DrawAction): void {
    const comesAfter = Boolean(action.pendingOcclusion ?? action.list.ambientOcclusion);
    action.separately(comesAfter ? { unoccluded: true } : {}, () => super.draw(action));
  }
}

/** Holds transparent geometry, which takes no part in the post effects. */
export class SoPostEffectTransparentGeometry extends SoPostEffectMainGeometry {
  /**
   * Draws the children, free of ambient occlusion.
   * @internal
   */
  override draw(action: DrawAction): void {
    action.separately({ unoccluded: true }, () => super.draw(action));
  }
}

export const POST_EFFECT_BACKGROUND_FIELDS = nodeFields({
  parameters: {
    enabled: field.bool(true, { doc: "Whether it sets the background." }),
    mode: field.enum(["Gradient"], "Gradient", { doc: "The kind of background.", hidden: true }),
    startColor: field.color([0, 0, 0], { doc: "The colour at the bottom." }),
    endColor: field.color([0.4, 0.4, 0.4], { doc: "The colour at the top." }),
  },
});

/** @ignore */
export interface SoPostEffectBackground
  extends OptionalProperties<typeof POST_EFFECT_BACKGROUND_FIELDS> {}

/** A ramp between two colours behind the scene. */
export class SoPostEffectBackground extends SoNode {
  /**
   * The fields of the class.
   * @internal
   */
  static override readonly sections: FieldSections = POST_EFFECT_BACKGROUND_FIELDS;

  /**
   * Sets the background.
   * @internal
   */
  override draw(action: DrawAction): void {
    const { enabled, startColor, endColor } = valuesOf(this, POST_EFFECT_BACKGROUND_FIELDS);
    if (enabled) action.list.background = { colors: [startColor, endColor], horizontal: false };
  }
}
