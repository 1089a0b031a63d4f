import assert from "node:assert/strict";
import { translation } from "../../../modules/math/matrix.ts";
import { createContext } from "../../../modules/scripting/context.ts";
import { captureLog } from "../../support/log.ts";
import { list } from "./support.ts";

function container(values: Record<string, unknown> = {}) {
  const context = createContext();
  context.addModule("XMarkerListContainer", "C");
  const field = (name: string) => context.field(`C.${name}`);
  const set = (changes: object) =>
    Object.entries(changes).forEach(([name, value]) => field(name).value = value);
  set(values);
  const read = (...names: string[]) => names.map((name) => field(name).value);
  const xs = () => [...field("outXMarkerList").object()].map(({ x }) => x);
  return { context, field, set, read, xs };
}

const THREE = "[(1 0 0) #4 :a, (2 0 0)(0 0 1) 5 #6 :b, (3 0 0) #7]";

Deno.test("the fields show the current marker, and writing them edits it", () => {
  const { field, set, read, xs } = container({ listString: THREE, index: 1 });
  assert.deepEqual(read("numItems", "posXYZ", "vecXYZ", "type", "id", "name"), [
    3,
    [2, 0, 0],
    [0, 0, 1],
    5,
    6,
    "b",
  ]);
  set({ posXYZ: [9, 8, 7], posC: 1, posT: 2, posU: 3, vecXYZ: [1, 1, 1], type: 4, name: "c" });
  const { pos, vec, type, name, id } = field("outXMarkerList").object().getMarker(1);
  assert.deepEqual([pos, vec, type, name, id], [[9, 8, 7, 1, 2, 3], [1, 1, 1], 4, "c", 6]);
  set({ index: 99 });
  assert.deepEqual([read("index", "id"), xs()], [[2, 7], [1, 9, 3]]);
});

Deno.test("the triggers add, insert and delete", () => {
  const { field, set, read, xs } = container({ listString: THREE });
  field("add").touch();
  set({
    posXYZ: [4, 0, 0],
    useInsertTemplate: true,
    newPosXYZ: [5, 0, 0],
    newPosT: 2,
    newName: "new",
  });
  field("insert").touch();
  assert.deepEqual([xs(), read("index", "posT", "name", "id")], [[1, 2, 3, 5, 4], [
    3,
    2,
    "new",
    9,
  ]]);
  field("delete").touch();
  field("delete").touch();
  assert.deepEqual([xs(), read("index", "posXYZ")], [[1, 2, 3], [2, [3, 0, 0]]]);
  field("deleteAll").touch();
  field("delete").touch();
  assert.deepEqual(read("numItems", "index", "statusCode"), [0, 0, "Ok"]);
  assert.match(captureLog(() => set({ posXYZ: [1, 1, 1] }))[0], /touch add first/);
});

Deno.test("a script's edits reach the fields and the modules that follow; a new index does not", () => {
  const { context, field, set, read } = container();
  context.addModule("MarkerStatistics", "S");
  context.connectField("S.inMarkerList", "C.outputXMarkerList");
  const counts: number[] = [];
  field("outXMarkerList").addListener(() => counts.push(field("numItems").value));
  field("outXMarkerList").object().add([1, 2, 3], [0, 0, 1], 4);
  field("outXMarkerList").object().add([3, 2, 1]);
  assert.deepEqual(read("numItems", "posXYZ", "type"), [2, [1, 2, 3], 4]);
  assert.deepEqual(context.field("S.centerOfGravity").value, [2, 2, 2]);
  set({ index: 1 });
  assert.deepEqual(counts, [1, 2]);
  set({ posXYZ: [5, 2, 1] });
  field("update").touch();
  assert.deepEqual([counts, context.field("S.centerOfGravity").value], [[1, 2, 2, 2], [3, 2, 2]]);
});

Deno.test("listString follows the list only while it is switched on", () => {
  const { field, set, read } = container();
  field("add").touch();
  assert.deepEqual(read("listString"), [""]);
  set({ listStringEnable: true });
  field("outXMarkerList").object().add([0.1, 2, 3]);
  assert.deepEqual(read("listString"), ["[(0 0 0) #1, (0.1 2 3) #2]"]);
  assert.match(captureLog(() => set({ listString: "[(1 2)]" }))[0], /listString, line 1: Marker 0/);
  assert.deepEqual(read("statusCode", "listString"), [
    "Invalid input parameter",
    "[(0 0 0) #1, (0.1 2 3) #2]",
  ]);
  set({ listString: "" });
  assert.deepEqual(read("statusCode", "numItems"), ["Ok", 0]);
});

