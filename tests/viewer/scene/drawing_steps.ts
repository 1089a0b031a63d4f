/** The checks of what a 3D view draws, for every browser. */
import assert from "node:assert/strict";
import { multiply, rotationMatrix, scaling, translation } from "../../../modules/math/matrix.ts";
import { normalize, type Vec3 } from "../../../modules/math/vector.ts";
import type { AmbientOcclusion, DrawList } from "../../../modules/scene/draw/draw_list.ts";
import { renderStill } from "../../../modules/still/raster/render_still.ts";
import {
  BLUE,
  GREEN,
  lines,
  mesh,
  OCCLUSION,
  paint,
  points,
  RED,
  spheres,
  square,
  terrain,
} from "../../scene/draw_items.ts";
import { assertClose } from "../../support/assert.ts";
import { colorDistance, type Driver, Picture, type Rgb } from "../../support/browser.ts";
import { seededRandom } from "../../support/random.ts";
import { blueToRed, FROM_ABOVE, IN_PERSPECTIVE, listOf } from "./lists.ts";
import type { Stage } from "./stage.ts";

const WHITE = [255, 255, 255];

/** The pixel whose centre is at (x + 0.5, y + 0.5) from the middle of the view, with y up. */
const at = (picture: Picture, x: number, y: number) =>
  picture.at(picture.width / 2 + x, picture.height / 2 - 1 - y);

/** The area that red things cover on white, with partly covered pixels. */
const redArea = (picture: Picture) =>
  picture.mean(([, green]) => 1 - green / 255) * picture.width * picture.height;

/** Holds each pixel against the colour of its centre, but for those that an outline crosses. */
function assertPainted(picture: Picture, colorAt: (x: number, y: number) => number[]) {
  const wrong = picture.count((color, column, row) => {
    const x = column + 0.5 - picture.width / 2, y = picture.height / 2 - row - 0.5;
    const around = [[-1, -1], [1, -1], [-1, 1], [1, 1]].map(([i, j]) =>
      colorAt(x + i / 2, y + j / 2)
    );
    const even = around.every((other) => colorDistance(other, colorAt(x, y)) < 8);
    return even && colorDistance(color, colorAt(x, y)) > 2.5;
  });
  assert.equal(wrong, 0, "pixels of the wrong colour");
}

/** Where the ray of IN_PERSPECTIVE through (x, y) enters a sphere, as a height; else -Infinity. */
function entryHeight(x: number, y: number, center: Vec3, radius: number): number {
  const ray = normalize([x, y, -100]), toCenter = [center[0], center[1], center[2] - 100];
  const along = ray[0] * toCenter[0] + ray[1] * toCenter[1] + ray[2] * toCenter[2];
  const inside = radius ** 2 - (Math.hypot(...toCenter) ** 2 - along ** 2);
  return inside < 0 ? -Infinity : 100 + ray[2] * (along - Math.sqrt(inside));
}

export async function sphereSteps(stage: Stage<Driver>, t: Deno.TestContext) {
  await t.step("a sphere's outline is a smooth circle", async () => {
    const picture = await stage.show(listOf([spheres([10, -5, 0], 30)]));
    assertPainted(picture, (x, y) => Math.hypot(x - 10, y + 5) < 30 ? [255, 0, 0] : WHITE);
    assertClose(redArea(picture), Math.PI * 30 ** 2, 6);
    assert(picture.count(([, green]) => green > 30 && green < 225) > 60, "anti-aliased");
  });

  await t.step("in perspective, spheres cut a mesh and each other as rays say", async () => {
    const a: Vec3 = [35, 10, 5], b: Vec3 = [15, 0, -8];
    const items = [
      spheres(a, 22),
      spheres(b, 25, { material: paint(GREEN) }),
      square(200, 8, { material: paint(BLUE) }),
    ];
    assertPainted(
      await stage.show(listOf(items, { camera: IN_PERSPECTIVE }), [160, 100]),
      (x, y) => {
        const heights = [entryHeight(x, y, a, 22), entryHeight(x, y, b, 25), 8];
        return heights.map((height) => height === Math.max(...heights) ? 255 : 0);
      },
    );
  });

  await t.step("without true depth, a sphere is a disc at its centre", async () => {
    const slope = square(50, (x) => x, { material: paint(BLUE) });
    const picture = await stage.show(
      listOf([spheres([0, 0, 0], 30, { writeDepth: false }), slope]),
    );
    assertPainted(picture, (x, y) => x < 0 && Math.hypot(x, y) < 30 ? [255, 0, 0] : [0, 0, 255]);
  });

  await t.step("each sphere has its own radius, which the matrix does not scale", async () => {
    const radii = Float64Array.of(4, 9, 0), matrix = scaling([10, 10, 10]);
    const item = spheres([-3, 0, 0, 2, 0, 0, 0, 4, 0], 2, { radii, matrix });
    assertClose(redArea(await stage.show(listOf([item]))), Math.PI * (8 ** 2 + 18 ** 2), 6);
  });

  await t.step("many spheres are one draw call", async () => {
    const random = seededRandom(1),
      centers = Array.from({ length: 15_000 }, () => 80 * random() - 40);
    await stage.run("spy.draws = []");
    await stage.show(listOf([spheres(centers, 1)]));
    assert.deepEqual(await stage.run("return spy.draws.filter((n) => n > 3)"), [6 * 5_000]);
  });
}

