import assert from "node:assert/strict";
import { multiply, rotationMatrix, scaling, translation } from "../../../modules/math/matrix.ts";
import { add, dot, normalize, scale, subtract, type Vec3 } from "../../../modules/math/vector.ts";
import type { Camera, Lighting } from "../../../modules/scene/draw/draw_list.ts";
import { rayThrough } from "../../../modules/scene/view/camera.ts";
import { renderStill } from "../../../modules/still/raster/render_still.ts";
import { lines, mesh, paint, points, spheres, square } from "../../scene/draw_items.ts";
import { assertClose } from "../../support/assert.ts";
import { Picture } from "../../support/browser.ts";
import { seededRandom } from "../../support/random.ts";
import { draw, PARALLEL, PERSPECTIVE, redArea, scene, SIDE } from "./scenes.ts";

const [WHITE, RED, GREEN, BLUE] = [[255, 255, 255], [255, 0, 0], [0, 255, 0], [0, 0, 255]];
const green = paint([0, 1, 0]), blue = paint([0, 0, 1]);
const HEADLIGHT: Lighting = { ambient: 0, lights: [{ direction: [0, 0, 1], intensity: 1 }] };
const BLUE_TO_RED = new Uint8Array([0, 0, 255, 255, 0, 255, 0, 255, 255, 0, 0, 255]);

Deno.test("renderStill puts +x to the right and +y up, and spans the shorter side", async () => {
  for (const camera of [PARALLEL, PERSPECTIVE]) {
    for (const [width, height] of [[160, 100], [100, 160]]) {
      const list = scene([square(5, 0, { matrix: translation([20, 30, 0]) })], { camera });
      const picture = new Picture(await renderStill(list, { width, height }));
      const inside = (x: number, y: number) =>
        Math.abs(x + 0.5 - width / 2 - 20) < 5 && Math.abs(y + 0.5 - height / 2 + 30) < 5;
      assert.equal(picture.count(([, g], x, y) => g !== (inside(x, y) ? 0 : 255)), 0);
    }
  }
});

Deno.test("renderStill anti-aliases edges and keeps their area", async () => {
  const picture = await draw([square(20, 0, { matrix: rotationMatrix([0, 0, 1, 0.3]) })]);
  assertClose(redArea(picture), 1600, 3);
  assert(picture.count(([, g]) => g > 0 && g < 255) > 100);
});

Deno.test("renderStill covers each sample of a mesh exactly once", async () => {
  const random = seededRandom(7), n = 24, positions = [], indices = [];
  for (let i = 0; i < n * n; i++) {
    // Corners on a grid of eighths put edges right through samples.
    const jitter = () => Math.floor(random() * 12) / 8;
    positions.push(5 * (i % n) - 58 + jitter(), 5 * Math.floor(i / n) - 58 + jitter(), 0);
    if (i % n > 0 && i > n) indices.push(i, i - 1, i - n, i - 1, i - n, i - n - 1);
  }
  const picture = await draw([mesh(positions, indices, { material: paint([1, 0, 0], 0.6) })]);
  assert.equal(picture.count(([, g]) => g !== 102), 0);
});

Deno.test("renderStill lights a sphere by the formula of the draw list", async () => {
  const material = {
    ...paint([0.7, 0.4, 0.2]),
    specular: [0.3, 0.2, 0.5] as Vec3,
    emissive: [0, 0.1, 0] as Vec3,
  };
  const lights = [[-1, 1, 1], [2, 0, 1]].map((d) => ({ direction: normalize(d), intensity: 0.5 }));
  const center: Vec3 = [8, -5, -10];
  for (const camera of [PARALLEL, PERSPECTIVE]) {
    const picture = await draw([spheres(center, 30, { material })], {
      camera,
      lighting: { ambient: 0.2, lights },
    });
    for (const [x, y] of [[50, 50], [47, 43], [70, 55], [56, 70]]) {
      const ray = rayThrough(camera, {
        position: [x + 0.5, SIDE - y - 0.5],
        viewport: [SIDE, SIDE],
        radius: 0,
      });
      const from = subtract(ray.origin, center), b = dot(from, ray.direction);
      const n = normalize(
        add(from, scale(ray.direction, -b - Math.sqrt(b * b - dot(from, from) + 900))),
      );
      const sum = (term: (l: Vec3) => number) =>
        0.5 * (term(lights[0].direction) + term(lights[1].direction));
      const diffuse = 0.2 + sum((l) => Math.max(dot(n, l), 0));
      const gloss = sum((l) => Math.max(dot(n, normalize(add(l, [0, 0, 1]))), 0) ** 25.6);
      const color = add(
        material.emissive,
        add(scale(material.color, diffuse), scale(material.specular, gloss)),
      );
      assertClose(picture.at(x, y), scale(color, 255), 0.7);
    }
  }
});

