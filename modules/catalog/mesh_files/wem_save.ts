import { extensionOf, SPACES } from "../../formats/io/mod.ts";
import { saveWEM } from "../../formats/mesh/save_wem.ts";
import { WEM } from "../../geometry/wem/wem.ts";
import { upstreamProblem } from "../../network/computation.ts";
import { defineModule } from "../../network/definition.ts";
import { InvalidObjectError, InvalidParameterError } from "../../network/errors.ts";
import { field } from "../../network/field_spec.ts";

const EXTENSIONS = {
  "By extension": "",
  "Wavefront (.obj)": ".obj",
  "Object File Format (.off)": ".off",
  "ASCII Stanford Polygon File Format (.ply)": ".ply",
  "Binary Stanford Polygon File Format (.ply)": ".ply",
  "ASCII Standard Tessellation Language (.stl)": ".stl",
  "Binary Standard Tessellation Language (.stl)": ".stl",
  "VTK Polygonal Data (.vtp)": ".vtp",
  "Binary glTF (.glb)": ".glb",
  "GIfTI (.gii)": ".gii",
  "Winged Edge Mesh File Format (.wem)": ".wem",
  "Geomview File Format (.geom)": ".geom",
};

/** Writes a mesh file. */
export const WEMSave = defineModule({
  type: "WEMSave",
  summary: "Writes a mesh as STL, PLY, OBJ, OFF, VTP, GIfTI or binary glTF.",
  keywords: ["write", "export", "surface", "3D printing", "STL", "PLY", "glTF", "GIfTI"],
  details:
    `Nothing is written until \`save\` is touched, and a failure leaves an existing file as it was. The extension of \`filename\` decides on the format. \`fileType\` supplies the extension where the name has none, and chooses text over binary for PLY and STL.

MeVisLab's \`.wem\` and \`.geom\` are not written, for want of a specification; their items exist so that saved networks load. The items \`By extension\` and those for binary files, VTP, GIfTI and glTF, and the fields \`space\` and \`viewerFrame\`, are Fieldbook's own.`,
  example: `import { ctx, loadWEM } from "fieldbook";

const cube = ctx.addModule("WEMInitialize"), writer = ctx.addModule("WEMSave");
writer.field("inWEM").connectFrom(cube.field("outWEM"));
writer.field("filename").value = "cube.vtp";
writer.field("save").touch();
console.log(loadWEM("cube.vtp").getNumFaces()); // 6`,
  inputs: { inWEM: field.object(WEM, { doc: "The mesh to write." }) },
  parameters: {
    filename: field.string("", { doc: "The file. Variables such as `$(NETWORK)` are expanded." }),
    fileType: field.enum(Object.keys(EXTENSIONS) as (keyof typeof EXTENSIONS)[], "By extension", {
      doc: "The format for a name without extension, and whether PLY and STL are text.",
    }),
    space: field.enum(SPACES, "LPS", {
      doc: "The space to write in, which the file declares. GIfTI is always in RAS.",
    }),
    viewerFrame: field.bool(false, { doc: "Writes glTF in metres with y up, as viewers expect." }),
    save: field.trigger({ doc: "Writes the file." }),
  },
  outputs: { status: field.string("", { doc: "The file that was written, or why that failed." }) },
  on: {
    save(module) {
      const input = module.field("inWEM"), wem = input.object();
      if (!wem) {
        throw new InvalidObjectError(upstreamProblem(input.state)?.text ?? "inWEM is empty");
      }
      const name = module.expandFilename(module.field("filename").value);
      if (name === "") throw new InvalidParameterError("The file name is empty");
      const fileType = module.field("fileType").value;
      // The dot in a name such as "liver_0.5" starts no extension.
      const file = /^\.[a-z]+$/.test(extensionOf(name)) ? name : name + EXTENSIONS[fileType];
      const asText = fileType.startsWith("ASCII") && extensionOf(file) === EXTENSIONS[fileType];
      const viewerFrame = extensionOf(file) === ".glb" && module.field("viewerFrame").value;
      saveWEM(wem, file, {
        ...viewerFrame && { viewerFrame },
        space: viewerFrame || extensionOf(file) === ".gii"
          ? undefined
          : module.field("space").value,
        encoding: asText ? "ascii" : undefined,
      });
      module.publish({ status: `Saved ${file}` });
    },
  },
});
