/** A ball of known place on awkward grids, and the check that a renderer puts it on its pixels. */
import assert from "node:assert/strict";
import { PagedImage, runModule, type ShowOptions, XMarkerList } from "fieldbook";
import { compose } from "../../modules/display/things.ts";
import { viewIndices, viewOf } from "../../modules/display/views.ts";
import {
  type Matrix4,
  multiply,
  rotationMatrix,
  scaling,
  translation,
} from "../../modules/math/matrix.ts";
import {
  add,
  cross,
  distance,
  dot,
  normalize,
  scale,
  subtract,
  type Vec3,
} from "../../modules/math/vector.ts";
import type { DrawList } from "../../modules/scene/draw/draw_list.ts";
import { flatten } from "../../modules/scene/draw/flatten.ts";
import { quickScene, type SceneEntry } from "../../modules/scene/quick/quick_scene.ts";
import { imageOf } from "../geometry/image/grids.ts";
import { assertClose } from "../support/assert.ts";
import type { Picture, Rgb } from "../support/browser.ts";

export const CENTER: Vec3 = [107, -43, 1016], RADIUS = 9;

function gridAround(middle: Vec3, turn: number[], voxel: Vec3, extent: number[]): Matrix4 {
  return multiply(
    translation(middle),
    rotationMatrix(turn),
    scaling(voxel),
    translation(scale(extent, -0.5)),
  );
}

/** Oblique, uneven and mirrored. Its values pass 100 at the ball's surface. */
export const SCAN: PagedImage = imageOf(
  [50, 40, 24],
  gridAround([103, -40, 1013], [1, 2, 3, 0.5], [-0.9, 1.1, 1.8], [50, 40, 24]),
  (world) => Math.min(Math.max(100 + 20 * (RADIUS - distance(world, CENTER)), 0), 200),
  Float32Array,
);

/** On another grid. */
export const MASK: PagedImage = imageOf(
  [64, 64, 64],
  gridAround(CENTER, [3, -1, 1, 0.8], [0.33, 0.35, 0.31], [64, 64, 64]),
  (world) => distance(world, CENTER) < RADIUS ? 7 : 0,
  Uint8Array,
);

export const BALL = runModule("WEMInitialize", {
  initModel: "Icosphere",
  sphereSubdivisionLevel: 4,
  initialPosition: CENTER,
  initialDeformation: [RADIUS, RADIUS, RADIUS],
}).outWEM;

/** The draw list of the one picture that `show` would make. */
export function listFor(things: unknown[], options: ShowOptions = {}): DrawList {
  const { parts, scene, size } = compose(things, options);
  const list = flatten(quickScene(parts[0] as SceneEntry[], scene)), indices = viewIndices(list);
  assert.equal(indices.length, 1);
  return viewOf(list, indices[0], size)!;
}

export type Draw = (things: unknown[], options: ShowOptions) => Promise<Picture>;

/** The centre of the weights, counted from the picture's top left edge, and their sum. */
export function centroid(
  picture: Picture,
  weight: (color: Rgb) => number,
): { at: number[]; area: number } {
  const mean = picture.mean(weight);
  const at = [0, 1].map((axis) =>
    picture.mean((color, ...place) => weight(color) * (place[axis] + 0.5)) / mean
  );
  return { at, area: mean * picture.width * picture.height };
}

const OBLIQUE = normalize([0.5, -1, 0.4]);
const OBLIQUE_RIGHT = normalize(cross([0, 0, 1], OBLIQUE));

/** To the right and up on the screen, as radiologists hang them. */
export const HANGING: [ShowOptions, Vec3, Vec3][] = [
  [{ layout: "axial" }, [1, 0, 0], [0, -1, 0]],
  [{ layout: "coronal" }, [1, 0, 0], [0, 0, 1]],
  [{ layout: "sagittal" }, [0, 1, 0], [0, 0, 1]],
  [{ layout: "oblique", view: OBLIQUE }, OBLIQUE_RIGHT, cross(OBLIQUE, OBLIQUE_RIGHT)],
];

