import assert from "node:assert/strict";
import {
  ctx,
  SoCone,
  SoCube,
  SoCylinder,
  SoMaterial,
  SoSeparator,
  SoSphere,
  SoTransform,
  XMarkerList,
} from "../../../mod.ts";
import { assertClose } from "../../support/assert.ts";
import { captureLog } from "../../support/log.ts";
import { run } from "../alignment/support.ts";
import { valuesOf } from "../surfaces/support.ts";
import { assertManifold, cube, withList } from "./support.ts";

const convert = (inScene, values = {}) => run("SoWEMConvertInventor", { inScene, ...values });

function group(...nodes) {
  const root = new SoSeparator();
  for (const node of nodes) root.addChild(node);
  return root;
}

Deno.test("shapes become closed solids that booleans take", () => {
  const shapes = [[SoCube, 8], [SoSphere, 4.18879], [SoCylinder, 6.28319], [SoCone, 2.0944]];
  for (const [Shape, size] of shapes) {
    const { outWEM } = convert(new Shape());
    assertManifold(outWEM);
    assertClose(outWEM.getVolume() / size, 1, 0.02, Shape.name);
    const half = run("WEMBoolean", {
      inWEM0: outWEM,
      inWEM1: cube(4, [0, -2, -2]),
      mode: "Difference",
    });
    assertClose(half.outWEM.getVolume(), outWEM.getVolume() / 2);
  }
});

Deno.test("a patch has its shape's place, name and colour, and faces outward in a mirror", () => {
  const shape = new SoCube(), material = new SoMaterial(), transform = new SoTransform();
  shape.setName("Block");
  material.set("diffuseColor 1 0 0");
  transform.set("translation 10 0 0 scaleFactor -2 1 1");
  const { outWEM } = convert(group(material, transform, shape), { useNodeColors: true });
  const patch = outWEM.getWEMPatchAt(0);
  assert.deepEqual(outWEM.getBoundingBox(), { min: [8, -1, -1], max: [12, 1, 1] });
  assert.deepEqual([patch.getLabel(), patch.color], ["Block", [1, 0, 0]]);
  assertClose(patch.colors.slice(0, 4), [1, 0, 0, 1]);
  assert(patch.getNodeNormalAt(0)[0] * (patch.getNodePositionAt(0)[0] - 10) > 0);
});

Deno.test("the mesh follows fields, children and meshes upstream, and nothing else", () => {
  const source = ctx.addModule("WEMInitialize"), renderer = ctx.addModule("SoWEMRenderer");
  renderer.field("inWEM").connectFrom(source.field("outWEM"));
  const shape = new SoCube(), root = group(shape);
  const converter = ctx.addModule("SoWEMConvertInventor");
  converter.field("inScene").value = root;
  const mesh = () => converter.field("outWEM").object(), first = mesh();
  source.field("initialDeformation").value = [2, 1, 1];
  assert.equal(mesh(), first);
  const steps = [
    [() => shape.width = 4, 16],
    [() => root.addChild(renderer.object()), 18],
    [() => source.field("initialDeformation").value = [3, 1, 1], 19],
    [() => source.field("initialDeformation").value = [5, 1, 1], 21],
    [() => root.removeChild(shape), 5],
  ];
  for (const [edit, size] of steps) {
    edit();
    assertClose(mesh().getVolume(), size);
  }
  converter.field("updateMode").value = "Off";
  root.addChild(shape);
  captureLog(() => assertClose(mesh().getVolume(), 5));
  converter.field("apply").touch();
  assertClose(mesh().getVolume(), 21);
  for (const module of [source, renderer, converter]) module.remove();
});

Deno.test("a mesh keeps its polygons and lists, and what has no faces is named", () => {
  const inWEM = withList(cube(1, [0, 0, 0], { label: "Bone" }), "x", ([x]) => x);
  const mesh = ctx.addModule("SoWEMRenderer", "Mesh", { inWEM });
  const dots = ctx.addModule("So3DMarkerRenderer", "Dots");
  dots.field(dots.inputs()[0]).value = XMarkerList.from([[0, 0, 0]]);
  const { outWEM, log } = convert(group(mesh.object(), dots.object()));
  assert.deepEqual([outWEM.getNumFaces(), outWEM.getName()], [6, "Bone"]);
  assert.deepEqual(valuesOf(outWEM, "x"), valuesOf(inWEM, "x"));
  assert.match(log, /not drawn as faces: Dots/);
  assert.match(convert(group()).log, /no shapes/);
  for (const module of [mesh, dots]) module.remove();
});
