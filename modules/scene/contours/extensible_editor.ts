import { CSO } from "../../geometry/contours/cso.ts";
import { CSOList } from "../../geometry/contours/cso_list.ts";
import { sameValue } from "../../network/conversion.ts";
import type { FieldSections } from "../../network/field_container.ts";
import { field } from "../../network/field_spec.ts";
import { paletteColor } from "../color/palette.ts";
import { drawContours } from "../draw/contours.ts";
import type { DrawAction } from "../draw/draw_action.ts";
import { memoize } from "../draw/memoize.ts";
import { plainMaterial } from "../draw/state.ts";
import { drawStrokes, steadyPoints } from "../draw/strokes.ts";
import type { SoHandleEventAction } from "../events/handle_event_action.ts";
import { isDeleteKey, SoKeyboardEvent } from "../events/keyboard_event.ts";
import { isClick } from "../events/pointer.ts";
import type { FieldProperties } from "../graph/field_properties.ts";
import type { SoNode } from "../graph/node.ts";
import { inputOf, nodeFields, nodesAt } from "../graph/node_fields.ts";
import {
  EDITING,
  shownTimePoint,
  type SliceEvent,
  type SliceTarget,
  SoView2DExtension,
  toleranceField,
} from "../slices/extension.ts";
import { sceneInput } from "../slices/slice_view.ts";
import { SoCSOEditor } from "./editors.ts";
import {
  type ContourHit,
  contourUnder,
  Draft,
  editing,
  type Gesture,
  setSeeds,
} from "./gestures.ts";
import {
  CSOVisualizationSettings,
  drawSeeds,
  drawWithSettings,
  lineLook,
  SETTINGS_INPUT,
  settingsOf,
} from "./settings.ts";

const GHOST_OPACITY = 0.35;
const DEFAULT_SEED_RADIUS = 3;
const result = { persistent: false };

export const CSO_EDITOR_FIELDS = nodeFields({
  inputs: {
    inCSOList: field.object(CSOList, {
      doc: "The list to show and edit in place, such as a CSOManager's.",
    }),
    inExtensions: sceneInput(
      "A polygon, spline, rectangle or live-wire editor, or an SoGroup of them. Without one it only shows.",
    ),
    inVisualizationSettings: SETTINGS_INPUT,
  },
  parameters: {
    ...EDITING,
    creatorExtensionId: field.string("__default", {
      doc:
        "The `extensionId` of the editor that makes new contours; `__default` for the first that may.",
    }),
    selectionTolerance: toleranceField(16),
    renderLeftOverCSOsWithDefaultRenderer: field.bool(true, {
      doc: "Whether the contours that belong to none of its editors are drawn.",
    }),
  },
  outputs: {
    csoIdUnderMouseCursor: field.integer(-1, {
      doc: "The id of the contour under the pointer, or -1.",
      ...result,
    }),
    isCreatingNewCSO: field.bool(false, { doc: "Whether a contour is half made.", ...result }),
    isEditingExistingCSO: field.bool(false, {
      doc: "Whether a contour is being dragged.",
      ...result,
    }),
  },
});

/** The contours by the editor that they belong to. `ids` lists the editors' own, as JSON. */
const byEditor = memoize((list: CSOList, _revision: number, ids: string): Map<number, CSOList> => {
  const known: string[] = JSON.parse(ids);
  const sets = Map.groupBy(list, (cso) => known.indexOf(cso.getSubType()));
  // Every part has all the groups, so that each keeps its place in the palette.
  const part = (contours: CSO[]): CSOList => {
    const copy = CSOList.from(list), kept = new Set(contours.map(({ id }) => id));
    copy.exchange(copy.getCSOs().filter(({ id }) => !kept.has(id)), []);
    return copy;
  };
  return new Map(
    Array.from(sets, ([index, contours]) => [index, sets.size === 1 ? list : part(contours)]),
  );
});

/** @ignore */
export interface SoView2DCSOExtensibleEditor extends FieldProperties<typeof CSO_EDITOR_FIELDS> {}

