/** What all slice viewers share: an image with its extensions, in a scope of its own. @module */
import type { PagedImage } from "../../geometry/image/paged_image.ts";
import { UNIT_AXES } from "../../math/axes.ts";
import { cross } from "../../math/vector.ts";
import { field, type FieldSpec } from "../../network/field_spec.ts";
import type { LUTFunction } from "../color/lut.ts";
import type { DrawAction } from "../draw/draw_action.ts";
import type { Plane } from "../draw/draw_list.ts";
import { MAIN_SCENE, type SlicePane } from "../draw/figure.ts";
import type { ImageItem } from "../draw/image_item.ts";
import type { Range } from "../draw/image_values.ts";
import { drawImage } from "../draw/images.ts";
import { transformPlane } from "../draw/planes.ts";
import { nativePane, sliceIndexAt } from "../draw/slice_panes.ts";
import type { SoHandleEventAction } from "../events/handle_event_action.ts";
import type { SoAction } from "../graph/action.ts";
import { waitingNodes } from "../graph/gathering.ts";
import { SoNode } from "../graph/node.ts";
import { nodesAt, readWithNote, valuesOf } from "../graph/node_fields.ts";
import { paneOf } from "../pick/on_slices.ts";
import { drawExtension, FILTER_MODE, type SliceSettings, SoView2DExtension } from "./extension.ts";

/** Wider windows, and those centred farther out, make no sense as parts of the value range. */
const WIDEST_FRACTION = 10, FARTHEST_FRACTION = 2;

export const WINDOW_UNIT = field.enum(["Auto", "Fraction", "GreyValue"], "Auto", {
  doc:
    "What the window counts in. `Auto` takes parts of the value range while the centre is within ±2 and the width is at most 10, and else grey values.",
});

export const TIME_POINT = field.integer(0, { min: 0, doc: "The time point that is shown." });

export function windowCenter(deprecated?: string[]): FieldSpec<number> {
  return field.float(0.5, {
    deprecated,
    doc: "The middle of the grey ramp: a grey value, or a part of the value range.",
  });
}

export function windowWidth(deprecated?: string[]): FieldSpec<number> {
  return field.float(1, { min: 0, deprecated, doc: "The width of the ramp, likewise." });
}

export function sceneInput(doc: string): FieldSpec<SoNode | null> {
  return field.object(SoNode, { optional: true, doc });
}

export const EXTENSION_INPUTS = {
  inInvPreLUT: sceneInput(
    "An overlay or editor, or an SoGroup of them. A lookup table here colours only those.",
  ),
  inInvPostLUT: sceneInput("The same, drawn later. A lookup table here colours the image too."),
};

type WindowUnit = typeof WINDOW_UNIT.initial;

function isFraction(center: number, width: number, unit: WindowUnit): boolean {
  if (unit !== "Auto") return unit === "Fraction";
  return Math.abs(center) <= FARTHEST_FRACTION && width <= WIDEST_FRACTION;
}

/** Writes a reader's window into a viewer's two fields: as grey values, unless they would not be read so. */
export function publishWindow(
  viewer: SoNode,
  [centerName, widthName]: [string, string],
  image: PagedImage,
  window: Range | undefined,
): void {
  if (!window) return;
  const center = (window[0] + window[1]) / 2, width = window[1] - window[0];
  const [min, max] = isFraction(center, width, viewer.field("lutUnit").value)
    ? image.valueRange()
    : [0, 1];
  if (min < max) {
    viewer.publish({
      [centerName]: (center - min) / (max - min),
      [widthName]: width / (max - min),
    });
  }
}

/** The values that run from black to white; `undefined` leaves them to the histogram. */
export function windowOf(
  image: PagedImage,
  center: number,
  width: number,
  unit: WindowUnit,
): Range | undefined {
  if (unit !== "GreyValue" && center === 0.5 && width === 1) return undefined;
  const [min, max] = isFraction(center, width, unit) ? image.valueRange() : [0, 1],
    middle = min + center * (max - min);
  // A width of 0 is a threshold, but a colour map needs two ends.
  const half = width * (max - min) / 2 || 1e-6 * (Math.abs(middle) || 1);
  return [middle - half, middle + half];
}

