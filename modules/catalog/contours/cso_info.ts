import { CSOList } from "../../geometry/contours/cso_list.ts";
import { Table } from "../../geometry/table/table.ts";
import { defineModule } from "../../network/definition.ts";
import { field } from "../../network/field_spec.ts";

const MODES = ["LastSelected", "ById", "ByIndex"] as const;
const COLUMNS = ["id", "label", "group", "timePoint", "closed", "length", "area", "x", "y", "z"];
const UNITS = { length: "mm", area: "mm²", x: "mm", y: "mm", z: "mm" };

export const CSOInfo = defineModule({
  type: "CSOInfo",
  summary: "Measures one contour and one group of a list, and tabulates all contours.",
  keywords: ["contour", "area", "length", "perimeter", "centroid", "ROI", "measure"],
  details:
    `A contour's area is all that it surrounds. A group's leaves out holes, and is summed over its planes. What is open or not flat has the area NaN, and so has a contour or group that does not exist.

A list has no selection here, so \`LastSelected\` shows the newest contour or group. The centroid, the group's measures and \`outTable\` are Fieldbook's additions.`,
  example: `import { CSOList, runModule } from "fieldbook";

const inCSOList = CSOList.from([[[0, 0, 0], [4, 0, 0], [0, 3, 0]]]);
const { csoArea, csoLength } = runModule("CSOInfo", { inCSOList });
console.log(csoArea, csoLength); // 6 12`,
  inputs: { inCSOList: field.object(CSOList, { doc: "The contours." }) },
  parameters: {
    csoShowMode: field.enum(MODES, "ByIndex", { doc: "How the contour is chosen." }),
    csoShowByIndexOrId: field.integer(0, { min: 0, doc: "Its index from 0, or its id." }),
    groupShowMode: field.enum(MODES, "ByIndex", { doc: "How the group is chosen." }),
    groupShowByIndexOrId: field.integer(0, { min: 0, doc: "Its index from 0, or its id." }),
  },
  outputs: {
    numCSOs: field.integer(0, { doc: "How many contours there are." }),
    numGroups: field.integer(0, { doc: "How many groups there are." }),
    allCSOIds: field.string("", { doc: "The ids of the contours, with spaces between them." }),
    allCSOGroupIds: field.string("", { doc: "Those of the groups." }),
    csoLabel: field.string("", { doc: "The name of the chosen contour." }),
    csoLength: field.double(NaN, { doc: "Its length in millimetres." }),
    csoArea: field.double(NaN, { doc: "Its area in square millimetres." }),
    csoCentroid: field.vector3([NaN, NaN, NaN], { doc: "The centre of its area, or of its line." }),
    groupLabel: field.string("", { doc: "The name of the chosen group." }),
    groupLength: field.double(NaN, { doc: "The length of its contours together." }),
    groupArea: field.double(NaN, { doc: "The area inside them, without holes." }),
    outTable: field.object(Table, {
      doc: "For each contour `id`, `label`, first `group`, `timePoint`, `closed`, `length`, " +
        "`area` and the centroid's `x`, `y`, `z`.",
    }),
  },
  compute({ inCSOList, ...values }, module) {
    const choose = <Item extends { id: number }>(
      items: Item[],
      kind: "cso" | "group",
    ): Item | undefined => {
      const mode = values[`${kind}ShowMode`], number = values[`${kind}ShowByIndexOrId`];
      const item = mode === "ById"
        ? items.find(({ id }) => id === number)
        : items.at(mode === "ByIndex" ? number : -1);
      if (!item && items.length > 0) {
        module.logWarning(
          `${kind}ShowByIndexOrId is ${number}, which ${kind}ShowMode ${mode} does not find`,
        );
      }
      return item;
    };
    const csos = inCSOList.getCSOs(), groups = inCSOList.getGroups();
    const cso = choose(csos, "cso"), group = choose(groups, "group");
    const rows = csos.map((own) => {
      const [x, y, z] = own.getCentroid();
      return {
        id: own.id,
        label: own.getLabel(),
        group: own.groups[0]?.label ?? "",
        timePoint: own.getTimePointIndex(),
        closed: own.isClosed(),
        length: own.getLength(),
        area: own.getArea(),
        ...{ x, y, z },
      };
    });
    return {
      numCSOs: csos.length,
      numGroups: groups.length,
      allCSOIds: csos.map(({ id }) => id).join(" "),
      allCSOGroupIds: groups.map(({ id }) => id).join(" "),
      csoLabel: cso?.getLabel(),
      csoLength: cso?.getLength(),
      csoArea: cso?.getArea(),
      csoCentroid: cso?.getCentroid(),
      groupLabel: group?.label,
      groupLength: group?.getLength(),
      groupArea: group?.getArea(),
      outTable: Table.from(rows, { columns: COLUMNS, units: UNITS }),
    };
  },
});
