import { nodeColors } from "../../geometry/wem/edit/node_values.ts";
import { WEM } from "../../geometry/wem/wem.ts";
import { defineModule } from "../../network/definition.ts";
import { field } from "../../network/field_spec.ts";
import { updates } from "../../network/updates.ts";
import { MAIN_SCENE } from "../../scene/draw/figure.ts";
import { drawScene } from "../../scene/draw/flatten.ts";
import { SoNode } from "../../scene/graph/node.ts";
import { WEM_OUTPUT } from "../mesh/conventions.ts";
import { patchesOf } from "./scene_patches.ts";
import { watchScene } from "./scene_watch.ts";

export const SoWEMConvertInventor = defineModule({
  type: "SoWEMConvertInventor",
  summary: "Turns the shapes of a scene into a mesh.",
  keywords: ["scene to mesh", "export scene", "tessellate", "primitives", "cylinder mesh"],
  details:
    `Each surface that the scene draws becomes a patch in world space, with the name and colour that it is shown with. Spheres, cones and cylinders have the triangles that they are drawn with, and their nodes are joined, so whole ones are closed. A mesh keeps its polygons, value lists, and its own names and colours.

Points, lines, marker spheres, texts and images have no faces to give, and clipping planes do not cut; a warning tells of either. Any edit of the scene counts as a change of the input.`,
  example: `import { runModule, SoCube } from "fieldbook";

const inScene = new SoCube();
inScene.width = 5;
const { outWEM } = runModule("SoWEMConvertInventor", { inScene });
console.log(outWEM.getVolume().toFixed(3)); // 20.000`,
  updates: updates.autoApply(),
  inputs: { inScene: field.object(SoNode, { doc: "The scene." }) },
  parameters: {
    useNodeColors: field.bool(false, {
      doc: "Also writes the colour of each patch to its nodes, where they have none.",
    }),
  },
  outputs: WEM_OUTPUT,
  compute({ inScene, useNodeColors }, module) {
    const { list, meshes } = drawScene(inScene);
    watchScene(module.field("inScene").state, inScene);
    const items = list.items.filter(({ scope = MAIN_SCENE }) => scope === MAIN_SCENE);
    const surfaces = items.filter((item) => item.kind === "mesh");
    const others = [...items.filter((item) => item.kind !== "mesh"), ...list.texts, ...list.images];
    for (const note of list.notes) module.logWarning(note);
    if (others.length > 0) {
      const labels = new Set(others.map(({ label }) => label));
      module.logWarning(`Left out what is not drawn as faces: ${[...labels].join(", ")}`);
    } else if (surfaces.length === 0) module.logWarning("The scene has no shapes");
    if (surfaces.some(({ clips }) => clips?.length)) {
      module.logWarning("The scene's clipping planes do not cut the mesh. Use WEMClip");
    }
    const patches = patchesOf(surfaces, meshes)
      .map((patch) => useNodeColors ? patch.with({ colors: nodeColors(patch) }) : patch);
    return { outWEM: new WEM(patches, inScene.getName()) };
  },
});
