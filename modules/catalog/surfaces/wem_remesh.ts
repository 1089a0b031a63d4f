import { checkFineness } from "../../analysis/surfaces/bisect.ts";
import { remeshPatch } from "../../analysis/surfaces/retriangulate.ts";
import { areaOf } from "../../geometry/wem/measure/solid.ts";
import { WEM } from "../../geometry/wem/wem.ts";
import { defineModule } from "../../network/definition.ts";
import { InvalidObjectError } from "../../network/errors.ts";
import { field } from "../../network/field_spec.ts";
import { WEM_INPUT, WEM_OUTPUT } from "../mesh/conventions.ts";
import { surfaceOf } from "./node_values.ts";

export const WEMRemesh = defineModule({
  type: "WEMRemesh",
  summary: "Covers a surface anew with triangles of even size and shape.",
  keywords: ["isotropic remeshing", "uniform", "even triangles", "resample mesh", "regularize"],
  details:
    `Every new node lies on the old surface. Boundaries and sharp edges stay, and so do the pieces and their handles. Seams are joined, and each patch is done apart. Colours and the lists of nodes are interpolated, faces take the values of the nearest old one, and lists on edges are dropped.

Chords cut corners, so long edges lose area and volume; a warning tells if the area changes by over a twentieth. The limit is 30 million triangles.`,
  example: `import { runModule } from "fieldbook";

const inWEM = runModule("WEMInitialize", { initialDeformation: [4, 2, 1] }).outWEM;
const { outWEM } = runModule("WEMRemesh", { inWEM, edgeLength: 0.5 });
console.log(outWEM.getVolume().toFixed(3)); // 8.000`,
  inputs: WEM_INPUT,
  parameters: {
    edgeLength: field.double(0, { min: 0, doc: "In mm. 0 keeps about the number of triangles." }),
    creaseAngle: field.double(80, {
      min: 0,
      max: 180,
      doc: "An edge that bends by more degrees is sharp.",
    }),
  },
  outputs: WEM_OUTPUT,
  compute({ inWEM, edgeLength, creaseAngle }, module) {
    const mesh = surfaceOf(inWEM, "inWEM"), area = areaOf(mesh);
    if (area === 0 && edgeLength === 0) {
      throw new InvalidObjectError("The faces of inWEM have no area");
    }
    const length = edgeLength || Math.sqrt(4 * Math.sqrt(3) * area / mesh.indices.length);
    checkFineness(mesh, length, "edgeLength");
    const patches = inWEM.patches.map((patch) =>
      patch.triangulation.indices.length > 0
        ? remeshPatch(patch, length, creaseAngle * Math.PI / 180)
        : patch
    );
    const outWEM = new WEM(patches, inWEM.getName()), change = outWEM.getArea() / area - 1;
    if (Math.abs(change) > 0.05) {
      module.logWarning(`The area changed by ${Math.round(100 * change)}%. Lower edgeLength`);
    }
    return { outWEM };
  },
});
