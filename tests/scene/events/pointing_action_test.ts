import assert from "node:assert/strict";
import { GenericPointingAction } from "fieldbook";
import { assertClose } from "../../support/assert.ts";
import { make, Mouse, separator, set } from "../support.ts";

const action = (values = {}) => make(GenericPointingAction, values);
const read = (node: GenericPointingAction, ...names: string[]) =>
  names.map((name) => node.field(name).value);

Deno.test("a drag of 400 pixels spans the range, scaled by the sensitivity", () => {
  const node = action({ offsetX: 0, minX: -10, maxX: 30, sensitivityY: -2 }),
    mouse = new Mouse(node);
  mouse.move([10, 10]);
  assert(mouse.down([50, 20]));
  mouse.move([150, 70]);
  assert.deepEqual(read(node, "absolutePosition", "relativePosition"), [[150, 70], [0.75, 0.35]]);
  mouse.up([450, 120]);
  mouse.move([0, 0]);
  assertClose(read(node, "offsetX", "offsetY"), [40, 0]);
});

Deno.test("clamps stop the offset, and a drag back takes effect at once", () => {
  const node = action({ clampToMaxX: true, clampToMinY: true }), mouse = new Mouse(node);
  mouse.down([0, 0]);
  mouse.move([900, -900]);
  assertClose(read(node, "offsetX", "offsetY"), [1, 0]);
  mouse.move([100, -100]);
  assertClose(read(node, "offsetX", "offsetY"), [-1, 2]);
});

Deno.test("the state fields and triggers tell of hovering and dragging in order", () => {
  const node = action(), mouse = new Mouse(node), log: string[] = [];
  for (
    const name of [
      "inViewer",
      "checkPosition",
      "isSelected",
      "dragging",
      "draggingStarted",
      "draggingEnded",
    ]
  ) {
    node.field(name).addListener(({ value }) =>
      log.push(value === undefined ? name : `${name}=${value}`)
    );
  }
  assert(!mouse.move([5, 5]));
  mouse.click([5, 5]);
  mouse.move([-5, 5]);
  assert.deepEqual(log, [
    ...["inViewer=true", "checkPosition", "isSelected=true"],
    ...["checkPosition", "dragging=true", "draggingStarted"],
    ...["dragging=false", "draggingEnded", "checkPosition"],
    ...["inViewer=false", "isSelected=false"],
  ]);
});

Deno.test("buttons and keys must be pressed or released as asked, or are ignored", () => {
  const starts = (values: object, keys: object) => new Mouse(action(values)).down([5, 5], keys);
  assert(
    !starts({}, { button: 3 }) && !starts({}, { ctrl: true }) && !starts({ enabled: false }, {}),
  );
  assert(starts({ button1: "RELEASED", button3: "PRESSED" }, { button: 3 }));
  assert(starts({ shift: "PRESSED", alt: "IGNORED" }, { shift: true, alt: true }));
  assert(!starts({ shift: "PRESSED" }, {}));
});

Deno.test("where the first action does not apply, the next one gets the pointer", () => {
  const [left, anywhere] = [
    action(),
    action({ positionSensitive: false, sensitiveAtCurrentPosition: false }),
  ];
  left.field("checkPosition").addListener(() => {
    set(left, { sensitiveAtCurrentPosition: left.field("relativePosition").value[0] < 0.5 });
  });
  const mouse = new Mouse(separator(left, anywhere));
  const both = (name: string) => [left, anywhere].map((node) => node.field(name).value);
  mouse.move([150, 0]);
  assert.deepEqual(both("isSelected"), [false, true]);
  mouse.move([50, 0]);
  assert.deepEqual(both("isSelected"), [true, false]);
  mouse.down([50, 0]);
  mouse.move([150, 0], { shift: true });
  assert.deepEqual([both("dragging"), both("offsetX")], [[true, false], [0.75, 0.5]]);
  mouse.up([150, 0]);
  mouse.down([150, 0]);
  assert.deepEqual(both("dragging"), [false, true]);
});

Deno.test("an action that is not position sensitive hands over when the keys change", () => {
  const nodes = [
    action({ positionSensitive: false }),
    action({ positionSensitive: false, shift: "PRESSED" }),
  ];
  const mouse = new Mouse(separator(...nodes));
  const all = (name: string) => nodes.map((node) => node.field(name).value);
  mouse.down([0, 0]);
  mouse.move([100, 0], { shift: true });
  assert.deepEqual([all("dragging"), all("isSelected")], [[false, true], [false, true]]);
  mouse.move([140, 0], { shift: true });
  mouse.move([140, 0], { ctrl: true });
  assert.deepEqual(all("dragging"), [false, false]);
  mouse.move([180, 0]);
  assert.deepEqual(all("dragging"), [true, false]);
  assertClose(all("offsetX"), [0.75, 0.6]);
});

Deno.test("a position-sensitive drag lasts until all buttons are up, or it is disabled", () => {
  const node = action(), mouse = new Mouse(node);
  mouse.down([0, 0]);
  mouse.down([0, 0], { button: 3 });
  mouse.up([0, 0]);
  assert.deepEqual(read(node, "dragging"), [true]);
  set(node, { enabled: false });
  mouse.move([99, 0]);
  assert.deepEqual(read(node, "dragging", "isSelected", "offsetX"), [false, false, 0.5]);
  assert.equal(mouse.action.getGrabber(), null);
});

Deno.test("with several modes, keys choose the mode and do not end the drag", () => {
  const node = action({ numberOfModes: 3, positionSensitive: false }), mouse = new Mouse(node);
  mouse.down([0, 0]);
  const modes = [{ shift: true }, { ctrl: true }, { alt: true }, {}].map((keys) => {
    mouse.move([0, 0], keys);
    return read(node, "dragging", "draggingMode");
  });
  assert.deepEqual(modes, [[true, 1], [true, 2], [true, 2], [true, 0]]);
});

Deno.test("with no modes at all, the dragging mode is 0", () => {
  const node = action({ numberOfModes: 0 });
  new Mouse(node).down([50, 50]);
  assert.deepEqual(read(node, "numberOfModes", "dragging", "draggingMode"), [0, true, 0]);
});