Deno.test("writing the same listString again restores the list, as a rerun cell expects", () => {
  const { field, set, xs } = container({ listString: THREE });
  field("add").touch();
  set({ listString: THREE });
  assert.deepEqual(xs(), [1, 2, 3]);
});

Deno.test("a connected list is shown and edited in place of the module's own", () => {
  const { context, field, set, read, xs } = container({ listString: "[(7 0 0)]" });
  context.addModule("XMarkerListContainer", "Source").field("listString").value = THREE;
  context.connectField("C.inXMarkerList", "Source.outXMarkerList");
  set({ name: "edited" });
  field("add").touch();
  assert.deepEqual([context.field("Source.name").value, context.field("Source.numItems").value], [
    "edited",
    4,
  ]);
  context.field("Source.delete").touch();
  assert.deepEqual([xs(), read("numItems")], [[2, 3, 0], [3]]);
  field("inXMarkerList").disconnect();
  assert.deepEqual([xs(), read("posXYZ")], [[7], [[7, 0, 0]]]);
});

Deno.test("an input that holds no marker list leaves nothing to show or edit", () => {
  const { context, field, read } = container({ listString: THREE });
  context.addModule("InterpolateXMarkerList", "Path").field("inMarkerList").setObject(
    list([0, 0, 0, 2, 0, 0]),
  );
  captureLog(() => {
    context.connectField("C.inXMarkerList", "Path.outMarkerList");
    assert.deepEqual(read("outXMarkerList", "numItems", "posXYZ"), [null, 0, [0, 0, 0]]);
    assert.match(field("statusMessage").value, /touch Path.update/);
    field("add").touch();
    assert.match(field("statusMessage").value, /no list to edit/);
  });
  context.field("Path.update").touch();
  assert.deepEqual(read("numItems", "statusCode"), [3, "Ok"]);
});

Deno.test("the overflow mode says what gives way in a full list", () => {
  const expected = {
    None: [1, 2, 3, 0],
    RemoveLast: [1, 2, 0],
    RemoveFirst: [2, 3, 0],
    RemoveAll: [0],
    RemoveNew: [1, 2, 3],
  };
  for (const [overflowMode, result] of Object.entries(expected)) {
    const { field, xs } = container({ listString: THREE, overflowMode, maxSize: 3 });
    field("add").touch();
    assert.deepEqual(xs(), result, overflowMode);
  }
  assert.deepEqual(container({ listString: THREE, overflowMode: "RemoveFirst", maxSize: 1 }).xs(), [
    3,
  ]);
  assert.deepEqual(container({ overflowMode: "RemoveNew", maxSize: 2, listString: THREE }).xs(), [
    1,
    2,
  ]);
});

Deno.test("what feeds the container is computed only when a field is read or written", () => {
  const { context, set, read, xs } = container();
  const shift = context.addModule("XMarkerListTransformation", "Shift");
  shift.field("inputXMarkerList").setObject(list([1, 0, 0, 2, 0, 0]));
  context.connectField("C.inXMarkerList", "Shift.outputXMarkerList");
  const move = (x: number) => {
    shift.field("matrix").value = translation([x, 0, 0]);
    assert(shift.evaluator.unsettled);
  };
  move(10);
  assert.deepEqual(read("posXYZ"), [[11, 0, 0]]);
  move(20);
  set({ posXYZ: [11, 0, 0] });
  assert.deepEqual(xs(), [11, 22]);
  move(30);
  set({ index: 1, name: "tip" });
  assert.deepEqual([xs(), read("name")], [[31, 32], ["tip"]]);
});

Deno.test("connected fields choose and edit the current marker", () => {
  const { context, read, xs } = container({ listString: THREE });
  const vector = context.addModule("ComposeVector3", "V");
  context.connectField("C.index", "V.y");
  context.connectField("C.posXYZ", "V.v");
  vector.field("x").value = 8;
  assert.deepEqual(xs(), [8, 2, 3]);
  context.disconnectField("C.posXYZ");
  vector.field("y").value = 1;
  assert.deepEqual(read("name", "posXYZ"), ["b", [2, 0, 0]]);
});
