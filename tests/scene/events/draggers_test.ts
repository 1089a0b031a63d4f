import assert from "node:assert/strict";
import {
  SoMouseGrabber,
  type SoNode,
  SoScale,
  SoTransformerDragger,
  SoTranslate1Dragger,
} from "fieldbook";
import { rotationMatrix, transformPoint } from "../../../modules/math/matrix.ts";
import { assertClose } from "../../support/assert.ts";
import { make, Mouse, pixel, separator, set, topCamera } from "../support.ts";

function drag(nodes: SoNode[], ...points: [number, number][]) {
  const mouse = new Mouse(separator(topCamera(), ...nodes)),
    spots = points.map((point) => pixel(...point));
  const taken = mouse.down(spots[0]);
  for (const spot of spots.slice(1)) mouse.move(spot);
  mouse.up(spots.at(-1)!);
  assert.equal(mouse.action.getGrabber(), null);
  return taken;
}

Deno.test("the arrow follows the pointer along x alone, in its own space", () => {
  const dragger = new SoTranslate1Dragger(),
    twice = make(SoScale, { scaleFactor: [2, 2, 2] }),
    states: boolean[] = [];
  dragger.field("isActive").addListener(({ value }) => states.push(value));
  assert(drag([twice, dragger], [1, 0], [2, 5], [7, -3]));
  assertClose(dragger.translation, [3, 0, 0]);
  assert.deepEqual(states, [true, false]);
  assert(!drag([twice, dragger], [0, 4], [3, 4]));
  dragger.enable = false;
  assert(!drag([twice, dragger], [6, 0], [0, 0]));
  assertClose(dragger.translation, [3, 0, 0]);
});

Deno.test("the box moves by a side, scales by a corner and turns by a knob", () => {
  const dragger = new SoTransformerDragger();
  drag([dragger], [0.5, 0.5], [1, 1], [2.5, 1.5]);
  assertClose(dragger.translation, [2, 1, 0]);
  set(dragger, { translation: [0, 0, 0] });
  // Seen from above, the corner is held at (1.1, 1.1, 1.2), on a line through the centre.
  drag([dragger], [1.1, 1.1], [3.3, 3.3]);
  assertClose(dragger.scaleFactor, [3, 3, 3]);
  drag([dragger], [4.8, 0], [3, 3], [0, 4.8]);
  const turned = transformPoint(rotationMatrix(dragger.rotation), [4.8, 0, 0.36]);
  assertClose([turned, dragger.scaleFactor, dragger.translation], [[0, 4.8, 0.36], [3, 3, 3], [
    0,
    0,
    0,
  ]], 1e-7);
});

Deno.test("the mouse grabber follows only while its mask matches", () => {
  const grabber = make(SoMouseGrabber, {
    button1: "PRESSED",
    xmax: 4,
    ymin: -4,
    flipY: true,
    setEventHandled: true,
  });
  const mouse = new Mouse(grabber);
  let releases = 0;
  grabber.field("released").addListener(() => releases++);
  mouse.move([0, 0]);
  assert(!mouse.move([50, 50]) && mouse.down([50, 50]));
  mouse.move([150, 130]);
  assertClose([grabber.x, grabber.y, grabber.absX], [1, -1, 150]);
  mouse.up([150, 130]);
  assert.deepEqual([releases, grabber.maskValid, mouse.action.getGrabber()], [1, false, null]);
  set(grabber, { normalized: true, swapXY: true });
  mouse.down([40, 900]);
  assertClose([grabber.x, grabber.y], [4, 0]);
  set(grabber, { wheel: 100, wheelOverflow: true });
  mouse.action.view = { wheel: 1 };
  mouse.move([40, 900]);
  assert.equal(grabber.wheel, 0);
});
