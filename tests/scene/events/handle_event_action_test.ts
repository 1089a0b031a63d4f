import assert from "node:assert/strict";
import {
  createContext,
  SoAction,
  SoButtonEvent,
  SoCube,
  SoEvent,
  SoEventCallback,
  SoKeyboardEvent,
  SoLocation2Event,
  SoMouseButtonEvent,
  SoPath,
  SoPointSet,
  SoSwitch,
  SoVertexProperty,
} from "fieldbook";
import { flatten } from "../../../modules/scene/draw/flatten.ts";
import { assertClose } from "../../support/assert.ts";
import { captureLog } from "../../support/log.ts";
import { at, make, Mouse, pixel, separator, topCamera } from "../support.ts";

const ANY_EVENT = SoEvent.getClassTypeId(), CENTER = pixel(0, 0.5);

function listener(log: string[], name: string, act?: (node: SoEventCallback) => void) {
  const node = new SoEventCallback();
  node.addEventCallback(ANY_EVENT, (userData, self) => {
    log.push(userData);
    act?.(self);
  }, name);
  return node;
}

Deno.test("events know their type, button and key", () => {
  const key = new SoKeyboardEvent();
  key.setKey(SoKeyboardEvent.Q);
  key.setState(SoButtonEvent.DOWN);
  key.setShiftDown(true);
  assert(
    key.isOfType(SoButtonEvent.getClassTypeId()) &&
      !key.isOfType(SoMouseButtonEvent.getClassTypeId()),
  );
  assert(
    SoKeyboardEvent.isKeyPressEvent(key, SoKeyboardEvent.ANY) &&
      !SoKeyboardEvent.isKeyPressEvent(key, SoKeyboardEvent.A),
  );
  assert(
    !SoKeyboardEvent.isKeyReleaseEvent(key, SoKeyboardEvent.Q) &&
      !SoMouseButtonEvent.isButtonPressEvent(key, 0),
  );
  assert.equal(key.getPrintableCharacter(), "Q");
  assert.throws(() => key.setPosition([1]), /2 finite numbers/);
  assert.throws(() => new SoMouseButtonEvent().setButton(9), /BUTTON1/);
});

Deno.test("all callbacks of a node run, and then a handled event goes no further", () => {
  const log: string[] = [], handler = listener(log, "handles", (node) => node.setHandled());
  handler.addEventCallback(ANY_EVENT, (_, node) => log.push(`sees ${node.isHandled()}`));
  const root = separator(
    listener(log, "first"),
    make(SoSwitch, {}, listener(log, "off")),
    separator(handler),
    listener(log, "late"),
  );
  assert(new Mouse(root).move(CENTER));
  assert.deepEqual(log, ["first", "handles", "sees true"]);
  assert.deepEqual([handler.getAction(), handler.getEvent(), handler.getPickedPoint()], [
    null,
    null,
    null,
  ]);
  assert.throws(() => handler.setHandled(), /only inside/);
  assert(flatten(root).interaction && !flatten(new SoCube()).interaction);
});

Deno.test("callbacks filter by type, and are removed by type, function and user data", () => {
  const log: string[] = [], node = new SoEventCallback(), mouse = new Mouse(node);
  const record = (name: string) => log.push(name);
  node.addEventCallback(SoButtonEvent.getClassTypeId(), record, "button");
  node.addEventCallback(SoLocation2Event.getClassTypeId(), record, "move");
  node.removeEventCallback(SoLocation2Event.getClassTypeId(), record, "other");
  mouse.down(CENTER);
  mouse.move(CENTER);
  node.removeEventCallback(SoLocation2Event.getClassTypeId(), record, "move");
  mouse.move(CENTER);
  assert.deepEqual(log, ["button", "move"]);
  assert.throws(() => node.addEventCallback(SoCube.getClassTypeId(), record), /an event type/);
});

Deno.test("a callback that throws is logged, and the others still run", () => {
  const log: string[] = [];
  const root = separator(listener(log, "bad", () => assert.fail("no luck")), listener(log, "good"));
  assert.deepEqual(captureLog(() => new Mouse(root).move(CENTER)), [
    "Error: A callback of SoEventCallback failed: no luck",
  ]);
  assert.deepEqual(log, ["bad", "good"]);
});

Deno.test("a path filter lets only picks along that path through", () => {
  const log: string[] = [], node = listener(log, "hit"), cube = new SoCube();
  const root = separator(topCamera(), node, at([-5, 0, 0], cube), at([5, 0, 0], cube));
  const path = new SoPath(root), mouse = new Mouse(root);
  path.append(3);
  node.setPath(path);
  path.pop();
  for (const x of [-5, 0, 5]) mouse.move(pixel(x, 0.5));
  assert.deepEqual([log, node.getPath()!.getLength()], [["hit"], 2]);
});

Deno.test("a grab lasts across events, and keeps them from all other nodes", () => {
  const log: string[] = [];
  const grabber = listener(log, "grabber", (node) => {
    if (SoMouseButtonEvent.isButtonPressEvent(node.getEvent(), 1)) node.grabEvents();
    if (SoMouseButtonEvent.isButtonReleaseEvent(node.getEvent(), 1)) node.releaseEvents();
  });
  const mouse = new Mouse(separator(topCamera(), listener(log, "other"), new SoCube(), grabber));
  mouse.down(CENTER);
  assert(mouse.move(CENTER) && mouse.action.getGrabber() === grabber);
  assertClose(mouse.action.getPickedPoint()!.getPoint(), [0, 0.5, 1]);
  mouse.up(CENTER);
  assert(!mouse.move(CENTER) && mouse.action.getGrabber() === null);
  assert.equal(log.join(" "), "other grabber grabber grabber other grabber");
});

