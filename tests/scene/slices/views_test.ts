import assert from "node:assert/strict";
import {
  createContext,
  OrthoView2D,
  SoCube,
  SoEventCallback,
  SoGroup,
  SoLUTEditor,
  SoMouseButtonEvent,
  type SoNode,
  SoRenderSurfaceIntersection,
  SoSelection,
  SoSliceDetail,
  SoSphere,
  SoView2D,
  SoView2DAnnotation,
  SoView2DOverlay,
  SoView2DScene,
  SynchroView2D,
  View2D,
  View2DExtensions,
} from "fieldbook";
import { scaling, translation } from "../../../modules/math/matrix.ts";
import { cross, dot, type Vec3 } from "../../../modules/math/vector.ts";
import type { SlicePane } from "../../../modules/scene/draw/figure.ts";
import { drawScene, flatten } from "../../../modules/scene/draw/flatten.ts";
import { imageOf } from "../../geometry/image/grids.ts";
import { assertClose } from "../../support/assert.ts";
import { make, separator, set } from "../support.ts";
import { phantom, sliceMouse } from "./support.ts";

const inImage = phantom(), TOP = 20 * 16 * 10 - 1;
const panesOf = (root: SoNode) => flatten(root).figures[0].panes as SlicePane[];
const windowIn = (
  root: SoNode,
  index = 0,
) => [flatten(root).images[index].map.min, flatten(root).images[index].map.max];

/** As when a reader scrolls a live view. */
function scroll(root: SoNode, at: Vec3, pane = 0, window?: [number, number]) {
  const drawn = drawScene(root);
  drawn.followers.get(drawn.list.figures[0].panes[pane].key!)!({ at, timePoint: 0, window });
}

Deno.test("a window counts in fractions while it is small, and else in grey values", () => {
  const view = make(View2D, { inImage, lutCenter: 0.25, lutWidth: 0.5 });
  assertClose(windowIn(view), [0, TOP / 2]);
  set(view, { lutCenter: 40, lutWidth: 400 });
  assertClose(windowIn(view), [-160, 240]);
  set(view, { lutCenter: 1, lutWidth: 2, lutUnit: "GreyValue" });
  assertClose(windowIn(view), [0, 2]);
  view.field("resetLUT").touch();
  for (const window of [[100, 900], [0, 3]] as [number, number][]) {
    scroll(view, [0, 0, 0], 0, window);
    assertClose(windowIn(view), window);
  }
  view.field("resetLUT").touch();
  assertClose(windowIn(view), [0.005 * TOP, 0.995 * TOP], 2);
  const window = make(View2DExtensions, { lutGrayCenter: 1, lutGrayWidth: 2 }),
    plain = make(SoView2D, { image: inImage });
  assertClose(windowIn(separator(window, plain)), [0, 2]);
});

Deno.test("the slice, its plane and the reader's scrolling agree on any grid", () => {
  for (let seed = 0; seed < 8; seed++) {
    const image = phantom(seed),
      view = createContext().addModule("View2D", "View", { inImage: image, startSlice: 3 });
    assertClose(image.mapWorldToVoxel(panesOf(view.object())[0].at)[2], 3.5);
    scroll(view.object(), image.mapVoxelToWorld([2, 2, 7.5]));
    const [x, y, z, offset] = view.field("plane").value;
    const heightOf = (voxel: number[]) => dot([x, y, z], image.mapVoxelToWorld(voxel)) - offset;
    assertClose([
      view.field("startSlice").value,
      heightOf([19, 1, 7.5]),
      Math.sign(heightOf([0, 0, 9])),
    ], [7, 0, 1]);
  }
});

Deno.test("extensions and tables act on their own view, and as their input says", () => {
  const lut = make(SoLUTEditor, { colorPoints: [5, 1, 0, 0, 9, 0, 1, 0] }),
    overlay = make(SoView2DOverlay, { image: inImage, alphaFactor: 0.3 });
  const first = make(View2D, {
    inImage,
    lutCenter: 50,
    lutWidth: 100,
    inInvPreLUT: make(SoGroup, {}, lut, overlay),
  });
  const root = separator(first, make(View2D, { inImage, inInvPostLUT: lut }));
  const { images, figures } = flatten(root);
  assert.deepEqual(
    images.map(({ scope }) => figures.findIndex(({ panes }) => panes[0].scopes.includes(scope!))),
    [0, 0, 1],
  );
  assert.deepEqual([0, 1, 2].map((i) => windowIn(root, i)), [[0, 100], [5, 9], [5, 9]]);
  assert.deepEqual([images[1].blend, images[1].opacity], ["add", 0.3]);
  overlay.drawingOn = false;
  assert.equal(flatten(root).images.length, 2);
});

