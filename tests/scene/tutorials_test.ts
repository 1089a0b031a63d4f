import assert from "node:assert/strict";
import { join } from "node:path";
import { loadNetwork, save } from "fieldbook";
import { distance } from "../../modules/math/vector.ts";
import { flatten } from "../../modules/scene/draw/flatten.ts";
import { imageOf } from "../geometry/image/grids.ts";
import { assertClose } from "../support/assert.ts";
import { scratchFolder } from "../support/jupyter.ts";
import { captureLog } from "../support/log.ts";
import { sharedPath, testWithShared } from "../support/shared.ts";
import { sliceMouse } from "./slices/support.ts";
import { itemsOf } from "./support.ts";

/** MeVisLab's tutorial networks, with a ball in place of their demo data. */

function open(name: string, file: string) {
  let network!: ReturnType<typeof loadNetwork>;
  captureLog(() => {
    network = loadNetwork(sharedPath(`samples/mevislab/${name}.mlab`));
    for (const module of network.instances()) {
      if (module.type() === "LocalImage") module.field("name").value = file;
    }
  });
  const unknown = network.loadProblems().filter(({ kind, subject }) =>
    kind !== "data" && /^(So|View|Sync)/.test(subject)
  );
  return {
    network,
    unknown: unknown.map(({ subject }) => subject),
    node: (name: string) => network.module(name).object(),
  };
}

testWithShared("the tutorials' viewers draw what their wiring means", () => {
  using folder = scratchFolder();
  const file = join(folder.path, "ball.nii");
  save(
    imageOf([12, 12, 12], undefined, (at) => distance(at, [6, 6, 6]) < 4 ? 3000 : 0, Uint16Array),
    file,
  );

  for (const [name, viewer] of [["3", "View2D"], ["4", "SoRenderArea"]]) {
    const { node, unknown } = open(`tutorials/VisualizationExample${name}`, file);
    const { images, figures, notes } = flatten(node(viewer));
    assert.deepEqual([images.map(({ overlay }) => overlay), figures.length, notes, unknown], [
      [false, true],
      1,
      [],
      [],
    ]);
  }

  const clipping = open("tutorials/ImageProcessingExample5", file),
    plane = clipping.network.field("SoView2D.plane").value;
  assertClose(flatten(clipping.node("SoExaminerViewer1")).images[0].clips![0], plane);
  assert.deepEqual(
    flatten(clipping.node("SoExaminerViewer")).images.map(({ render }) => render!.mode),
    ["volume", "planes"],
  );

  const { node, network } = open("tutorials/ContourExample1", file);
  network.field("View2D.startSlice").value = 5;
  sliceMouse(node("View2D")).drag([2, 2, 5.5], [8, 6, 5.5]);
  assertClose(network.field("CSOManager.outCSOList").object().getArea(), 24);
  assert.deepEqual(
    itemsOf(node("View2D"), "lines").map(({ width, material }) => [width, material.color]),
    [[7, [1, 0, 0]]],
  );

  const markers = open("networks/Marker_Example1", file),
    mouse = sliceMouse(markers.node("View2D"));
  const listOf = (color: string) =>
    markers.network.field(`${color}MarkerList.outXMarkerList`).object();
  const reds = listOf("Red").size();
  // The green editor takes the middle button, keeps one marker and snaps it to a voxel.
  for (const x of [3.2, 9.2]) mouse.click([x, 3, 0.5], { button: 2 });
  mouse.click([5, 9, 0.5]);
  assert.deepEqual([
    listOf("Red").size() - reds,
    listOf("Green").size(),
    listOf("Green").getMarker(0).x,
  ], [1, 1, 9.5]);
});
