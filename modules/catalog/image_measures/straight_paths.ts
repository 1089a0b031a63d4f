import { dataOf, type Shape } from "../../analysis/alignment/samples.ts";
import { measurePaths } from "../../analysis/voxels/straight_paths.ts";
import { Table } from "../../geometry/table/table.ts";
import { WEM } from "../../geometry/wem/wem.ts";
import { vectorAt } from "../../math/vector.ts";
import { defineModule } from "../../network/definition.ts";
import { InvalidParameterError } from "../../network/errors.ts";
import { field } from "../../network/field_spec.ts";
import { IMAGE_INPUT, interpolationField, interpolationFor } from "../grids/conventions.ts";
import { withNodeLists } from "../surfaces/node_values.ts";

export const StraightPaths = defineModule({
  type: "StraightPaths",
  summary:
    "Measures an image along the straight path from each of many entry points to one target.",
  keywords: ["needle", "trajectory planning", "biopsy", "electrode", "clearance", "risk map"],
  details:
    `On the DistanceMap of what must be avoided, \`min\` is each path's clearance. On a CT, \`max\` tells whether it crosses bone.

A path is sampled as by ImageProfile: evenly, with both ends. What lies between two samples is not seen, so a clearance may read up to half a step too high. A path that leaves the image or meets NaN has NaN for its statistics, and a warning counts such paths. The first channel and time point are read. The limit is 2,000 million samples. This module is Fieldbook's own.`,
  example: `import { PagedImage, runModule, XMarkerList } from "fieldbook";

const { outTable } = runModule("StraightPaths", {
  input0: PagedImage.from({ data: [5, 1, 4, 3, 6], extent: [5] }),
  inEntries: XMarkerList.from([[0.5, 0.5, 0.5], [4.5, 0.5, 0.5]]),
  target: [2.5, 0.5, 0.5],
});
console.log(outTable.column("min")); // [1, 3]`,
  inputs: {
    ...IMAGE_INPUT,
    inEntries: field.object<Shape>(undefined, {
      doc: "A WEM, PointCloud or XMarkerList. A path starts at each of its points.",
    }),
  },
  parameters: {
    target: field.vector3([0, 0, 0], { doc: "The world position where all paths end." }),
    stepSize: field.double(0, {
      min: 0,
      doc: "About how far apart samples are, in millimetres; 0 for half the finest voxel edge.",
    }),
    interpolation: interpolationField("Trilinear"),
  },
  outputs: {
    outTable: field.object(Table, {
      doc:
        "For each path the `entry` point, the `length`, and the image's `min`, `mean` and `max`.",
    }),
    outWEM: field.object(WEM, {
      doc: "`inEntries`, if it is a mesh, with the value lists `length`, `min`, `mean` and `max`.",
    }),
  },
  compute({ input0, inEntries, target, stepSize, interpolation }, module) {
    const { positions } = dataOf(inEntries, "inEntries");
    if (Number.isNaN(input0.sample([target])[0])) {
      throw new InvalidParameterError(
        `target (${target.join(", ")}) lies outside the image or on NaN. It must be in world space`,
      );
    }
    const measures = measurePaths(input0, positions, target, {
      stepSize: stepSize || Math.min(...input0.voxelSize()) / 2,
      interpolation: interpolationFor(input0, interpolation, module),
    });
    const gaps = measures.min.filter(Number.isNaN).length, count = measures.min.length;
    if (gaps > 0) {
      module.logWarning(
        `${gaps} of ${count} paths leave the image or meet NaN, and read NaN. SubImage can pad it`,
      );
    }
    const entry = Array.from({ length: count }, (_, i) => vectorAt(positions, i));
    return {
      outTable: Table.fromColumns({ entry, ...measures }, { units: { entry: "mm", length: "mm" } }),
      ...inEntries instanceof WEM && { outWEM: withNodeLists(inEntries, measures) },
    };
  },
});
