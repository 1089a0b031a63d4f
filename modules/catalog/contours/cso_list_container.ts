import { defineModule } from "../../network/definition.ts";
import { HeldList, heldList, HOLDER_INPUTS, HOLDER_OUTPUTS, HOLDER_PARAMETERS } from "./holding.ts";

export const CSOListContainer = defineModule({
  type: "CSOListContainer",
  summary: "Holds a contour list for scripts, editors and generators to fill.",
  keywords: ["contours", "ROI", "annotation", "outline", "store"],
  details:
    `The output is always the same list, and is edited in place. With an input it becomes a copy of that, and again whenever the input changes, which undoes edits made since. A saved network does not hold the contours. MeVisLab's undo is left out.`,
  example: `import { ctx } from "fieldbook";

const list = ctx.addModule("CSOListContainer").field("outCSOList").object();
list?.add({ points: [[0, 0, 0], [4, 0, 0], [0, 3, 0]], group: "lesion" });
console.log(list?.getArea()); // 6`,
  state: () => new HeldList(),
  inputs: HOLDER_INPUTS,
  parameters: HOLDER_PARAMETERS,
  outputs: HOLDER_OUTPUTS,
  compute: ({ inCSOList, workDirectlyOnInputCSOList }, module) => ({
    outCSOList: heldList(module, inCSOList, workDirectlyOnInputCSOList),
  }),
});
