import { defineModule } from "../../network/definition.ts";
import { field } from "../../network/field_spec.ts";
import { updates } from "../../network/updates.ts";
import { LOAD_OUTPUTS, LOAD_PARAMETERS, loadResults } from "./loading.ts";

/** Reads a mesh file that is named with path variables. */
export const LocalWEMLoad = defineModule({
  type: "LocalWEMLoad",
  summary: "Reads a mesh like WEMLoad, from a path with variables.",
  keywords: ["open", "read", "surface", "relative path"],
  details:
    `Saved networks use it for files that lie beside them. It differs from WEMLoad only in its fields for the path. MeVisLab's fields with facts about the mesh are left to WEMInfo.`,
  example: `import { ctx, save, WEM } from "fieldbook";

save(WEM.from({ positions: [0, 0, 0, 1, 0, 0, 0, 1, 0], faces: [0, 1, 2] }), "sail.stl");
const sail = ctx.addModule("LocalWEMLoad");
sail.field("name").value = "$(NETWORK)/sail.stl";
console.log(sail.field("outWEM").object()?.getNumFaces()); // 1`,
  updates: updates.autoApply(),
  parameters: {
    name: field.string("", { doc: "The file, as in `$(NETWORK)/liver.wem`." }),
    ...LOAD_PARAMETERS,
  },
  outputs: {
    ...LOAD_OUTPUTS,
    trueName: field.string("", {
      doc: "The file that was read, with its variables expanded.",
      volatile: true,
    }),
  },
  compute(values, module) {
    const trueName = module.expandFilename(values.name);
    return { ...loadResults(trueName, values, module), trueName };
  },
});