export async function surfaceSteps(stage: Stage<Driver>, t: Deno.TestContext) {
  await t.step("shading follows the draw list's formula", async () => {
    const light = normalize([-1, 2, 3]), halfway = normalize([light[0], light[1], light[2] + 1]);
    const color: Vec3 = [0.8, 0.4, 0.1], specular: Vec3 = [0.1, 0.3, 0.5];
    const material = paint(color, 1, { specular, emissive: [0.05, 0.05, 0.05], shininess: 0.125 });
    const lighting = { ambient: 0.2, lights: [{ direction: light, intensity: 0.7 }] };
    assertPainted(
      await stage.show(listOf([spheres([0, 0, 0], 60, { material })], { lighting }), [60, 60]),
      (x, y) => {
        const [nx, ny] = [x / 36, y / 36], nz = Math.sqrt(1 - nx * nx - ny * ny);
        if (Number.isNaN(nz)) return WHITE;
        const toward = (v: Vec3) => Math.max(0, nx * v[0] + ny * v[1] + nz * v[2]);
        return color.map((c, i) =>
          255 * (0.05 + c * (0.2 + 0.7 * toward(light)) + specular[i] * 0.7 * toward(halfway) ** 16)
        );
      },
    );
  });

  await t.step("normals follow uneven scalings, and back faces are lit or culled", async () => {
    const lighting = { ambient: 0, lights: [{ direction: BLUE, intensity: 1 }] };
    const normals = Float64Array.from([0, 1, 2, 3].flatMap(() => normalize([-1, 0, 1])));
    const centerOf = async (rest: object) =>
      at(await stage.show(listOf([square(20, (x) => x, rest)], { lighting })), 0, 0);
    const behind = rotationMatrix([0, 1, 0, Math.PI]), lit = [255 * Math.SQRT1_2, 0, 0];
    const stretched = [255 * 2 / Math.sqrt(5), 0, 0];
    assertClose(await centerOf({ normals, matrix: scaling([2, 1, 1]) }), stretched, 1);
    assertClose(await centerOf({ matrix: behind }), lit, 1);
    assertClose(await centerOf({ matrix: behind, cullBackFaces: true }), WHITE);
    assertClose(await centerOf({ matrix: scaling([-1, 1, 1]), cullBackFaces: true }), lit, 1);
  });

  await t.step("values go through the colour map; NaN is grey; selection is orange", async () => {
    const scalars = {
      name: "x",
      values: Float64Array.of(-50, 50, 50, -50),
      map: blueToRed(-40, 40),
    };
    assertPainted(await stage.show(listOf([square(50, 0, { scalars })])), (x) => {
      const red = 255 * Math.min(Math.max((x + 40) / 80, 0), 1);
      return [red, 0, 255 - red];
    });
    const picture = await stage.show(listOf([
      spheres([-25, 0, 0], 9, { scalars: { ...scalars, values: Float64Array.of(NaN) } }),
      spheres([25, 0, 0], 9, { colors: Uint8Array.of(0, 0, 255, 255), highlighted: true }),
    ]));
    assertClose([at(picture, -25, 0), at(picture, 25, 0)], [[153, 153, 153], [204, 122, 71]], 1);
  });

  await t.step("crossing translucent layers blend in the order of each pixel", async () => {
    const glass = (color: Vec3) => ({ material: paint(color, 0.5) });
    const picture = await stage.show(listOf([
      square(50, (x) => x / 2, glass(RED)),
      square(50, (x) => -x / 2, glass(BLUE)),
      square(50, -45, glass(GREEN)),
      square(50, -40, { material: paint([0, 0, 0]), matrix: translation([0, 50, 0]) }),
    ]));
    assertPainted(picture, (x, y) => {
      const behind = y > 0 ? [0, 0, 0] : [32, 64, 32], [red, blue] = x > 0 ? [128, 64] : [64, 128];
      return [behind[0] + red, behind[1], behind[2] + blue];
    });
  });

  await t.step("lines and points keep their width, also on a sloping mesh", async () => {
    const ground = square(50, (x) => x / 2, { material: paint([1, 1, 1]) });
    const items = [ground, lines([0, -30, 0, 0, 30, 0], 3), points([20, 0, 10], 3)];
    assertClose(redArea(await stage.show(listOf(items))), 60 * 3 + 2 * Math.PI * 1.5 ** 2, 4);
    const past = lines([0, -10, 0, 0, -10, 300], 4), behind = lines([5, 5, 200, 9, 9, 300], 4);
    const picture = await stage.show(listOf([past, behind], { camera: IN_PERSPECTIVE }));
    assertClose(redArea(picture), 40 * 4 + 2 * Math.PI, 4, "a line that passes the eye");
  });

  await t.step("empty and degenerate items harm nothing", async () => {
    const items = [
      spheres([], 1),
      mesh([], []),
      mesh([0, 0, 9, 0, 0, 9, 5, 5, 9], [0, 1, 2]),
      lines([], 1, { indices: new Uint32Array() }),
      square(30, 9, { matrix: scaling([0, 0, 0]) }),
      square(10, 5, { matrix: scaling([1, 1, 0]), normals: new Float64Array(12) }),
    ];
    assertClose(
      redArea(await stage.show(listOf(items, { ambientOcclusion: OCCLUSION }))),
      400,
      1,
    );
    assert.equal(redArea(await stage.show(listOf([], { bounds: null, notes: ["Cleared"] }))), 0);
    assert.equal(await stage.text(".note"), "Cleared");
  });

  await t.step("clipping planes and background ramps", async () => {
    const camera = { ...FROM_ABOVE, clipping: { near: 90, far: 120 } };
    const background = { colors: [BLUE, GREEN], horizontal: false };
    assertPainted(
      await stage.show(listOf([square(50, (x) => x)], { camera, background })),
      (x, y) => x > -20 && x < 10 ? [255, 0, 0] : [0, 2.55 * (y + 50), 2.55 * (50 - y)],
    );
  });

  await t.step("a scene looks the same far from the origin, tiny or huge", async () => {
    const sceneAt = (offset: number, size: number): DrawList => {
      const place = (p: ArrayLike<number>) => Float64Array.from(p, (v) => offset + size * v);
      const ground = terrain(8, (x, y) => 9 * Math.sin(x / 9 + y / 14));
      const items = [
        { ...ground, positions: place(ground.positions) },
        spheres(place([5, 5, 0]), 20 * size),
      ];
      const position = [...place([0, 0, 100])] as Vec3;
      return listOf(items, {
        camera: { ...IN_PERSPECTIVE, position, focalDistance: 100 * size },
        bounds: { min: [...place([-50, -50, -50])] as Vec3, max: [...place([50, 50, 50])] as Vec3 },
        lighting: { ambient: 0.2, lights: [{ direction: BLUE, intensity: 0.8 }] },
      });
    };
    const usual = await stage.show(sceneAt(0, 1));
    assert(redArea(usual) > 8000);
    for (const [offset, size] of [[1e10, 1], [0, 1e-30], [0, 1e40]]) {
      assert(
        (await stage.show(sceneAt(offset, size))).difference(usual) < 0.05,
        `${offset}, ${size}`,
      );
    }
  });
}

