/** MeVisLab's clusters: the components of an image, and a selection of them. @module */
import { gridSize } from "../../geometry/image/grid.ts";
import type { PagedImage } from "../../geometry/image/paged_image.ts";
import { volumeAt } from "../../geometry/image/sample.ts";
import { allocateVoxels, asVoxelLimit, type VoxelType } from "../../geometry/image/voxel_types.ts";
import type { XMarkerList } from "../../geometry/markers/marker_list.ts";
import { checkOrder } from "../arithmetic/threshold.ts";
import { crop } from "../grids/crop.ts";
import { maskOf } from "../masks.ts";
import { smallestType } from "../types.ts";
import {
  type Components,
  componentsOf,
  inVoxels,
  type Neighbourhood,
  rankAt,
} from "./components.ts";
import { boundsOf, paintRuns, runsOf } from "./runs.ts";
import { voxelsUnder } from "./seeds.ts";

export interface ClusterOptions {
  readonly neighbourhood: Neighbourhood;
  /** By how much two voxels that touch may differ and still be joined. */
  readonly tolerance: number;
  readonly background?: number;
  readonly mask?: PagedImage;
}

/** The connected components of an image, ranked by size from 1, and which of them are selected. */
export class SelectedClusters {
  /**
   * The volume that was searched.
   * @internal
   */
  readonly image: PagedImage;
  /**
   * All its components, selected or not.
   * @internal
   */
  readonly components: Components;
  /** The selected ranks, rising, so the largest cluster comes first. Read them, do not write. */
  readonly ranks: Int32Array;

  /**
   * Scripts get clusters from `ComputeConnectedComponents`.
   * @internal
   */
  constructor(image: PagedImage, components: Components, ranks: Int32Array) {
    this.image = image;
    this.components = components;
    this.ranks = ranks;
  }

  /** How many clusters are selected. */
  size(): number {
    return this.ranks.length;
  }

  /** The number of voxels in each selected cluster. */
  voxelCounts(): Int32Array {
    return this.ranks.map((rank) => this.components.sizes[rank]);
  }
}

/** All clusters of the first channel and time point. A NaN voxel is background. */
export function clustersOf(image: PagedImage, options: ClusterOptions): SelectedClusters {
  const { neighbourhood, tolerance } = options, size = gridSize(image);
  const values = volumeAt(image), mask = options.mask && maskOf(volumeAt(options.mask));
  const background = asVoxelLimit(options.background ?? NaN, values);
  const components = componentsOf(runsOf(size, mask, values), {
    neighbourhood,
    isMember: (at) => values[at] !== background && !Number.isNaN(values[at]) && mask?.[at] !== 0,
    areAlike: (a, b) => values[a] === values[b] || Math.abs(values[a] - values[b]) <= tolerance,
  });
  const ranks = new Int32Array(components.sizes.length - 1).map((_, i) => i + 1);
  const first = image.with({ data: values, extent: size, dimensionInfo: {}, labels: image.labels });
  return new SelectedClusters(first, components, ranks);
}

export interface ClusterFilter {
  readonly sizes: readonly [min: number, max: number];
  readonly inMillilitres: boolean;
  /** Which of the clusters of those sizes are selected. */
  readonly choice: "all" | "largest" | XMarkerList;
  readonly inverted: boolean;
}

export function filterClusters(
  clusters: SelectedClusters,
  { sizes, inMillilitres, choice, inverted }: ClusterFilter,
): SelectedClusters {
  const { image, components, ranks } = clusters;
  checkOrder(sizes, "The interval of cluster sizes");
  const [min, max] = inMillilitres ? inVoxels(image, sizes) : sizes;
  const left = ranks.filter((rank) =>
    components.sizes[rank] >= min && components.sizes[rank] <= max
  );
  const marked = new Set(
    typeof choice === "string"
      ? left.subarray(0, 1)
      : voxelsUnder(image, choice).filter((at) => at >= 0).map((at) => rankAt(components, at)),
  );
  const selected = left.filter((rank) => (choice === "all" || marked.has(rank)) !== inverted);
  return new SelectedClusters(image, components, selected);
}

export interface Painting {
  /** By default the smallest that holds the values, which must rise or fall with the rank. */
  readonly type?: VoxelType;
  readonly background: number;
  /** Leaves only the box around the selected clusters, if there are any. */
  readonly crop: boolean;
  valueOf(rank: number, voxels: number): number;
}

export function paintClusters(clusters: SelectedClusters, painting: Painting): PagedImage {
  const { image, components: { runs, ranks, sizes } } = clusters;
  const isSelected = new Uint8Array(sizes.length);
  for (const rank of clusters.ranks) isSelected[rank] = 1;
  const ends = clusters.size() > 0 ? [clusters.ranks[0], clusters.ranks.at(-1)!] : [];
  const values = [painting.background, ...ends.map((rank) => painting.valueOf(rank, sizes[rank]))];
  const data = allocateVoxels(painting.type ?? smallestType(values), image.data.length);
  if (painting.background !== 0) data.fill(painting.background);
  paintRuns(runs, data, (run) => {
    const rank = ranks[run];
    return isSelected[rank] ? painting.valueOf(rank, sizes[rank]) : undefined;
  });
  const bounds = painting.crop && boundsOf(runs, (run) => isSelected[ranks[run]] === 1);
  const whole = image.with({ data });
  if (!bounds) return whole;
  const size = bounds.to.map((end, axis) => end - bounds.from[axis]);
  return crop(whole, [...bounds.from, 0, 0, 0], [...size, 1, 1, 1]);
}
