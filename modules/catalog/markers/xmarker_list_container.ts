import { XMarkerList } from "../../geometry/markers/marker_list.ts";
import { defineModule } from "../../network/definition.ts";
import { field } from "../../network/field_spec.ts";
import {
  add,
  ContainerState,
  deleteAll,
  deleteCurrent,
  editCurrent,
  insert,
  readListText,
  refresh,
  savedListText,
  showCurrent,
  trimToSize,
} from "./container_actions.ts";

const INT32 = { min: -(2 ** 31), max: 2 ** 31 - 1 };
/** For fields that show the current marker, and change it when they are written. */
const CURRENT = { passive: true, twoWay: true, persistent: false };
const SETTING = { passive: true };

export const XMarkerListContainer = defineModule({
  type: "XMarkerListContainer",
  summary: "Holds a marker list, and shows and edits one marker of it at a time.",
  keywords: ["landmarks", "fiducials", "points", "edit markers", "markups"],
  details: `Without an input the module has a list of its own. With one it shows and edits **that**
list, in place, and its own is hidden until the input is disconnected. Edits of a computed list last
until it is computed again. A script may also edit the output list directly, as with \`add\`; the
fields follow.

To make a marker through the fields, touch \`add\` and then set \`posXYZ\` and the others. Writing
\`listString\` always replaces the list. It shows the list only while \`listStringEnable\` is on, which
costs time in proportion to the list on every edit. Its form is
\`[(1 2 3) #1, (4 5 6)(0 0 1) 2 #2 :tip]\`: position, vector, type, id and name.

Our decisions: \`index\` is clamped to the list, and stays where it is when a script edits the list.
\`maxSize\` acts on \`add\`, \`insert\` and \`listString\` and when it is set, not on a script's own edits.`,
  example: `import { ctx } from "fieldbook";

const container = ctx.addModule("XMarkerListContainer");
container.field("listString").value = "[(0 0 0) :entry, (10 0 5) :target]";
container.field("add").touch();
container.field("posXYZ").value = [20, 5, 5];
container.field("outXMarkerList").object()?.add([30, 5, 0]);
console.log(container.field("numItems").value); // 4`,
  state: () => new ContainerState(),
  inputs: {
    inXMarkerList: field.object(XMarkerList, {
      optional: true,
      doc: "A list to show and edit instead of the module's own.",
      deprecated: ["inputXMarkerList"],
    }),
  },
  parameters: {
    listString: field.string("", { ...SETTING, twoWay: true, doc: "The whole list as text." }),
    listStringEnable: field.bool(false, {
      ...SETTING,
      doc: "Whether `listString` follows the list.",
    }),
    persistent: field.bool(true, {
      ...SETTING,
      doc: "Whether the module's own list is saved with the network.",
    }),
    index: field.integer(0, {
      ...SETTING,
      twoWay: true,
      doc: "The current marker, counted from 0.",
    }),
    posXYZ: field.vector3([0, 0, 0], { ...CURRENT, doc: "The position of the current marker." }),
    posC: field.float(0, { ...CURRENT, doc: "Its channel." }),
    posT: field.float(0, { ...CURRENT, doc: "Its time point." }),
    posU: field.float(0, { ...CURRENT, doc: "Its user coordinate." }),
    vecXYZ: field.vector3([0, 0, 0], { ...CURRENT, doc: "Its vector." }),
    type: field.integer(0, { ...CURRENT, ...INT32, doc: "Its type." }),
    name: field.string("", { ...CURRENT, doc: "Its name." }),
    add: field.trigger({ doc: "Appends a marker, and makes it the current one." }),
    insert: field.trigger({
      doc: "Puts a marker before the current one, and makes it the current one.",
    }),
    delete: field.trigger({ doc: "Removes the current marker." }),
    deleteAll: field.trigger({ doc: "Removes all markers." }),
    update: field.trigger({ doc: "Shows the list afresh, and notifies the modules that follow." }),
    applySelect: field.bool(false, {
      noEffect: "It tells desktop marker editors which marker is selected.",
      doc: "Whether a change of `index` counts as a selection.",
    }),
    useInsertTemplate: field.bool(false, {
      ...SETTING,
      doc: "Whether new markers start from the `new…` fields instead of zero.",
    }),
    newPosXYZ: field.vector3([0, 0, 0], { ...SETTING, doc: "The position of a new marker." }),
    newPosC: field.float(0, { ...SETTING, doc: "Its channel." }),
    newPosT: field.float(0, { ...SETTING, doc: "Its time point." }),
    newPosU: field.float(0, { ...SETTING, doc: "Its user coordinate." }),
    newVecXYZ: field.vector3([0, 0, 0], { ...SETTING, doc: "Its vector." }),
    newType: field.integer(0, { ...SETTING, ...INT32, doc: "Its type." }),
    newName: field.string("", { ...SETTING, doc: "Its name." }),
    maxSize: field.integer(0, {
      ...SETTING,
      min: 0,
      doc: "The most markers that the list may hold; 0 for no limit.",
    }),
    overflowMode: field.enum(
      ["None", "RemoveLast", "RemoveFirst", "RemoveAll", "RemoveNew"],
      "None",
      {
        ...SETTING,
        doc:
          "What gives way when the list is full: nothing, so that `maxSize` is ignored, the last " +
          "marker, the first, all of them, or the new one.",
      },
    ),
  },
  outputs: {
    outXMarkerList: field.object(XMarkerList, {
      doc: "The list.",
      deprecated: ["outputXMarkerList"],
    }),
    numItems: field.integer(0, { doc: "How many markers there are." }),
    id: field.integer(0, { doc: "The id of the current marker." }),
  },
  compute: ({ inXMarkerList }, module) => refresh(module, inXMarkerList),
  savedTexts: (module) => ({ listString: savedListText(module) }),
  on: {
    // An output notifies when a script edits the list that it holds.
    ...{ outXMarkerList: showCurrent },
    listString: readListText,
    listStringEnable: showCurrent,
    index: showCurrent,
    posXYZ: editCurrent,
    posC: editCurrent,
    posT: editCurrent,
    posU: editCurrent,
    vecXYZ: editCurrent,
    type: editCurrent,
    name: editCurrent,
    add,
    insert,
    delete: deleteCurrent,
    deleteAll,
    update: (module) => module.invalidate(),
    maxSize: trimToSize,
    overflowMode: trimToSize,
  },
});
