/** Chooses which voxels of an output's images are sent. Voxels are left out, but never changed. */
import type { PagedImage } from "../../geometry/image/paged_image.ts";
import { cross, type Vec3 } from "../../math/vector.ts";
import type { DrawList } from "../../scene/draw/draw_list.ts";
import type { ImageItem } from "../../scene/draw/image_item.ts";
import { memoize } from "../../scene/draw/memoize.ts";
import { type Grid, isIn, type Slab } from "../../viewer/plain/plain_scene.ts";
import { type Packed, packVoxels } from "./pack.ts";
import { countOf, samplingWithin, slabAround, takeVoxels } from "./voxel_selection.ts";

/** The length of an output's compressed voxels as text. */
export const MAX_CHARACTERS = 8_000_000;
/** Of one image, for the browser's memory. */
const MAX_VOXELS = 256 ** 3 * 2;
const MAX_WHOLE_VOXELS = 2 ** 28;
const MAX_TIME_POINTS = 1000;
/** The part of a reduced image's share that is kept for its exact slices. */
const FOR_SLABS = 0.25;
/** About this many voxels are packed to guess the size of all. */
const PROBE = 2 ** 17;

type PackedGrid<Voxels extends Grid> = Omit<Voxels, "data"> & { packed: Packed };

export interface PackedVoxels {
  grids: Map<number, PackedGrid<Grid>>;
  slabs: PackedGrid<Slab>[];
}

/** The point of each pane's plane by its key, and how far the time points are from the scene's. */
export interface Places {
  points: ReadonlyMap<string, Vec3>;
  timeShift: number;
}

/** One result for each of the list's images. Those that are small leave their share to the others. */
export function packImages(
  list: DrawList,
  { whole, places }: { whole?: boolean; places?: Places },
): { packed: PackedVoxels[]; notes: string[] } {
  const packed: PackedVoxels[] = [], notes = new Set<string>(), sent = new Set<string>();
  const need = ({ image, timePoint }: ImageItem): number => wholeSize(image, timePoint);
  const order = list.images.toSorted((a, b) => need(a) - need(b));
  let left = whole ? Infinity : MAX_CHARACTERS;
  order.forEach((item, i) => {
    const { image, timePoint, label } = item;
    const share = left / new Set(order.slice(i).map((other) => other.image)).size;
    const same = order.slice(0, i).find((other) =>
      other.image === image && other.timePoint === timePoint
    );
    const grids = same
      ? packed[list.images.indexOf(same)].grids
      : gridsWithin(image, timePoint, share);
    const slabs = slabsOf(item, list, grids, places);
    const spend = ({ id, buffer }: Packed): number =>
      sent.has(id) ? 0 : (sent.add(id), buffer.data.length);
    for (const grid of grids.values()) left -= spend(grid.packed);
    // A live view is not saved, so its slices need no share.
    let forSlabs = places ? Infinity : Math.min(FOR_SLABS * share, left);
    const kept = slabs.filter((slab) => (forSlabs -= slab.packed.buffer.data.length) >= 0);
    if (grids.get(timePoint)!.sampling) left -= FOR_SLABS * share;
    packed[list.images.indexOf(item)] = { grids, slabs: kept };
    for (const note of notesOn(image, grids)) notes.add(`${label}: ${note}`);
  });
  return { packed, notes: [...notes] };
}

function notesOn(image: PagedImage, grids: PackedVoxels["grids"]): string[] {
  const [x, y, z, , times] = image.imageExtent(), [{ sampling, extent }] = grids.values();
  const reduced = `reduced to ${extent.join(" × ")} of ${[x, y, z].join(" × ")} voxels`;
  if (sampling) return [`${reduced}. Slices are exact while the kernel runs.`];
  return grids.size < times ? ["other time points show only while the kernel runs."] : [];
}

function packGrid<Voxels extends Grid>({ data, ...shape }: Voxels): PackedGrid<Voxels> {
  return { ...shape, packed: packVoxels(data) };
}

