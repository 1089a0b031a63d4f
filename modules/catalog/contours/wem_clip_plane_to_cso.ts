import { checkedColor } from "../../geometry/contours/contour_input.ts";
import { CSOList } from "../../geometry/contours/cso_list.ts";
import { defineModule } from "../../network/definition.ts";
import { field } from "../../network/field_spec.ts";
import { updates } from "../../network/updates.ts";
import { WEM_INPUT } from "../mesh/conventions.ts";
import { cutOf, OVERLAP_NOTES, PLANE_FIELD } from "./cutting.ts";

export const WEMClipPlaneToCSO = defineModule({
  type: "WEMClipPlaneToCSO",
  summary: "Gives the contours in which a plane cuts a mesh.",
  keywords: ["section", "slice", "cutter", "outline", "intersection", "girth", "circumference"],
  details:
    `Each contour is an ordered loop, the largest of a patch first. Seen from the tip of the normal, outer loops run counter-clockwise and holes clockwise, however the mesh is wound. The list's \`getArea()\` leaves the holes out.

The plane may run through nodes, along edges or along faces. A solid includes its surface, so a box gives its outline at both its top and its bottom. Where the plane only grazes a node or a ridge there is no contour. Nodes at the same place count as one, and open patches that close each other give one loop. A line that ends at a gap in the mesh stays open, with a warning. Where a patch runs through itself, the contours outline the union of its parts, and a warning says so.

The contours of a patch are in a group with its label, unless it is the only patch and has none. They carry its node value lists, interpolated. \`useMeshColors\` is Fieldbook's addition.`,
  example: `import { runModule } from "fieldbook";

const { outWEM: inWEM } = runModule("WEMInitialize", { initModel: "Cube" });
const { outCSOList } = runModule("WEMClipPlaneToCSO", { inWEM, plane: [1, 1, 1, 0] });
console.log(outCSOList.getCSOAt(0).getLength(), outCSOList.getArea()); // of a hexagon`,
  updates: updates.autoApply(),
  inputs: WEM_INPUT,
  parameters: {
    plane: PLANE_FIELD,
    addCSOToGroupWithLabel: field.string("", {
      doc: "If given, all contours also join this group.",
    }),
    csoPathPointColor: field.color([1, 1, 0], { doc: "The colour of the contours." }),
    useMeshColors: field.bool(true, {
      doc: "Gives the contours of a coloured patch its colour instead, or its nodes' mean.",
    }),
    csoPathPointLineWidth: field.float(1, { min: 0.1, doc: "The width of the lines in pixels." }),
  },
  outputs: {
    outCSOList: field.object(CSOList, { doc: "The contours; none if the plane misses." }),
  },
  compute({ inWEM, plane, useMeshColors, addCSOToGroupWithLabel: label, ...style }, module) {
    const { contours, overlaps } = cutOf(inWEM, plane);
    const ownColor = checkedColor(style.csoPathPointColor);
    for (const overlap of overlaps) module.logWarning(OVERLAP_NOTES[overlap]);
    const open = contours.filter((contour) => !contour.closed).length;
    if (open > 0) {
      module.logWarning(
        `${open} of ${contours.length} contours are open and have no area, as inWEM has gaps or ` +
          "branches there. Close it with WEMModify's closeBoundaries",
      );
    }
    const outCSOList = new CSOList(contours.map(({ color, groups = [], ...contour }) => ({
      ...contour,
      color: (useMeshColors ? color : undefined) ?? ownColor,
      width: style.csoPathPointLineWidth,
      groups: [
        ...groups.map((group) => useMeshColors ? group : { label: group.label }),
        ...label ? [{ label }] : [],
      ],
    })));
    return { outCSOList };
  },
});
