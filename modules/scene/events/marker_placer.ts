import type { XMarker } from "../../geometry/markers/marker.ts";
import { XMarkerList } from "../../geometry/markers/marker_list.ts";
import { invert, type Matrix4, transformPoint } from "../../math/matrix.ts";
import type { Vec3 } from "../../math/vector.ts";
import type { FieldSections } from "../../network/field_container.ts";
import { field } from "../../network/field_spec.ts";
import { paletteColor } from "../color/palette.ts";
import type { DrawAction } from "../draw/draw_action.ts";
import { drawScene } from "../draw/flatten.ts";
import { drawSpheres, markerDots, shownMarkers } from "../draw/markers.ts";
import { plainMaterial } from "../draw/state.ts";
import type { OptionalProperties } from "../graph/field_properties.ts";
import { SoNode } from "../graph/node.ts";
import { inputOf, nodeFields, valuesOf } from "../graph/node_fields.ts";
import { SoFaceDetail, SoMarkerDetail } from "../pick/details.ts";
import { SoMouseButtonEvent } from "./events.ts";
import type { SoHandleEventAction } from "./handle_event_action.ts";
import { isDeleteKey } from "./keyboard_event.ts";
import { isClick } from "./pointer.ts";

const { BUTTON1, isButtonPressEvent, isButtonReleaseEvent } = SoMouseButtonEvent;

export const MARKER_PLACER_FIELDS = nodeFields({
  inputs: {
    inXMarkerList: field.object(XMarkerList, {
      optional: true,
      doc: "The list to edit, such as an XMarkerListContainer's. Without one it keeps its own.",
    }),
  },
  parameters: {
    editingOn: field.bool(true, { doc: "Whether clicks and drags edit the list." }),
    markerSize: field.float(0, { min: 0, doc: "The radius in world units. 0 suits the scene." }),
    color: field.color(paletteColor(0), { doc: "The colour of the markers." }),
    newType: field.integer(0, { doc: "The type of new markers." }),
  },
});

/** @ignore */
export interface SoMarkerPlacer extends OptionalProperties<typeof MARKER_PLACER_FIELDS> {}

/** A click puts a marker on a surface or slice, a drag moves it there, and a Shift-click deletes it. */
export class SoMarkerPlacer extends SoNode {
  /**
   * The fields of the class.
   * @internal
   */
  static override readonly sections: FieldSections = MARKER_PLACER_FIELDS;
  /** Where the button went down, and the id of the marker that it holds. */
  #press?: { position: [number, number]; id?: number; moved?: boolean };

  /** Makes a placer with an empty list. */
  constructor() {
    super();
    this.getMarkerList();
  }

  /** The list that is edited; `null` while a connected input is empty. */
  getMarkerList(): XMarkerList | null {
    const input = this.field("inXMarkerList");
    if (!input.isConnected() && input.value === null) {
      this.publish({ inXMarkerList: new XMarkerList() });
    }
    return input.value instanceof XMarkerList ? input.value : null;
  }

  /** An expression that makes the present markers again, to the last digit. */
  getCode(): string {
    const rows = Array.from(this.getMarkerList() ?? [], (marker) => `\n  ${markerCode(marker)},`);
    return `XMarkerList.from([${rows.join("")}${rows.length > 0 ? "\n" : ""}])`;
  }

  /**
   * Draws the markers.
   * @internal
   */
  override draw(action: DrawAction): void {
    const { editingOn, markerSize: radius, color } = valuesOf(this, MARKER_PLACER_FIELDS);
    action.wantsEvents ||= editingOn;
    const list = this.getMarkerList() ?? inputOf(action, "inXMarkerList", XMarkerList);
    if (!list) return;
    const dots = { ...markerDots(list, shownMarkers(list)), material: plainMaterial(color) };
    drawSpheres(action, { ...dots, label: "Placed markers" }, { radius, writeDepth: true });
    // An empty list draws nothing, but its first marker still needs the placer's matrix.
    action.addPickable(() => []);
  }

