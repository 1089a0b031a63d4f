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

export const SHORT_FORMS = `
import { ctx, defineModule, type Field, field, type FieldSpecs, type Module, PagedImage, runModule, SoCube, type SoNode, SoSelection, SoSphere, type VectorSpec, WEM, XMarkerList } from "fieldbook";

const image = PagedImage.from({ data: [1], extent: [1] });
const bright = ctx.addModule("Threshold", "Bright", { input0: image, threshold: 40 });
const iso = ctx.addModule("WEMIsoSurface", undefined, { input0: bright, cellExtend: [1, 1, 2] });
const smooth = ctx.addModule("WEMSmooth", "Smooth", { inWEM: iso.field("outWEM"), apply: true });
const reduce = ctx.addModule("WEMReducePolygons", "Reduce", { inWEM: smooth, updateMode: "Off" });
const info = ctx.addModule("WEMInfo", "Info", { inWEM: ctx.field("Smooth.outWEM") });
ctx.addModule("Threshold", "Bright", { threshold: info.field("globalNumFaces"), input0: ctx.module("A") });
const surface = ctx.addModule("SoWEMRenderer", "Surface", { inWEM: reduce });
ctx.addModule("SoSeparator", "Scene", { children: [surface, ctx.addModule("SoCube").field("self")] });
ctx.addModule("SoSeparator", "Scene", { children: surface });
ctx.addModule("DecomposeMatrix", "Parts", { matrix: ctx.addModule("ComposeMatrix") });
for (const m of [smooth, reduce]) m.field("outWEM").object()?.getNumFaces();
for (const m of [smooth, reduce]) info.field("inWEM").connectFrom(m.field("outWEM"));
// @ts-expect-error a field that only one of them has
for (const m of [smooth, iso]) m.field("inWEM");
// @ts-expect-error a misspelt field
ctx.addModule("Threshold", "T", { treshold: 1 });
// @ts-expect-error a misspelt item
ctx.addModule("WEMInitialize", "T", { initModel: "Ball" });
// @ts-expect-error a result
ctx.addModule("WEMInfo", "T", { globalNumFaces: 1 });
// @ts-expect-error a status
ctx.addModule("WEMInfo", "T", { statusCode: "Ok" });
// @ts-expect-error an image for a mesh
ctx.addModule("WEMSmooth", "T", { inWEM: image });
// @ts-expect-error an image's field for a mesh
ctx.addModule("WEMSmooth", "T", { inWEM: bright.field("output0") });
// @ts-expect-error a module that gives no mesh
ctx.addModule("WEMSmooth", "T", { inWEM: bright });
// @ts-expect-error a mesh for a node
ctx.addModule("SoSeparator", "T", { children: [smooth] });
// @ts-expect-error an image's field for a mesh
smooth.field("inWEM").connectFrom(bright.field("output0"));
// @ts-expect-error an unknown type
ctx.addModule("WEMSmoth", "T", {});
// @ts-expect-error an unknown type
runModule("WEMSmoth");

const { outWEM } = runModule("WEMInitialize", { initModel: "Cube" });
outWEM.getNumFaces();
runModule("WEMInfo", { inWEM: outWEM }).globalNumFaces.toFixed();
runModule("WorldVoxelConvert", { voxelPos: [1, 2, 3] }).worldPos[2].toFixed();
runModule("WEMInfo" as string, { anything: 1 }).anything;
// @ts-expect-error no such output
runModule("WEMInfo", { inWEM: outWEM }).outMarkers;
// @ts-expect-error markers for a mesh
runModule("WEMInfo", { inWEM: XMarkerList.from([]) });

const Count = defineModule({
  type: "Count",
  inputs: { inWEM: field.object(WEM) },
  parameters: { what: field.enum(["nodes", "faces"]) },
  outputs: { count: field.integer() },
  compute: ({ inWEM }) => ({ count: inWEM.getNumNodes() }),
});
runModule(Count, { inWEM: smooth, what: "faces" }).count.toFixed();
ctx.addModule(Count, "Counter", { inWEM: smooth }).field("count").value.toFixed();
// @ts-expect-error a misspelt item of a user's module
runModule(Count, { what: "edges" });

// Programs that type-checked before the kinds of fields were told apart.
ctx.addModule("Count", "ByName");
export const wire = <A, B>(to: Field<A>, from: Field<B>) => to.connectFrom(from);
export const feed = <F extends Field>(to: F, from: F) => to.connectFrom(from);
export const nameOf = <S extends FieldSpecs>(module: Module<S>) => module.name;
nameOf(smooth);
wire(smooth.field("inWEM"), iso.field("outWEM"));
const pairs = [[iso.field("input0"), bright.field("output0")], [smooth.field("inWEM"), iso.field("outWEM")]];
for (const [to, from] of pairs) to.connectFrom(from);
[iso.field("outWEM")].forEach((from) => smooth.field("apply").connectFrom(from));
export const modules: Module[] = [smooth, iso];
export const mesh: Field<WEM | null> = smooth.field("outWEM");
export const typed: typeof smooth = modules[0];
export const valueOf = (holder: Module | SoNode) => holder.field("on").value;
export const spec: VectorSpec<[number, number, number]> = field.vector3();
iso.field("cellExtend").value = XMarkerList.from([[1, 1, 1]]).getMarker(0);
[new SoCube()].push(new SoSphere());
new SoSelection().policy = SoSelection.TOGGLE;
smooth.field<"outWEM">("outWEM");
`;
