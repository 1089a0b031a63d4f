/** Divides a draw list into its outputs: the 3D view of the main scene, and one for each figure. */
import { bodiesInSpace } from "../scene/draw/bodies.ts";
import type { DrawList, Placed } from "../scene/draw/draw_list.ts";
import { boundsOf, fitToView } from "../scene/draw/extent.ts";
import { MAIN_FIGURE, MAIN_SCENE } from "../scene/draw/figure.ts";
import type { ImageItem } from "../scene/draw/image_item.ts";
import { plainSceneOf } from "../still/plain_scene.ts";
import { sheetScale } from "../still/raster/overlay.ts";
import type { Size } from "../still/raster/projection.ts";
import { textWidth } from "../still/raster/text.ts";
import { paneAreas } from "../viewer/plain/pane_areas.ts";
import { isIn } from "../viewer/plain/plain_scene.ts";
import { BAR_ROOM } from "../viewer/sheet/color_bars.ts";
import { legendRowsOf } from "../viewer/sheet/legend.ts";
import { MARGIN } from "../viewer/sheet/sheet.ts";

/** In the place of a figure's index. */
export const MAIN_VIEW = -1;

/** The views to show. A scene with nothing at all still gets one, for its notes. */
export function viewIndices({ items, images, texts, figures, plots }: DrawList): number[] {
  const things = [...items, ...texts, ...images.filter(({ render }) => render)];
  const wanted = things.some(({ scope }) => scope === undefined) ||
    figures.length + plots.length === 0;
  const replaced = figures.some(({ alone, panes }) =>
    alone || panes.some(({ kind, scopes }) => kind === "3d" && scopes.includes(MAIN_SCENE))
  );
  return [...wanted && !replaced ? [MAIN_VIEW] : [], ...figures.keys()];
}

/** What one view shows of a list, with a fitted camera that fills its pane. */
export function viewOf(list: DrawList, index: number, size: Size): DrawList | undefined {
  const figure = index === MAIN_VIEW ? MAIN_FIGURE : list.figures[index];
  if (!figure) return undefined;
  const { panes } = figure, inSpace = panes.findIndex(({ kind }) => kind === "3d");
  const shown = (thing: Placed): boolean => panes.some((pane) => isIn(pane, thing));
  const seen = (image: ImageItem): boolean =>
    panes.some((pane) =>
      isIn(pane, image) && (pane.kind === "slice" ? !image.onlyInSpace : image.render ||
        (image.overlay &&
          list.images.some((other) => isIn(pane, other) && other.render?.mode === "planes")))
    );
  const images = list.images.filter(seen);
  const items = list.items.filter((item) =>
    shown(item) && (inSpace >= 0 || !item.onSlices?.hidden)
  );
  const view: DrawList = {
    ...list,
    items,
    images,
    texts: list.texts.filter(shown),
    figures: index === MAIN_VIEW ? [] : [figure],
    colorBars: list.colorBars.filter(({ of, map }) => {
      if (of) return images.some(({ key }) => key === of);
      const explains = ({ scalars }: DrawList["items"][number]): boolean =>
        scalars?.map?.rgba === map.rgba;
      return items.some(explains) || !list.items.some(explains);
    }),
    notes: index === viewIndices(list)[0] || index === MAIN_VIEW ? list.notes : [],
  };
  const scale = sheetScale(size);
  const sheet = { width: size.width / scale, height: size.height / scale, textWidth };
  // A lone pane has a free corner for its legend.
  const legendRows = panes.length > 1 ? legendRowsOf(plainSceneOf(view), sheet) : 0;
  if (legendRows > 0) view.figures = [{ ...figure, legendRows }];
  if (inSpace < 0) return { ...view, bounds: boundsOf(items), diagnosis: undefined };
  if (!list.fittedCamera) return view;
  const { width, height } =
    paneAreas(view.figures[0] ?? figure, size.width, size.height, scale)[inSpace];
  const lens = { ...list.camera, angle: list.camera.height };
  const aside = view.colorBars.length > 0 ? scale * (BAR_ROOM + MARGIN) / width : 0;
  const { camera, aspect } = fitToView(bodiesInSpace(view), lens, width / height, aside);
  return { ...view, camera, fittedAspect: aspect };
}