/** Image, overlay, outline and marker must all lie where the geometry says, on every kind of slice. */
export async function checkSlices(draw: Draw, hangings = HANGING): Promise<void> {
  const width = 220, height = 180, extent = SCAN.imageExtent();
  const corners = Array.from(
    { length: 8 },
    (_, i) => SCAN.mapVoxelToWorld([0, 1, 2].map((a) => (i >> a & 1) * extent[a])),
  );
  const span = (axis: Vec3) =>
    Math.max(...corners.map((c) => dot(c, axis))) - Math.min(...corners.map((c) => dot(c, axis)));
  const offset = subtract(CENTER, [103, -40, 1013]);
  for (const [layout, right, up] of hangings) {
    const at = add(CENTER, scale(cross(right, up), 4)),
      pixel = Math.max(span(right) / width, span(up) / height);
    const middle = [width / 2 + dot(offset, right) / pixel, height / 2 - dot(offset, up) / pixel];
    const radius = Math.sqrt(RADIUS ** 2 - 4 ** 2) / pixel;
    const options = { ...layout, at, width, height, decoration: false };
    const expect = (what: string, found: number[], wanted: number[], pixels: number) =>
      assertClose(found, wanted, pixels, `${layout.layout} ${what}`);

    const dots = XMarkerList.from([add(CENTER, scale(cross(right, up), 4.2)), CENTER]);
    const plain = await draw([[SCAN, { range: [98, 102] }]], options);
    const image = centroid(plain, ([red]) => red / 255);
    expect("image", [...image.at, Math.sqrt(image.area / Math.PI)], [...middle, radius], 0.3);

    const picture = await draw([
      [SCAN, { range: [1000, 2000] }],
      [MASK, { color: "blue", opacity: 1 }],
      [BALL, { color: "lime" }],
      [dots, { color: "red", size: 2 }],
    ], options);
    const marker = centroid(picture, ([red]) => red / 255);
    expect("marker", [...marker.at, Math.sqrt(marker.area / Math.PI)], [
      ...middle,
      Math.sqrt(3.96) / pixel,
    ], 0.3);
    expect("mask", centroid(picture, ([, , blue]) => blue / 255).at, middle, 0.3);
    const off = (x: number, y: number) =>
      Math.hypot(x + 0.5 - middle[0], y + 0.5 - middle[1]) - radius;
    // A circle that is shifted lies outside on one side, and inside on the other.
    const ink = picture.mean(([, green]) => green);
    const misfit = (share: (x: number, y: number) => number) =>
      picture.mean(([, green], x, y) => green * off(x, y) * share(x, y)) / ink;
    const shifts = [0, 1].map((i) =>
      misfit((...place) => 2 * (place[i] + 0.5 - middle[i]) / radius)
    );
    expect("outline", [...shifts, misfit(() => 1)], [0, 0, 0], 0.2);
    assert.equal(picture.count(([, green], x, y) => green > 128 && Math.abs(off(x, y)) > 1), 0);
    assert.equal(picture.count(([, green], x, y) => green < 128 && Math.abs(off(x, y)) < 0.4), 0);
    assert.equal(picture.count(([, , blue], x, y) => blue > 0 && off(x, y) > 1), 0);
  }
}

/** From the front, in parallel, with four pixels to a millimetre. The ball is off the middle. */
export const FROM_FRONT: ShowOptions = {
  camera: { position: add(CENTER, [-5, -200, 3]), target: add(CENTER, [-5, 0, 3]), height: 40 },
  width: 200,
  height: 160,
  decoration: false,
  background: "black",
};

/** Planes, volumes and projections lie where the ball does, and are cut and mixed as geometry says. */
export async function checkSpace(draw: Draw): Promise<void> {
  const disc = (picture: Picture, weight: (color: Rgb) => number) => {
    const { at, area } = centroid(picture, weight);
    return [...at, Math.sqrt(area / Math.PI)];
  };
  const lit = (color: Rgb) => +(Math.max(...color) > 25), ball = [120, 92, 4 * RADIUS];
  const sharp = { range: [98, 102] };
  const planes = await draw([[SCAN, { ...sharp, render: "planes" }]], {
    ...FROM_FRONT,
    at: CENTER,
  });
  assertClose(disc(planes, ([red]) => red / 255), ball, 0.4, "planes");
  const mip = await draw([[SCAN, { range: [0, 200], render: "mip" }]], FROM_FRONT);
  assertClose(disc(mip, ([red]) => +(red > 127)), ball, 0.5, "mip");
  assertClose(mip.at(120, 92), [255, 255, 255], 1);

  const solid = [MASK, { render: "volume", color: "white" }];
  assertClose(disc(await draw([solid], FROM_FRONT), lit), ball, 0.6, "volume");
  // The centroid of half a disc lies 4 / 3π of the radius from its middle.
  const half = [120 + 4 * RADIUS * 4 / (3 * Math.PI), 92, 4 * RADIUS / Math.SQRT2];
  for (const thing of [solid, BALL]) {
    const cut = await draw([thing], { ...FROM_FRONT, clip: { point: CENTER, normal: [1, 0, 0] } });
    assertClose(disc(cut, lit), half, 0.6, "clipped");
  }

  // A flat wall at a slant has one colour, wherever the steps of a ray fall on it.
  const wall = imageOf(
    [64, 64, 64],
    translation(add(CENTER, [-37, -32, -29])),
    (world) => 60 * dot(subtract(world, CENTER), normalize([0.3, 1, 0.2])),
    Float32Array,
  );
  const smooth = await draw([[wall, { render: "volume", range: [0, 255] }]], FROM_FRONT);
  const grey = smooth.mean(([red]) => red);
  assert(
    grey > 100 && smooth.count(([red]) => Math.abs(red - grey) > 1.5) === 0,
    "a wall has rings",
  );

  // A fog that passes 98% of the light in each voxel, around a marker and a translucent sheet.
  const fog = PagedImage.from({
    data: new Uint8Array(40 ** 3).fill(1),
    extent: [40, 40, 40],
    voxelToWorld: translation(add(CENTER, [-20, -20, -20])),
  });
  const marker = XMarkerList.from([add(CENTER, [0, 11, 0])]);
  const mixed = await draw([
    [fog, { render: "volume", color: "blue", opacity: 0.02 }],
    [marker, { color: "black", size: 1 }],
    [BALL, { color: "black", opacity: 0.5 }],
  ], FROM_FRONT);
  const blueOf = (...lengths: number[]) =>
    255 * lengths.reduceRight((behind, length) => 1 - 0.98 ** length * (1 - behind / 2), 0);
  const blueAt = (x: number, y: number) => mixed.at(x, y)[2] - mixed.at(x, y)[0];
  assertClose([blueAt(60, 92), blueAt(120, 92)], [blueOf(40), blueOf(11, 18, 1)], 4, "mixed");
}