Deno.test("renderStill shades flat or by normals, from either side, and culls on request", async () => {
  const lighting = HEADLIGHT, tilted = rotationMatrix([0, 1, 0, Math.PI / 3]);
  const back = rotationMatrix([0, 1, 0, Math.PI]), mirror = scaling([-1, 1, 1]);
  const normals = new Float64Array([0, 1, 2, 3].flatMap(() => [0.6, 0, 0.8]));
  const center = async (rest: object) =>
    (await draw([square(20, 0, rest)], { lighting })).at(50, 50);
  assertClose(await center({ matrix: tilted }), [127.5, 0, 0], 0.6);
  assert.deepEqual(await center({ normals }), [204, 0, 0]);
  assert.deepEqual(await center({ normals, matrix: back }), [204, 0, 0]);
  assertClose(
    await center({ normals, matrix: scaling([1, 1, 4 / 3]) }),
    [255 * Math.SQRT1_2, 0, 0],
    0.6,
  );
  assert.deepEqual(await center({ cullBackFaces: true }), RED);
  assert.deepEqual(await center({ cullBackFaces: true, matrix: mirror }), RED);
  assert.deepEqual(await center({ cullBackFaces: true, matrix: back }), WHITE);
});

Deno.test("renderStill gives a sphere its true outline and depth", async () => {
  const outline = await draw([spheres([0, 0, 0], 25)], { camera: PERSPECTIVE });
  assertClose(redArea(outline), Math.PI * (50 * Math.tan(Math.asin(0.5))) ** 2, 5);
  const wall = square(60, 16, { material: paint([1, 1, 1]) });
  assertClose(redArea(await draw([wall, spheres([0, 0, 0], 20)])), Math.PI * 12 ** 2, 3);
  assert.equal(redArea(await draw([wall, spheres([0, 0, 0], 20, { writeDepth: false })])), 0);
  const radii = new Float64Array([1, 2, 0, NaN]),
    centers = [-20, 0, 0, 20, 0, 0, 0, 30, 0, 0, -30, 0];
  const scaled = spheres(centers, 5, { radii, matrix: scaling([1.5, 1, 1]) });
  assertClose(redArea(await draw([scaled])), Math.PI * 125, 3);
});

Deno.test("renderStill shows the same crowd of spheres as one item and as many", async () => {
  const random = seededRandom(3);
  const centers = Array.from({ length: 400 }, () => [0, 0, 0].map(() => 50 * random() - 30));
  const view = { camera: PERSPECTIVE, lighting: HEADLIGHT };
  const [together, apart] = [[spheres(centers.flat(), 6)], centers.map((c) => spheres(c, 6))];
  assert((await draw(together, view)).difference(await draw(apart, view)) < 0.01);
});

Deno.test("renderStill sizes points and lines in pixels, and keeps them above a surface", async () => {
  for (const camera of [PARALLEL, PERSPECTIVE]) {
    assertClose(redArea(await draw([points([0, 0, -70], 10)], { camera })), Math.PI * 25, 2);
    const line = lines([-30, -15, 0, 30, 10, 0], 6, { material: paint([1, 0, 0], 0.5) });
    assertClose(redArea(await draw([line], { camera })), (65 * 6 + Math.PI * 9) / 2, 3);
    const matrix = rotationMatrix([1, 0, 0, 0.7]), edge = lines([-30, 0, 0, 30, 0, 0], 4);
    const ground = square(40, 0, { matrix, material: paint([1, 1, 1]) });
    assertClose(redArea(await draw([edge, ground], { camera })), 240 + Math.PI * 4, 2);
    assert.equal(
      redArea(await draw([edge, square(60, 9, { material: ground.material })], { camera })),
      0,
    );
  }
});

