/** What `show` would draw, as the content of one file. @module */
import type { DrawList } from "../scene/draw/draw_list.ts";
import { flatten } from "../scene/draw/flatten.ts";
import { quickScene } from "../scene/quick/quick_scene.ts";
import defer * as png from "../still/plot/plot_png.ts";
import defer * as svg from "../still/plot/plot_svg.ts";
import defer * as still from "../still/raster/render_still.ts";
import defer * as plots from "./plot/plot_picture.ts";
import { compose, type Composition, type ShowOptions } from "./things.ts";
import { viewIndices, viewOf } from "./views.ts";

/** A plot, a 3D view, a slice or a layout. `caller` is named in the error for anything else. */
export function picturePNG(things: unknown, options: ShowOptions, caller: string): Uint8Array {
  const { composition, list } = composed(things, options), { size } = composition;
  const plot = plots.lonePlot(composition, list);
  if (plot) return png.plotPNG(plot, size);
  const indices = list ? viewIndices(list) : [];
  if (!list || indices.length !== 1) {
    throw new TypeError(
      `${caller} draws either things in 3D or one image; show draws the rest. ` +
        'To have images and geometry in one picture, choose a layout such as "four" or "axial"',
    );
  }
  return still.renderStill(viewOf(list, indices[0], size)!, size);
}

/** Only a plot. */
export function pictureSVG(things: unknown, options: ShowOptions): string {
  const { composition, list } = composed(things, options);
  const plot = plots.lonePlot(composition, list);
  if (plot) return svg.plotSVG(plot, composition.plot, { forPrint: true });
  const cause = list?.notes.join(" ") || "Save a 3D view or a slice as .png";
  throw new TypeError(`There is no plot to save. ${cause}`);
}

function composed(
  things: unknown,
  options: ShowOptions,
): { composition: Composition; list?: DrawList } {
  // An option makes a lone module stand for its output, not for its table.
  const composition = compose([things], { whole: true, ...options });
  const { parts, scene } = composition, [entries] = parts;
  const alone = parts.length === 1 && Array.isArray(entries);
  return { composition, list: alone ? flatten(quickScene(entries, scene)) : undefined };
}
