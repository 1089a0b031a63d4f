import { CSOList } from "../../geometry/contours/cso_list.ts";
import { describe } from "../../math/checks.ts";
import { defineModule } from "../../network/definition.ts";
import { InvalidObjectError, InvalidParameterError } from "../../network/errors.ts";
import { field } from "../../network/field_spec.ts";
import {
  HeldList,
  heldList,
  type Holder,
  HOLDER_INPUTS,
  HOLDER_OUTPUTS,
  HOLDER_PARAMETERS,
} from "./holding.ts";

export const CSOManager = defineModule({
  type: "CSOManager",
  summary: "Holds a contour list, counts its contours and groups, and removes them.",
  keywords: ["contours", "ROI", "annotation", "delete", "groups"],
  details:
    `It holds its list as CSOListContainer does. MeVisLab's undo and its settings for default styles and selections are left out: set colours and widths on the contours and groups themselves.`,
  example: `import { ctx, CSOList } from "fieldbook";

const inCSOList = CSOList.from([[[0, 0, 0], [4, 0, 0], [0, 3, 0]], [[0, 0, 1], [2, 0, 1], [0, 2, 1]]]);
const manager = ctx.addModule("CSOManager", "Manager", { inCSOList, csoSelectedItems: "1" });
manager.field("csoRemoveSelected").touch();
console.log(manager.field("numCSOs").value, inCSOList.getNumCSOs()); // 1 2`,
  state: () => new HeldList(),
  inputs: HOLDER_INPUTS,
  parameters: {
    ...HOLDER_PARAMETERS,
    removeAllCSOsAndGroups: field.trigger({ doc: "Empties the list." }),
    copyInputCSOList: field.trigger({ doc: "Copies the input afresh, which undoes all edits." }),
    csoSelectedItems: field.string("", {
      passive: true,
      persistent: false,
      doc: "The ids of some contours, with spaces between them.",
    }),
    csoRemoveSelected: field.trigger({ doc: "Removes those contours." }),
  },
  outputs: {
    ...HOLDER_OUTPUTS,
    numCSOs: field.integer(0, { doc: "How many contours there are." }),
    numGroups: field.integer(0, { doc: "How many groups there are." }),
  },
  compute({ inCSOList, workDirectlyOnInputCSOList }, module) {
    const outCSOList = heldList(module, inCSOList, workDirectlyOnInputCSOList);
    return { outCSOList, ...countsOf(outCSOList) };
  },
  on: {
    // An output notifies when others edit the list that it holds.
    ...{ outCSOList: publishCounts },
    removeAllCSOsAndGroups: (module) => edit(module, (list) => list.removeAll()),
    copyInputCSOList(module: Holder) {
      const input = module.field("inCSOList").object();
      if (!(input instanceof CSOList)) {
        throw new InvalidObjectError("inCSOList holds no contour list to copy");
      }
      edit(module, (list) => list.assign(input));
    },
    csoRemoveSelected(module: Holder) {
      const list = listOf(module), ids = String(module.field("csoSelectedItems").value);
      const chosen = ids.split(/[\s,;]+/).filter((id) => id !== "").map((id) => {
        const cso = list.getCSOById(Number(id));
        if (cso) return cso;
        throw new InvalidParameterError(
          `csoSelectedItems names ${describe(id)}, which is no contour's id`,
        );
      });
      edit(module, () => list.exchange(chosen, []));
      module.publish({ csoSelectedItems: "" });
    },
  },
});

function countsOf(list: CSOList | null): { numCSOs: number; numGroups: number } {
  return { numCSOs: list?.getNumCSOs() ?? 0, numGroups: list?.getNumGroups() ?? 0 };
}

function publishCounts(module: Holder): void {
  module.publish(countsOf(module.findState("outCSOList")!.value as CSOList | null));
}

/** The module's own edits call none of its handlers. */
function edit(module: Holder, change: (list: CSOList) => unknown): void {
  change(listOf(module));
  publishCounts(module);
}

function listOf(module: Holder): CSOList {
  return module.field("outCSOList").object() as CSOList | null ?? module.state.own;
}
