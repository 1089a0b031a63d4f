import { defineModule } from "../../network/definition.ts";
import { XMarkerList } from "../../geometry/markers/marker_list.ts";
import { field } from "../../network/field_spec.ts";
import { MARKER_PLACER_FIELDS, SoMarkerPlacer as Node } from "../../scene/events/marker_placer.ts";

export const SoMarkerPlacer = defineModule({
  type: "SoMarkerPlacer",
  summary: "Places markers on surfaces by clicks, and lets them be dragged and deleted.",
  keywords: ["landmarks", "click", "annotate", "pick points", "fiducials"],
  details:
    `A click on any surface of the scene appends a marker. Dragging a marker slides it over the surfaces. A Shift-click on it deletes it, and so does Delete or Backspace while the pointer is over it. A drag that starts elsewhere turns the view.

It edits the list at \`inXMarkerList\` in place. Paste \`code\` into a cell, or \`save\` the list, to keep the clicks. This module is Fieldbook's own.`,
  example: `import { ctx, show } from "fieldbook";

const landmarks = ctx.addModule("XMarkerListContainer", "Landmarks");
const placer = ctx.addModule("SoMarkerPlacer", "Placer");
placer.field("inXMarkerList").connectFrom(landmarks.field("outXMarkerList"));
await show(ctx.addModule("SoSphere"), placer);
console.log(placer.field("code").value); // XMarkerList.from([]), until the first click`,
  ...MARKER_PLACER_FIELDS,
  wraps: { create: () => new Node(), at: "self" },
  outputs: {
    ...MARKER_PLACER_FIELDS.outputs,
    outXMarkerList: field.object(XMarkerList, { doc: "The list that is edited." }),
    code: field.string("", { doc: "An expression that makes the same markers again." }),
  },
  compute(_, module) {
    const placer: Node = module.object();
    return { outXMarkerList: placer.getMarkerList(), code: placer.getCode() };
  },
});
