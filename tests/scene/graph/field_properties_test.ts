import assert from "node:assert/strict";
import * as fieldbook from "fieldbook";
import {
  createContext,
  SoCube,
  SoLineSet,
  SoNode,
  SoSelection,
  SoVertexProperty,
  SoWEMRenderer,
} from "fieldbook";
import { flatten } from "../../../modules/scene/draw/flatten.ts";
import { captureLog } from "../../support/log.ts";
import { separator } from "../support.ts";

Deno.test("a property stands for its field, with its checks and listeners", () => {
  const selection = new SoSelection(), heard: string[] = [];
  selection.field("policy").addListener(({ value }) => heard.push(value));
  selection.policy = SoSelection.TOGGLE;
  assert.deepEqual([selection.policy, heard], ["TOGGLE", ["TOGGLE"]]);
  // @ts-expect-error: it is no item.
  assert.throws(() => selection.policy = "TOGLE", /Did you mean "TOGGLE"/);
  // @ts-expect-error: it is a result.
  assert.throws(() => new SoWEMRenderer().hitValid = true, /It is a result/);
  const box = createContext().addModule("SoCube");
  box.object().width = 7;
  assert.equal(box.field("width").value, 7);
});

Deno.test("lists take rows and read flat, and inputs take objects", () => {
  const vertices = new SoVertexProperty(), lines = new SoLineSet();
  vertices.vertex = [[0, 0, 0], [1, 2, 3]];
  lines.vertexProperty = vertices;
  assert.deepEqual([...lines.vertexProperty.vertex], [0, 0, 0, 1, 2, 3]);
  assert.equal(flatten(lines).items.length, 1);
});

Deno.test("a misspelt property is noted, and still kept", () => {
  const cube = new SoCube();
  assert.match(captureLog(() => Object.assign(cube, { widht: 3 }))[0], /"widht".*"width"/);
  assert.deepEqual([cube.width, Reflect.get(cube, "widht")], [2, 3]);
});

Deno.test("every value field of every node is a property", () => {
  const classes = Object.values(fieldbook).filter((value) =>
    Reflect.get(Object(value), "prototype") instanceof SoNode
  );
  assert(classes.length > 60);
  for (const Class of classes) {
    const node = new (Class as new () => SoNode)();
    for (const own of node.getFields()) {
      assert.deepEqual(Reflect.get(node, own.getName()), own.value, own.fullName());
    }
  }
});

Deno.test("a node that follows an absent result draws nothing after it, and says why", () => {
  const ctx = createContext(), distance = ctx.addModule("XMarkerListDistance", "Gap");
  const turn = ctx.addModule("SoRotationXYZ", "Turn", {
    angle: distance.field("outManhattanDistanceField"),
  });
  captureLog(() => {
    const { items, notes } = flatten(
      separator(separator(turn.object(), new SoCube()), new SoCube()),
    );
    assert.equal(items.length, 1);
    assert.match(notes.join(), /Turn.angle has no value\. Gap: /);
  });
});
