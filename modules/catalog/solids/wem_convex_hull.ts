import { dataOf, type Shape } from "../../analysis/alignment/samples.ts";
import { convexHull } from "../../analysis/solids/hull.ts";
import { WEM } from "../../geometry/wem/wem.ts";
import { defineModule } from "../../network/definition.ts";
import { field } from "../../network/field_spec.ts";
import { WEM_OUTPUT } from "../mesh/conventions.ts";
import { strayNodes } from "../mesh/warnings.ts";

export const WEMConvexHull = defineModule({
  type: "WEMConvexHull",
  summary: "Wraps a mesh, cloud or marker list in the smallest convex surface.",
  keywords: ["convex hull", "envelope", "quickhull", "solidity", "convexity"],
  details:
    `The hull is closed, made of triangles, and faces outward. Its nodes are points of the input, and its value list \`Source index\` tells which; the nodes of a mesh count through all patches. Their colours and values come along, and so do the names of a mesh.

A point that is outside by less than about 10⁻⁷ of the shape's size counts as on the hull. Points in one plane are refused. The limit is 2²⁴ points.`,
  example: `import { runModule, XMarkerList } from "fieldbook";

const inShape = XMarkerList.from([[0, 0, 0], [3, 0, 0], [0, 2, 0], [0, 0, 1], [0.2, 0.2, 0.2]]);
const { outWEM } = runModule("WEMConvexHull", { inShape });
console.log(outWEM.getNumNodes(), outWEM.getVolume().toFixed(3)); // 4 1.000`,
  inputs: { inShape: field.object<Shape>(undefined, { doc: "A WEM, PointCloud or XMarkerList." }) },
  outputs: WEM_OUTPUT,
  compute({ inShape }, module) {
    const hull = convexHull(inShape, dataOf(inShape, "inShape").positions);
    if (!(inShape instanceof WEM)) return { outWEM: new WEM([hull]) };
    const strays = strayNodes(inShape, "inShape");
    if (strays) module.logWarning(strays);
    return { outWEM: new WEM([hull], inShape.getName()) };
  },
});
