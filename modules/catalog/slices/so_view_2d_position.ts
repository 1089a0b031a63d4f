import { defineModule } from "../../network/definition.ts";
import { POSITION_FIELDS, SoView2DPosition as Node } from "../../scene/slices/position.ts";

export const SoView2DPosition = defineModule({
  type: "SoView2DPosition",
  summary: "Holds and marks the last click on a slice.",
  keywords: ["crosshair", "cursor", "seed point", "click", "pick"],
  details:
    `It takes the clicks and drags that match its buttons and keys. The circle, voxel and millimetre items have our own names. Colours by axis are left out.`,
  example: `import { ctx, show } from "fieldbook";

const scan = ctx.addModule("TestPattern", "Scan", { sizeX: 64, sizeY: 64, sizeZ: 8 });
const seed = ctx.addModule("SoView2DPosition", "Seed", { worldPosition: [20, 30, 0.5] });
seed.field("worldPosition").addListener(({ value }) => console.log(value));
await show(ctx.addModule("View2D", "View", { inImage: scan, inInvPreLUT: seed }));`,
  ...POSITION_FIELDS,
  wraps: { create: () => new Node(), at: "self" },
});