Deno.test("OrthoView2D starts in the middle, and follows its field and the reader", () => {
  const view = make(OrthoView2D, { image: inImage });
  assertClose(inImage.mapWorldToVoxel(panesOf(view)[1].at), [10.5, 8.5, 5.5]);
  scroll(view, [1, 2, 3], 2);
  assertClose([view.worldPosition, ...panesOf(view).map(({ at }) => at)], Array(4).fill([1, 2, 3]));
  view.layout = "LAYOUT_SAGITTAL";
  assertClose(panesOf(view).map(({ right, up }) => cross(right, up)), [[1, 0, 0]]);
});

Deno.test("SynchroView2D ties slices by their place in the world", () => {
  const [inImage1, inImage2] = [1, 3].map((step) =>
    imageOf([4, 4, 30 / step], scaling([1, 1, step]), ([, , z]) => z)
  );
  const view = make(SynchroView2D, {
    inImage1,
    inImage2,
    slice1: 13,
    synchLUTs: true,
    lut1c: 15,
    lut1w: 20,
  });
  assert.deepEqual([view.slice2, windowIn(view, 1)], [4, [5, 25]]);
  view.slice2 = 8;
  assert.deepEqual([view.slice1, panesOf(view).map(({ at }) => at[2])], [25, [25.5, 25.5]]);
  view.synchSlicing = false;
  scroll(view, [0, 0, 1.5], 1);
  assert.deepEqual([view.slice1, view.slice2], [25, 0]);
});

Deno.test("annotations fill in their variables", () => {
  const note = make(SoView2DAnnotation, {
    annotationUserTopLeft: "$(input00) $(numInput01) $(slice) $(Other)",
    input00: "0.30000000000004",
    numInput01: 2 / 3,
  });
  const view = make(View2D, { inImage, startSlice: 99, inInvPostLUT: note });
  assert.deepEqual(panesOf(view)[0].annotations, { topLeft: "0.3 0.666667 9 $(Other)" });
});

Deno.test("a click on a slice reaches the script, with its voxel, in that view alone", () => {
  const clicks = new SoEventCallback(), heard: unknown[] = [];
  clicks.addEventCallback(SoMouseButtonEvent.getClassTypeId(), (_, node) => {
    const detail = node.getPickedPoint()!.getDetail();
    if (detail instanceof SoSliceDetail) heard.push([detail.getVoxel(), detail.getValue()]);
  });
  const root = separator(
    make(View2D, { inImage }),
    make(View2D, { inImage, startSlice: 2, inInvPreLUT: clicks }),
  );
  sliceMouse(root, 0).send("down", inImage.mapVoxelToWorld([3.2, 4.9, 0.5]));
  sliceMouse(root, 1).send("down", inImage.mapVoxelToWorld([3.2, 4.9, 2.5]));
  sliceMouse(root, 1).send("down", inImage.mapVoxelToWorld([-1.5, 4.9, 2.5]));
  assert.deepEqual(heard, [[[3, 4, 2], 3 + 20 * (4 + 16 * 2)], [[-2, 4, 2], NaN]]);
});

Deno.test("a scene on a slice is outlined, and picked at its outline", () => {
  const ball = make(SoSphere, { radius: 5 }),
    selection = make(SoSelection, {}, make(SoRenderSurfaceIntersection, { lineWidth: 3 }, ball));
  const scene = make(SoView2DScene, { sceneGraph: selection, sendEventsToScene: true });
  const view = make(View2D, {
    inImage: imageOf([9, 9, 9], translation([0, 0, -0.5]), () => 1),
    startSlice: 3,
    inInvPreLUT: scene,
  });
  const [{ onSlices, scope }] = flatten(view).items;
  assert.deepEqual([onSlices!.width, onSlices!.fill, scope], [3, { opacity: 0.5 }, "/"]);
  const mouse = sliceMouse(view),
    selects = (x: number) => (mouse.click([x, 0, 3]), selection.isSelected(ball));
  assert.deepEqual([4.3, 2, 3.8, 4.7].map(selects), [true, false, true, false]);
  assert.equal(
    flatten(separator(view, new SoCube())).items.filter((item) => !item.scope).length,
    1,
  );
});
