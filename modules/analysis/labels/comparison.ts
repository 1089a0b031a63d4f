import { type Grid, gridOf, requireSameGrid } from "../../geometry/image/grid.ts";
import { labelName } from "../../geometry/image/labels.ts";
import type { PagedImage } from "../../geometry/image/paged_image.ts";
import { Table } from "../../geometry/table/table.ts";
import { WEMPatch } from "../../geometry/wem/patch.ts";
import { WEM } from "../../geometry/wem/wem.ts";
import { linearDeterminant } from "../../math/matrix.ts";
import { reportProgress, withProgress } from "../../network/progress.ts";
import { compareSurfaces, type SurfaceComparison } from "../../spatial/surface_comparison.ts";
import { countCommon, countVoxels, framesOf, pairedTimes, type Runs } from "./runs.ts";
import { surfacesOf } from "./surfaces.ts";

const COLUMNS = [
  ...["label", "name", "dice", "jaccard", "referenceVolume", "volume"],
  ...["meanDistance", "hausdorff", "hausdorff95", "surfaceDice"],
];
const UNITS = {
  ...{ referenceVolume: "mm³", volume: "mm³" },
  ...{ meanDistance: "mm", hausdorff: "mm", hausdorff95: "mm" },
};
const LEAST_SAMPLES = 2 ** 14;

type SurfaceScores = Omit<SurfaceComparison, "forward">;

/** A row for each time point and each label that either image holds at it. */
export function compareLabels(reference: PagedImage, other: PagedImage, tolerance: number): Table {
  requireSameGrid(reference, other);
  const references = framesOf(reference, "input0"), others = framesOf(other, "input1");
  const pairs = pairedTimes(references.length, others.length), grid = gridOf(reference);
  const voxelVolume = Math.abs(linearDeterminant(grid.matrix));
  const rows = pairs.flatMap(([first, second], timePoint) => {
    const frames = [references[first], others[second]];
    const labels = [...new Set(frames.flatMap((frame) => [...frame.keys()]))].sort((a, b) => a - b);
    return labels.map((label, i) => {
      reportProgress(timePoint + i / labels.length, pairs.length);
      const [a, b] = frames.map((frame) => frame.get(label) ?? new Uint32Array());
      const inA = countVoxels(a), inB = countVoxels(b), common = countCommon(a, b);
      return {
        timePoint,
        label,
        name: reference.labels.get(label)?.name || labelName(other, label),
        dice: 2 * common / (inA + inB),
        jaccard: common / (inA + inB - common),
        referenceVolume: inA * voxelVolume,
        volume: inB * voxelVolume,
        ...common === inA && common === inB ? allAt(0, 1) : surfaceScores(a, b, grid, tolerance),
      };
    });
  });
  return Table.from(rows, {
    columns: pairs.length > 1 ? ["timePoint", ...COLUMNS] : COLUMNS,
    units: UNITS,
  });
}

function allAt(distance: number, surfaceDice: number): SurfaceScores {
  return { meanDistance: distance, hausdorff: distance, hausdorff95: distance, surfaceDice };
}

function surfaceScores(a: Runs, b: Runs, grid: Grid, tolerance: number): SurfaceScores {
  if (a.length === 0 || b.length === 0) return allAt(Infinity, 0);
  // As an inner task, one label does not report its own progress.
  return withProgress("Surface distances", () => {
    const [first, second] = surfacesOf([a, b], grid, 0).map((data) =>
      new WEM([new WEMPatch(data)])
    );
    const samples = Math.max(LEAST_SAMPLES, 2 * first.getNumFaces(), 2 * second.getNumFaces());
    const { forward: _, ...scores } = compareSurfaces(first, second, { tolerance, samples });
    return scores;
  });
}
