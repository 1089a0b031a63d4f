import { loadContours } from "../../formats/contours/load_contours.ts";
import { SPACES } from "../../formats/io/mod.ts";
import { CSOList } from "../../geometry/contours/cso_list.ts";
import { defineModule } from "../../network/definition.ts";
import { field } from "../../network/field_spec.ts";
import { updates } from "../../network/updates.ts";
import { pathOf } from "../image_files/loading.ts";

export const CSOLoad = defineModule({
  type: "CSOLoad",
  summary: "Reads contours from a DICOM structure set, VTK lines or 3D Slicer's curves.",
  keywords: ["open", "read", "import", "RTSTRUCT", "radiotherapy", "structures", "contours"],
  details:
    `It reads what \`loadContours\` reads, into LPS, with a group for each structure. MeVisLab's own \`.cso\` is not read, for want of a specification. The fields \`space\` and \`status\` are Fieldbook's own, and unlike in MeVisLab a changed name reads the file at once.`,
  example: `import { CSOList, runModule, save } from "fieldbook";

save(CSOList.from([[[0, 0, 0], [4, 0, 0], [0, 3, 0]]]), "outline.vtp");
console.log(runModule("CSOLoad", { fileName: "outline.vtp" }).outCSOList.getLength()); // 12`,
  updates: updates.autoApply(),
  parameters: {
    fileName: field.string("", { doc: "The file. Variables such as `$(NETWORK)` are expanded." }),
    space: field.enum(SPACES, "LPS", { doc: "The space of a file that declares none." }),
  },
  outputs: {
    outCSOList: field.object(CSOList, { doc: "The contours." }),
    status: field.string("", { doc: "What was read, or why nothing was." }),
  },
  compute({ fileName, space }, module) {
    const outCSOList = loadContours(pathOf(module, "fileName", fileName), { space });
    return { outCSOList, status: `Loaded ${outCSOList.getNumCSOs()} contour(s)` };
  },
});