Deno.test("an event is picked only when asked, and only once", () => {
  let traversals = 0;
  const counted = new class extends SoCube {
    override draw(action: Parameters<SoCube["draw"]>[0]) {
      traversals++;
      super.draw(action);
    }
  }();
  const picks: unknown[] = [], root = separator(topCamera(), counted), mouse = new Mouse(root);
  mouse.move(CENTER);
  assert.equal(traversals, 0);
  for (const _ of [1, 2]) {
    root.addChild(listener([], "", (node) => picks.push(node.getPickedPoint())));
  }
  mouse.move(CENTER);
  assertClose(mouse.action.getPickedPointList().map((hit) => hit.getPoint()[2]), [1, -1]);
  assert(traversals as number === 1 && picks[0] && picks[0] === picks[1]);
  mouse.move(pixel(9, 9));
  assert.equal(picks[2], null);
});

Deno.test("the pick root and pick radius decide what is under the pointer", () => {
  const dot = separator(make(SoVertexProperty, { vertex: [0, 0, -9] }), new SoPointSet());
  const root = separator(topCamera(), new SoCube(), dot),
    mouse = new Mouse(root),
    { action } = mouse;
  mouse.move([108, 100]);
  assert.equal(action.getPickRoot(), root);
  action.setPickRoot(dot);
  mouse.move([108, 100]);
  assert.equal(action.getPickedPoint(), null);
  action.setPickRadius(9);
  assertClose(action.getPickedPoint()!.getPoint(), [0, 0, -9]);
});

Deno.test("applied to paths, an event skips separators off them and all to their right", () => {
  const log: string[] = [],
    [a, b, c] = ["a", "b", "c"].map((name) => separator(listener(log, name)));
  const root = separator(listener(log, "left"), a, b, c, listener(log, "right"));
  const [toB, toC] = [b, c].map((child) => {
    const path = new SoPath(root);
    path.append(child);
    return path;
  });
  b.addChild(listener([], "", (node) => {
    const action = node.getAction()!;
    log.push(`${action.getCurPath().route()}/${action.getPathAppliedTo() === toB}`);
  }));
  new Mouse(toB).move(CENTER);
  new Mouse([toC, toB]).move(CENTER);
  assert.equal(log.join(" "), "left b 2,1/true left b 2,1/false c");
});

Deno.test("a callback that edits its group makes no node miss the event, or get it twice", () => {
  const log: string[] = [], root = separator(), last = listener(log, "removed");
  root.addChild(listener(log, "once", (self) => root.removeChild(self)));
  root.addChild(listener(log, "adds", () => log.length < 9 && root.insertChild(new SoCube(), 0)));
  root.addChild(listener(log, "removes", () => root.removeChild(last)));
  root.addChild(last);
  new Mouse(root).move(CENTER);
  assert.deepEqual(log, ["once", "adds", "removes"]);
});

Deno.test("a child that a callback disconnects misses the event", () => {
  const log: string[] = [], ctx = createContext(), root = ctx.addModule("SoSeparator");
  const parts = ["cuts", "cut", "stays"].map((name) => {
    const part = ctx.addModule("SoGroup", name);
    part.object().addChild(listener(log, name, () => parts[1].field("self").disconnectOutputs()));
    root.field("children").connectFrom(part.field("self"));
    return part;
  });
  new Mouse(root.object()).move(CENTER);
  assert.deepEqual(log, ["cuts", "stays"]);
});

Deno.test("an action tells what it is applied to, and where on that it stands", () => {
  const seen: unknown[] = [];
  const [beside, tail] = [0, 1].map(() =>
    listener([], "", (self) => {
      const action = self.getAction()!;
      seen.push([
        action.getWhatAppliedTo(),
        action.getCurPathCode(),
        action.getCurPathTail() === self,
      ]);
    })
  );
  const root = separator(beside, tail), path = new SoPath(root), mouse = new Mouse(root);
  path.append(tail);
  mouse.move(CENTER);
  mouse.action.apply(path);
  mouse.action.apply([path], true);
  const { NODE, PATH, PATH_LIST, NO_PATH, OFF_PATH, BELOW_PATH } = SoAction;
  assert.deepEqual(seen, [
    [NODE, NO_PATH, true],
    [NODE, NO_PATH, true],
    [PATH, OFF_PATH, true],
    [PATH, BELOW_PATH, true],
    [PATH_LIST, OFF_PATH, true],
    [PATH_LIST, BELOW_PATH, true],
  ]);
});

Deno.test("a picked point prints its position, path and detail", () => {
  const mouse = new Mouse(separator(topCamera(), new SoCube()));
  mouse.move(CENTER);
  const text = Deno.inspect(mouse.action.getPickedPoint()).replace(/\s+/g, " ");
  assert.match(text, /^SoPickedPoint { point: \[ 0, 0.5, 1 \], normal: \[ 0, 0, 1 \]/);
  assert.match(
    text,
    /path: SoPath\(SoSeparator > SoCube\), detail: SoFaceDetail { face: 0, patch: 0/,
  );
});
