/** What takes up room in 3D, for a camera to be fitted to. @module */
import type { PagedImage } from "../../geometry/image/paged_image.ts";
import { boxCorners } from "../../math/box.ts";
import { identity } from "../../math/matrix.ts";
import type { DrawList, Placed } from "./draw_list.ts";
import type { Body } from "./extent.ts";
import { MAIN_SCENE } from "./figure.ts";
import type { ImageItem } from "./image_item.ts";
import { shownVoxels } from "./image_values.ts";
import { memoize } from "./memoize.ts";

/** Voxels along each axis, and the alpha byte up to which they count as clear. */
const LOOKED_AT = 48, FAINT = 8;

const cornersOf = memoize((image: PagedImage) => {
  const [x, y, z] = image.imageExtent();
  return boxCorners({ min: [0, 0, 0], max: [x, y, z] });
});

/** The middle of each face and edge of the image's box. Its corners seldom hold anything. */
const outlineOf = memoize((image: PagedImage) => {
  const extent = image.imageExtent(), points: number[] = [];
  for (let i = 0; i < 27; i++) {
    const shares = [i % 3, Math.floor(i / 3) % 3, Math.floor(i / 9)].map((place) => place / 2);
    if (shares.includes(0.5)) points.push(...shares.map((share, axis) => share * extent[axis]));
  }
  return Float64Array.from(points);
});

/** The corners of those voxels, among an even selection, that a volume shows. */
const visiblePart = memoize((image: PagedImage, timePoint: number, above: number) => {
  const [width, height, depth] = image.imageExtent(), voxels = shownVoxels(image, timePoint);
  const [dx, dy, dz] = [width, height, depth].map((size) => Math.ceil(size / LOOKED_AT));
  const points: number[] = [];
  for (let z = dz >> 1; z < depth; z += dz) {
    for (let y = dy >> 1; y < height; y += dy) {
      const row = voxels.subarray((z * height + y) * width).subarray(0, width);
      const first = row.findIndex((value, x) => x % dx === 0 && value > above);
      if (first < 0) continue;
      const last = row.findLastIndex((value, x) => x % dx === 0 && value > above);
      points.push(first, y - dy / 2, z - dz / 2, last + dx, y + dy / 2 + 1, z + dz / 2 + 1);
    }
  }
  return points.length > 0 ? Float64Array.from(points) : outlineOf(image);
});

export function bodyOf({ image, matrix, render, labels, timePoint }: ImageItem): Body {
  if (!render || render.mode === "planes") {
    return { positions: render?.planes ? cornersOf(image) : outlineOf(image), matrix };
  }
  const { min, max, rgba } = render.map;
  const clear = rgba.findIndex((byte, i) => i % 4 === 3 && byte > FAINT) >> 2;
  const above = labels
    ? 0
    : clear === 0
    ? -Infinity
    : min + (max - min) * clear / (rgba.length / 4);
  return { positions: visiblePart(image, timePoint, above), matrix };
}

/** Those of the main scene, and of any other 3D pane. */
export function bodiesInSpace(
  list: Pick<DrawList, "items" | "images" | "texts" | "figures">,
): Body[] {
  const scopes = list.figures.flatMap(({ panes }) => panes)
    .flatMap(({ kind, scopes }) => kind === "3d" ? scopes : []);
  const shown = ({ scope = MAIN_SCENE }: Placed): boolean =>
    scope === MAIN_SCENE || scopes.includes(scope);
  const positions = Float64Array.from(list.texts.filter(shown).flatMap((text) => text.position));
  return [
    ...list.items.filter(shown),
    ...list.images.filter((image) => image.render && shown(image)).map(bodyOf),
    ...positions.length > 0 ? [{ positions, matrix: identity() }] : [],
  ];
}
