import { Lumen, requireOneVolume } from "../../analysis/tubes/lumen.ts";
import { type SkeletonEdge, SkeletonGraph } from "../../analysis/tubes/skeleton_graph.ts";
import { fillCavities } from "../../analysis/tubes/cavities.ts";
import { treeOf } from "../../analysis/tubes/tree.ts";
import { voxelSkeleton } from "../../analysis/tubes/voxel_skeleton.ts";
import { CSOList } from "../../geometry/contours/cso_list.ts";
import { PagedImage } from "../../geometry/image/paged_image.ts";
import { allocateVoxels } from "../../geometry/image/voxel_types.ts";
import { XMarkerList } from "../../geometry/markers/marker_list.ts";
import { Table } from "../../geometry/table/table.ts";
import { intervalMask } from "../../imaging/masks.ts";
import { concatenated, statisticsOf } from "../../math/statistics.ts";
import { add, distance } from "../../math/vector.ts";
import { defineModule } from "../../network/definition.ts";
import { InvalidObjectError } from "../../network/errors.ts";
import { field } from "../../network/field_spec.ts";
import { updates } from "../../network/updates.ts";

const UNITS = { length: "mm", radius: "mm", minRadius: "mm", maxRadius: "mm" };
const COLUMNS = ["branch", "parent", "generation", "isEnd", ...Object.keys(UNITS), "tortuosity"];

export const DtfSkeletonization = defineModule({
  type: "DtfSkeletonization",
  summary: "Reduces a branching mask to its tree of centre lines, with lengths and radii.",
  keywords: ["skeleton", "thinning", "vessel tree", "airways", "branches", "graph", "centre lines"],
  details:
    `The mask is thinned from the outside in, and keeps its pieces and loops. Each branch is then centred and smoothed as by Centerline, so its length does not depend on the voxels' steps. It runs from fork to fork, or ends one radius short of its tip. Branches are numbered outward from the root, which is the tip of a piece's widest end branch unless \`useRoot\` is on.

Our decisions: \`cavityVolume\` counts voxels, and a mask with a larger cavity is refused, as it has no skeleton of lines. Voxels at the image's edge count, and all beyond it is background. The graph is always made. MeVisLab thins differently, so it finds other short branches. \`spurFactor\`, the root, \`outTable\` and \`outCSOList\` are Fieldbook's own; \`maxDistance\` and \`compileGraphVoxels\` are left out.`,
  example: `import { PagedImage, runModule } from "fieldbook";

// A letter T, three voxels wide.
const data = new Uint8Array(31 * 31).map((_, i) => Number(i < 93 || Math.abs(i % 31 - 15) < 2));
const input0 = PagedImage.from({ data, extent: [31, 31] });
const { outTable } = runModule("DtfSkeletonization", { input0 });
console.log(outTable.select("branch", "parent", "length", "radius").rows);`,
  updates: updates.onInputChange("Update"),
  inputs: { input0: field.object(PagedImage, { doc: "The mask." }) },
  parameters: {
    objectMinValue: field.double(1, { doc: "The least value inside the mask." }),
    cavityVolume: field.integer(10, {
      min: 0,
      doc: "Cavities of up to this many voxels are filled.",
    }),
    skeletonOnly: field.bool(true, {
      doc: "Off gives `output0` the depth of every voxel of the mask.",
    }),
    spurFactor: field.double(2, {
      min: 0,
      doc:
        "A side branch must be longer than this many radii of its fork. Raise it for a rough mask.",
    }),
    useRoot: field.bool(false, { doc: "Starts each piece at its tip nearest to `root`." }),
    root: field.vector3([0, 0, 0], { doc: "A world position.", needs: ["useRoot", true] }),
  },
  outputs: {
    output0: field.object(PagedImage, {
      doc: "On the skeleton, the millimetres to the nearest voxel outside the mask; elsewhere 0.",
    }),
    outBase0: field.object(XMarkerList, {
      doc: "The points of all branches, with vectors as Centerline's and the branch as their type.",
    }),
    outBase1: field.object(SkeletonGraph, { doc: "The tree, for scripts: see `getEdges()`." }),
    outTable: field.object(Table, {
      doc:
        "For each `branch` its `parent` (0 at a root), `generation`, `isEnd`, `length`, median " +
        "`radius`, `minRadius`, `maxRadius`, and `tortuosity`: its length over the straight way.",
    }),
    outCSOList: field.object(CSOList, {
      doc:
        "The branches as open lines with the value list `radius`, in a group for each generation.",
    }),
  },
  compute({ input0, objectMinValue, cavityVolume, spurFactor, ...values }) {
    requireOneVolume(input0);
    const lumen = new Lumen(input0, intervalMask(input0.data, objectMinValue, Infinity));
    const cavities = fillCavities(lumen, cavityVolume);
    if (cavities > 0) {
      throw new InvalidObjectError(
        `The mask has ${cavities} cavities of more than ${cavityVolume} voxels. ` +
          "Raise cavityVolume, or fill them with CleanMask",
      );
    }
    const skeleton = voxelSkeleton(lumen, spurFactor);
    const graph = treeOf(lumen, skeleton, values.useRoot ? values.root : undefined);
    const edges = graph.getEdges();
    return {
      output0: depthImage(input0, lumen, values.skeletonOnly ? skeleton.voxels : lumen.mask.keys()),
      outBase0: allPoints(edges),
      outBase1: graph,
      outTable: Table.from(edges.map(rowOf), { columns: COLUMNS, units: UNITS }),
      outCSOList: new CSOList(edges.map(({ id, generation, line }) => ({
        points: line.positions,
        closed: false,
        label: String(id),
        valueLists: new Map([["radius", line.radii]]),
        groups: [{ label: `Generation ${generation}` }],
      }))),
    };
  },
});

function depthImage(image: PagedImage, lumen: Lumen, voxels: Iterable<number>): PagedImage {
  const [width, height] = image.imageExtent(), data = allocateVoxels("float", image.data.length);
  for (const voxel of voxels) {
    if (lumen.mask[voxel] === 0) continue;
    const [x, y, z] = add(lumen.indicesOf(voxel), lumen.corner);
    data[x + width * (y + height * z)] = lumen.depths[voxel];
  }
  return image.with({ data });
}

function allPoints(edges: SkeletonEdge[]): XMarkerList {
  const paths = edges.map((edge) => edge.getPath().columns);
  return new XMarkerList({
    positions: concatenated(Float64Array, paths.map(({ positions }) => positions)),
    vectors: concatenated(Float64Array, paths.map(({ vectors }) => vectors)),
    types: Int32Array.from(edges.flatMap(({ id, line }) => Array(line.radii.length).fill(id))),
  });
}

function rowOf(edge: SkeletonEdge): object {
  const { min, max } = statisticsOf(edge.line.radii), length = edge.getLength();
  const start = edge.getStartNode(), end = edge.getEndNode();
  return {
    branch: edge.id,
    parent: edge.getParent()?.id ?? 0,
    generation: edge.generation,
    isEnd: end !== start && end.edges.length === 1,
    length,
    radius: edge.getRadius(),
    minRadius: min,
    maxRadius: max,
    tortuosity: end === start ? NaN : length / distance(start.position, end.position),
  };
}
