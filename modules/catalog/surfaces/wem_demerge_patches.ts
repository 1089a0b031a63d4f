import { piecesOf } from "../../analysis/surfaces/pieces.ts";
import { defineModule } from "../../network/definition.ts";
import { InvalidParameterError } from "../../network/errors.ts";
import { field } from "../../network/field_spec.ts";
import {
  checkUsable,
  processedWEM,
  PROCESSOR_FIELDS,
  processorUpdates,
  WEM_INPUT,
  WEM_OUTPUT,
} from "../mesh/conventions.ts";

/** As many as a mesh file may have. */
const MOST_PATCHES = 100_000;

export const WEMDemergePatches = defineModule({
  type: "WEMDemergePatches",
  summary: "Splits a mesh into its connected pieces, one patch each, and can drop the small ones.",
  keywords: ["connected components", "split mesh", "largest piece", "islands", "remove debris"],
  details:
    `Faces are connected if they share a node, or a place on a seam. The pieces come in the order of their number of faces, the largest first, with ids from 0. They keep their patch's label, colours and values. The wall of a cavity is a piece of its own.

\`limit\` is 0 at first, which is our decision, and \`keepLargest\` is ours. MeVisLab's other limit modes, its splitting by a value list and \`patchListString\` are left out.`,
  example: `import { runModule, WEM } from "fieldbook";

const positions = [[0, 0, 0], [1, 0, 0], [0, 1, 0], [1, 1, 0], [5, 0, 0], [6, 0, 0], [5, 1, 0]];
const inWEM = WEM.from({ positions, faces: [[0, 1, 2], [2, 1, 3], [4, 5, 6]] });
const { outWEM, numPieces } = runModule("WEMDemergePatches", { inWEM, keepLargest: 1 });
console.log([numPieces, outWEM.getNumFaces()]); // [2, 2]`,
  updates: processorUpdates(),
  inputs: WEM_INPUT,
  parameters: {
    limitMode: field.enum(["PrimitivesPercentage"], "PrimitivesPercentage", {
      doc: "What `limit` counts.",
      hidden: true,
    }),
    limit: field.double(0, {
      min: 0,
      max: 100,
      doc: "Drops the pieces with a smaller percentage of all faces.",
    }),
    keepLargest: field.integer(0, { min: 0, doc: "Keeps at most so many pieces; 0 for all." }),
    ...PROCESSOR_FIELDS,
  },
  outputs: {
    ...WEM_OUTPUT,
    numPieces: field.integer(0, { doc: "How many there were, the dropped ones too." }),
  },
  compute(values, module) {
    const { inWEM, limit, keepLargest } = values;
    checkUsable(inWEM, "inWEM");
    let numPieces = 0;
    const outWEM = processedWEM(values, module, (patches) => {
      const pieces = patches.flatMap(piecesOf).sort((a, b) => b.faceCount - a.faceCount);
      const least = limit / 100 * pieces.reduce((sum, { faceCount }) => sum + faceCount, 0);
      const kept = pieces.filter(({ faceCount }) => faceCount >= least).slice(
        0,
        keepLargest || undefined,
      );
      if (kept.length > MOST_PATCHES) {
        throw new InvalidParameterError(
          `There are ${kept.length} pieces, and at most ${MOST_PATCHES} are made. Set limit or keepLargest`,
        );
      }
      numPieces = pieces.length;
      if (numPieces === 0) module.logWarning("inWEM has no faces, and so no pieces");
      else if (kept.length === 0) {
        module.logWarning(`None of the ${numPieces} pieces is left. Lower limit`);
      }
      return kept.map((piece, id) => piece.make().with({ id }));
    });
    return { outWEM, numPieces };
  },
});
