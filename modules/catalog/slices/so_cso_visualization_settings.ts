import { defineModule } from "../../network/definition.ts";
import { field } from "../../network/field_spec.ts";
import {
  CSO_SETTINGS_PARAMETERS,
  CSOVisualizationSettings,
} from "../../scene/contours/settings.ts";

export const SoCSOVisualizationSettings = defineModule({
  type: "SoCSOVisualizationSettings",
  summary: "Sets how contours look, on slices and in 3D.",
  keywords: ["contour", "style", "opacity", "ghosting", "seed points"],
  details:
    `Settings at an editor count for its own contours, in place of those at the SoView2DCSOExtensibleEditor. Lines are always solid. The styles of seed points, of selected contours, and of those above or below the slice are left out.`,
  example: `import { CSOList, ctx, show } from "fieldbook";

const inCSOList = CSOList.from([[[10, 10, 0.5], [50, 10, 0.5], [30, 40, 0.5]]]);
const look = ctx.addModule("SoCSOVisualizationSettings", "Look", { globalAlphaFactor: 0.5 });
await show(ctx.addModule("SoCSO3DRenderer", "Lines", { inCSOList, inVisualizationSettings: look }));`,
  parameters: CSO_SETTINGS_PARAMETERS,
  outputs: {
    outVisualizationSettings: field.object(CSOVisualizationSettings, { doc: "The settings." }),
  },
  compute: (values) => ({ outVisualizationSettings: new CSOVisualizationSettings(values) }),
});
