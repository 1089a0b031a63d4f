/** Turns what `show` was given into outputs. @module */
import { Field } from "../network/field.ts";
import { Help } from "../network/help.ts";
import { Module } from "../network/module.ts";
import { Network } from "../network/network.ts";
import type { DrawList } from "../scene/draw/draw_list.ts";
import { flatten } from "../scene/draw/flatten.ts";
import { SoNode } from "../scene/graph/node.ts";
import { quickScene, type SceneEntry } from "../scene/quick/quick_scene.ts";
import { networkSVG } from "../still/diagram/network_svg.ts";
import { renderStill } from "../still/raster/render_still.ts";
import type { Embed } from "./embed.ts";
import { fieldTable, moduleTable } from "./field_table.ts";
import { keyOf } from "./follow.ts";
import type { Drawn, Output } from "./output.ts";
import type { Panel } from "./panel.ts";
import { drawPlots } from "./plot/draw_plot.ts";
import { PanelSource } from "./sources/panel_source.ts";
import { PassingSource } from "./sources/passing_source.ts";
import { SceneSource } from "./sources/scene_source.ts";
import { digestOf } from "./sources/source.ts";
import { summarize, summarizeNetwork, summarizeScene } from "./summary.ts";
import { drawTable } from "./table/draw_table.ts";
import { ShownTable } from "./table/shown_table.ts";
import type { Composition, Standalone } from "./things.ts";
import { viewIndices, viewOf } from "./views.ts";
import { encodeScene } from "./wire/encode_scene.ts";

/** Reads everything at once, so that later changes do not leak in; only the drawing takes time. */
export function draw(composition: Composition): Promise<Drawn[]> {
  const drawn = composition.parts.flatMap((part) =>
    Array.isArray(part) ? drawEntries(part, composition) : [drawStandalone(part, composition)]
  );
  return Promise.all(drawn);
}

function drawStandalone(thing: Standalone, { plot }: Composition): Drawn | Promise<Drawn> {
  if (thing instanceof ShownTable) return drawTable(thing, plot);
  if (typeof thing === "string") return { output: { text: thing } };
  if (thing instanceof Field) return { output: { text: summarize(thing) } };
  if (thing instanceof Help) return { output: { text: String(thing), markdown: String(thing) } };
  if (thing instanceof Module) return { output: moduleTable(thing) };
  if (!(thing instanceof Network)) return drawPanel(thing);
  const text = summarizeNetwork(thing);
  return networkSVG(thing).then((svg) => ({ output: { text, svg } }));
}

function drawPanel(panel: Panel): Drawn {
  const source = new PanelSource(panel);
  const content = source.content();
  const labels = new Map(panel.rows.map(({ field, label }) => [field, label]));
  const table = fieldTable({
    title: panel.title,
    fields: [...labels.keys()],
    nameOf: (field) => labels.get(field)!,
  });
  return {
    output: { ...table, embed: { entry: "panel", json: JSON.stringify(content) } },
    live: { key: keyOf(panel.rows), source, digest: digestOf(content) },
  };
}

/** A scene as it is being shown. `key` is absent if nothing in it can change. */
interface Shown extends Composition {
  root: SoNode;
  key?: string;
  /** The same whenever the same things are shown in the same way. */
  identity: string;
  /** A field that is empty now may bring an image into 3D. */
  expectsImages: boolean;
}

function drawEntries(entries: SceneEntry[], composition: Composition): (Drawn | Promise<Drawn>)[] {
  const { scene, whole } = composition;
  const follows = entries.some(({ source }) => source instanceof Field || source instanceof SoNode);
  const root = quickScene(entries, scene), identity = keyOf({ entries, scene, whole });
  const shown = {
    ...composition,
    root,
    expectsImages: entries.some(({ style }) => style?.render),
    key: follows ? identity : undefined,
    identity,
  };
  const list = flatten(root);
  const plots = drawPlots(list, shown), views = viewIndices(list);
  if (views.length > 0) return [...views.map((index) => drawView(list, index, shown)), ...plots];
  return [...plots, ...list.notes.map((text) => ({ output: { text } }))];
}

async function drawView(all: DrawList, index: number, shown: Shown): Promise<Drawn> {
  const { root, key: follows, size, whole } = shown, list = viewOf(all, index, size)!;
  const content = await encodeScene(list, { whole });
  const output: Output = {
    text: summarizeScene(list),
    png: renderStill(list, size).toBase64(),
    embed: { entry: entryFor(list, shown.expectsImages), json: JSON.stringify(content), size },
  };
  // Even an image that never changes needs the kernel for the voxels that were not sent.
  const partial = content.images.some(({ grids, timePoints, timePoint }) =>
    grids[timePoint].sampling || Object.keys(grids).length < timePoints
  );
  if (!follows && !(partial && list.figures.length > 0)) return { output };
  const scene = new SceneSource(root, { index, size, whole });
  const source = follows
    ? scene
    : new PassingSource(scene, list.images.map(({ image }) => image.data));
  return {
    output,
    live: {
      key: keyOf([follows ?? shown.identity, index, size]),
      source,
      digest: digestOf(content),
    },
  };
}

/** The smallest script that can draw a view. */
function entryFor({ figures, images }: DrawList, expectsImages: boolean): Embed["entry"] {
  const kinds = new Set(figures[0]?.panes.map(({ kind }) => kind) ?? ["3d"]);
  if (!kinds.has("3d")) return "slices";
  return kinds.size > 1 || images.length > 0 || expectsImages ? "images" : "scene";
}