/** Guesses from a few slices how long a selection of voxels would be as text. */
function guessSize(image: PagedImage, timePoint: number, voxels: number): number {
  const selection = samplingWithin(image, voxels), { extent, first, step } = selection;
  const probe = structuredClone(selection);
  for (const axis of [2, 1]) {
    const wanted = Math.max(Math.floor(probe.extent[axis] * PROBE / countOf(probe.extent)), 8);
    const every = Math.max(Math.floor(extent[axis] / wanted), 1);
    probe.extent[axis] = Math.floor(extent[axis] / every);
    probe.first[axis] = first[axis] + (every >> 1) * step[axis];
    probe.step[axis] *= every;
  }
  const { packed } = packGrid(takeVoxels(image, timePoint, probe));
  return packed.buffer.data.length * countOf(extent) / countOf(probe.extent);
}

const wholeSize = memoize((image: PagedImage, timePoint: number) =>
  guessSize(image, timePoint, Infinity)
);

/** All time points if they fit, else the one that is shown, else a selection of its voxels. */
const gridsWithin = memoize((image: PagedImage, timePoint: number, characters: number) => {
  const [x, y, z, , times] = image.imageExtent(), count = x * y * z;
  const most = characters === Infinity ? MAX_WHOLE_VOXELS : MAX_VOXELS;
  const take = (
    time: number,
    voxels: number,
  ): [number, PackedGrid<Grid>] => [
    time,
    packGrid(takeVoxels(image, time, samplingWithin(image, voxels))),
  ];
  const sizeOf = (grids: [number, PackedGrid<Grid>][]): number =>
    grids.reduce((sum, [, { packed }]) => sum + packed.buffer.data.length, 0);
  const everyTime = times > 1 && times <= MAX_TIME_POINTS ? [[...Array(times).keys()]] : [];
  for (const wanted of [...everyTime, [timePoint]]) {
    const guess = wanted.length * wholeSize(image, timePoint);
    if (wanted.length * count > most || guess > 1.1 * characters) continue;
    const grids = wanted.map((time) => take(time, Infinity));
    if (sizeOf(grids) <= characters) return new Map(grids);
  }
  const room = (1 - FOR_SLABS) * characters;
  for (let voxels = Math.min(count - 1, most);;) {
    voxels = countOf(samplingWithin(image, voxels).extent);
    let size = guessSize(image, timePoint, voxels);
    if (size <= 0.97 * room || voxels === 1) {
      const grids = [take(timePoint, voxels)];
      size = sizeOf(grids);
      if (size <= room || voxels === 1) return new Map(grids);
    }
    voxels = Math.max(Math.floor(0.96 * voxels * room / size), 1);
  }
});

/** The exact voxels around each slice that shows an image, where `grids` lack them. */
function slabsOf(
  item: ImageItem,
  { figures }: DrawList,
  grids: PackedVoxels["grids"],
  places: Places | undefined,
): PackedGrid<Slab>[] {
  const last = item.image.imageExtent()[4] - 1;
  const timePoint = Math.min(Math.max(item.timePoint + (places?.timeShift ?? 0), 0), last);
  if (grids.has(timePoint) && !grids.get(timePoint)!.sampling) return [];
  return (figures[0]?.panes ?? []).flatMap((pane) => {
    if (pane.kind !== "slice" || !isIn(pane, item)) return [];
    const at = places?.points.get(pane.key!) ?? pane.at, normal = cross(pane.right, pane.up);
    const slab = slabAround(item.image, item.matrix, { at, normal, timePoint });
    if (!slab) return [];
    const { take, ...shape } = slab;
    return [{
      ...shape,
      packed: packedSlab(item.image, JSON.stringify([slab.shear, timePoint]), take),
    }];
  });
}

const slabHolders = memoize((_image: PagedImage, _key: string): { packed?: Packed } => ({}));

function packedSlab(image: PagedImage, key: string, take: () => Grid["data"]): Packed {
  return slabHolders(image, key).packed ??= packVoxels(take());
}
