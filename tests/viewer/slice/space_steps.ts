/** The checks of clipping, picking and a failing GPU that run in every browser. */
import assert from "node:assert/strict";
import { PagedImage, renderPNG, XMarkerList } from "fieldbook";
import { add } from "../../../modules/math/vector.ts";
import { BALL, CENTER, FROM_FRONT, listFor, MASK, RADIUS } from "../../display/phantom.ts";
import { assertClose } from "../../support/assert.ts";
import { type Driver, Picture } from "../../support/browser.ts";
import { seededRandom } from "../../support/random.ts";
import type { Stage } from "../scene/stage.ts";
import { drawOn } from "./steps.ts";

export async function spaceSteps(stage: Stage<Driver>, t: Deno.TestContext) {
  const draw = drawOn(stage);

  await t.step("a click finds the nearest surface that is not clipped away", async () => {
    for (const [clip, depth] of [[undefined, -RADIUS], [[0, 1, 0, CENTER[1]], RADIUS]] as const) {
      await draw([BALL], { ...FROM_FRONT, clip });
      await stage.page.mouse.click(120, 92);
      assertClose(JSON.parse(await stage.text(".offer code")), add(CENTER, [0, depth, 0]), 0.3);
    }
  });

  await t.step(
    "clips from the toolbar, drags the plane, and writes code that repeats the figure",
    async () => {
      const options = { ...FROM_FRONT, width: 440, height: 200, decoration: true };
      await draw([BALL], options);
      await stage.press("Left view");
      await stage.press("Clipping plane");
      await stage.press("Anterior view");
      await stage.settled();
      assertClose(await stage.placeOf("Move the plane"), [220, 115], 1.5);
      await stage.drag([220, 115], [245, 115]);
      assertClose((await stage.copied()).clip as number[], [-1, 0, 0, -CENTER[0]], 1e-6);
      await stage.drag([100, 100], [130, 80]);
      const repeated = new Picture(await renderPNG(BALL, { ...options, ...await stage.copied() }));
      const shown = await stage.picture(),
        area = (picture: Picture) => picture.count(([red], x) => x > 90 && red > 30);
      assert(area(shown) > 3000 && shown.difference(repeated) < 0.6);
    },
  );

  await t.step(
    "a volume that the GPU cannot hold leaves the still picture, with the reason",
    async () => {
      const long = PagedImage.from({
        data: new Float32Array(40_000).map(seededRandom(1)),
        extent: [40_000, 1, 1],
      });
      await stage.mount(listFor([[long, { render: "volume" }]]), [440, 200]);
      assert.equal(await stage.settled(), "failed");
      assert.equal(
        await stage.run(`return getComputedStyle(host.firstChild).visibility`),
        "visible",
      );
      assert.match(
        await stage.text(".notices"),
        /still picture: the graphics card cannot hold a volume of 40000 × 1 × 1/,
      );
    },
  );

  await t.step("a volume comes back after a lost context", async () => {
    const list = listFor([
      [MASK, { render: "volume" }],
      XMarkerList.from([add(CENTER, [0, -12, 0])]),
    ], FROM_FRONT);
    const before = await stage.show(list);
    await stage.run(`spy.contexts.at(-1).getExtension("WEBGL_lose_context").loseContext()`);
    assert.equal((await stage.update(list)).difference(before), 0);
  });
}
