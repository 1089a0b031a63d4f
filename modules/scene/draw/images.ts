/** Chooses the colours of an image, and adds it to a scene. @module */
import type { PagedImage } from "../../geometry/image/paged_image.ts";
import { invert, multiply } from "../../math/matrix.ts";
import type { Vec3 } from "../../math/vector.ts";
import { MAP_ENTRIES, namedColors, rampTo } from "../color/color_maps.ts";
import type { MapChoice } from "../color/lut.ts";
import { labelColor, toByte } from "../color/palette.ts";
import type { DrawAction } from "./draw_action.ts";
import type { ColorMap, Plane } from "./draw_list.ts";
import type { ImageItem, ImageRender, LabelEntry } from "./image_item.ts";
import {
  automaticWindow,
  distinctValues,
  looksLabelled,
  type Range,
  shownChannels,
} from "./image_values.ts";
import { memoize } from "./memoize.ts";
import { transformPlane } from "./planes.ts";

export const RENDER_MODES = ["planes", "volume", "mip"] as const;

const OVERLAY_OPACITY = { labels: 0.4, values: 0.7 };
/** Warms the grey of a volume, and keeps its brightest parts off a white page. */
const TINT = [0.97, 0.9, 0.82];
const WHITE: Vec3 = [1, 1, 1];

/** All of it is optional. An overlay that holds labels gets a colour for each, any other a heat map. */
export interface ImageLook extends
  Partial<
    Pick<ImageItem, "timePoint" | "interpolate" | "opacity" | "blend" | "checker" | "overlay">
  > {
  /** The values at the ends of the colours; from the histogram if absent. */
  window?: Range;
  /** Colours and opacities, such as `lut.mapFor`. It is given the window as the range of values. */
  map?: MapChoice;
  /** One of d3's schemes. */
  colorMap?: string;
  /** The colour of all labels, or else the end of a ramp from black. */
  color?: Vec3;
  /** The colour of a mask that has one value and no name for it, if `color` is absent. */
  maskColor?: Vec3;
  /** Shows the image in 3D too. */
  render?: typeof RENDER_MODES[number];
  /** For `planes`, in the present space. */
  planes?: Plane[];
  /** For `volume`; true if absent. */
  shaded?: boolean;
}

/** Gives `null`, with a note, if the image has no place in world space. */
export function drawImage(
  action: DrawAction,
  image: PagedImage,
  look: ImageLook = {},
): ImageItem | null {
  if (!invert(multiply(action.state.matrix, image.voxelToWorldMatrix()))) {
    action.note(`${action.label()}: the image's matrix has no inverse, so it cannot be drawn.`);
    return null;
  }
  const { overlay = false, blend = "over", checker, render } = look;
  const times = image.imageExtent()[4];
  const timePoint = Math.min(Math.max(look.timePoint ?? 0, 0), times - 1);
  const labels = labelsOf(image, look), map = mapOf(image, timePoint, look);
  const solid = render === "volume" || render === "mip";
  const item = action.addImage({
    image,
    timePoint,
    channels: shownChannels(image),
    map,
    labels,
    interpolate: labels || image.labels.size > 0
      ? false
      : look.interpolate ?? (looksLabelled(image) ? false : undefined),
    sparse: overlay && !look.map,
    opacity: look.opacity ??
      (overlay && !solid ? OVERLAY_OPACITY[labels ? "labels" : "values"] : 1),
    blend,
    checker,
    overlay,
    render: renderOf(action, map, look),
  });
  if (!labels && item.channels === 1 && (look.colorMap || (overlay && !look.map && !look.color))) {
    action.list.colorBars.push({ title: item.label, map, of: item.key });
  }
  noteHiddenDimensions(action, item);
  if (solid) noteSecondVolume(action, item);
  return item;
}

function labelsOf(image: PagedImage, look: ImageLook): readonly LabelEntry[] | undefined {
  if (look.map || look.colorMap || look.window) return undefined;
  const named = image.labels.size > 0 && distinctValues(image) !== null;
  const asked = look.overlay || look.color || look.render === "volume";
  if (!named && !(asked && looksLabelled(image))) return undefined;
  const isMask = distinctValues(image)!.length === 1 && !named;
  const color = look.color ?? (isMask ? look.maskColor ?? labelColor(1) : undefined);
  return labelEntries(image, ...color ?? [NaN, NaN, NaN] as Vec3);
}

/** NaN for `color` leaves each label its own. */
const labelEntries = memoize((image: PagedImage, ...color: Vec3): LabelEntry[] =>
  distinctValues(image)!.map((value) => {
    const label = image.labels.get(value);
    const own = label?.color ? [...label.color] as Vec3 : labelColor(value);
    return { value, name: label?.name ?? "", color: Number.isNaN(color[0]) ? own : color };
  })
);

function mapOf(image: PagedImage, timePoint: number, look: ImageLook): ColorMap {
  const { window, overlay, colorMap, color } = look;
  const usable = window && window[0] < window[1] && Number.isFinite(window[1] - window[0]);
  const [least, most] = overlay || look.map || look.render === "mip" ? image.valueRange() : [0, 0];
  const [min, max] = usable
    ? window
    : least < most
    ? [least, most]
    : automaticWindow(image, timePoint);
  if (look.map) return look.map([Float64Array.of(min, max)]);
  const scheme = colorMap ?? (overlay && !color ? "inferno" : undefined);
  return { min, max, rgba: scheme ? namedColors(scheme) : rampTo(color ?? WHITE) };
}

function renderOf(action: DrawAction, map: ColorMap, look: ImageLook): ImageRender | undefined {
  const { render: mode, planes, shaded = true } = look;
  if (mode === undefined) return undefined;
  if (mode === "planes") {
    const inWorld = planes?.map((plane) => transformPlane(action.state.matrix, plane));
    return { mode, planes: inWorld?.filter((plane) => plane !== null) };
  }
  if (look.map) return { mode, map, shaded };
  const plain = !look.colorMap && !look.overlay;
  return { mode, shaded, map: { ...map, rgba: transferColors(map.rgba, mode, plain) } };
}

/**
 * Low values are clear. A ramp from black would make thin tissue into soot, so a volume takes only
 * its brighter part, and a projection fades its last colour in.
 */
const transferColors = memoize((rgba: Uint8Array, mode: "volume" | "mip", fromBlack: boolean) => {
  const table = new Uint8Array(rgba.length), last = MAP_ENTRIES - 1;
  for (let i = 0; i < MAP_ENTRIES; i++) {
    const share = i / last;
    const from = !fromBlack ? i : mode === "mip" ? last : Math.round(last * share ** 0.45);
    table.set(rgba.subarray(4 * from, 4 * from + 3), 4 * i);
    if (fromBlack && mode === "volume") TINT.forEach((part, c) => table[4 * i + c] *= part);
    const rising = mode === "volume" ? ((share - 0.15) / 0.45) ** 3 : share * (fromBlack ? 1 : 4);
    table[4 * i + 3] = toByte(rising);
  }
  return table;
});

function noteSecondVolume(action: DrawAction, item: ImageItem): void {
  const first = action.list.images
    .find(({ render, scope }) => render && render.mode !== "planes" && scope === item.scope);
  if (first === item) return;
  action.note(
    `${item.label}: a view shows one volume. Show this one as a surface, or side by side.`,
  );
}

function noteHiddenDimensions(action: DrawAction, { image, label, channels }: ImageItem): void {
  const [, , , count, , users] = image.imageExtent();
  if (count > 1 && channels === 1) action.note(`${label}: the first of ${count} channels.`);
  if (users > 1) action.note(`${label}: the first of ${users} steps along u.`);
}
