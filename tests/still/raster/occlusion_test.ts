import assert from "node:assert/strict";
import { rotationMatrix } from "../../../modules/math/matrix.ts";
import type { AmbientOcclusion, DrawItem } from "../../../modules/scene/draw/draw_list.ts";
import { lines, mesh, OCCLUSION, paint, spheres, square } from "../../scene/draw_items.ts";
import { assertClose } from "../../support/assert.ts";
import type { Picture } from "../../support/browser.ts";
import { draw, PARALLEL, PERSPECTIVE } from "./scenes.ts";

const USUAL = { ...OCCLUSION, intensity: 2 };

const white = paint([1, 1, 1]);

/** Two walls that meet at a right angle along the y axis. */
const groove = (material = white) =>
  mesh(
    [-45, -45, 45, 0, -45, 0, 45, -45, 45, -45, 45, 45, 0, 45, 0, 45, 45, 45],
    [0, 1, 4, 0, 4, 3, 1, 2, 5, 1, 5, 4],
    { material },
  );

const shaded = (changes: Partial<AmbientOcclusion> = {}, items: DrawItem[] = [groove()]) =>
  draw(items, { ambientOcclusion: { ...USUAL, ...changes } });
const darkness = (picture: Picture) => picture.mean(([red]) => 255 - red);
const roughness = (picture: Picture) =>
  picture.mean(([red], x, y) => y > 25 && y < 75 ? Math.abs(red - picture.at(x, y + 1)[0]) : 0);

Deno.test("ambient occlusion darkens a crease, and neither planes nor convex shapes", async () => {
  for (const mode of ["horizon", "simple"] as const) {
    const picture = await shaded({ mode });
    assert(picture.at(48, 50)[0] < 215, mode);
    assert.equal(picture.count(([red], x) => Math.abs(x - 49.5) > 15 && red < 255), 0);
    const plane = square(40, 0, { material: white, matrix: rotationMatrix([1, 2, 0, 0.8]) });
    for (const camera of [PARALLEL, PERSPECTIVE]) {
      for (const item of [plane, spheres([0, 0, 0], 30, { material: white })]) {
        assert.equal(
          darkness(await draw([item], { camera, ambientOcclusion: { ...USUAL, mode } })),
          0,
        );
      }
    }
  }
});

Deno.test("ambient occlusion in a right-angled crease is the mean sine of the horizon", async () => {
  // Along the screen direction φ, the far wall rises by sin θ = √2 cos φ / √(1 + cos² φ).
  const sines = Array.from(
    { length: 1000 },
    (_, i) => Math.max(Math.cos(2 * Math.PI * i / 1000), 0),
  )
    .map((c) => Math.SQRT2 * c / Math.hypot(1, c));
  const plain = {
    angleBias: 0,
    scale: 0,
    attenuation: 0,
    contrast: 1,
    directions: 25,
    sampleRadius: 40,
  };
  const expected = 1 - sines.reduce((a, b) => a + b) / 1000;
  assertClose((await shaded(plain)).at(50, 50)[0] / 255, expected, 0.025);
});

Deno.test("each parameter of ambient occlusion moves the picture the way it should", async () => {
  const usual = await shaded(), level = darkness(usual);
  const darker = [{ sampleRadius: 30 }, { intensity: 3 }, { attenuation: 0 }, { contrast: 2 }, {
    steps: 24,
  }];
  for (const change of darker) {
    assert(darkness(await shaded(change)) > 1.02 * level, JSON.stringify(change));
  }
  for (const change of [{ angleBias: 40 }, { scale: 1 }]) {
    assert(darkness(await shaded(change)) < 0.8 * level, JSON.stringify(change));
  }
  assert(roughness(await shaded({ directions: 1 })) > 2 * roughness(usual));
  const half = await shaded({ halfResolution: true });
  assert(half.difference(usual) > 0);
  assertClose(darkness(half) / level, 1, 0.15);
});

Deno.test("both blurs smooth the occlusion, and only the bilateral one keeps edges", async () => {
  const noise = roughness(await shaded({ directions: 2 }));
  const step = [groove(), square(5, 40, { material: white })];
  const onStep = async (blur: AmbientOcclusion["blur"]) =>
    (await shaded({ blur }, step)).at(50, 45)[0];
  for (const mode of ["bilateral", "gaussian"] as const) {
    const blur = { mode, radius: 4, sharpness: 8 };
    assert(roughness(await shaded({ directions: 2, blur })) < noise / 5);
    assert.equal(await onStep(blur) === 255, mode === "bilateral");
  }
  assert(await onStep({ mode: "bilateral", radius: 4, sharpness: 0 }) < 250);
  const narrow = await shaded({
    directions: 2,
    blur: { mode: "bilateral", radius: 1, sharpness: 8 },
  });
  assert(roughness(narrow) > noise / 20 && roughness(narrow) < noise);
});

Deno.test("ambient occlusion leaves lines and glass alone, and can be shown by itself", async () => {
  const red = groove(paint([1, 0, 0])), rod = lines([0, -40, 5, 0, 40, 5], 4, { material: white });
  assert.deepEqual((await shaded({}, [red, rod])).at(50, 50), [255, 255, 255]);
  assert.equal(darkness(await shaded({}, [groove(paint([1, 1, 1], 0.9))])), 0);
  assert.equal((await shaded({ ambientOnly: true }, [red, rod])).difference(await shaded()), 0);
});
