import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { renderPNG, runModule, save } from "fieldbook";
import { inTempFolder } from "../formats/support.ts";

const scan = runModule("TestPattern", { sizeX: 8, sizeY: 8, sizeZ: 8 }).output0;
const ball = runModule("WEMInitialize", { initModel: "Icosahedron" }).outWEM;

Deno.test("save writes the still picture of a mesh, an image or a styled list", async () => {
  const size = { width: 120, height: 90 }, four = { ...size, layout: "four" };
  for (
    const [things, options] of [[ball, size], [scan, size], [
      [scan, [ball, { color: "red" }]],
      four,
    ]]
  ) {
    const png = new Uint8Array(await renderPNG(things, options));
    inTempFolder((folder) => {
      save(things, `${folder}/new/figure.png`, options);
      assert.deepEqual(Deno.readFileSync(`${folder}/new/figure.png`), png);
    });
  }
});

Deno.test("save says what one picture cannot hold, and writes nothing", () =>
  inTempFolder((folder) => {
    assert.throws(() => save([scan, ball], `${folder}/a.png`), /save draws .* choose a layout/);
    assert.throws(() => save(ball, `${folder}/a.svg`), /Save a 3D view or a slice as .png/);
    assert.throws(() => save(null, `${folder}/a.png`), /An output is null/);
    assert(!existsSync(`${folder}/a.png`) && !existsSync(`${folder}/a.svg`));
  }));
