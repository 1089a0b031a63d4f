import assert from "node:assert/strict";
import {
  createContext,
  CSOList,
  SoCSO3DRenderer,
  SoCSOPolygonEditor,
  SoCSORectangleEditor,
  SoCSOSplineEditor,
  SoGroup,
  type SoNode,
  SoView2DCSOExtensibleEditor,
  View2D,
} from "fieldbook";
import { add, scale } from "../../../modules/math/vector.ts";
import type { SlicePane } from "../../../modules/scene/draw/figure.ts";
import { flatten } from "../../../modules/scene/draw/flatten.ts";
import { assertClose } from "../../support/assert.ts";
import { phantom, sliceMouse } from "../slices/support.ts";
import { itemsOf, make, set } from "../support.ts";

/** `on` counts millimetres along the axes of an oblique slice. */
function editorWith(inExtensions: SoNode) {
  const list = CSOList.from([]),
    editor = make(SoView2DCSOExtensibleEditor, {
      inCSOList: list,
      inExtensions,
      selectionTolerance: 5,
    });
  const view = make(View2D, { inImage: phantom(2), startSlice: 4, inInvPreLUT: editor });
  const { at, right, up } = flatten(view).figures[0].panes[0] as SlicePane;
  const on = (x: number, y: number) => add(at, add(scale(right, x), scale(up, y)));
  return { list, editor, view, on, mouse: sliceMouse(view) };
}

Deno.test("a polygon joins the list when it is closed, and can then be changed", () => {
  const tool = make(SoCSOPolygonEditor, {
    addCSOToGroupMode: "GROUP_BY_LABEL",
    addCSOToGroupLabel: "Liver",
  });
  const { list, editor, on, mouse } = editorWith(tool);
  for (const point of [on(0, 0), on(8, 0), on(9, 9)]) mouse.click(point);
  mouse.send("keydown", on(9, 9), { key: "Backspace" });
  mouse.click(on(0, 6));
  assert(editor.isCreatingNewCSO && list.getNumCSOs() === 0);
  mouse.click(on(0, 6));
  const cso = list.getCSOAt(0);
  assert.deepEqual([editor.isCreatingNewCSO, cso.getLabel(), cso.getGroupAt(0).getLabel()], [
    false,
    "CSO 1",
    "Liver",
  ]);
  assertClose(cso.getArea(), 24);
  mouse.click(on(4, 3));
  mouse.drag(on(4, 3), on(8, 6));
  assertClose(cso.getArea(), 48);
  mouse.drag(on(4, 0), on(5, 2));
  assertClose(cso.getCentroid(), on(5, 5));
  mouse.click(on(1, 2), { shift: true });
  assertClose(cso.seedPoints, [on(9, 2), on(9, 8), on(1, 8)]);
  mouse.send("keydown", on(9, 5), { key: "Delete" });
  assert.deepEqual([list.getNumCSOs(), editor.isEditingExistingCSO], [0, false]);
});

Deno.test("Escape, or a click on another slice, gives a draft up", () => {
  const { list, editor, view, on, mouse } = editorWith(new SoCSOPolygonEditor());
  for (const point of [on(0, 0), on(8, 0), on(9, 9)]) mouse.click(point);
  view.startSlice = 8;
  mouse.click((flatten(view).figures[0].panes[0] as SlicePane).at);
  assert.equal(itemsOf(view, "points")[0].positions.length, 3);
  mouse.send("keydown", (flatten(view).figures[0].panes[0] as SlicePane).at, { key: "Escape" });
  assert.deepEqual([editor.isCreatingNewCSO, list.getNumCSOs(), flatten(view).items], [
    false,
    0,
    [],
  ]);
});

Deno.test("a spline through points of a circle is that circle, clicked or freehand", () => {
  for (const useFreehandMode of [false, true]) {
    const { list, on, mouse } = editorWith(make(SoCSOSplineEditor, { useFreehandMode }));
    const ring = Array.from(
      { length: 12 },
      (_, i) => on(5 * Math.cos(i * Math.PI / 6), 5 * Math.sin(i * Math.PI / 6)),
    );
    if (useFreehandMode) mouse.drag(...ring);
    else for (const point of [...ring, ring[0]]) mouse.click(point);
    assertClose([list.getArea(), list.getLength()], [25 * Math.PI, 10 * Math.PI], 0.08);
  }
});

Deno.test("rectangles stay rectangles, and the chosen editor makes the contours", () => {
  const tool = new SoCSORectangleEditor(),
    { list, editor, view, on, mouse } = editorWith(
      make(SoGroup, {}, new SoCSOPolygonEditor(), tool),
    );
  editor.creatorExtensionId = "rectangle";
  mouse.click(on(-9, -9));
  mouse.drag(on(0, 0), on(2, 2), on(6, -4));
  assertClose([list.getNumCSOs(), list.getArea()], [1, 24]);
  mouse.drag(on(6, 0), on(-3, 1));
  assertClose([list.getArea(), ...list.getCentroid()], [15, ...on(-1.5, -1.5)]);
  tool.isSquare = true;
  mouse.drag(on(-3, 1), on(-7, 0));
  assertClose(list.getArea(), 49);
  tool.shouldRender = false;
  editor.creatorExtensionId = "rect";
  assert.deepEqual(flatten(view).items, []);
  assert.match(flatten(view).notes[0], /no editor at inExtensions can make a "rect"/);
});

Deno.test("settings choose what is drawn, in 3D and on slices", () => {
  const points = [[0, 0, 0], [4, 0, 0], [0, 3, 0]],
    inCSOList = CSOList.from([{ points, seedPoints: points, width: 3 }]);
  const look = createContext().addModule("SoCSOVisualizationSettings", "Look", {
    globalAlphaFactor: 0.5,
    shouldRenderSeedPoints: false,
    ghostingDepthInVoxel: 2,
    shouldOverwritePathPointsSettings: true,
    usePathPointsOnSliceColor: true,
    pathPointsOnSliceColor: [0, 0, 1],
  });
  const renderer = make(SoCSO3DRenderer, { inCSOList, pathPointWidthOffset: 2 });
  assert.deepEqual([itemsOf(renderer, "lines")[0].width, itemsOf(renderer, "points").length], [
    5,
    1,
  ]);
  const inVisualizationSettings = look.field("outVisualizationSettings").object();
  set(renderer, { inVisualizationSettings });
  assert.deepEqual(
    flatten(renderer).items.map(({ material }) => [material.opacity, material.color]),
    [[0.5, [0, 0, 1]]],
  );
  const { editor, view } = editorWith(new SoGroup());
  set(editor, { inCSOList, inVisualizationSettings });
  assert.deepEqual(flatten(view).items.map(({ onSlices }) => onSlices?.reach), [2.5, undefined]);
});
