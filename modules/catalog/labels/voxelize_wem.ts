import { signedDistances } from "../../analysis/voxels/band.ts";
import {
  inVoxelSpace,
  meshMask,
  patchLabels,
  type Voxelized,
} from "../../analysis/voxels/voxelize.ts";
import { type Grid, gridAround, gridOf } from "../../geometry/image/grid.ts";
import { PagedImage } from "../../geometry/image/paged_image.ts";
import { WEM } from "../../geometry/wem/wem.ts";
import { linearDeterminant } from "../../math/matrix.ts";
import { checkConnectedInput } from "../../network/computation.ts";
import { type Arguments, defineModule } from "../../network/definition.ts";
import { InvalidObjectError, InvalidParameterError } from "../../network/errors.ts";
import { field } from "../../network/field_spec.ts";
import { updates } from "../../network/updates.ts";
import { checkUsable } from "../mesh/conventions.ts";

const PARAMETERS = {
  mode: field.enum(["Surface", "SignedDistance", "PatchLabels"], "Surface", {
    doc: "Whether the image is a mask, a distance or a label for each patch.",
  }),
  distanceMode: field.enum(["VoxelDistance", "WorldDistance"], "VoxelDistance", {
    doc: "Whether distances, bands and the thickness are in voxels or in millimetres.",
  }),
  fillInside: field.bool(true, { doc: "Puts the voxels inside the mesh into the mask." }),
  surface: field.bool(false, {
    doc: "Puts a shell around the faces into the mask.",
    needs: ["mode", "Surface"],
  }),
  surfaceThickness: field.float(1, {
    min: 0,
    doc: "Of that shell, half of it to each side.",
    needs: ["surface", true],
  }),
  antiAliasing: field.bool(false, {
    doc: "Fades the mask from 1 to 0 over one voxel across its border, as `float`.",
    needs: ["mode", "Surface"],
  }),
  interiorBandwidth: field.double(3, {
    min: 0,
    doc: "The greatest distance inside.",
    needs: ["mode", "SignedDistance"],
  }),
  exteriorBandwidth: field.double(3, {
    min: 0,
    doc: "The greatest distance outside.",
    needs: ["mode", "SignedDistance"],
  }),
  voxelSize: field.double(1, { min: 0, doc: "Without `input0`, a voxel's edge in millimetres." }),
};

type Values = Arguments<typeof PARAMETERS>;

export const VoxelizeWEM = defineModule({
  type: "VoxelizeWEM",
  summary: "Turns a mesh into a mask, a signed distance image or a label image.",
  keywords: ["voxelise", "rasterize", "stencil", "mesh to mask", "signed distance field", "SDF"],
  details: `The result lies on the grid of \`input0\`, or without one on a grid around the mesh.

| \`mode\` | Voxels |
| --- | --- |
| \`Surface\` | 1 where the centre is inside the mesh or, with \`surface\`, within the shell; else 0 |
| \`SignedDistance\` | The exact distance of the centre from the faces, negative inside. Beyond a bandwidth, which may be \`Infinity\`, it stays level |
| \`PatchLabels\` | Each patch is filled with its id, and gives the label its name and colour. If an id is 0, the patches are numbered from 1. Later ones lie on top |

Overlapping parts are joined, a cavity whose walls face into it stays empty, and the mesh may be inside out. A centre exactly on the surface is inside on the sides of lower index only. In an open mesh a voxel is inside if four of the six rays along the grid's axes find it enclosed, and a warning says so. Another warns of a mesh that the grid cuts off.

MeVisLab's networks usually have \`surface\` and \`antiAliasing\` on. Here they start off, since either makes the non-zero voxels more than the mesh's volume. The mask's values, \`WorldDistance\`, \`PatchLabels\` and \`voxelSize\` are Fieldbook's own. The outputs of the nearest triangle, node, value and normal are left out.`,
  example: `import { ctx } from "fieldbook";

const ball = ctx.addModule("WEMInitialize");
ball.field("initModel").value = "Icosahedron";
const mask = ctx.addModule("VoxelizeWEM");
mask.field("inWEM").connectFrom(ball.field("outWEM"));
mask.field("voxelSize").value = 0.05;
console.log(mask.field("output0").image()?.sample([[0, 0, 0], [0.8, 0.8, 0.8]])); // 1 and 0`,
  updates: updates.onInputChange("Update"),
  inputs: {
    input0: field.object(PagedImage, { doc: "Gives the grid, not its values.", optional: true }),
    inWEM: field.object(WEM, { doc: "The mesh." }),
  },
  parameters: PARAMETERS,
  outputs: { output0: field.object(PagedImage, { doc: "The mask, distances or labels." }) },
  compute({ input0, inWEM, ...values }, module) {
    checkConnectedInput(module.field("input0").state);
    if (inWEM.isValid()) checkUsable(inWEM, "inWEM");
    else if (!input0 || values.mode === "SignedDistance") {
      throw new InvalidObjectError("inWEM has no faces");
    } else module.logWarning("inWEM has no faces, so the image is empty");
    const grid = input0 ? gridOf(input0) : ownGrid(inWEM, values);
    const { data, labels, openEdges, cutOff } = voxelize(inWEM, grid, values);
    if (openEdges) {
      module.logWarning(
        `inWEM is open along ${openEdges} edges, so its inside is a guess. ` +
          "Close it with WEMModify's closeBoundaries",
      );
    }
    if (cutOff) {
      module.logWarning("inWEM reaches past the grid and is cut off. Pad input0 with SubImage");
    }
    return {
      output0: PagedImage.from({ data, labels, extent: grid.size, voxelToWorld: grid.matrix }),
    };
  },
});

/** With room for the shell or the band, unless that is endless. */
function ownGrid(wem: WEM, values: Values): Grid {
  const { voxelSize, mode } = values;
  const shell = mode === "Surface" && values.surface ? values.surfaceThickness / 2 : 0;
  const reach = mode === "SignedDistance" ? values.exteriorBandwidth : shell;
  const voxels = values.distanceMode === "WorldDistance" ? reach / voxelSize : reach;
  return gridAround(
    wem.getBoundingBox()!,
    voxelSize,
    1 + (voxels < Infinity ? Math.ceil(voxels) : 0),
  );
}

function voxelize(wem: WEM, worldGrid: Grid, values: Values): Voxelized {
  const { mode, fillInside, surface, antiAliasing } = values;
  if (mode === "PatchLabels") return patchLabels(wem.patches, worldGrid);
  const triangles = wem.patches.length === 1 ? wem.patches[0].triangles : wem.toTriangles();
  const measures = mode === "SignedDistance" || surface || antiAliasing;
  const [mesh, grid] = measures && values.distanceMode === "VoxelDistance"
    ? inVoxelSpace(triangles, worldGrid)
    : [triangles, worldGrid];
  if (mode === "SignedDistance") {
    const band = { inside: values.interiorBandwidth, outside: values.exteriorBandwidth };
    return signedDistances(mesh, grid, band);
  }
  if (!fillInside && !surface) {
    throw new InvalidParameterError("The mask would be empty: turn on fillInside or surface");
  }
  return meshMask(mesh, grid, {
    fillInside,
    thickness: surface ? values.surfaceThickness : null,
    fade: antiAliasing ? Math.cbrt(Math.abs(linearDeterminant(grid.matrix))) : 0,
  });
}