export async function occlusionSteps(stage: Stage<Driver>, t: Deno.TestContext) {
  // A right-angled groove along y, in a plain.
  const groove = terrain(10, (x) => Math.min(Math.abs(x), 20), { material: paint([1, 1, 1]) });
  const show = (changes: Partial<AmbientOcclusion>, items: DrawList["items"] = [groove]) =>
    stage.show(listOf(items, { ambientOcclusion: { ...OCCLUSION, ...changes } }));
  const darkness = (picture: Picture) => picture.mean(([red]) => 255 - red);
  const grain = (picture: Picture) =>
    picture.mean(([red], x, y) => y > 20 && y < 80 ? Math.abs(red - picture.at(x, y - 1)[0]) : 0);

  for (const mode of ["horizon", "simple"] as const) {
    await t.step(`${mode} occlusion darkens creases as its parameters say`, async () => {
      const usual = await show({ mode });
      assert(at(usual, 1, 0)[0] < 200, "the crease is dark");
      assert.deepEqual(at(usual, 40, 0), WHITE, "the plain is not");
      const ratio = async (changes: object) =>
        darkness(await show({ mode, ...changes })) / darkness(usual);
      assertClose(await ratio({ intensity: 2 }), 0.5, 0.03);
      assert(await ratio({ angleBias: 40 }) < 0.7);
      assert(await ratio({ sampleRadius: 8 }) < 0.6);
      assert(await ratio({ scale: 0.001 }) > 1.2);
      if (mode === "simple") {
        return assert.equal(
          await ratio({ contrast: 3, attenuation: 0, steps: 1, directions: 1 }),
          1,
        );
      }
      assertClose(await ratio({ contrast: 0.625 }), 0.5, 0.03);
      assert(await ratio({ attenuation: 0 }) > 1.2);
      assert(grain(await show({ directions: 1 })) > 2 * grain(usual));
      assert(grain(await show({ steps: 1 })) > 1.5 * grain(usual));
    });
  }

  await t.step("both blurs smooth the grain, and only the bilateral one keeps edges", async () => {
    // A lid floats over the groove, too high to be occluded.
    const items = [groove, square(10, 45, { material: paint([1, 1, 1]) })];
    const blurred = (mode: "bilateral" | "gaussian", radius: number, sharpness: number) =>
      show({ directions: 2, blur: { mode, radius, sharpness } }, items);
    const raw = await show({ directions: 2 }, items), bilateral = await blurred("bilateral", 4, 8);
    const gaussian = await blurred("gaussian", 0, 8);
    assert(Math.max(grain(bilateral), grain(gaussian)) < grain(raw) / 3);
    assert.deepEqual(at(bilateral, 0, 9), WHITE);
    assert(at(gaussian, 0, 9)[0] < 245);
    assert(at(await blurred("bilateral", 4, 0), 0, 9)[0] < 245, "no sharpness");
    assert(grain(await blurred("bilateral", 1, 8)) > 1.5 * grain(bilateral), "a small radius");
  });

  await t.step("half resolution, the ambient term alone, and opaque geometry only", async () => {
    const full = await show({}), half = await show({ halfResolution: true });
    assert(half.difference(full) > 0.1);
    assertClose(darkness(half) / darkness(full), 1, 0.15);
    const blue = { ...groove, material: paint(BLUE) };
    const alone = await show({ ambientOnly: true }, [blue, lines([-40, 0, 40, 40, 0, 40], 5)]);
    assert.equal(alone.difference(full), 0);
    assert.equal(
      darkness(await show({}, [{ ...groove, material: paint([1, 1, 1], 0.9) }])),
      0,
    );
  });
}

