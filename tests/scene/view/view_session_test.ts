import assert from "node:assert/strict";
import {
  createContext,
  GenericPointingAction,
  SoExaminerViewer,
  SoMarkerPlacer,
  type SoNode,
  SoScale,
  SoSelection,
  SoWEMRenderer,
  type ViewEvent,
  ViewSession,
  XMarkerList,
} from "fieldbook";
import { flatten } from "../../../modules/scene/draw/flatten.ts";
import { CSS_CURSORS } from "../../../modules/scene/events/cursors.ts";
import { quickScene } from "../../../modules/scene/quick/quick_scene.ts";
import { assertClose } from "../../support/assert.ts";
import { at, make, pixel, plate, separator, set, topCamera } from "../support.ts";

function viewOf(root: SoNode) {
  const session = new ViewSession(root), { camera } = flatten(topCamera());
  const send = (
    type: ViewEvent["type"],
    position: [number, number],
    more: Partial<ViewEvent> = {},
  ) =>
    session.handle({
      type,
      position,
      viewport: [200, 200],
      camera,
      shift: false,
      ctrl: false,
      alt: false,
      button: 1,
      ...more,
    });
  const drag = (points: [number, number][], more?: Partial<ViewEvent>) => {
    const { grabbed } = send("down", points[0], more);
    for (const point of points.slice(1)) send("move", point, more);
    send("up", points.at(-1)!, more);
    return grabbed;
  };
  return { session, send, drag };
}

Deno.test("a click selects through the event's camera, and a drag is left to turn the view", () => {
  const selection = make(SoSelection, {}, at([-5, 0, 0]), at([5, 0, 0])),
    { drag } = viewOf(selection);
  const selected = () => Array.from(selection.getList(), (path) => path.getIndex(1));
  assert(!drag([pixel(-5, 0), pixel(-5.2, 0.1)]));
  assert.deepEqual(selected(), [0]);
  assert(!drag([pixel(5, 0), pixel(5, 5), pixel(5, 0)]));
  drag([pixel(0, 8), pixel(3, 8)]);
  assert.deepEqual(selected(), [0]);
  drag([pixel(5, 0)], { shift: true });
  assert.deepEqual(selected(), [0, 1]);
  drag([pixel(0, 8)]);
  assert.deepEqual(selected(), []);
});

Deno.test("a viewer's event fields keep buttons from the scene, or give them to it alone", () => {
  const selection = make(SoSelection, {}, at([0, 0, 0]));
  const viewer = make(SoExaminerViewer, { button1events: "TO_VIEWER" }, selection),
    { drag } = viewOf(viewer);
  drag([pixel(0, 0)]);
  assert.equal(selection.getNumSelected(), 0);
  assert.deepEqual(flatten(viewer).interaction, {
    buttons: ["viewer", "both", "both"],
    keys: "both",
  });
  set(viewer, { viewing: false });
  drag([pixel(-0.5, 0), pixel(0.5, 0)]);
  assert.equal(selection.getNumSelected(), 1);
});

Deno.test("a pointing action grabs the drag and shows its cursor and status", () => {
  const node = make(GenericPointingAction, { cursorShape: "MOVE_HORI_CURSOR" }),
    { send, session } = viewOf(node);
  node.field("offsetX").addListener(({ value }) => set(node, { statusMessage: `at ${value}` }));
  assert.deepEqual(send("enter", [0, 0]), { grabbed: false, cursor: "ew-resize", status: "" });
  assert.equal(send("keydown", [0, 0], { key: "ShiftLeft", shift: true }).cursor, "");
  send("down", [0, 0]);
  assert.deepEqual(send("move", [100, 0]), {
    grabbed: true,
    cursor: "ew-resize",
    status: "at 0.75",
  });
  // The release is lost: the next press must start afresh, not count as a move.
  send("down", [0, 0]);
  assert.equal(node.field("offsetX").value, 0.75);
  session.close();
  assert.deepEqual(["dragging", "inViewer", "isSelected"].map((name) => node.field(name).value), [
    false,
    false,
    false,
  ]);
  send("move", [5, 5]);
  assert.deepEqual([send("leave", [5, 5]).cursor, node.field("inViewer").value], ["", false]);
  assert.equal(Object.keys(CSS_CURSORS).length, 121);
});