/** Traverses one of the inputs that make up the present node's children. */
export function traverseInput(action: SoAction, inputs: readonly string[], name: string): void {
  const { node } = action.step;
  const index = inputs.filter((input) => nodesAt(node, input).length > 0).indexOf(name);
  if (index >= 0) action.traverseChildren(index);
}

/** Draws the scene inputs of a viewer, and gives the lookup table that they leave for its image. */
export function gatherInputs(
  action: DrawAction,
  inputs: readonly string[],
  only = inputs,
): LUTFunction | undefined {
  let lut: LUTFunction | undefined;
  for (const name of only) {
    readWithNote(action, action.step.node.findState(name)!);
    action.state = { ...action.state, lut: undefined };
    traverseInput(action, inputs, name);
    if (name === "inInvPostLUT") lut = action.state.lut;
  }
  return lut;
}

/** Whether an event comes from a pane that shows a scope. */
export function comesFrom(action: SoHandleEventAction, scope: string): boolean {
  return paneOf(action.drawn(), action.view)?.scopes.includes(scope) ?? false;
}

export interface DrawnSlices {
  item: ImageItem;
  /** The members that all of its panes have. */
  pane: Pick<SlicePane, "scopes" | "decoration" | "annotations">;
}

/** Draws an image, and over it the extensions that wait, in the state's scope. */
export function drawSlices(
  action: DrawAction,
  image: PagedImage,
  given: SliceSettings,
  slices: "native" | "orthogonal" = "native",
): DrawnSlices | null {
  const extensions = waitingNodes(action, SoView2DExtension), scope = action.state.scope!;
  const settings = { ...given, timePoint: Math.min(given.timePoint, image.imageExtent()[4] - 1) };
  for (const { step } of extensions) step.node.adjust(settings, image);
  const { timePoint, window, lut, opacity, decoration, annotations } = settings;
  const item = drawImage(action, image, {
    timePoint,
    window,
    opacity,
    map: lut?.mapFor,
    interpolate: interpolationOf(settings.filterMode),
  });
  if (!item) return null;
  const { right, up } = nativePane(item);
  const axes = slices === "native" ? [right, up, cross(right, up)] : UNIT_AXES;
  for (const entry of extensions) {
    drawExtension(action, entry, scope, { ...settings, image, matrix: item.matrix, axes });
  }
  return { item, pane: { scopes: [MAIN_SCENE, scope], decoration, annotations } };
}

export function interpolationOf(mode: SliceSettings["filterMode"]): false | undefined {
  return mode === "FILTER_NEAREST" ? false : undefined;
}

export function clampedSlice(image: PagedImage, slice: number): number {
  return Math.min(Math.max(slice, 0), image.imageExtent()[2] - 1);
}

export const STACK_PARAMETERS = {
  startSlice: field.integer(0, { min: 0, doc: "The slice that is shown. It follows a live view." }),
  timePoint: TIME_POINT,
  sliceZoom: field.float(1, { min: 0.01, doc: "A factor on the size that just fits." }),
  filterMode: FILTER_MODE,
  unzoom: field.trigger({ doc: "Sets `sliceZoom` to 1." }),
};

/** Adds the output of a viewer that shows an image's own slices, and has `STACK_PARAMETERS`. */
export function addStack(
  action: DrawAction,
  { item, pane }: DrawnSlices,
  windowFields?: [string, string],
): void {
  const { node } = action.step,
    { startSlice, sliceZoom } = valuesOf(node, { parameters: STACK_PARAMETERS });
  const panes = [{ ...nativePane(item, startSlice), ...pane, zoom: sliceZoom }];
  action.addFigure(
    { panes, columns: 1, linked: false, crosshair: false },
    ({ at, timePoint, window }) => {
      if (windowFields) publishWindow(node, windowFields, item.image, window);
      node.publish({ startSlice: clampedSlice(item.image, sliceIndexAt(item, at)), timePoint });
    },
  );
}

/** The plane through the middle of a slice, with its normal toward the later slices. */
export function planeOfSlice(image: PagedImage, slice: number): Plane {
  return transformPlane(image.voxelToWorldMatrix(), [0, 0, 1, clampedSlice(image, slice) + 0.5]) ??
    [NaN, NaN, NaN, NaN];
}
