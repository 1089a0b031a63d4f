/** Which panes `show` makes, and which things each of them shows. @module */
import { boxCenter, boxRadius } from "../../math/box.ts";
import { toPoint } from "../../math/points.ts";
import { distance, type Vec3 } from "../../math/vector.ts";
import type { DrawAction } from "../draw/draw_action.ts";
import { boundsOf } from "../draw/extent.ts";
import { MAIN_SCENE, type Pane, type SlicePane } from "../draw/figure.ts";
import type { ImageItem } from "../draw/image_item.ts";
import {
  isWithin,
  middleOf,
  nativePane,
  type SliceDirection,
  sliceIndexAt,
  slicePane,
} from "../draw/slice_panes.ts";
import { cameraAxes, orientationFrom } from "../view/camera.ts";
import type { ImageRole } from "./shown_images.ts";
import type { Kind, SceneEntry } from "./sources.ts";
import type { Layout, SceneOptions, Style } from "./style.ts";

/** Geometry without an image is scrolled through in about this many slices. */
const SLICES = 200;
const MAX_PANES = 16;

/** An image with only these in its style is still an output of its own. */
const NO_LOOK: (keyof Style)[] = ["label", "range", "timePoint"];
export const IN_SPACE: Kind[] = ["Surface", "Markers", "Points", "Contours", "Scene", "Object"];

export interface Arrangement {
  /** For each entry. */
  places: { scope?: string; role?: ImageRole }[];
  layout?: Layout;
  /** The scopes of the panes that stand side by side. */
  sides?: { scopes: string[]; columns: number };
  /** The scopes of the images that each get an output of their own. */
  stacks: string[];
  at?: Vec3;
  /** Of a slice that no layout names. */
  direction?: Vec3;
}

export function arrangementOf(
  entries: readonly SceneEntry[],
  kinds: Kind[],
  { layout, sideBySide, view, at }: SceneOptions,
): Arrangement {
  const sideOf = (i: number): string | undefined =>
    sideBySide ? `side ${entries[i].argument ?? i}` : undefined;
  const stacks: string[] = [], places: Arrangement["places"] = [];
  entries.forEach(({ style = {}, own = Object.keys(style) as (keyof Style)[] }, i) => {
    const scope = sideOf(i);
    if (kinds[i] !== "Image") return places.push({ scope });
    const base = places.findLast(({ role }, j) => role && !role.overlay && sideOf(j) === scope);
    const styled = own.some((key) => style[key] !== undefined && !NO_LOOK.includes(key));
    const overlay = !!base && (styled || layout !== undefined || !!sideBySide);
    const role: ImageRole = { overlay, style: { ...style } };
    if (overlay && !own.includes("render")) delete role.style.render;
    if (layout || sideBySide) return places.push({ scope, role });
    role.onlyInSpace = !!(role.style.render || (overlay && base.role!.onlyInSpace));
    if (!overlay && !role.onlyInSpace) stacks.push(`image ${i}`);
    places.push({ role, scope: role.onlyInSpace ? undefined : stacks.at(-1) });
  });
  shareStyles(entries, kinds, places);
  const point = at === undefined ? undefined : toPoint(at, "at");
  const hasGeometry = kinds.some((kind) => IN_SPACE.includes(kind));
  for (const { role } of places) {
    const planes = layout === "3d" || (layout === "four" && !hasGeometry);
    if (role && !role.overlay && planes) role.style.render ??= "planes";
    if (role && layout !== "four") role.at = point;
  }
  const inSpace = hasGeometry || places.some(({ role }) => role?.style.render);
  const across = view !== undefined && (layout === "oblique" || !inSpace);
  return {
    places,
    layout,
    stacks,
    sides: sideBySide ? sidesOf(places, sideBySide, layout) : undefined,
    at: point,
    direction: across ? cameraAxes(orientationFrom(view)).back : undefined,
  };
}

/**
 * A style for all things is meant for the image that they lie on only if nothing else can take it.
 * `range` is that image's window, which would make a heat map of a mask.
 */
function shareStyles(
  entries: readonly SceneEntry[],
  kinds: Kind[],
  places: Arrangement["places"],
): void {
  const overlays = places.some(({ role }) => role?.overlay);
  const tinted = overlays || kinds.some((kind) => kind !== "Image");
  const mapped = overlays || entries.some(({ style }) => style?.colorBy !== undefined);
  places.forEach(({ role }, i) => {
    if (!role) return;
    const taken = role.overlay
      ? { range: true }
      : { color: tinted, opacity: tinted, colorMap: mapped };
    for (const [key, others] of Object.entries(taken) as [keyof Style, boolean][]) {
      if (others && entries[i].own?.includes(key) === false) delete role.style[key];
    }
  });
}