export async function agreementStep(stage: Stage<Driver>, t: Deno.TestContext) {
  await t.step("what the still picture shows", () => agreeWithStill(stage));
}

async function agreeWithStill(stage: Stage<Driver>) {
  const hills = terrain(30, (x, y) => 12 * Math.sin(x / 9) * Math.cos(y / 11));
  const values = hills.positions.filter((_, i) => i % 3 === 2);
  const gloss = { specular: [0.3, 0.3, 0.3] as Vec3 };
  const matrix = multiply(rotationMatrix([1, 0, 0, -0.8]), scaling([0.8, 0.8, 0.8]));
  const items = [
    { ...hills, scalars: { name: "z", values, map: blueToRed(-12, 12) } },
    spheres([0, 0, 6, 14, 0, 9], 10, { material: paint([0.9, 0.7, 0.2], 1, gloss) }),
    spheres([-20, -25, 15, -10, -25, 20], 11, { material: paint(GREEN, 0.4) }),
    lines([-50, -50, 20, 50, 50, 30], 3),
    points([-40, 40, 30, -30, 40, 30], 6),
  ].map((item) => ({ ...item, matrix }));
  const lighting = {
    ambient: 0.25,
    lights: [{ direction: normalize([-3, 4, 8]), intensity: 0.8 }],
  };
  const blur = { mode: "bilateral", radius: 4, sharpness: 8 } as const;
  const cases: Partial<DrawList>[] = [
    { camera: FROM_ABOVE, background: { colors: [BLUE, RED, GREEN], horizontal: true } },
    { ambientOcclusion: { ...OCCLUSION, blur } },
    { ambientOcclusion: { ...OCCLUSION, blur, mode: "simple", ambientOnly: true } },
  ];
  for (const rest of cases) {
    const list = listOf(items, { camera: IN_PERSPECTIVE, lighting, ...rest });
    const live = await stage.show(list, [200, 150]);
    const still = new Picture(await renderStill(list, { width: 200, height: 150 }));
    const farOff = live.count((color: Rgb, x, y) => colorDistance(color, still.at(x, y)) > 80);
    assert(
      live.difference(still) < 2 && farOff < 60,
      `${live.difference(still)}, ${farOff} far off`,
    );
  }
}
