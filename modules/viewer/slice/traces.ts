/** What meshes, markers and lines leave on a slice. @module */
import type { Vec3 } from "../../math/vector.ts";
import type { Plane } from "../../scene/draw/draw_list.ts";
import { vertexColor } from "../plain/colors.ts";
import type { PlainItem } from "../plain/plain_scene.ts";
import { along, between, planeBefore, vertexAt } from "../plain/vectors.ts";
import type { Name } from "../sheet/names.ts";
import type { Point, Sheet } from "../sheet/sheet.ts";
import { chainsOf, outline } from "./outline.ts";
import { planeOf, sheetPoint, type SliceFrame } from "./slice_frame.ts";

const OUTLINE_WIDTH = 1.5;
/** The radius of a marker's dot in pixels, at least. */
const LEAST_DOT = 3;
/** More dots than this get no dark rim, which would hide their neighbours. */
const CROWD = 2000;
const BLACK: Vec3 = [0, 0, 0];

/** A line or, with one point, a dot. `vertex` gives its colour. */
interface Trace {
  path: Point[];
  width: number;
  vertex: number;
}

type Of<Kind> = Extract<PlainItem, { kind: Kind }>;

/** A slice in the space of an item. */
interface Meeting {
  plane: Plane;
  /** How far from the plane things still show. */
  reach: number;
  pointOf(positions: ArrayLike<number>, vertex: number): Point;
}

export function tracesOf(item: PlainItem, frame: SliceFrame, thickness: number): Trace[] {
  if (item.onSlices?.hidden || !(item.material.opacity > 0)) return [];
  const origin = sheetPoint(frame, [0, 0, 0]);
  const [x, y] = [frame.right, along([0, 0, 0], frame.up, -1)].map((axis, i) =>
    planeBefore(item.matrix, [...along([0, 0, 0], axis, 1 / frame.pixel), -origin[i]])
  );
  const meeting: Meeting = {
    plane: planeBefore(item.matrix, planeOf(frame)),
    reach: (item.onSlices?.reach ?? 0.5) * thickness,
    pointOf: (
      positions,
      vertex,
    ) => [heightAt(positions, vertex, x), heightAt(positions, vertex, y)],
  };
  if (item.kind === "mesh") return meshTraces(item, meeting);
  return item.kind === "lines" ? lineTraces(item, meeting) : dots(item, meeting, frame.pixel);
}

function heightAt(positions: ArrayLike<number>, vertex: number, plane: Plane): number {
  const at = 3 * vertex;
  return plane[0] * positions[at] + plane[1] * positions[at + 1] + plane[2] * positions[at + 2] -
    plane[3];
}

function meshTraces(item: Of<"mesh">, { plane, pointOf }: Meeting): Trace[] {
  const cut = outline(item.positions, item.indices, plane), { ends, vertices } = cut;
  const width = item.onSlices?.width ?? OUTLINE_WIDTH;
  // Whole lines are smoother and quicker to draw, but have one colour.
  const chains = isVaried(item) ? vertices.map((_, i) => [2 * i, 2 * i + 1]) : chainsOf(cut);
  return chains.map((chain) => (
    { path: chain.map((end) => pointOf(ends, end)), width, vertex: vertices[chain[0] >> 1] }
  ));
}

function isVaried({ colors, scalars }: PlainItem): boolean {
  return !!(colors ?? scalars?.map);
}

function lineTraces({ positions, indices, width }: Of<"lines">, meeting: Meeting): Trace[] {
  const { plane, reach, pointOf } = meeting, traces: Trace[] = [];
  for (let i = 0; i < indices.length; i += 2) {
    const vertex = indices[i], next = indices[i + 1];
    const a = heightAt(positions, vertex, plane), b = heightAt(positions, next, plane);
    if (Math.min(a, b) >= reach || Math.max(a, b) < -reach) continue;
    const shares = a === b
      ? [0, 1]
      : [-reach, reach].map((height) => Math.min(Math.max((height - a) / (b - a), 0), 1));
    const [from, to] = [vertexAt(positions, vertex), vertexAt(positions, next)];
    traces.push({
      path: shares.map((share) => pointOf(between(from, to, share), 0)),
      width,
      vertex,
    });
  }
  return traces;
}

