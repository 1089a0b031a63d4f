// Each line after a @ts-expect-error must fail the check, and every other line must pass it.
export const TYPED_SCRIPT = `
import { ctx, defineModule, field, MLAB, panel, show, WEM, XMarkerList } from "fieldbook";

ctx.addModule("WEMLoad", "Liver");
ctx.field("Liver.filename").value = "liver.stl";
const wem = ctx.field("Liver.outWEM").object();
const bvh = MLAB.createMLBaseObject("WEMBoundingVolumeHierarchy", [wem]);
const hit = bvh.rayIntersectClosest([30, 0, 0], [-1, 0, 0]);
await show(wem, XMarkerList.from(hit ? [hit.position] : []));
ctx.module("Liver").field("apply").touch();

const rays = ctx.addModule("WEMRayIntersect");
rays.field("intersectMode").value = "AllHits";
rays.field("position").value = new Float64Array(3);
rays.field("inWEM").connectFrom(ctx.addModule("WEMInitialize").field("outWEM"));
ctx.addFieldListener(rays.field("hitValid"), (changed) => changed.value, false);
await show([rays.field("inWEM"), { color: "tan" }], rays, panel(rays.field("rayFar")), { width: 9 });
// @ts-expect-error a misspelt field
rays.field("intersectmode");
// @ts-expect-error a misspelt item
rays.field("intersectMode").value = "Allhits";
// @ts-expect-error a wrong type
rays.field("rayNear").value = "1";
// @ts-expect-error a misspelt option
await show(wem, { colour: "red" });

const Count = defineModule({
  type: "Count",
  inputs: { inWEM: field.object(WEM) },
  parameters: { what: field.enum(["nodes", "faces"]) },
  outputs: { count: field.integer() },
  compute: ({ inWEM, what }) => ({
    count: what === "nodes" ? inWEM.getNumNodes() : inWEM.getNumFaces(),
  }),
});
const counter = ctx.addModule(Count);
counter.field("count").value.toFixed();
counter.field("statusCode").value satisfies string;
// @ts-expect-error a misspelt item of a user's module
counter.field("what").value = "edges";
`;