Deno.test("the placer adds, drags and deletes the markers of a container", () => {
  const ctx = createContext(),
    container = ctx.addModule("XMarkerListContainer"),
    placer = ctx.addModule("SoMarkerPlacer");
  placer.field("inXMarkerList").connectFrom(container.field("outXMarkerList"));
  placer.field("markerSize").value = 0.5;
  const { drag, send } = viewOf(
    quickScene([{ source: plate(2) }, { source: placer.field("self") }]),
  );
  const positions = () => container.field("outXMarkerList").object()!.positions;
  for (const x of [-3, 0, 3, 9]) assert(!drag([pixel(x, 1)]));
  drag([pixel(0, -3), pixel(2, -3)]);
  drag([pixel(3.1, 1)]);
  assertClose(positions(), [-3, 1, 2, 0, 1, 2, 3, 1, 2]);
  assert.equal(container.field("numItems").value, 3);

  assert.deepEqual([0, 1.5, 9].map((x) => send("move", pixel(x, 1)).cursor), [
    "grab",
    "crosshair",
    "",
  ]);
  assert(drag([pixel(0, 1), pixel(1, 4), pixel(9, 9)]));
  drag([pixel(-3, 1)], { shift: true });
  assertClose(positions(), [1, 4, 2, 3, 1, 2]);
  send("keydown", pixel(3, 1), { key: "Delete" });
  assertClose(positions(), [1, 4, 2]);
  placer.field("editingOn").value = false;
  drag([pixel(0, 0)]);
  assert.equal(container.field("numItems").value, 1);
});

Deno.test("the placer's code makes the same markers again", () => {
  const placer = createContext().addModule("SoMarkerPlacer");
  const { drag } = viewOf(separator(placer.object(), make(SoWEMRenderer, { inWEM: plate(1 / 3) })));
  assert.equal(placer.field("code").value, "XMarkerList.from([])");
  drag([pixel(Math.PI, 0.1)]);
  const list = placer.field("outXMarkerList").object()!;
  list.add([1, 2, 3, 0, 4], [0, 0, 1], 7, 'a "</script>"\n');
  const again: XMarkerList = new Function("XMarkerList", `return ${placer.field("code").value}`)(
    XMarkerList,
  );
  assert.deepEqual([again.size(), again.getMarkers()], [2, list.getMarkers()]);
});

Deno.test("a placer below a transform keeps its markers in the space of its surface", () => {
  const placer = new SoMarkerPlacer();
  const root = separator(
    make(SoScale, { scaleFactor: [2, 2, 2] }),
    make(SoWEMRenderer, { inWEM: plate(1) }),
    placer,
  );
  viewOf(root).drag([pixel(8, 4)]);
  assertClose(placer.getMarkerList()!.positions, [4, 2, 1]);
});

Deno.test("clicks pass through what the legend hides", () => {
  const placer = new SoMarkerPlacer();
  const { drag } = viewOf(quickScene([
    { source: plate(3), style: { label: "Skin" } },
    { source: make(SoWEMRenderer, { inWEM: plate(2) }), style: { label: "Bone" } },
    { source: plate(1) },
    { source: placer },
  ]));
  for (const [x, hidden] of [[], ["Skin"], ["Skin", "Bone"]].entries()) {
    drag([pixel(x, 0)], { hidden });
  }
  assertClose(placer.getMarkerList()!.positions, [0, 0, 3, 1, 0, 2, 2, 0, 1]);
});

Deno.test("no shown object takes the colour of placed markers", () => {
  const placer = make(SoMarkerPlacer, { inXMarkerList: XMarkerList.from([[0, 0, 0]]) });
  const { items } = flatten(quickScene([plate(), plate(), placer].map((source) => ({ source }))));
  assert.equal(new Set(items.map(({ material }) => String(material.color))).size, 3);
});
