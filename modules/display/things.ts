// @ts-types="@types/d3-color"
import defer * as d3 from "d3-color";
import { Table } from "../geometry/table/table.ts";
import { describe } from "../math/checks.ts";
import type { Vec3Like } from "../math/vector.ts";
import { Field } from "../network/field.ts";
import type { Unchecked } from "../network/field_spec.ts";
import { Help } from "../network/help.ts";
import { Module } from "../network/module.ts";
import { Network } from "../network/network.ts";
import { checkOptions } from "../network/suggest.ts";
import {
  isSceneSource,
  SCENE_OPTION_KEYS,
  type SceneEntry,
  type SceneOptions,
  type SceneSource,
  type Style,
  STYLE_KEYS,
} from "../scene/quick/quick_scene.ts";
import { expectOption } from "../scene/quick/style.ts";
import { checkEffects } from "./effects.ts";
import { Panel } from "./panel.ts";
import {
  PLOT_OPTION_KEYS,
  type PlotOptions,
  type PlotSettings,
  plotSettings,
} from "./plot/options.ts";
import { ShownTable, tableSourceOf } from "./table/shown_table.ts";

/** How one thing is shown. */
export interface ShowStyle extends Omit<Style, "color"> {
  /** A CSS colour, or red, green and blue from 0 to 1. It replaces the thing's own colours. */
  color?: string | Vec3Like;
}

/** The last argument of `show`. Its style applies to each thing that does not say otherwise. */
export interface ShowOptions extends ShowStyle, PlotOptions, Omit<SceneOptions, "background"> {
  /** A CSS colour, `"transparent"`, or red, green and blue from 0 to 1. */
  background?: string | Vec3Like;
  /** In CSS pixels. A view shrinks to fit a narrower page. */
  width?: number;
  /** In CSS pixels. */
  height?: number;
  /** Sends even a very large mesh or image to the browser without reducing it. */
  whole?: boolean;
}

/**
 * What can be shown. In a list, a style applies to the other members: `[wem, { opacity: 0.5 }]`.
 * `null` is refused when it turns up, since an empty field gives it.
 */
export type Thing =
  | SceneSource
  | Table
  | Field<Unchecked, Unchecked>
  | Module<Unchecked>
  | Network
  | Panel
  | Help
  | string
  | null
  | readonly (Thing | ShowStyle)[];

/** A thing that is no part of a scene, and gets an output of its own. */
export type Standalone = Module | Network | Panel | Help | Field | ShownTable | string;

export interface Composition {
  /** In the order given; the scene stands where its first member does. */
  parts: (Standalone | SceneEntry[])[];
  scene: SceneOptions;
  size: { width: number; height: number };
  plot: PlotSettings;
  whole: boolean;
}

const DEFAULT_SIZE = { width: 720, height: 480 };
const SIZES: Record<string, Composition["size"]> = {
  slices: { width: 900, height: 340 },
  four: { width: 720, height: 680 },
};
const MAX_SIDE = 8192;
const MAX_NESTING = 32;

export { DATA_CLASSES } from "../scene/quick/sources.ts";

export function isShowable(thing: unknown): boolean {
  return isSceneSource(thing) ||
    [Table, Module, Network, Panel, Help, Field].some((kind) => thing instanceof kind);
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null &&
    Object.getPrototypeOf(value) === Object.prototype;
}

