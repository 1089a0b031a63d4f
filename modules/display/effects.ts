/** Finds the options of `show` that nothing would heed. @module */
import { Field } from "../network/field.ts";
import { logLine } from "../network/log.ts";
import { IN_SPACE } from "../scene/quick/arrangement.ts";
import { type Kind, kindOf, type SceneEntry } from "../scene/quick/sources.ts";
import type { Style } from "../scene/quick/style.ts";
import type { ShowOptions, ShowStyle } from "./things.ts";

const COLORED: Kind[] = ["Surface", "Markers", "Points"];
const CURVES: Kind[] = ["Curves", "Curve"];

/** The kinds that heed each member of a style, and how a message names them. */
const TAKERS: Partial<Record<keyof Style, [Kind[], string]>> = {
  opacity: [[...COLORED, "Contours", "Image", "Scene", ...CURVES], "geometry, curves or an image"],
  size: [["Markers", "Points", "Contours", ...CURVES], "markers, a cloud, contours or curves"],
  colorBy: [COLORED, "a mesh, markers or a cloud"],
  colorMap: [["Image"], "an image, or colorBy"],
  range: [["Image"], "an image, or colorBy"],
  edges: [["Surface"], "a mesh"],
  vectors: [COLORED, "a mesh, markers or a cloud"],
  line: [["Markers"], "markers"],
  names: [["Markers"], "markers"],
  render: [["Image"], "an image"],
  timePoint: [["Image", "Contours"], "an image or contours"],
};

/** These only warn, since programs that pass them in vain have always run. */
const LENIENT = [
  ...["opacity", "size", "colorBy", "colorMap", "range", "edges", "vectors", "line"],
  ...["view", "ambientOcclusion", "title"],
];

interface Call {
  entries: SceneEntry[];
  /** For each entry, the records that its style was merged from. */
  stylesOf: ShowStyle[][];
  options: ShowOptions;
  /** Whether tables are shown too, which take a title. */
  tables: boolean;
}

/** Throws, or warns in one line, for each option that can have no effect. */
export function checkEffects(call: Call): void {
  const kinds = call.entries.map(({ source }) =>
    kindOf(source, source instanceof Field ? source.value : source)
  );
  for (const [name, need] of new Map([...idleStyles(call, kinds), ...idleOptions(call, kinds)])) {
    const message = `show: ${name} has no effect here. It needs ${need}.`;
    if (LENIENT.includes(name) && !(name === "view" && call.options.layout)) {
      logLine("warning", message);
    } else throw new TypeError(message);
  }
}

function* idleStyles(
  { entries, stylesOf, tables }: Call,
  kinds: Kind[],
): Generator<[string, string]> {
  for (const record of new Set(stylesOf.flat())) {
    for (const [name, [takers, need]] of Object.entries(TAKERS)) {
      const value = record[name as keyof Style];
      if (value === undefined || value === false || (tables && name === "size")) continue;
      const takes = (kind: Kind, i: number): boolean =>
        takers.includes(kind) || kind === "Object" ||
        ((name === "colorMap" || name === "range") && entries[i].style?.colorBy !== undefined);
      if (!kinds.some((kind, i) => stylesOf[i].includes(record) && takes(kind, i))) {
        yield [name, need];
      }
    }
  }
}

function* idleOptions(
  { entries, options, tables }: Call,
  kinds: Kind[],
): Generator<[string, string]> {
  const { layout } = options, hasImage = kinds.includes("Image") || kinds.includes("Object");
  const rendered = entries.some(({ style }, i) => kinds[i] === "Image" && style?.render);
  const geometry = kinds.some((kind) => IN_SPACE.includes(kind)), drawn = geometry || hasImage;
  const space = layout ? drawn && (layout === "3d" || layout === "four") : geometry || rendered;
  const stacked = entries.some(({ style }, i) => kinds[i] === "Image" && !style?.render);
  const slices = layout ? drawn && layout !== "3d" : stacked || kinds.includes("Object");
  const plots = tables || kinds.some((kind) => [...CURVES, "Scene", "Object"].includes(kind));
  const view3D = 'a 3D view, such as layout: "3d"', things = "geometry or an image";
  const needs: [keyof ShowOptions, boolean, string][] = [
    ["layout", drawn, things],
    ["sideBySide", drawn, things],
    ["ruler", drawn, things],
    [
      "view",
      space || layout === "oblique" || (slices && !layout),
      `${view3D}, or layout: "oblique"`,
    ],
    ["at", slices || (space && hasImage), 'slices, such as layout: "axial"'],
    ["clip", space, view3D],
    ["camera", space, view3D],
    ["ambientOcclusion", space && geometry, "geometry in a 3D view"],
    ["title", plots, "a plot or a table"],
  ];
  for (const [name, met, need] of needs) {
    if (!met && options[name] !== undefined && options[name] !== false) yield [name, need];
  }
  if (rendered && !space) yield ["render", view3D];
  if (layout === "oblique" && options.view === undefined) {
    throw new TypeError('layout: "oblique" needs view, the direction across the slice');
  }
}