/** A sphere shows for as long as the plane cuts it, as the disc that is cut. */
function dots(item: Of<"spheres" | "points">, meeting: Meeting, pixel: number): Trace[] {
  const { plane, reach, pointOf } = meeting, { positions } = item, traces: Trace[] = [];
  for (let vertex = 0; 3 * vertex < positions.length; vertex++) {
    const height = heightAt(positions, vertex, plane);
    const radius = item.kind === "spheres" ? item.radius * (item.radii?.[vertex] ?? 1) : 0;
    if (Math.abs(height) >= radius && (height >= reach || height < -reach)) continue;
    const disc = Math.sqrt(Math.max(radius ** 2 - height ** 2, 0)) / pixel;
    const width = item.kind === "points" ? item.size : 2 * Math.max(disc, LEAST_DOT);
    traces.push({ path: [pointOf(positions, vertex)], width, vertex });
  }
  return traces;
}

/** `onColors` says that they lie on a picture in which their own colour may be. */
export function paintTraces(
  sheet: Sheet,
  item: PlainItem,
  traces: Trace[],
  onColors: boolean,
): void {
  // A surface is made translucent to look into it, which is no reason for a faint outline.
  const opacity = item.kind === "mesh" ? 1 : item.material.opacity;
  const varied = isVaried(item);
  const batches = Map.groupBy(
    traces,
    ({ vertex, width }) => varied ? `${width} ${vertexColor(item, vertex)}` : width,
  );
  for (const batch of batches.values()) {
    const paths = batch.map(({ path }) => path), [{ width, vertex }] = batch;
    if ((item.kind === "spheres" || (onColors && width > 0)) && traces.length <= CROWD) {
      sheet.stroke(paths, { color: BLACK, width: width + 2, opacity: 0.7 * opacity });
    }
    if (width > 0) sheet.stroke(paths, { color: vertexColor(item, vertex), width, opacity });
  }
}

export function namesOf(item: PlainItem, traces: Trace[]): Name[] {
  if (item.kind === "mesh" || item.kind === "lines" || !item.writeNames) return [];
  return traces.map(({ path: [at], width, vertex }) => (
    { text: item.names?.[vertex] ?? "", at, radius: width / 2 }
  ));
}

/** Tints what an outline encloses. A row that meets it an odd number of times is left as it is. */
export function fillOutline(sheet: Sheet, item: PlainItem, traces: Trace[]): void {
  const fill = item.kind === "mesh" && item.onSlices?.fill;
  if (!fill || traces.length === 0) return;
  const color = (fill.color ?? vertexColor(item, traces[0].vertex)).map((channel) => 255 * channel);
  sheet.cover((width, height) => {
    const ratio = width / sheet.width, rows = Array.from({ length: height }, (): number[] => []);
    const segments = traces.flatMap(({ path }) => path.slice(1).map((to, i) => [path[i], to]));
    for (const segment of segments) {
      const [[x0, y0], [x1, y1]] = segment.map((point) =>
        point.map((v) => (v + 0.5) * ratio - 0.5)
      );
      const end = Math.min(Math.ceil(Math.max(y0, y1)), height);
      for (let y = Math.max(Math.ceil(Math.min(y0, y1)), 0); y < end; y++) {
        rows[y].push(
          Math.min(Math.max(Math.ceil(x0 + (y - y0) / (y1 - y0) * (x1 - x0)), 0), width),
        );
      }
    }
    const pixels = new Uint8ClampedArray(4 * width * height),
      packed = new Uint32Array(pixels.buffer);
    const [tint] = new Uint32Array(Uint8ClampedArray.of(...color, 255 * fill.opacity).buffer);
    rows.forEach((crossings, y) => {
      if (crossings.sort((a, b) => a - b).length % 2) return;
      for (let i = 0; i < crossings.length; i += 2) {
        packed.fill(tint, y * width + crossings[i], y * width + crossings[i + 1]);
      }
    });
    return pixels;
  });
}
