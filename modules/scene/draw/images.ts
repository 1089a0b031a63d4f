/** Chooses the colours of an image, and adds it to a scene. @module */
import type { PagedImage } from "../../geometry/image/paged_image.ts";
import { invert, multiply } from "../../math/matrix.ts";
import type { Vec3 } from "../../math/vector.ts";
import { MAP_ENTRIES, namedColors, rampTo } from "../color/color_maps.ts";
import type { MapChoice } from "../color/lut.ts";
import { paletteColor, toByte } from "../color/palette.ts";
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

const OVERLAY_OPACITY = 0.5;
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
    interpolate: labels ? false : look.interpolate ?? (looksLabelled(image) ? false : undefined),
    sparse: overlay && !look.map,
    opacity: look.opacity ?? (overlay && !solid ? OVERLAY_OPACITY : 1),
    blend,
    checker,
    overlay,
    render: renderOf(action, map, look),
  });
  if (!labels && item.channels === 1 && (look.colorMap || (overlay && !look.map && !look.color))) {
    action.list.colorBars.push({ title: item.label, map, of: item.key });
  }
  noteHiddenDimensions(action, item);
  return item;
}

function labelsOf(image: PagedImage, look: ImageLook): readonly LabelEntry[] | undefined {
  if (look.map || look.colorMap || look.window) return undefined;
  if (!((look.overlay || look.color) && looksLabelled(image))) return undefined;
  return labelEntries(image, ...look.color ?? [NaN, NaN, NaN] as Vec3);
}

const labelEntries = memoize((image: PagedImage, ...color: Vec3): LabelEntry[] =>
  distinctValues(image)!.map((value, _, all) => ({
    value,
    name: "",
    color: Number.isNaN(color[0]) ? paletteColor(all.length === 1 ? 0 : value - 1) : color,
  }))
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
 * its bright part, and a projection fades its last colour in.
 */
const transferColors = memoize((rgba: Uint8Array, mode: "volume" | "mip", fromBlack: boolean) => {
  const table = new Uint8Array(rgba.length);
  for (let i = 0; i < MAP_ENTRIES; i++) {
    const share = i / (MAP_ENTRIES - 1);
    const from = fromBlack && mode === "volume" ? Math.round(140 + 115 * share) : i;
    table.set(rgba.subarray(4 * from, 4 * from + 3), 4 * i);
    table[4 * i + 3] = toByte(mode === "mip" ? 8 * share : ((share - 0.15) / 0.45) ** 3);
  }
  return table;
});

function noteHiddenDimensions(action: DrawAction, { image, label, channels }: ImageItem): void {
  const [, , , count, , users] = image.imageExtent();
  if (count > 1 && channels === 1) action.note(`${label}: the first of ${count} channels.`);
  if (users > 1) action.note(`${label}: the first of ${users} steps along u.`);
}
