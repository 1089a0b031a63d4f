import { toDigits } from "../../../math/digits.ts";
import { add, cross, distance, dot, length, scale, subtract } from "../../../math/vector.ts";
import { FormatError } from "../../io/mod.ts";
import type { Grid } from "../grid.ts";
import type { Frame } from "./frames.ts";

/** Parallel frames, sorted into a volume. */
export interface Stack {
  /** For each position, ascending along the normal, its frames in the order of time. */
  readonly slices: readonly (readonly Frame[])[];
  /** From the centre of the first slice to that of the last, in equal steps. */
  readonly grid: Grid;
  /** Each slice's distance from the first along the normal, if they do not fit the grid. */
  readonly unevenDepths?: readonly number[];
}

/** Frames this close, in pixels, lie at one position. */
const SAME_DEPTH = 0.01;
/** How far a slice may lie from its place on the grid: in slice gaps, and sideways in pixels. */
export const DEPTH_TOLERANCE = 0.1;
const SIDEWAYS_TOLERANCE = 0.5;

export const NO_SPACING =
  "The file states no pixel spacing that holds throughout; 1 mm is assumed.";
export const NO_POSITION =
  "The file states no position in the patient; the first frame is put at the origin.";

export function stackFrames(frames: readonly Frame[], notes: string[]): Stack {
  const slices = groupByDepth(placed(withoutCopies(frames, notes), notes));
  checkTimePoints(slices);
  const first = slices[0][0], last = slices.at(-1)![0];
  const step = slices.length > 1
    ? scale(subtract(last.position, first.position), 1 / (slices.length - 1))
    : scale(first.normal, first.thickness);
  const gap = dot(step, first.normal);
  const depths = slices.map(([frame]) =>
    dot(subtract(frame.position, first.position), first.normal)
  );
  slices.forEach((slice, i) => {
    const onLine = add(first.position, scale(step, depths[i] / gap));
    for (const frame of slice) checkOnLine(frame, distance(frame.position, onLine));
  });
  const tilt = Math.atan2(length(cross(step, first.normal)), gap) * 180 / Math.PI;
  if (tilt > 0.5) notes.push(`The slices are tilted by ${rounded(tilt)}°, so the grid is sheared.`);
  if (first.lacks.spacing) notes.push(NO_SPACING);
  if (slices.length > 1 && first.lacks.step && (first.lacks.position || first.format.frames > 1)) {
    notes.push("The file states no distance between its slices; 1 mm is assumed.");
  }
  notes.push(...new Set(frames.flatMap(({ remarks }) => remarks)));
  const even = depths.every((depth, i) => Math.abs(depth - i * gap) <= DEPTH_TOLERANCE * gap);
  const grid = { origin: first.position, axes: [...first.axes, step] };
  return { slices, grid, unevenDepths: even ? undefined : depths };
}

export function rounded(value: number): number {
  return toDigits(value, 4);
}

function byOrder(a: Frame, b: Frame): number {
  const at = a.order.findIndex((key, i) => key !== b.order[i]);
  return at < 0 ? 0 : a.order[at] - (b.order[at] ?? 0);
}

function pixelSize(frame: Frame): number {
  return Math.min(length(frame.axes[0]), length(frame.axes[1]));
}

/** A file that was copied into its own folder would otherwise pass for a second time point. */
function withoutCopies(frames: readonly Frame[], notes: string[]): Frame[] {
  const key = (frame: Frame): string =>
    [frame.instance || frame.path, frame.position, frame.order].join();
  const distinct = [...new Map(frames.map((frame) => [key(frame), frame])).values()];
  const copies = frames.length - distinct.length;
  if (copies > 0) notes.push(`Frames left out as copies of others: ${copies}.`);
  return distinct;
}

/** Stacks frames that have no position in the order of their numbers. */
function placed(frames: Frame[], notes: string[]): Frame[] {
  const lacking = frames.find((frame) => frame.lacks.position);
  if (!lacking) return frames;
  if (!frames.every((frame) => frame.lacks.position)) {
    throw new FormatError(
      "This slice has no ImagePositionPatient, though others of its series do",
      {
        file: lacking.path,
      },
    );
  }
  notes.push(NO_POSITION);
  if (lacking.kind === "pictures") {
    if (frames.length > 1) notes.push(`Its ${frames.length} frames are no slices, and go along t.`);
    return frames;
  }
  // Within one file the frames have their distances, which may run backwards.
  if (frames.every(({ path }) => path === lacking.path)) return frames;
  const step = scale(lacking.normal, lacking.thickness);
  return frames.sort(byOrder).map((frame, i) => ({ ...frame, position: scale(step, i) }));
}

export function groupByDepth(frames: Frame[]): Frame[][] {
  const { normal } = frames[0];
  const tolerance = SAME_DEPTH * Math.min(pixelSize(frames[0]), frames[0].thickness);
  const depth = (frame: Frame): number => dot(frame.position, normal);
  const slices: Frame[][] = [];
  for (const frame of frames.sort((a, b) => depth(a) - depth(b))) {
    const slice = slices.at(-1);
    if (slice && depth(frame) - depth(slice[0]) <= tolerance) slice.push(frame);
    else slices.push([frame]);
  }
  return slices.map((slice) => slice.sort(byOrder));
}

function checkTimePoints(slices: Frame[][]): void {
  const odd = slices.find((slice) => slice.length !== slices[0].length);
  if (!odd) return;
  const [one, other] = [slices[0], odd].map((slice) =>
    `${slice.length} at (${slice[0].position.map(rounded).join(", ")})`
  );
  throw new FormatError(
    `The slice positions hold different numbers of images: ${one}, but ${other}. ` +
      "Images are missing, or the series mixes several acquisitions",
  );
}

export function checkOnLine(frame: Frame, offset: number): void {
  if (offset <= SIDEWAYS_TOLERANCE * pixelSize(frame)) return;
  throw new FormatError(
    `The slices form no straight stack: this one lies ${rounded(offset)} mm to the side of the ` +
      "line from the first to the last",
    { file: frame.path },
  );
}
