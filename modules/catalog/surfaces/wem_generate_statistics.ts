import { standardList } from "../../geometry/wem/measure/standard_lists.ts";
import { PrimitiveValueList } from "../../geometry/wem/value_list.ts";
import { defineModule } from "../../network/definition.ts";
import { InvalidParameterError } from "../../network/errors.ts";
import { field, type FieldSpec } from "../../network/field_spec.ts";
import {
  processedWEM,
  PROCESSOR_FIELDS,
  PROCESSOR_HANDLERS,
  processorUpdates,
  WEM_INPUT,
  WEM_OUTPUT,
} from "../mesh/conventions.ts";

const LISTS = {
  shouldGenerateNodeCurvature: "Node Curvature",
  shouldGenerateNodeValence: "Node Valence",
  shouldGenerateEdgeLength: "Edge Length",
  shouldGenerateFaceArea: "Face Area",
  shouldGenerateFaceQuality: "Face Quality",
};

type Switch = keyof typeof LISTS;

function listSwitch(name: Switch, what: string): FieldSpec<boolean> {
  return field.bool(false, { doc: `Adds \`${LISTS[name]}\`: ${what}.` });
}

export const WEMGenerateStatistics = defineModule({
  type: "WEMGenerateStatistics",
  summary: "Adds value lists that describe a mesh's nodes, edges and faces.",
  keywords: ["mesh quality", "edge length", "face area", "valence", "new value list", "PVL"],
  details:
    `The lists have the names and definitions of WEMInfo's statistics, in millimetres. For the true curvature of a surface, use WEMCurvature.`,
  example: `import { runModule } from "fieldbook";

const inWEM = runModule("WEMInitialize", {}).outWEM;
const { outWEM } = runModule("WEMGenerateStatistics", { inWEM, shouldGenerateEdgeLength: true });
console.log(outWEM.getWEMPatchAt(0).getPrimitiveValueList("Edge Length")?.getValue(0)); // 1`,
  on: PROCESSOR_HANDLERS,
  updates: processorUpdates(),
  inputs: WEM_INPUT,
  parameters: {
    shouldGenerateNodeCurvature: listSwitch(
      "shouldGenerateNodeCurvature",
      "the widest angle in degrees between a node's normal and those of its faces",
    ),
    shouldGenerateNodeValence: listSwitch("shouldGenerateNodeValence", "the edges at each node"),
    shouldGenerateEdgeLength: listSwitch("shouldGenerateEdgeLength", "each edge's length"),
    shouldGenerateFaceArea: listSwitch("shouldGenerateFaceArea", "each face's area"),
    shouldGenerateFaceQuality: listSwitch("shouldGenerateFaceQuality", "1 for a regular polygon"),
    shouldGenerateNewNodePVL: field.bool(false, {
      doc: "Adds a list with one value for all nodes.",
    }),
    newNodePVLName: field.string("New", { doc: "Its name. It replaces a list of that name." }),
    newNodePVLDefaultValue: field.double(0, { doc: "The value." }),
    ...PROCESSOR_FIELDS,
  },
  outputs: WEM_OUTPUT,
  compute(values, module) {
    const names = (Object.keys(LISTS) as Switch[]).filter((key) => values[key]).map((key) =>
      LISTS[key]
    );
    const fresh = values.shouldGenerateNewNodePVL ? [values.newNodePVLName] : [];
    if (fresh[0] === "") throw new InvalidParameterError("newNodePVLName is empty");
    const outWEM = processedWEM(values, module, (patches) =>
      patches.map((patch) => {
        const filled = (): Float64Array =>
          new Float64Array(patch.getNumNodes()).fill(values.newNodePVLDefaultValue);
        return patch.withValueLists([
          ...names.map((name) => standardList(patch, name)!),
          ...fresh.map((name) => new PrimitiveValueList(name, filled())),
        ]);
      }));
    return { outWEM };
  },
});
