import { BOOLEAN_MODES } from "../../analysis/solids/boolean.ts";
import { gathered } from "../../analysis/solids/carry.ts";
import { combineOnGrid, withNearestValues } from "../../analysis/solids/level_set.ts";
import { areaOf } from "../../geometry/wem/measure/solid.ts";
import { closureOf } from "../../geometry/wem/topology/closure.ts";
import { WEM } from "../../geometry/wem/wem.ts";
import { checkConnectedInput } from "../../network/computation.ts";
import { defineModule } from "../../network/definition.ts";
import { InvalidParameterError } from "../../network/errors.ts";
import { field } from "../../network/field_spec.ts";
import { updates } from "../../network/updates.ts";
import { checkUsable, WEM_OUTPUT } from "../mesh/conventions.ts";

/** In faces of a cell: the area of a ball that is ten cells across. */
const LEAST_AREA = 100 * Math.PI;

export const WEMLevelSetBoolean = defineModule({
  type: "WEMLevelSetBoolean",
  summary:
    "Combines, grows, shrinks or hollows solids on a grid, whatever state their meshes are in.",
  keywords: ["CSG", "offset", "safety margin", "shell", "hollow", "thicken", "make watertight"],
  details:
    `The inputs become signed distances on a grid, and the result is a new closed surface through it. So they may have holes, overlap themselves or be wound at random; the inside is decided as in VoxelizeWEM. Edges are rounded by up to a cell, and what is thinner than a cell may vanish. WEMBoolean is exact.

The inputs are combined first, then the surface moves by \`offset\`, and then \`shellThickness\` hollows it. Without \`inWEM1\`, the first input is taken as it is. A positive offset also turns an open sheet into a solid.

The result has the names of \`inWEM0\`, and the colours and values of the nearest place on an input. Lists on edges are dropped. The limit is 2²⁸ cells. \`offset\`, \`shellThickness\` and the scale of \`adaptivity\` are Fieldbook's own; MeVisLab's \`interpolatePerNodePVLs\` is left out, as values are always interpolated.`,
  example: `import { runModule } from "fieldbook";

const inWEM0 = runModule("WEMInitialize", { initialDeformation: [10, 10, 10] }).outWEM;
const { outWEM } = runModule("WEMLevelSetBoolean", { inWEM0, offset: 2, gridCellSize: 0.5 });
console.log(outWEM.getBoundingBox()?.max[0].toFixed(0)); // 7`,
  updates: updates.autoApply(),
  inputs: {
    inWEM0: field.object(WEM, { doc: "The first solid." }),
    inWEM1: field.object(WEM, { doc: "The second solid, if any.", optional: true }),
  },
  parameters: {
    mode: field.enum(BOOLEAN_MODES, "Union", {
      doc: "What lies in either, in both, or in `inWEM0` but not in `inWEM1`.",
    }),
    gridCellSize: field.double(1, { min: 0, doc: "The edge of a cell, in mm." }),
    offset: field.double(0, {
      doc: "Moves the surface outward by so many mm; inward if negative.",
    }),
    shellThickness: field.double(0, {
      min: 0,
      doc: "Above 0, only a wall of so many mm stays below the moved surface.",
    }),
    adaptivity: field.double(0.2, {
      min: 0,
      max: 1,
      doc: "Merges triangles while that moves the surface by less than this share of a cell.",
    }),
    enablePVLSupport: field.bool(true, { doc: "Off leaves the value lists behind." }),
    buildEdges: field.bool(true, {
      doc: "In MeVisLab, off saves the time for edges.",
      hidden: true,
      noEffect: "It is a cache hint: a mesh works out its edges when they are first read.",
    }),
  },
  outputs: WEM_OUTPUT,
  compute({ inWEM0, inWEM1, mode, gridCellSize: cellSize, offset, ...values }, module) {
    const { shellThickness: thickness } = values;
    checkConnectedInput(module.field("inWEM1").state);
    if (!(cellSize > 0) || !Number.isFinite(cellSize + offset + thickness)) {
      throw new InvalidParameterError(
        "gridCellSize must be above 0, and it, offset and shellThickness must be finite",
      );
    }
    if (thickness > 0 && thickness < 2 * cellSize) {
      throw new InvalidParameterError(
        `A wall of ${thickness} mm needs a gridCellSize of at most ${
          thickness / 2
        }, got ${cellSize}`,
      );
    }
    if (!inWEM1 && mode !== "Union") throw new InvalidParameterError(`${mode} needs inWEM1`);
    const inputs = inWEM1 ? [inWEM0, inWEM1] : [inWEM0];
    const meshes = inputs.map((wem, i) => {
      if (wem.getNumNodes() > 0) checkUsable(wem, `inWEM${i}`);
      const mesh = wem.toTriangles(), { openEdges } = closureOf(mesh);
      if (!wem.isValid()) module.logWarning(`inWEM${i} has no faces, so it counts as empty`);
      else if (areaOf(mesh) < LEAST_AREA * cellSize ** 2) {
        module.logWarning(`inWEM${i} spans only a few cells. Lower gridCellSize`);
      }
      if (openEdges > 0) {
        module.logWarning(
          `inWEM${i} is open along ${openEdges} edges, so its inside is a guess. ` +
            "To be sure, close it with WEMModify's closeBoundaries",
        );
      }
      return mesh;
    });
    const tolerance = values.adaptivity * cellSize;
    const mesh = combineOnGrid(meshes, { mode, cellSize, offset, thickness, tolerance });
    if (!mesh) {
      module.logWarning("The result is empty, or thinner than gridCellSize");
      return { outWEM: new WEM([], inWEM0.getName()) };
    }
    const patches = inputs.flatMap((wem) => wem.patches)
      .map((patch) => values.enablePVLSupport ? patch : patch.with({ valueLists: [] }));
    const patch = withNearestValues(gathered(patches), mesh);
    return { outWEM: new WEM([patch], inWEM0.getName()) };
  },
});
