import type { CSOList } from "../../geometry/contours/cso_list.ts";
import type { Vec3 } from "../../math/vector.ts";
import type { Arguments } from "../../network/definition.ts";
import { field } from "../../network/field_spec.ts";
import { type ContourLook, drawContours } from "../draw/contours.ts";
import type { DrawAction } from "../draw/draw_action.ts";
import { memoize } from "../draw/memoize.ts";
import { plainMaterial } from "../draw/state.ts";
import { inputOf, unitField } from "../graph/node_fields.ts";

/** How contours look, as an SoCSOVisualizationSettings gives it. It never changes. */
export class CSOVisualizationSettings {
  /**
   * The values of the module's fields.
   * @internal
   */
  readonly values: ContourSettings;

  /**
   * Scripts take one from the module.
   * @internal
   */
  constructor(values: ContourSettings) {
    this.values = values;
  }
}

export const CSO_SETTINGS_PARAMETERS = {
  globalAlphaFactor: unitField(1, "The opacity of lines and seed points."),
  shouldRenderPathPoints: field.bool(true, { doc: "Whether the lines are drawn." }),
  shouldRenderSeedPoints: field.bool(true, { doc: "Whether the seed points are drawn." }),
  shouldOverwritePathPointsSettings: field.bool(false, {
    doc: "Whether the six fields that follow count.",
  }),
  usePathPointsOnSliceColor: field.bool(false, {
    doc: "Whether all lines take the next field's colour.",
  }),
  pathPointsOnSliceColor: field.color([1, 1, 1], { doc: "That colour." }),
  usePathPointsOnSliceLineWidth: field.bool(false, {
    doc: "Whether all lines take the next field's width.",
  }),
  pathPointsOnSliceLineWidth: field.float(1, { min: 0, doc: "That width, in pixels." }),
  usePathPointsOnSliceAlpha: field.bool(true, {
    doc: "Whether the next field multiplies their opacity.",
  }),
  pathPointsOnSliceAlpha: unitField(1, "That factor."),
  ghostingDepthInVoxel: field.float(0, {
    min: 0,
    doc: "On how many slices to either side a contour shows faintly.",
  }),
  showCSOsOnAllTimePoints: field.bool(false, {
    doc: "Whether slices show the contours of other time points too.",
  }),
};

export const SETTINGS_INPUT = field.object(CSOVisualizationSettings, {
  optional: true,
  doc: "How the contours look.",
});

export type ContourSettings = Arguments<typeof CSO_SETTINGS_PARAMETERS>;

const DEFAULTS = Object.fromEntries(
  Object.entries(CSO_SETTINGS_PARAMETERS).map(([name, { initial }]) => [name, initial]),
) as ContourSettings;

/** The settings at the present node's input, or else the defaults. */
export function settingsOf(action: DrawAction): ContourSettings {
  return inputOf(action, "inVisualizationSettings", CSOVisualizationSettings)?.values ?? DEFAULTS;
}

const seedsOf = memoize((list: CSOList, _revision: number, timePoint: number) =>
  Float64Array.from(
    list.getCSOs().filter((cso) => timePoint < 0 || cso.getTimePointIndex() === timePoint).flatMap((
      cso,
    ) => [...cso.seedPoints]),
  )
);

const SEED_COLOR: Vec3 = [0.2, 0.85, 0.35];

export function drawSeeds(
  action: DrawAction,
  positions: Float64Array,
  size: number,
  opacity = 1,
): void {
  action.add({
    kind: "points",
    positions,
    size,
    material: plainMaterial(SEED_COLOR, opacity),
    label: "Seed points",
  });
}

export function lineLook(settings: ContourSettings): ContourLook & { opacity: number } {
  const opacity = settings.globalAlphaFactor;
  if (!settings.shouldOverwritePathPointsSettings) return { opacity };
  return {
    opacity: settings.usePathPointsOnSliceAlpha
      ? opacity * settings.pathPointsOnSliceAlpha
      : opacity,
    ...settings.usePathPointsOnSliceColor && { color: settings.pathPointsOnSliceColor },
    ...settings.usePathPointsOnSliceLineWidth && { width: settings.pathPointsOnSliceLineWidth },
  };
}

/** Draws lines and seed points as the settings ask. `seedSize` is a diameter in pixels. */
export function drawWithSettings(
  action: DrawAction,
  list: CSOList,
  settings: ContourSettings,
  { timePoint, seedSize }: { timePoint: number; seedSize: number },
): void {
  const opacity = settings.globalAlphaFactor;
  if (settings.shouldRenderPathPoints) {
    drawContours(action, list, { ...lineLook(settings), timePoint });
  }
  if (settings.shouldRenderSeedPoints && seedSize > 0) {
    drawSeeds(action, seedsOf(list, list.revision, timePoint), seedSize, opacity);
  }
}
