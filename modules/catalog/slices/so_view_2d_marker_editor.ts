import { type CommonFields, defineModule } from "../../network/definition.ts";
import {
  MARKER_EDITOR_FIELDS,
  SoView2DMarkerEditor as Node,
} from "../../scene/slices/marker_editor.ts";
import { ContainerState, refresh } from "../markers/container_actions.ts";
import { XMarkerListContainer } from "../markers/xmarker_list_container.ts";

type ContainerParameters = Omit<
  typeof XMarkerListContainer.fields,
  keyof CommonFields | "inXMarkerList" | "outXMarkerList" | "numItems" | "id"
>;

const container = XMarkerListContainer.declaration;
const { outXMarkerList, numItems, id } = XMarkerListContainer.fields;

export const SoView2DMarkerEditor = defineModule({
  type: "SoView2DMarkerEditor",
  summary: "Places, moves and deletes markers on slices.",
  keywords: ["landmarks", "seeds", "click", "annotate", "fiducials", "measure"],
  details:
    `A click places a marker, and a drag on one moves it. A Shift-click on it deletes it, and so does Delete while the pointer is over it. Other drags stay with the view.

It has all the fields of XMarkerListContainer, and like that edits a connected list in place. On an image with several time points, each shows its own markers. Style palettes, icons and \`DRAW_DISC\` are left out.`,
  example: `import { ctx, show } from "fieldbook";

const scan = ctx.addModule("TestPattern", "Scan", { sizeX: 64, sizeY: 64, sizeZ: 8 });
const seeds = ctx.addModule("SoView2DMarkerEditor", "Seeds", { listString: "[(20 30 0.5)]" });
await show(ctx.addModule("View2D", "View", { inImage: scan, inInvPreLUT: seeds }));
console.log(seeds.field("outXMarkerList").object()?.size()); // 1, until the first click`,
  ...MARKER_EDITOR_FIELDS,
  wraps: { create: () => new Node(), at: "self" },
  parameters: {
    ...container.parameters as ContainerParameters,
    ...MARKER_EDITOR_FIELDS.parameters,
  },
  outputs: { ...MARKER_EDITOR_FIELDS.outputs, outXMarkerList, numItems, id },
  state: () => new ContainerState(),
  compute({ inXMarkerList }, module) {
    (module.object() as Node).ownList = module.state.ownList;
    return refresh(module, inXMarkerList);
  },
  savedTexts: container.savedTexts,
  on: container.on,
});
