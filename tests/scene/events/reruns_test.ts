import assert from "node:assert/strict";
import { runInThisContext } from "node:vm";
import {
  GenericPointingAction,
  SoCube,
  SoEvent,
  SoEventCallback,
  SoMouseButtonEvent,
  SoSelection,
} from "fieldbook";
import { recoverFromInterrupt } from "../../../modules/network/interrupts.ts";
import { assertClose } from "../../support/assert.ts";
import { make, Mouse, pixel, separator, topCamera } from "../support.ts";

/** Runs code as the kernel does: without a file name, and in a turn of its own. */
async function cell(code: string, names: object) {
  Object.assign(globalThis, { given: names });
  runInThisContext(code, { filename: "" });
  await Promise.resolve();
}

function interrupt(work: () => void) {
  Object.assign(globalThis, { interrupted: work });
  assert.throws(() => runInThisContext("interrupted()", { timeout: 200 }), /timed out/);
  recoverFromInterrupt();
}

Deno.test("a cell that is run again replaces its callbacks, and no others", async () => {
  const clicks = new SoEventCallback(),
    selection = make(SoSelection, {}, clicks, new SoCube()),
    log: string[] = [];
  const given = {
    clicks,
    selection,
    log,
    any: SoEvent.getClassTypeId(),
    button: SoMouseButtonEvent.getClassTypeId(),
  };
  const record = "function record(what) { given.log.push(what) }";
  await cell(`given.selection.addSelectionCallback(${record}, "other cell")`, given);
  for (let run = 0; run < 3; run++) {
    await cell(
      `given.selection.addSelectionCallback(${record}, "selected");
      given.clicks.addEventCallback(given.button, ${record}, "event")`,
      given,
    );
  }
  await cell(`given.clicks.addEventCallback(given.any, ${record}, "event")`, given);
  new Mouse(separator(topCamera(), selection)).click(pixel(0, 0));
  assert.deepEqual(log, ["event", "event", "event", "event", "other cell", "selected"]);
});

Deno.test("an interrupt in a callback leaves no grab, event or traversal behind", () => {
  const clicks = new SoEventCallback(), mouse = new Mouse(separator(topCamera(), clicks));
  clicks.addEventCallback(SoEvent.getClassTypeId(), (_, node) => {
    node.grabEvents();
    for (;;);
  });
  interrupt(() => mouse.down(pixel(0, 0)));
  const { action } = mouse;
  assert.deepEqual([
    clicks.getEvent(),
    action.getGrabber(),
    action.getCurPathTail(),
    action.getNodeAppliedTo(),
  ], [null, null, null, null]);
  assert.equal(action.pointer.held.size, 0);
});

Deno.test("an interrupt in a listener ends the drag, and the next one works", () => {
  const drag = new GenericPointingAction(), mouse = new Mouse(separator(topCamera(), drag));
  const listener = drag.field("offsetX").addListener(() => {
    for (;;);
  });
  mouse.down([100, 100]);
  interrupt(() => mouse.move([140, 100]));
  listener.remove();
  assert(!drag.dragging);
  const before = drag.offsetX;
  mouse.move([10, 10]);
  mouse.down([10, 10]);
  mouse.move([50, 10]);
  assertClose(drag.offsetX, before + 0.1);
});
