import { extensionOf, writeFileAtomically } from "../../formats/io/mod.ts";
import { flatten } from "../../scene/draw/flatten.ts";
import { quickScene } from "../../scene/quick/quick_scene.ts";
import { plotPNG } from "../../still/plot/plot_png.ts";
import { plotSVG } from "../../still/plot/plot_svg.ts";
import { compose, type ShowOptions } from "../things.ts";
import { lonePlot } from "./plot_picture.ts";

/** Writes the plot that `show(thing, options)` would draw, as SVG or else PNG. */
export function savePlot(thing: unknown, file: string, options: ShowOptions): void {
  // An option makes a lone module stand for its output, not for its table.
  const composition = compose([thing], { whole: true, ...options });
  const [entries] = composition.parts;
  const list = Array.isArray(entries) ? flatten(quickScene(entries, composition.scene)) : undefined;
  const plot = lonePlot(composition, list);
  if (!plot) {
    const cause = list?.notes.join(" ") || "For a 3D view or a slice, use renderPNG";
    throw new TypeError(`There is no plot to save. ${cause}`);
  }
  const content = extensionOf(file) === ".svg"
    ? plotSVG(plot, composition.plot, { forPrint: true })
    : plotPNG(plot, composition.size);
  writeFileAtomically(file, content);
}