  /**
   * Edits the list.
   * @internal
   */
  override handleEvent(action: SoHandleEventAction): void {
    const list = this.getMarkerList(), event = action.getEvent()!;
    if (action.getGrabber() === this) return this.#drag(action, list);
    if (!list || !this.field("editingOn").value) return;
    const index = this.#markerUnder(action), pressed = isButtonPressEvent(event, BUTTON1);
    const deletes = (pressed && event.wasShiftDown()) ||
      isDeleteKey(event);
    if (index !== undefined && (pressed || deletes)) {
      const { id } = list.getMarker(index);
      if (deletes) list.remove(index);
      if (pressed) {
        this.#press = { position: event.getPosition(), id };
        action.setGrabber(this);
      }
      action.setHandled();
    } else if (pressed) this.#press = { position: event.getPosition() };
    else if (isButtonReleaseEvent(event, BUTTON1)) this.#add(action, list);
    this.#giveFeedback(action);
  }

  #add(action: SoHandleEventAction, list: XMarkerList): void {
    const event = action.getEvent()!, press = this.#press;
    this.#press = undefined;
    if (!press || action.pointer.turnsView || event.wasShiftDown()) return;
    const position = isClick(press.position, event.getPosition()) && this.#surfaceUnder(action);
    if (!position) return;
    const time = action.view.slice?.timePoint ?? 0;
    list.add([...position, 0, time, 0], undefined, this.field("newType").value);
    action.setHandled();
  }

  /** Off the surface, the marker waits where it last was. */
  #drag(action: SoHandleEventAction, list: XMarkerList | null): void {
    const event = action.getEvent()!, press = this.#press;
    const index = list?.columns.ids.indexOf(press?.id ?? NaN) ?? -1;
    if (press && index >= 0 && (press.moved ||= !isClick(press.position, event.getPosition()))) {
      const pos = this.#surfaceUnder(action);
      if (pos) list!.setMarker(index, { pos });
    }
    action.setHandled();
    action.pointer.cursor = "grabbing";
    if (!isButtonReleaseEvent(event, BUTTON1)) return;
    this.#press = undefined;
    action.releaseGrabber();
    action.pointer.cursor = "";
  }

  #markerUnder(action: SoHandleEventAction): number | undefined {
    const picked = action.getPickedPoint(), detail = picked?.getDetail();
    const own = detail instanceof SoMarkerDetail && picked!.getPath().getTail() === this;
    return own ? detail.getMarkerIndex() : undefined;
  }

  /** The nearest point of a surface or slice, in the space in which the markers are drawn. */
  #surfaceUnder(action: SoHandleEventAction): Vec3 | undefined {
    const point = placeUnder(action), inverse = point && this.#fromWorld(action);
    return inverse ? transformPoint(inverse, point) : point;
  }

  #fromWorld(action: SoHandleEventAction): Matrix4 | null {
    const own = drawScene(action.getPickRoot()!).pickables.find(({ step }) => step.node === this);
    return own ? invert(own.matrix) : null;
  }

  #giveFeedback(action: SoHandleEventAction): void {
    const { pointer } = action;
    if (pointer.isTaken || pointer.turnsView) return;
    if (this.#markerUnder(action) !== undefined) {
      pointer.cursor = "grab";
      pointer.status = "Drag to move the marker, Shift-click to delete it";
    } else if (placeUnder(action)) {
      pointer.cursor = "crosshair";
      pointer.status = "Click to place a marker";
    }
  }
}

/** On a slice, the point of its plane. Round solids have no detail. */
function placeUnder(action: SoHandleEventAction): Vec3 | undefined {
  return action.view.slice?.point ?? action.getPickedPointList()
    .find((hit) => hit.getDetail() === null || hit.getDetail() instanceof SoFaceDetail)?.getPoint();
}

function markerCode({ pos, vec, type, name }: XMarker): string {
  const numbers = (values: number[]): string => `[${values.join(", ")}]`;
  const position = numbers(pos.slice(3).some(Boolean) ? pos : pos.slice(0, 3));
  const more = [
    vec.some(Boolean) && `vec: ${numbers(vec)}`,
    type !== 0 && `type: ${type}`,
    name !== "" && `name: ${JSON.stringify(name)}`,
  ].filter(Boolean);
  return more.length > 0 ? `{ pos: ${position}, ${more.join(", ")} }` : position;
}
