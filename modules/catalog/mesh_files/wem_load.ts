import { defineModule } from "../../network/definition.ts";
import { field } from "../../network/field_spec.ts";
import { updates } from "../../network/updates.ts";
import { LOAD_OUTPUTS, LOAD_PARAMETERS, loadResults } from "./loading.ts";

/** Reads a mesh file. */
export const WEMLoad = defineModule({
  type: "WEMLoad",
  summary:
    "Reads a mesh from an STL, PLY, OBJ, OFF, VTK, VTP, glTF, GIfTI, FreeSurfer or .wem file.",
  keywords: [
    "open",
    "read",
    "import",
    "surface",
    "STL",
    "PLY",
    "OBJ",
    "VTK",
    "glTF",
    "GIfTI",
    "FreeSurfer",
  ],
  details:
    `The content decides on the format, and gzip is undone. Polygons, colours, normals and value lists are kept, and the corners of STL triangles are joined. The mesh comes out in LPS: a file that declares RAS is converted. \`space\`, \`valueFiles\`, \`skipInvalidPoints\` and \`viewerFrame\` are Fieldbook's own fields.

A missing or broken file empties the output, and \`status\` names the line or byte. Touch \`apply\` to read a file again after it has changed. VRML is not read.`,
  example: `import { ctx, save, WEM } from "fieldbook";

save(WEM.from({ positions: [0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0], faces: [[0, 1, 2, 3]] }), "tile.ply");
const tile = ctx.addModule("WEMLoad");
tile.field("filename").value = "tile.ply";
tile.field("triangulateFaces").value = true;
console.log(tile.field("status").value); // Loaded 4 nodes and 2 faces`,
  updates: updates.autoApply(),
  parameters: {
    filename: field.string("", { doc: "The file. Variables such as `$(NETWORK)` are expanded." }),
    ...LOAD_PARAMETERS,
  },
  outputs: LOAD_OUTPUTS,
  compute: (values, module) => loadResults(module.expandFilename(values.filename), values, module),
});
