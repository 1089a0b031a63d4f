import type { PagedImage } from "../../geometry/image/paged_image.ts";
import { gridSize } from "../../geometry/image/grid.ts";
import { type Interpolation, samplerOf, volumeAt } from "../../geometry/image/sample.ts";
import type { WEMPatch } from "../../geometry/wem/patch.ts";
import { PrimitiveValueList } from "../../geometry/wem/value_list.ts";
import { transformPoints } from "../../math/matrix.ts";

export interface NodeSampling {
  readonly interpolation: Interpolation;
  readonly timePoint: number;
  /** The value list that takes the first channel; `null` for none. */
  readonly valueList: string | null;
  /** The voxel values that stand for a full colour channel, and for opaque; `null` to leave them. */
  readonly colorScale: number | null;
  readonly alphaScale: number | null;
  /** The voxel value for nodes outside the image; `null` leaves them as they are. */
  readonly outside: number | null;
}

/** A patch with the image's values at its nodes, and how many of those lie outside the image. */
export function sampleAtNodes(
  patch: WEMPatch,
  image: PagedImage,
  options: NodeSampling,
): { patch: WEMPatch; nodesOutside: number } {
  const { valueList, colorScale, alphaScale, outside } = options;
  const at = transformPoints(image.worldToVoxelMatrix(), patch.positions);
  const count = patch.getNumNodes(), channels = image.imageExtent()[3];
  // The sampler answers this outside, which tells such a node from one on a NaN voxel.
  const marker = outside ?? -Number.MAX_VALUE;
  let nodesOutside = 0;
  const read = (channel: number, write: (node: number, value: number) => void): void => {
    const voxels = volumeAt(image, channel, options.timePoint);
    const valueAt = samplerOf(voxels, gridSize(image), options.interpolation, marker);
    nodesOutside = 0;
    for (let node = 0; node < count; node++) {
      const value = valueAt(at[3 * node], at[3 * node + 1], at[3 * node + 2]);
      if (outside === null && value === marker) nodesOutside++;
      else write(node, value);
    }
  };
  if (valueList !== null) {
    const old = patch.getPrimitiveValueList(valueList);
    const values = old?.primitive === "node"
      ? old.values.slice()
      : new Float64Array(count).fill(NaN);
    read(0, (node, value) => values[node] = value);
    patch = patch.withValueLists([new PrimitiveValueList(valueList, values)]);
  }
  if (colorScale === null && alphaScale === null) return { patch, nodesOutside };
  const colors = patch.colors?.slice() ?? new Float64Array(4 * count).fill(1);
  [colorScale, colorScale, colorScale, alphaScale].forEach((full, part) => {
    if (full === null) return;
    read(channels >= Math.max(3, part + 1) ? part : 0, (node, value) => {
      if (!Number.isNaN(value)) colors[4 * node + part] = Math.max(0, Math.min(1, value / full));
    });
  });
  return { patch: patch.with({ colors }), nodesOutside };
}