function sidesOf(
  places: Arrangement["places"],
  wanted: true | number,
  layout: Layout | undefined,
): Arrangement["sides"] {
  const scopes = [...new Set(places.map(({ scope }) => scope!))];
  if (layout === "slices" || layout === "four") {
    throw new TypeError(`sideBySide needs a layout with one pane, such as "3d" or "axial"`);
  }
  if (scopes.length > MAX_PANES) {
    throw new RangeError(`sideBySide shows ${MAX_PANES} things at most, got ${scopes.length}`);
  }
  const usual = scopes.length <= 3 ? scopes.length : Math.ceil(Math.sqrt(scopes.length));
  return { scopes, columns: Math.min(wanted === true ? usual : wanted, scopes.length) };
}

/** Adds the figures, once all things are drawn. */
export function arrange(action: DrawAction, arrangement: Arrangement): void {
  const { layout, sides, stacks } = arrangement,
    single = { columns: 1, linked: false, crosshair: false };
  for (const scope of stacks) {
    if (!baseIn(action, [scope])) continue;
    action.addFigure({ ...single, panes: [slice(action, arrangement, [MAIN_SCENE, scope])] });
  }
  if (sides) return arrangeSides(action, arrangement, sides);
  noteUnseenOverlays(action, layout);
  if (layout === undefined || layout === "3d") return;
  const across = (direction?: SliceDirection): Pane =>
    slice(action, arrangement, [MAIN_SCENE], direction);
  if (layout !== "slices" && layout !== "four") {
    const panes = [across(layout === "oblique" ? undefined : layout)];
    return void action.addFigure({ ...single, panes, alone: true });
  }
  const panes = (["axial", "coronal", "sagittal"] as const).map(across);
  if (layout === "four") panes.splice(1, 0, { kind: "3d", scopes: [MAIN_SCENE] });
  action.addFigure({
    panes,
    columns: layout === "four" ? 2 : 3,
    linked: true,
    crosshair: true,
    alone: true,
  });
}

function arrangeSides(
  action: DrawAction,
  arrangement: Arrangement,
  { scopes, columns }: NonNullable<Arrangement["sides"]>,
): void {
  const { layout } = arrangement, { images, items } = action.list;
  let { at } = arrangement;
  const panes = scopes.map((scope): Pane => {
    const base = baseIn(action, [scope]),
      first = base ?? [...items, ...images].find((thing) => thing.scope === scope);
    if (layout ? layout === "3d" : !base || base.render) {
      return { kind: "3d", scopes: [scope], annotations: { bottomCenter: first?.label ?? "" } };
    }
    const direction = layout === "axial" || layout === "coronal" || layout === "sagittal"
      ? layout
      : undefined;
    const pane = slice(action, { ...arrangement, at }, [scope], direction);
    if (layout) at = pane.at;
    return pane.native ? pane : { ...pane, annotations: { topRight: first?.label ?? "" } };
  });
  const slices = panes.filter((pane) => pane.kind === "slice");
  const linked = slices.every((pane) => distance(pane.at, slices[0].at) < 1e-6);
  action.addFigure({ panes, columns, linked, crosshair: false, alone: true });
}

function baseIn({ list }: DrawAction, scopes: string[]): ImageItem | undefined {
  return list.images.find(({ scope = MAIN_SCENE, onlyInSpace }) =>
    scopes.includes(scope) && !onlyInSpace
  );
}

/** Across a direction, or else the arrangement's; if there is neither, the image's own slices. */
function slice(
  action: DrawAction,
  arrangement: Arrangement,
  scopes: string[],
  direction: SliceDirection | undefined = arrangement.direction,
): SlicePane {
  const base = baseIn(action, scopes), { at } = arrangement;
  if (!base) {
    const bounds = boundsOf(action.list.items) ?? { min: [-1, -1, -1], max: [1, 1, 1] };
    const step = 10 ** Math.round(Math.log10(2 * (boxRadius(bounds) || 1) / SLICES));
    return slicePane(direction ?? "axial", at ?? boxCenter(bounds), step, scopes);
  }
  if (at && !isWithin(base, at)) {
    action.note(`${base.label}: the point [${at.join(", ")}] lies outside the image.`);
  }
  if (direction) return slicePane(direction, at ?? middleOf(base), base, scopes);
  return nativePane(base, at && sliceIndexAt(base, at), scopes);
}

function noteUnseenOverlays(action: DrawAction, layout: Layout | undefined): void {
  const { images } = action.list;
  if ((layout && layout !== "3d") || images.some(({ render }) => render?.mode === "planes")) return;
  for (const { label, overlay, render, scope } of images) {
    if (!overlay || render || scope !== undefined) continue;
    action.note(
      `${label}: an overlay shows on slices and planes. In a volume, show it as a surface.`,
    );
  }
}
