/** A plot as a file. @module */
import type { DrawList } from "../../scene/draw/draw_list.ts";
import { ShownTable } from "../table/shown_table.ts";
import type { Composition } from "../things.ts";

/** The picture of a composition that has a plot, or else nothing. `list` is its scene. */
export function plotPNG({ parts }: Composition, list?: DrawList): Uint8Array | undefined {
  if (!list?.plots.length && !parts.some((part) => part instanceof ShownTable)) return undefined;
  throw new TypeError("renderPNG draws either things in 3D or one image; show draws the rest");
}