/** Shows contours on slices, and lets them be drawn and changed. */
export class SoView2DCSOExtensibleEditor extends SoView2DExtension {
  /**
   * The fields of the class.
   * @internal
   */
  static override readonly sections: FieldSections = CSO_EDITOR_FIELDS;
  #draft?: Draft;
  #drag?: { gesture: Gesture; pressed: [number, number]; moved?: boolean };

  /**
   * Draws the list, and the contour that is being made.
   * @internal
   */
  override drawOnSlices(action: DrawAction, target: SliceTarget): void {
    const list = inputOf(action, "inCSOList", CSOList), editors = this.#editors();
    if (!list) return;
    if (this.editingOn && this.creatorExtensionId !== "__default" && !this.#creator()) {
      action.note(
        `${action.label()}: no editor at inExtensions can make a "${this.creatorExtensionId}".`,
      );
    }
    action.state = { ...action.state, label: action.label("Contours") };
    const ids = JSON.stringify(editors.map((editor) => editor.field("extensionId").value));
    for (const [index, part] of byEditor(list, list.revision, ids)) {
      const editor: SoCSOEditor | undefined = editors[index];
      if (!this.#shows(editor)) continue;
      const own = editor?.field("inVisualizationSettings").value;
      const settings = own instanceof CSOVisualizationSettings ? own.values : settingsOf(action);
      const timePoint = settings.showCSOsOnAllTimePoints ? -1 : shownTimePoint(target);
      if (settings.ghostingDepthInVoxel > 0 && settings.shouldRenderPathPoints) {
        const onSlices = { reach: settings.ghostingDepthInVoxel + 0.5 },
          look = lineLook(settings);
        action.separately(
          { onSlices },
          () =>
            drawContours(action, part, {
              ...look,
              opacity: GHOST_OPACITY * look.opacity,
              timePoint,
            }),
        );
      }
      const seedSize = 2 * (editor?.common.defaultSeedPointSize ?? DEFAULT_SEED_RADIUS);
      drawWithSettings(action, part, settings, { timePoint, seedSize });
    }
    if (this.#draft) drawDraft(action, this.#draft);
  }

  /**
   * Makes or changes a contour.
   * @internal
   */
  protected override handleSliceEvent(action: SoHandleEventAction, event: SliceEvent): void {
    const list = this.inCSOList, position = action.getEvent()!.getPosition(), drag = this.#drag;
    if (!(list instanceof CSOList)) return this.#setDraft(undefined);
    if (drag && action.getGrabber() === this) {
      drag.gesture(event, drag.moved ||= !isClick(drag.pressed, position));
    } else {
      const gesture = this.#draft?.isOn(event)
        ? this.#continue(action, event, this.#draft)
        : this.#begin(action, event, list);
      if (gesture) {
        action.setGrabber(this);
        action.setHandled();
        this.#drag = { gesture, pressed: position };
      }
    }
    const draft = this.#draft;
    if (draft?.finished) {
      this.#draft = undefined;
      if (draft.seeds.length >= 3) draft.editor.addTo(list, draft.seeds, draft.start);
    }
    if (draft) this.#setDraft(this.#draft);
  }

  /**
   * Lets go of the contour.
   * @internal
   */
  override cancelDrag(): void {
    this.#drag = undefined;
    this.publish({ isEditingExistingCSO: false });
    if (this.#draft?.isClosed) this.#setDraft(undefined);
  }

  #setDraft(draft: Draft | undefined): void {
    if (draft || this.isCreatingNewCSO) this.touch();
    this.#draft = draft;
    this.publish({ isCreatingNewCSO: draft !== undefined });
  }

  #continue(action: SoHandleEventAction, event: SliceEvent, draft: Draft): Gesture | undefined {
    const raw = action.getEvent(), { ESCAPE, RETURN, isKeyPressEvent } = SoKeyboardEvent;
    draft.pointer = event.point;
    action.pointer.cursor = "crosshair";
    action.pointer.status = "Click to add a point. Double-click or Enter closes, Escape gives up";
    if (isDeleteKey(raw)) draft.seeds.pop();
    if (isKeyPressEvent(raw, RETURN)) draft.finished = draft.seeds.length >= 3;
    if (isKeyPressEvent(raw, ESCAPE) || draft.seeds.length === 0) this.#setDraft(undefined);
    if (!event.starts) return undefined;
    draft.press(event);
    return (next, moved) => draft.follow(next, moved);
  }

  #begin(action: SoHandleEventAction, event: SliceEvent, list: CSOList): Gesture | undefined {
    const raw = action.getEvent()!,
      { pointer } = action,
      editors = this.#editors(),
      timePoint = shownTimePoint(event.target);
    const editorOf = (cso: CSO): SoCSOEditor | undefined =>
      editors.find((editor) => editor.field("extensionId").value === cso.getSubType());
    const shown = list.getCSOs().filter((cso) =>
      this.#shows(editorOf(cso)) && (timePoint < 0 || cso.getTimePointIndex() === timePoint)
    );
    const hit = contourUnder(event, shown, this.selectionTolerance),
      editor = hit && editorOf(hit.cso);
    this.publish({ csoIdUnderMouseCursor: hit?.cso.id ?? -1 });
    if (hit && editor?.common.allowModification) {
      pointer.cursor = hit.onLine ? "move" : "grab";
      pointer.status = `Drag to move the ${
        hit.onLine ? "contour" : "point"
      }, Shift-click to delete it`;
      if (isDeleteKey(raw) || (event.starts && raw.wasShiftDown() && this.shift === "IGNORED")) {
        remove(list, hit, editor, event);
        return event.starts ? () => {} : undefined;
      }
      if (!event.starts) return undefined;
      this.publish({ isEditingExistingCSO: true });
      return editing(hit, editor, event);
    }
    const creator = this.#creator();
    if (creator) pointer.cursor ||= "crosshair";
    if (!creator || !event.starts) return undefined;
    const draft = this.#draft = new Draft(creator, event);
    return (next, moved) => draft.follow(next, moved);
  }