Deno.test("renderStill lights points only if they have normals", async () => {
  const normals = new Float64Array([0.8, 0, -0.6]);
  const items = [points([-20, 0, 0], 8), points([20, 0, 0], 8, { normals })];
  const picture = await draw(items, { lighting: HEADLIGHT });
  assert.deepEqual([picture.at(30, 50), picture.at(70, 50)], [RED, [153, 0, 0]]);
});

Deno.test("renderStill interpolates vertex colours in space, not on the screen", async () => {
  const colors = new Uint8Array([0, 0, 0, 255, 255, 0, 0, 255, 255, 0, 0, 255, 0, 0, 0, 255]);
  const slope = mesh([-20, -9, 25, 20, -9, -50, 20, 9, -50, -20, 9, 25], [0, 1, 2, 0, 2, 3], {
    colors,
  });
  const rod = lines([-20, 0, 25, 20, 0, -50], 4, { colors });
  // The ray x = 0.01 · depth meets x = -20 + 40 t at depth 25 + 75 t.
  for (const item of [slope, rod]) {
    assertClose((await draw([item], { camera: PERSPECTIVE })).at(50, 50), [
      255 * 20.25 / 39.25,
      0,
      0,
    ], 1);
  }
});

Deno.test("renderStill looks values up per pixel, greys NaN and tints a selection", async () => {
  const map = { min: 0, max: 2, rgba: BLUE_TO_RED };
  const colored = (...values: number[]) => ({
    scalars: { name: "", values: new Float64Array(values), map },
  });
  const ramp = await draw([square(50, 0, colored(-1, 3, 3, -1))]);
  assert.deepEqual([ramp.at(2, 50), ramp.at(50, 50), ramp.at(97, 50)], [BLUE, GREEN, RED]);
  const odd = await draw([spheres([-20, 0, 0, 20, 0, 0], 9, colored(NaN, Infinity))]);
  assert.deepEqual([odd.at(30, 50), odd.at(70, 50)], [[153, 153, 153], RED]);
  const selected = await draw([square(9, 0, { material: blue, highlighted: true })]);
  assertClose(selected.at(50, 50), [204, 122.4, 71.4], 0.6);
});

Deno.test("renderStill blends in depth order at every pixel", async () => {
  const pane = (color: Vec3, turn: number) =>
    square(40, 0, { material: paint(color, 0.5), matrix: rotationMatrix([0, 1, 0, turn]) });
  const panes = [
    pane([1, 0, 0], 0.5),
    pane([0, 0, 1], -0.5),
    spheres([0, 25, 20], 8, { material: green }),
  ];
  for (const items of [panes, panes.toReversed()]) {
    const picture = await draw(items);
    assertClose(picture.at(30, 50), [191.25, 63.75, 127.5], 0.6);
    assertClose(picture.at(70, 50), [127.5, 63.75, 191.25], 0.6);
    assert.deepEqual(picture.at(50, 25), GREEN);
  }
  const colors = new Uint8Array([255, 0, 0, 102]);
  const faded = await draw([spheres([0, 0, 0], 9, { colors, material: paint([0, 0, 0], 0.5) })]);
  assert.deepEqual(faded.at(50, 50), [255, 204, 204]);
});

Deno.test("renderStill lets through the right light behind hundreds of layers", async () => {
  for (const opacity of [0.005, 0.3]) {
    const stack = Array.from(
      { length: 200 },
      (_, i) => square(3, i * 37 % 200 / 5, { material: paint([1, 0, 0], opacity) }),
    );
    assertClose((await draw(stack)).at(50, 50)[1], 255 * (1 - opacity) ** 200, 0.6);
  }
});

