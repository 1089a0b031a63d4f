import { mirrorFaces, triangulateFaces } from "../../geometry/wem/edit/faces.ts";
import { transformPatch } from "../../geometry/wem/edit/transform.ts";
import {
  corruptBall,
  cube,
  icosahedron,
  octahedron,
  sphere,
} from "../../geometry/wem/generate/models.ts";
import { withStandardLists } from "../../geometry/wem/measure/standard_lists.ts";
import { multiply, scaling, translation } from "../../math/matrix.ts";
import { defineModule } from "../../network/definition.ts";
import { field } from "../../network/field_spec.ts";
import { updates } from "../../network/updates.ts";
import {
  GENERATE_EDGES,
  generatedWEM,
  GENERATOR_FIELDS,
  triangulationModeField,
  WEM_OUTPUT,
} from "./conventions.ts";

const MODELS = {
  Cube: cube,
  Icosahedron: icosahedron,
  Icosphere: (levels: number) => sphere(icosahedron(), levels),
  Octasphere: (levels: number) => sphere(octahedron(), levels),
  Corrupt: corruptBall,
};

/** Makes a simple solid. */
export const WEMInitialize = defineModule({
  type: "WEMInitialize",
  summary: "Makes a cube, an icosahedron or a sphere.",
  keywords: ["sphere", "cube", "box", "ellipsoid", "primitive", "phantom", "test mesh"],
  details:
    `Each model is centred on the origin and faces outward, also after a negative deformation.

| Model | Shape |
| --- | --- |
| \`Cube\` | 6 quads with edges of length 1 |
| \`Icosahedron\` | 20 triangles with edges of length 1 |
| \`Icosphere\` | Radius 1, 20 · 4ⁿ triangles at level n |
| \`Octasphere\` | Radius 1, 8 · 4ⁿ triangles at level n |
| \`Corrupt\` | A ball with a hole, an inverted face, an unjoined node, a fin and an orphan |
| \`Empty\` | No patch |

\`Dodecahedron\` selects the icosahedron, because that is the solid which MeVisLab's saved results show under that name. The size of the cube, the order of the nodes and the names \`Corrupt\` and \`Empty\` are Fieldbook's own.

Spheres seem to be one level finer than MeVisLab's. Its tutorials' figures at \`sphereSubdivisionLevel\` 4 fit an \`Octasphere\` of 258 nodes, which is level 3 here; level 4 has 1,026. Lower the level by one to repeat such a result.`,
  example: `import { ctx } from "fieldbook";

const ball = ctx.addModule("WEMInitialize");
ball.field("initModel").value = "Icosphere";
ball.field("initialDeformation").value = [10, 10, 20];
console.log(ball.field("outWEM").object()?.getNumFaces()); // 5120`,
  updates: updates.autoApply(),
  parameters: {
    initModel: field.enum(
      ["Cube", "Icosahedron", "Icosphere", "Octasphere", "Corrupt", "Empty"],
      "Cube",
      { doc: "The shape.", deprecatedItems: { Dodecahedron: "Icosahedron" } },
    ),
    initialPosition: field.vector3([0, 0, 0], { doc: "Where the centre goes." }),
    initialDeformation: field.vector3([1, 1, 1], { doc: "The scale along each axis." }),
    sphereSubdivisionLevel: field.integer(4, {
      doc: "How often each triangle of a sphere is split into four.",
      min: 0,
      max: 10,
      needs: ["initModel", "Icosphere", "Octasphere"],
    }),
    triangulate: field.bool(false, { doc: "Splits the cube's quads into triangles." }),
    triangulationMode: triangulationModeField("Center node"),
    mirrorFaces: field.bool(false, { doc: "Turns the model inside out." }),
    generateEdges: GENERATE_EDGES,
    generatePrimitiveValueLists: field.bool(false, {
      doc:
        "Adds the value lists that WEMInfo describes, such as `Face Area`. Later modules keep them true.",
    }),
    ...GENERATOR_FIELDS,
  },
  outputs: WEM_OUTPUT,
  compute(values) {
    if (values.initModel === "Empty") return { outWEM: generatedWEM([], values) };
    let patch = MODELS[values.initModel](values.sphereSubdivisionLevel);
    if (values.triangulate) patch = triangulateFaces(patch, values.triangulationMode);
    const { initialPosition, initialDeformation } = values;
    patch = transformPatch(
      patch,
      multiply(translation(initialPosition), scaling(initialDeformation)),
    );
    if (values.mirrorFaces) patch = mirrorFaces(patch);
    if (values.generateEdges) patch.getNumEdges();
    if (values.generatePrimitiveValueLists) patch = withStandardLists(patch);
    return { outWEM: generatedWEM([patch], values) };
  },
});