  #editors(): SoCSOEditor[] {
    const below = (node: SoNode): SoCSOEditor[] =>
      node instanceof SoCSOEditor
        ? [node]
        : node.childNodes().filter((_, i) => node.isChildActive(i)).flatMap(below);
    return nodesAt(this, "inExtensions").flatMap(below);
  }

  #creator(): SoCSOEditor | undefined {
    return this.#editors().find((editor) =>
      editor.common.allowCreation &&
      ["__default", editor.field("extensionId").value].includes(this.creatorExtensionId)
    );
  }

  #shows(editor: SoCSOEditor | undefined): boolean {
    return editor ? editor.common.shouldRender : this.renderLeftOverCSOsWithDefaultRenderer;
  }
}

/** Removes a seed if the contour can spare it, or by its line the whole contour. */
function remove(
  list: CSOList,
  { cso, seed, onLine }: ContourHit,
  editor: SoCSOEditor,
  on: SliceEvent,
): void {
  if (onLine || !editor.seeding) list.removeCSO(cso);
  else if (cso.getNumSeedPoints() > 3) {
    setSeeds(cso, editor, cso.getSeedPointsAsNumPyArray().toSpliced(seed, 1), on);
  }
}

function drawDraft(action: DrawAction, { editor, seeds, pointer, isClosed, start }: Draft): void {
  const leads = pointer && !sameValue(pointer, seeds.at(-1)) ? [...seeds, pointer] : seeds;
  const path = isClosed ? [...seeds, seeds[0]] : editor.pathThrough(leads, false, start);
  const ends = path.slice(1).flatMap((point, i) => [path[i], point]);
  drawStrokes(action, ends, {
    material: plainMaterial(paletteColor(4)),
    width: 2,
    label: "New contour",
  });
  drawSeeds(action, steadyPoints(action, seeds), 2 * editor.common.defaultSeedPointSize);
}
