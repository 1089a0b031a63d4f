import { BOOLEAN_MODES, combineExactly } from "../../analysis/solids/boolean.ts";
import { WEM } from "../../geometry/wem/wem.ts";
import { defineModule } from "../../network/definition.ts";
import { field } from "../../network/field_spec.ts";
import { updates } from "../../network/updates.ts";
import { checkUsable, WEM_OUTPUT } from "../mesh/conventions.ts";

export const WEMBoolean = defineModule({
  type: "WEMBoolean",
  summary: "Unites, intersects or subtracts two solids, exactly.",
  keywords: ["CSG", "union", "intersection", "difference", "subtract", "drill", "overlap volume"],
  details:
    `The result is one closed, manifold patch of triangles, also where faces coincide. Nodes that remain keep their positions to the last bit. The work is done by the Manifold library.

Both inputs must be closed and consistently wound, but may be inside out, have cavities, or be loose triangles that fit. Closed parts of one input that overlap are united first. A part that passes through itself or through one of its cavities gives a warning with the place, as the result may be wrong there: use WEMLevelSetBoolean for it. A mesh without faces is the empty solid, and so is the result if nothing remains.

The result has the names of \`inWEM0\`. Colours and the lists of nodes and faces come from the input that each place belongs to, and on the seam from \`inWEM0\`; a list that an input lacks is NaN there. Lists on edges are dropped. The limit is 3 million triangles in both inputs together.`,
  example: `import { runModule } from "fieldbook";

const inWEM0 = runModule("WEMInitialize", {}).outWEM;
const inWEM1 = runModule("WEMInitialize", { initialPosition: [0.25, 0, 0] }).outWEM;
const { outWEM } = runModule("WEMBoolean", { inWEM0, inWEM1, mode: "Difference" });
console.log(outWEM.getVolume().toFixed(3)); // 0.250`,
  updates: updates.autoApply(),
  inputs: {
    inWEM0: field.object(WEM, { doc: "The first solid." }),
    inWEM1: field.object(WEM, { doc: "The second solid." }),
  },
  parameters: {
    mode: field.enum(BOOLEAN_MODES, "Union", {
      doc: "What lies in either, in both, or in `inWEM0` but not in `inWEM1`.",
    }),
  },
  outputs: WEM_OUTPUT,
  compute({ inWEM0, inWEM1, mode }, module) {
    for (const [input, wem] of Object.entries({ inWEM0, inWEM1 })) {
      if (wem.getNumNodes() > 0) checkUsable(wem, input);
      if (!wem.isValid()) module.logWarning(`${input} has no faces, so it counts as empty`);
    }
    const patch = combineExactly(inWEM0, inWEM1, mode, (text) => module.logWarning(text));
    if (!patch) module.logWarning(`The ${mode.toLowerCase()} is empty`);
    return { outWEM: new WEM(patch ? [patch] : [], inWEM0.getName()) };
  },
});
