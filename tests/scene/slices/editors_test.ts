import assert from "node:assert/strict";
import {
  createContext,
  OrthoView2D,
  SoMarkerPlacer,
  type SoNode,
  SoView2DMarkerEditor,
  SoView2DPosition,
  SoView2DRectangle,
  View2D,
} from "fieldbook";
import { transformPoint } from "../../../modules/math/matrix.ts";
import { distance, subtract } from "../../../modules/math/vector.ts";
import { flatten } from "../../../modules/scene/draw/flatten.ts";
import { imageOf } from "../../geometry/image/grids.ts";
import { assertClose } from "../../support/assert.ts";
import { make, separator } from "../support.ts";
import { phantom, sliceMouse } from "./support.ts";

function viewWith(extension: SoNode, seed = 1) {
  const inImage = phantom(seed),
    view = make(View2D, { inImage, startSlice: 4, inInvPreLUT: extension });
  return {
    view,
    mouse: sliceMouse(view),
    on: (x: number, y: number, z = 4.5) => inImage.mapVoxelToWorld([x, y, z]),
  };
}

Deno.test("clicks place, move and delete markers on any grid, and other drags stay with the view", () => {
  for (let seed = 0; seed < 6; seed++) {
    const editor = new SoView2DMarkerEditor(),
      { view, mouse, on } = viewWith(editor, seed),
      list = editor.getMarkerList()!;
    for (const point of [on(2.2, 3.3), on(12, 9), on(-3, 2)]) mouse.click(point);
    assert(!mouse.drag(on(6, 14), on(16, 2)));
    assertClose(list.positions, [on(2.2, 3.3), on(12, 9)]);
    editor.snapToVoxel = true;
    assert(mouse.drag(on(2.2, 3.3), on(5, 5), on(7.1, 1.9)));
    assertClose(list.positions, [on(7.5, 1.5), on(12, 9)]);
    view.startSlice = 5;
    mouse.click(on(12, 9, 5.5), { shift: true });
    assert.equal(list.size(), 2);
    view.startSlice = 4;
    mouse.click(on(12, 9), { shift: true });
    mouse.send("keydown", on(7.5, 1.5), { key: "Delete" });
    assert.deepEqual([list.size(), editor.busy], [0, false]);
  }
});

Deno.test("the module is a container too, keeps to its button and limit, and signals each edit", () => {
  const editor = createContext().addModule("SoView2DMarkerEditor", "Seeds", {
    listString: "[(0 0 0), (1 1 1)]",
    button1: "IGNORED",
    button2: "PRESSED",
    maxSize: 2,
    overflowMode: "RemoveFirst",
    currentType: 3,
  });
  const { mouse, on } = viewWith(editor.object()), seen: number[][] = [];
  editor.field("busy").addListener(({ value }) => value || seen.push(editor.field("posXYZ").value));
  mouse.click(on(1, 1));
  mouse.click(on(8, 8), { button: 2 });
  assertClose(editor.field("outXMarkerList").object()!.positions, [[1, 1, 1], on(8, 8)]);
  assertClose(seen, [on(8, 8)]);
  assert.equal(editor.field("type").value, 3);
  editor.field("deleteAll").touch();
  assert.equal(editor.object().getMarkerList().size(), 0);
});

Deno.test("a drag makes a vector, whose tip can be taken again", () => {
  const editor = make(SoView2DMarkerEditor, { editorMode: "EDIT_VECTOR", textMode: "TEXT_LENGTH" }),
    { view, mouse, on } = viewWith(editor);
  mouse.drag(on(2, 2), on(9, 9));
  mouse.drag(on(9, 9), on(15, 2));
  const [marker, ...others] = editor.getMarkerList()!;
  assertClose([marker.pos.slice(0, 3), marker.vec, [others.length]], [
    on(2, 2),
    subtract(on(15, 2), on(2, 2)),
    [0],
  ]);
  assert.equal(
    flatten(view).texts[0].text.trim(),
    `${distance(on(2, 2), on(15, 2)).toFixed(1)} mm`,
  );
});

Deno.test("an editor or placer beside a view works on its slices too", () => {
  for (const node of [new SoView2DMarkerEditor(), new SoMarkerPlacer()]) {
    const { view, on } = viewWith(separator()),
      mouse = sliceMouse(separator(view, separator(node)));
    for (const point of [on(3, 3), on(15, 12)]) mouse.click(point);
    mouse.drag(on(3, 3), on(8, 2));
    mouse.click(on(15, 12), { shift: true });
    assertClose(node.getMarkerList()!.positions, on(8, 2));
  }
});

Deno.test("a sphere is taken anywhere on the disc that a slice cuts from it", () => {
  const placer = make(SoMarkerPlacer, { markerSize: 5 }), list = placer.getMarkerList()!;
  const mouse = sliceMouse(
    separator(make(View2D, { inImage: imageOf([9, 9, 9], undefined, () => 0) }), placer),
  );
  list.add([0, 0, 3.5]);
  const sizes = [4.1, 3.9].map((x) => (mouse.click([x, 0, 0.5], { shift: true }), list.size()));
  assert.deepEqual(sizes, [1, 0]);
});

Deno.test("the position follows press, drag or release as asked", () => {
  const position = make(SoView2DPosition, { drawingModel: "DRAWINGMODEL_VOXEL" }),
    { view, mouse, on } = viewWith(position);
  mouse.drag(on(1, 1), on(6.2, 7.9));
  mouse.send("move", on(0, 0));
  assertClose(position.worldPosition, on(6.2, 7.9));
  assertClose(transformPoint(flatten(view).items[0].matrix, [0, 0, 0]), on(6.5, 7.5));
  position.updateOnMotion = false;
  mouse.drag(on(1, 1), on(6, 7));
  assertClose(position.worldPosition, on(1, 1));
});

Deno.test("a box is drawn, resized and moved along the image's axes", () => {
  const box = new SoView2DRectangle(),
    { mouse, on } = viewWith(box),
    corners = () => [box.startWorldPos, box.endWorldPos];
  mouse.drag(on(2, 3), on(12, 11));
  assertClose(corners(), [on(2, 3), on(12, 11)]);
  mouse.drag(on(12, 7), on(15, 1));
  assertClose(corners(), [on(2, 3), on(15, 11)]);
  mouse.drag(on(8, 7), on(9, 9));
  mouse.click(on(19, 1));
  assertClose(corners(), [on(3, 5), on(16, 13)]);
});

Deno.test("another slice of an OrthoView2D gives the box its depth", () => {
  const box = make(SoView2DRectangle, { startWorldPos: [2, 2, 5], endWorldPos: [8, 8, 5] });
  const view = make(OrthoView2D, {
    image: imageOf([10, 10, 10], undefined, () => 0),
    inInvPreLUT: box,
  });
  sliceMouse(view, 1).drag([5.5, 5, 5], [5.5, 6, 9]);
  assertClose([box.startWorldPos, box.endWorldPos], [[2, 2, 5], [8, 8, 9]]);
});
