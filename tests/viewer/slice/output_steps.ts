/** The checks of whole outputs, saved or live, that run in every browser. They leave the stage's page. */
import assert from "node:assert/strict";
import { createContext, PagedImage } from "fieldbook";
import { fullBundle } from "../../../modules/display/output.ts";
import { drawArguments } from "../../../modules/display/show.ts";
import { LiveServer } from "../../../modules/notebook/live/server.ts";
import { BALL, CENTER, centroid, MASK, RADIUS, SCAN } from "../../display/phantom.ts";
import { assertClose } from "../../support/assert.ts";
import type { Driver, Picture } from "../../support/browser.ts";
import { until } from "../../support/jupyter.ts";
import { seededRandom } from "../../support/random.ts";
import type { Stage } from "../scene/stage.ts";
import { STACK } from "./steps.ts";

/** Shows an output as a notebook would. If `live`, it is linked to a server of the test's own. */
async function showOutput(
  stage: Stage<Driver>,
  things: unknown[],
  live: boolean,
): Promise<AsyncDisposable> {
  await using stack = new AsyncDisposableStack();
  const [drawn] = await drawArguments(things);
  let address;
  if (live) {
    assert(drawn.live && "source" in drawn.live);
    const { key, source, digest } = drawn.live;
    const server = stack.adopt(new LiveServer(), (server) => server.close());
    address = { port: server.port, token: server.addView(key, source), digest };
  }
  const html = `<body style="margin: 0">${(await fullBundle(drawn.output, address))["text/html"]}`;
  const site = stack.use(Deno.serve(
    { hostname: "127.0.0.1", port: 0, onListen() {} },
    () => new Response(html, { headers: { "content-type": "text/html; charset=utf-8" } }),
  ));
  stack.defer(async () => void await stage.page.goto("about:blank"));
  await stage.page.goto(`http://127.0.0.1:${site.addr.port}/`);
  await stage.run(`window.host = document.querySelector("[data-fieldbook]").firstChild`);
  await stage.settled();
  if (live) await stage.text(".badge", "Live");
  return stack.move();
}

export async function outputSteps(stage: Stage<Driver>, t: Deno.TestContext) {
  const { mouse, keyboard } = stage.page;

  await t.step("with no kernel, overlay and outline follow the slice", async () => {
    await using _ = await showOutput(stage, [
      [SCAN, { range: [1000, 2000] }],
      [MASK, { color: "blue", opacity: 1 }],
      [BALL, { color: "lime" }],
      { layout: "axial", at: CENTER, width: 300, height: 300, decoration: false },
    ], false);
    // The outline's ink goes with its radius, and the mask's with the square.
    const radii = (picture: Picture) => [
      centroid(picture, ([, green]) => green).area,
      Math.sqrt(centroid(picture, ([, green, blue]) => blue + green / 2).area),
    ];
    const [outline, mask] = radii(await stage.picture());
    await mouse.click(150, 150);
    for (let i = 0; i < 4; i++) await keyboard.press("ArrowUp");
    const after = radii(await stage.picture());
    const height = Number(/(\S+) mm/.exec(await stage.text(".readout", "mm"))![1]) - CENTER[2];
    const share = Math.sqrt(1 - (height / RADIUS) ** 2);
    assert(share < 0.9);
    assertClose([after[0] / outline, after[1] / mask], [share, share], 0.03);
  });

  await t.step(
    "a click on a slice places a marker, and the viewer's fields follow the reader",
    async () => {
      const context = createContext(), seeds = context.addModule("SoView2DMarkerEditor", "Seeds");
      const viewer = context.addModule("View2D", "View", { inImage: STACK, inInvPreLUT: seeds });
      await using _ = await showOutput(stage, [viewer, { width: 200, height: 200 }], true);
      await mouse.click(125, 125);
      const markers = () => seeds.field("outXMarkerList").object()!;
      await until(() => markers().size(), "a marker");
      assertClose(markers().positions, [97, -3, 9.5]);
      await keyboard.press("ArrowUp");
      await keyboard.press("ArrowUp");
      await until(() => viewer.field("startSlice").value === 2, "the slice");
      await new Promise((done) => setTimeout(done, 700));
      viewer.field("startSlice").value = 1;
      await stage.text(".readout", "Voxel 1, 1, 1");
    },
  );

  await t.step("a reduced volume gets each exact slice from the kernel", async () => {
    const image = PagedImage.from({
      data: new Float32Array(150 * 150 * 120).map(seededRandom(4)),
      extent: [150, 150, 120],
    });
    await using _ = await showOutput(stage, [image, { width: 300, height: 300 }], true);
    await mouse.click(67, 143);
    for (const z of [61, 62]) {
      await keyboard.press("ArrowUp");
      const value = +image.getVoxel(33, 71, z).toPrecision(6);
      await stage.text(".readout", `Voxel 33, 71, ${z}\nImage: ${value}`);
    }
  });
}