export function compose(things: readonly unknown[], options: ShowOptions): Composition {
  const keys = [...STYLE_KEYS, ...SCENE_OPTION_KEYS, ...PLOT_OPTION_KEYS];
  checkOptions(options, [...keys, "width", "height", "whole"], "show");
  const inRow = options.sideBySide === 3 || options.sideBySide === true;
  const three = inRow &&
    (things.length === 1 && Array.isArray(things[0]) ? things[0] : things).length === 3;
  const usual = SIZES[three ? "slices" : options.layout!] ?? DEFAULT_SIZE;
  const { width = usual.width, height = usual.height, whole = false } = options;
  for (const [name, side] of Object.entries({ width, height })) {
    const fits = Number.isInteger(side) && side >= 1 && side <= MAX_SIDE;
    expectOption(name, side, fits, `a whole number from 1 to ${MAX_SIDE}`);
  }
  expectOption("whole", whole, typeof whole === "boolean", "true or false");

  const styled = flattenThings(things, [only(options, STYLE_KEYS)], 0);
  if (styled.length === 0) throw new TypeError("There is nothing to show");
  const parts: Composition["parts"] = [];
  const entries: SceneEntry[] = [], stylesOf: ShowStyle[][] = [];
  for (const { thing, styles, path } of styled) {
    const style: ShowStyle = Object.assign({}, ...styles);
    const alone = styled.length === 1 && Object.keys({ ...style, ...options }).length === 0;
    const sources = thing instanceof Module
      ? drawnOutputs(thing, alone)
      : [thing].filter(isSceneSource);
    const table = tableSourceOf(thing, sources, options);
    if (table) {
      parts.push(new ShownTable(table, { ...style, color: toColor(style.color) }));
      continue;
    }
    if (sources.length === 0) parts.push(thing as Standalone);
    else if (entries.length === 0) parts.push(entries);
    for (const source of sources) {
      entries.push({
        source,
        style: { ...style, color: toColor(style.color) },
        own: styles.slice(1).flatMap(Object.keys) as (keyof Style)[],
        // The members of a lone list, as `renderPNG` takes it, count as the arguments.
        argument: path[things.length === 1 ? 1 : 0] ?? 0,
      });
      stylesOf.push(styles);
    }
  }
  const background = options.background === "transparent"
    ? "transparent" as const
    : toColor(options.background);
  const scene = { ...only(options, SCENE_OPTION_KEYS), background };
  const tables = parts.some((part) => part instanceof ShownTable);
  checkEffects({ entries, stylesOf, options, tables });
  return { parts, scene, size: { width, height }, plot: plotSettings(options, parts), whole };
}

interface Styled {
  thing: unknown;
  /** From the outermost to its own. */
  styles: ShowStyle[];
  /** Its index in each list, from the outermost. */
  path: number[];
}

function flattenThings(things: readonly unknown[], outer: ShowStyle[], depth: number): Styled[] {
  if (depth > MAX_NESTING) throw new RangeError(`Lists to show nest ${MAX_NESTING} deep at most`);
  const styles = things.filter(isRecord);
  const isRow = (record: object): boolean =>
    Object.keys(record).some((key) => !STYLE_KEYS.includes(key as keyof Style));
  if (depth > 0 && styles.length === things.length && styles.some(isRow)) {
    throw new TypeError("Cannot show a list of records. Make it a table with Table.from");
  }
  for (const style of styles) checkOptions(style, STYLE_KEYS, "style");
  const all = [...outer, ...styles];
  return things.filter((thing) => !isRecord(thing)).flatMap((thing, index) => {
    if (Array.isArray(thing)) {
      return flattenThings(thing, all, depth + 1)
        .map((member) => ({ ...member, path: [index, ...member.path] }));
    }
    if (typeof thing === "string" || isShowable(thing)) {
      return [{ thing, styles: all, path: [index] }];
    }
    const hint = typeof thing === "number"
      ? "Make points into markers with XMarkerList.from"
      : thing === null
      ? "An output is null while its module is cleared or has failed: show the field to see why"
      : "Show a mesh, markers, a cloud, contours, curves, a table, an image, a node, a field or a module";
    throw new TypeError(`Cannot show ${describe(thing)}. ${hint}`);
  });
}

/** A scene module stands for its nodes. Any other does for its first object, unless it is alone. */
function drawnOutputs(module: Module, alone: boolean): Field[] {
  const outputs = module.outputs().map((name) => module.field(name));
  const nodes = outputs.filter((output) => output.getType() === "SoNode");
  if (nodes.length > 0 || alone) return nodes;
  const drawable = outputs.filter((output) => isSceneSource(output.value));
  return (drawable.length > 0 ? drawable : outputs).slice(0, 1);
}

function only<Key extends keyof ShowOptions>(
  options: ShowOptions,
  keys: readonly Key[],
): Pick<ShowOptions, Key> {
  const given = keys.filter((key) => options[key] !== undefined);
  return Object.fromEntries(given.map((key) => [key, options[key]])) as Pick<ShowOptions, Key>;
}

function toColor(color: ShowStyle["color"]): Vec3Like | undefined {
  if (typeof color !== "string") return color;
  const rgb = d3.color(color)?.rgb().clamp();
  if (rgb?.opacity === 1) return [rgb.r / 255, rgb.g / 255, rgb.b / 255];
  throw new RangeError(`${describe(color)} is no opaque CSS colour, such as "tomato" or "#e07040"`);
}
