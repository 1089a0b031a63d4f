/** Turns what `show` was given into outputs. @module */
import { Field } from "../network/field.ts";
import { Help } from "../network/help.ts";
import { Module } from "../network/module.ts";
import { Network } from "../network/network.ts";
import type { DrawList, SliceView } from "../scene/draw/draw_list.ts";
import type { Plot } from "../scene/draw/plot.ts";
import { flatten } from "../scene/draw/flatten.ts";
import { SoNode } from "../scene/graph/node.ts";
import { quickScene, type SceneEntry } from "../scene/quick/quick_scene.ts";
import { networkSVG } from "../still/diagram/network_svg.ts";
import type { PlotSize } from "../still/plot/chart.ts";
import { plotSVG } from "../still/plot/plot_svg.ts";
import { renderStill } from "../still/raster/render_still.ts";
import { slicePNG } from "../still/slice/slice_png.ts";
import { fieldTable, moduleTable } from "./field_table.ts";
import type { Drawn, Output } from "./output.ts";
import type { Panel } from "./panel.ts";
import { plotFigure } from "./plot/figure.ts";
import { PanelSource } from "./sources/panel_source.ts";
import { SceneSource, SlicesSource } from "./sources/scene_sources.ts";
import { digestOf } from "./sources/source.ts";
import { summarize, summarizeCurves, summarizeNetwork, summarizeScene } from "./summary.ts";
import type { Composition, Standalone } from "./things.ts";
import { encodeScene } from "./wire/encode_scene.ts";

/** Reads everything at once, so that later changes do not leak in; only the drawing takes time. */
export function draw(composition: Composition): Promise<Drawn[]> {
  const drawn = composition.parts.flatMap((part) =>
    Array.isArray(part) ? drawEntries(part, composition) : [drawStandalone(part)]
  );
  return Promise.all(drawn);
}

function drawStandalone(thing: Standalone): Drawn | Promise<Drawn> {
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
}

function drawEntries(entries: SceneEntry[], composition: Composition): (Drawn | Promise<Drawn>)[] {
  const { scene, whole } = composition;
  const follows = entries.some(({ source }) => source instanceof Field || source instanceof SoNode);
  const root = quickScene(entries, scene);
  const shown = {
    ...composition,
    root,
    key: follows ? keyOf({ entries, scene, whole }) : undefined,
  };
  const list = flatten(root);
  const flat = [
    ...list.slices.map((view, index) => drawSlices(view, index, shown)),
    ...list.plots.map((plot, index) => drawPlot(plot, index, shown)),
  ];
  if (flat.length === 0 || list.items.length > 0) return [drawScene(list, shown), ...flat];
  return [...flat, ...list.notes.map((text) => ({ output: { text } }))];
}

async function drawScene(list: DrawList, { root, key, size, whole }: Shown): Promise<Drawn> {
  const content = await encodeScene(list, { whole });
  const output: Output = {
    text: summarizeScene(list),
    png: (await renderStill(list, size)).toBase64(),
    embed: { entry: "scene", json: JSON.stringify(content), size },
  };
  if (!key) return { output };
  return { output, live: { key, source: new SceneSource(root, whole), digest: digestOf(content) } };
}

async function drawSlices(view: SliceView, index: number, shown: Shown): Promise<Drawn> {
  const { root, key, size } = shown;
  const source = new SlicesSource(root, index);
  const content = await source.encode(view);
  const output: Output = {
    text: summarize(view.image),
    png: slicePNG(view, size).toBase64(),
    embed: { entry: "slices", json: JSON.stringify(content), size },
  };
  if (!key) return { output };
  return { output, live: { key: `${key} slices ${index}`, source, digest: digestOf(content) } };
}

function drawPlot(plot: Plot, index: number, { root, key, plotSize }: Shown): Drawn {
  let last = { key: keyOf(plot), output: plotOutput(plot, plotSize) };
  const current = (): Output => {
    const { plots, notes } = flatten(root);
    const now = plots[index], nowKey = keyOf(now ?? notes);
    if (nowKey !== last.key) {
      last = { key: nowKey, output: now ? plotOutput(now, plotSize) : { text: notes.join("\n") } };
    }
    return last.output;
  };
  return {
    output: last.output,
    ...key && { live: { key: keyOf([key, index, plotSize]), plot: current } },
  };
}

function plotOutput(plot: Plot, size: PlotSize): Output {
  return {
    text: summarizeCurves(plot.curves.map(({ data }) => data)),
    svg: plotSVG(plot, size),
    plotly: JSON.stringify(plotFigure(plot, size)),
  };
}

const identities = new WeakMap<object, number>();
let nextIdentity = 0;

/** JSON in which instances of classes, and long lists, stand by identity. */
function keyOf(value: object): string {
  return JSON.stringify(value, (_, member) => {
    if (typeof member !== "object" || member === null) return member;
    const plain = Array.isArray(member) ? member.length <= 1000 : member.constructor === Object;
    if (plain) return member;
    if (!identities.has(member)) identities.set(member, nextIdentity++);
    return `#${identities.get(member)}`;
  });
}
