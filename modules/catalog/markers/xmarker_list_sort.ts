import { XMarkerList } from "../../geometry/markers/marker_list.ts";
import { SORT_MODES, sortMarkers } from "../../geometry/markers/sort.ts";
import { defineModule } from "../../network/definition.ts";
import { field } from "../../network/field_spec.ts";

export const XMarkerListSort = defineModule({
  type: "XMarkerListSort",
  summary: "Puts markers in order, by position, by distance to a point or by an attribute.",
  keywords: ["order", "arrange", "landmarks", "points"],
  details:
    `\`XYZCTU-Cell\` is the order of voxels in an image: u counts most, then t, c, z, y and last
x. Coordinates are compared as they are, not rounded. Markers that tie keep their order, also when
descending, so one sort after another sorts by two keys. Each marker keeps all its attributes.

MeVisLab's documentation gives only the names of the module and of the first two modes. The field
names and the behaviour are our decisions.`,
  example: `import { ctx, XMarkerList } from "fieldbook";

const sort = ctx.addModule("XMarkerListSort");
sort.field("inMarkerList").setObject(XMarkerList.from([[0, 0, 0], [9, 0, 0], [4, 0, 0]]));
sort.field("sortMode").value = "Distance to Point";
sort.field("point").value = [10, 0, 0];
console.log(sort.field("outMarkerList").object()?.getMarkers().map(({ x }) => x)); // [9, 4, 0]`,
  inputs: {
    inMarkerList: field.object(XMarkerList, {
      doc: "The markers.",
      deprecated: ["inputXMarkerList"],
    }),
  },
  parameters: {
    sortMode: field.enum(SORT_MODES, "XYZCTU-Cell", { doc: "What to sort by." }),
    point: field.vector3([0, 0, 0], {
      doc: "The point of `Distance to Point`.",
      needs: ["sortMode", "Distance to Point"],
    }),
    descending: field.bool(false, { doc: "Puts the largest first." }),
  },
  outputs: {
    outMarkerList: field.object(XMarkerList, {
      doc: "The sorted markers.",
      deprecated: ["outputXMarkerList"],
    }),
  },
  compute: ({ inMarkerList, sortMode, point, descending }) => ({
    outMarkerList: sortMarkers(inMarkerList, { mode: sortMode, point, descending }),
  }),
});