Deno.test("renderStill clips at the camera's planes and behind the eye", async () => {
  const floor = mesh([-1e4, -10, 1e4, 1e4, -10, 1e4, 0, -10, -1e4], [0, 1, 2], {
    cullBackFaces: true,
  });
  const behind = [spheres([0, 0, 80], 5), points([0, 0, 80], 9), lines([0, 0, 80, 9, 9, 90], 4)];
  const open = await draw([floor, ...behind], { camera: PERSPECTIVE });
  assert.equal(open.count(([, g], _, y) => y !== 50 && g !== (y < 50 ? 255 : 0)), 0);
  const clipping = { near: 20, far: 50 };
  assertClose(redArea(await draw([floor], { camera: { ...PERSPECTIVE, clipping } })), 1500, 1);
  const rod = lines([-50, 0, 50, 50, 0, -50], 1);
  assertClose(redArea(await draw([rod], { camera: { ...PARALLEL, clipping } })), 30, 2);
  assert.deepEqual((await draw([square(9, 80)])).at(50, 50), RED);
});

Deno.test("renderStill gives the same picture far from the origin and at any scale", async () => {
  const picture = (base: Camera, size: number, shift: number) => {
    const offset = scale([1, -2, 3], shift),
      matrix = multiply(translation(offset), scaling([size, size, size]));
    const camera = {
      ...base,
      position: add(offset, scale(base.position, size)),
      height: base === PARALLEL ? base.height * size : base.height,
    };
    return draw([
      square(30, 0, { matrix: multiply(matrix, rotationMatrix([1, 1, 0, 0.6])) }),
      spheres([5, 5, 0], 14 * size, { matrix, material: green }),
      lines([-40, 0, 9, 40, 9, 0], 3, { matrix, material: blue }),
    ], { camera, lighting: HEADLIGHT });
  };
  for (const camera of [PARALLEL, PERSPECTIVE]) {
    const usual = await picture(camera, 1, 0);
    for (const [size, shift] of [[1, 1e10], [1e-60, 0], [1e60, 0], [1e-6, 1e3]]) {
      assert(usual.difference(await picture(camera, size, shift)) < 0.02, `${size} at ${shift}`);
    }
  }
});

Deno.test("renderStill is not harmed by degenerate and far-flung primitives", async () => {
  const junk = [
    mesh([0, 0, 5, 9, 9, 5, 18, 18, 5], [0, 1, 2, 0, 0, 0], { material: blue }),
    mesh([1e12, 1e12, 0, 2e12, 1e12, 0, 1e12, 3e12, 0], [0, 1, 2]),
    lines([-1e12, -1e12, 0, -1e12, 1e12, 0], 5),
    points([1e15, 0, 0, 0, -1e15, 0], 5),
    spheres([1e15, 0, 0], 1),
    spheres([], 1),
    mesh([], []),
  ];
  assert.equal((await draw([...junk, square(20, 0)])).difference(await draw([square(20, 0)])), 0);
});

Deno.test("renderStill paints background ramps from the bottom or the left", async () => {
  const colors: Vec3[] = [[0, 0, 0], [1, 0, 0], [1, 1, 0]];
  const upward = await draw([], { background: { colors, horizontal: false } });
  const rightward = await draw([], { background: { colors, horizontal: true } });
  assertClose([upward.at(99, 75), upward.at(0, 24)], [[125, 0, 0], [255, 130, 0]], 1);
  assertClose([rightward.at(24, 99), rightward.at(75, 0)], [[125, 0, 0], [255, 130, 0]], 1);
});

Deno.test("renderStill gives the same bytes every time, and refuses impossible sizes", async () => {
  const list = scene([spheres([0, 0, 0, 9, 9, 9], 20, { material: paint([1, 0, 0], 0.5) })], {
    notes: ["A note"],
  });
  const size = { width: 90, height: 70 };
  assert.deepEqual(await renderStill(list, size), await renderStill(structuredClone(list), size));
  assert.equal(new Picture(await renderStill(list, { width: 1, height: 1 })).width, 1);
  for (const width of [0, 1.5, NaN, 1e9]) {
    assert.throws(() => renderStill(list, { width, height: 9 }), /width must be a whole number/);
  }
  assert.throws(() => renderStill(list, { width: 8000, height: 8000 }), /at most 16777216 pixels/);
});
