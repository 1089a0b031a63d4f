import { XMarkerList } from "../../geometry/markers/marker_list.ts";
import { transformPoint } from "../../math/matrix.ts";
import { add, subtract, type Vec3, vectorAt } from "../../math/vector.ts";
import type { FieldSections } from "../../network/field_container.ts";
import { field } from "../../network/field_spec.ts";
import { withCleanup } from "../../network/interrupts.ts";
import { batch } from "../../network/scheduler.ts";
import type { DrawAction } from "../draw/draw_action.ts";
import {
  drawPoints,
  keyColors,
  MARKER_COLOR_MODES,
  markerDots,
  markerKeys,
  shownMarkers,
  vectorLengths,
} from "../draw/markers.ts";
import { plainMaterial } from "../draw/state.ts";
import { drawVectors } from "../draw/vectors.ts";
import type { SoHandleEventAction } from "../events/handle_event_action.ts";
import { isDeleteKey } from "../events/keyboard_event.ts";
import { isClick } from "../events/pointer.ts";
import type { FieldProperties } from "../graph/field_properties.ts";
import { isDefault } from "../graph/node.ts";
import { inputOf, nodeFields, unitField } from "../graph/node_fields.ts";
import {
  axisAcross,
  EDITING,
  inVoxels,
  isOnImage,
  nearestPoint,
  shownTimePoint,
  type SliceEvent,
  type SliceTarget,
  SoView2DExtension,
  toleranceField,
} from "./extension.ts";

/** The diameter of a marker's dot in pixels. */
const DOT_SIZE = 8;

export const MARKER_EDITOR_FIELDS = nodeFields({
  inputs: {
    inXMarkerList: field.object(XMarkerList, {
      optional: true,
      deprecated: ["inputXMarkerList"],
      doc: "The list to edit. Without one it keeps its own.",
    }),
  },
  parameters: {
    ...EDITING,
    addOnClick: field.bool(true, { passive: true, doc: "Whether a click places a marker." }),
    selectingOn: field.bool(true, {
      passive: true,
      doc: "Whether markers can be taken and dragged.",
    }),
    deleteOnClick: field.bool(false, {
      passive: true,
      doc: "Whether a plain click on a marker deletes it.",
    }),
    editorMode: field.enum(["EDIT_MARKER", "EDIT_VECTOR"], "EDIT_MARKER", {
      doc: "Under `EDIT_VECTOR`, a drag makes a marker with a vector, or moves a vector's end.",
    }),
    snapToVoxel: field.bool(false, { doc: "Puts markers at the centres of voxels." }),
    snapToSlice: field.bool(true, {
      doc: "Puts them midway through the layer of voxels that the slice shows.",
    }),
    needsValidVoxel: field.bool(true, { doc: "Keeps markers from being put beside the image." }),
    selectionTolerance: toleranceField(4),
    currentType: field.integer(0, { doc: "The type of new markers." }),
    color: field.color([1, 1, 1], {
      doc: "The colour of all markers. White, the default, leaves it to `colorMode`.",
    }),
    colorMode: field.enum(MARKER_COLOR_MODES, "COLOR_BY_TYPE", {
      doc: "The number that chooses each marker's colour.",
    }),
    alphaFactor: unitField(1, "The opacity."),
    drawMode: field.enum(["DRAW_MARKER", "DRAW_VECTOR"], "DRAW_MARKER", {
      doc: "Whether vectors are drawn too. They always are under `EDIT_VECTOR`.",
    }),
    textMode: field.enum(["TEXT_OFF", "TEXT_ITEMNAME", "TEXT_LENGTH"], "TEXT_OFF", {
      doc: "Writes each marker's name, or the length of its vector.",
    }),
    depthVisibility: field.integer(1, {
      min: 0,
      doc: "At 1 a marker shows on its own slice; each more adds a slice on both sides.",
    }),
    index: field.integer(0, {
      passive: true,
      twoWay: true,
      doc: "The current marker: the one last placed or taken.",
    }),
    maxSize: field.integer(0, {
      passive: true,
      min: 0,
      doc: "The most markers that the list may hold; 0 for no limit.",
    }),
    overflowMode: field.enum(
      ["None", "RemoveLast", "RemoveFirst", "RemoveAll", "RemoveNew"],
      "None",
      { passive: true, doc: "What gives way when the list is full; `None` ignores `maxSize`." },
    ),
    busy: field.bool(false, {
      passive: true,
      persistent: false,
      doc: "Is on while the mouse is making an edit.",
    }),
  },
});

/** A marker that the mouse holds, by its position or by the tip of its vector. */
interface Held {
  id: number;
  part: "pos" | "vec";
}

/** @ignore */
export interface SoView2DMarkerEditor extends FieldProperties<typeof MARKER_EDITOR_FIELDS> {}

/** Places, moves and deletes markers on slices. */
export class SoView2DMarkerEditor extends SoView2DExtension {
  /**
   * The fields of the class.
   * @internal
   */
  static override readonly sections: FieldSections = MARKER_EDITOR_FIELDS;
  /**
   * The list that is edited while the input is open.
   * @internal
   */
  ownList: XMarkerList = new XMarkerList();
  #press?: { position: [number, number]; held?: Held; moved?: boolean };

  /** The list that is edited; `null` while a connected input is empty. */
  getMarkerList(): XMarkerList | null {
    // A module around this node brings a list of its own when it computes.
    this.findState("self")!.refresh(true);
    const list = this.inXMarkerList;
    return list instanceof XMarkerList
      ? list
      : this.field("inXMarkerList").isConnected()
      ? null
      : this.ownList;
  }

  /**
   * Draws the markers.
   * @internal
   */
  override drawOnSlices(action: DrawAction, target: SliceTarget): void {
    const list = this.getMarkerList() ?? inputOf(action, "inXMarkerList", XMarkerList);
    if (!list) return;
    const shown = shownMarkers(list, shownTimePoint(target));
    const dots = {
      ...markerDots(list, shown),
      ...isDefault(this.field("color")) && { colors: keyColors(markerKeys(shown, this.colorMode)) },
      material: plainMaterial(this.color, this.alphaFactor),
      label: "Markers",
    };
    action.separately({ onSlices: { reach: this.#reach() } }, () => {
      drawPoints(action, { ...dots, writeNames: this.textMode === "TEXT_ITEMNAME" }, DOT_SIZE);
      if (this.drawMode === "DRAW_MARKER" && this.editorMode === "EDIT_MARKER") return;
      drawVectors(action, { ...dots, vectors: shown.vectors }, {
        scale: 1,
        lineWidth: 2,
        shaftRadius: 0,
        headSize: 0,
        sides: 4,
      });
    });
    if (this.textMode !== "TEXT_LENGTH") return;
    vectorLengths(shown.vectors).forEach((size, i) => {
      const position = add(vectorAt(shown.positions, i), vectorAt(shown.vectors, i));
      if (size > 0) action.addText({ text: ` ${size.toFixed(1)} mm`, position, anchor: 0 });
    });
  }

  /**
   * Edits the list.
   * @internal
   */
  protected override handleSliceEvent(action: SoHandleEventAction, event: SliceEvent): void {
    const list = this.getMarkerList(), raw = action.getEvent()!, { pointer } = action;
    if (!list) return;
    if (action.getGrabber() === this) return this.#drag(action, event, list);
    const held = this.#markerUnder(event, list), position = raw.getPosition();
    const withShift = raw.wasShiftDown() && this.shift === "IGNORED";
    if (held && (isDeleteKey(raw) || (event.starts && (withShift || this.deleteOnClick)))) {
      this.#briefly(() => list.remove(list.columns.ids.indexOf(held.id)));
      action.setHandled();
    } else if (event.starts && !withShift) {
      const makesVector = this.addOnClick && this.editorMode === "EDIT_VECTOR";
      const taken = held && this.selectingOn
        ? held
        : makesVector
        ? this.#add(event, list)
        : undefined;
      this.#press = { position, held: taken };
      if (!taken) return;
      action.setGrabber(this);
      action.setHandled();
      this.busy = true;
      this.index = list.columns.ids.indexOf(taken.id);
    } else if (event.ends) {
      const press = this.#press;
      this.#press = undefined;
      if (!press || !this.addOnClick || pointer.turnsView || !isClick(press.position, position)) {
        return;
      }
      this.#briefly(() => this.#add(event, list) && action.setHandled());
    } else if (held && this.selectingOn && !pointer.turnsView) {
      pointer.cursor = "grab";
      pointer.status = "Drag to move the marker, Shift-click to delete it";
    } else if (this.addOnClick && this.#placeOf(event)) pointer.cursor ||= "crosshair";
  }

  /**
   * Lets go of the marker.
   * @internal
   */
  override cancelDrag(): void {
    this.#press = undefined;
    this.busy = false;
  }

  #reach(): number {
    return Math.max(0.5, this.depthVisibility - 0.5);
  }

  /** Networks take the fall of `busy` as the sign that an edit is done. */
  #briefly(edit: () => void): void {
    withCleanup(() => {
      this.busy = true;
      edit();
    }, () => this.busy = false);
  }

  #markerUnder(event: SliceEvent, list: XMarkerList): Held | undefined {
    const { positions, vectors, ids } = shownMarkers(list, shownTimePoint(event.target));
    const find = (part: Held["part"], points: Float64Array): Held | undefined => {
      const index = nearestPoint(
        event,
        points,
        DOT_SIZE / 2 + this.selectionTolerance,
        this.#reach(),
      );
      return index < 0 ? undefined : { id: ids[index], part };
    };
    const tip = this.editorMode === "EDIT_VECTOR" &&
      find("vec", positions.map((value, i) => value + vectors[i]));
    return tip || find("pos", positions);
  }

  #placeOf(event: SliceEvent): Vec3 | undefined {
    if (this.needsValidVoxel && !isOnImage(event)) return undefined;
    const { target, point } = event, across = axisAcross(event);
    if (!target.image || !(this.snapToVoxel || this.snapToSlice)) return point;
    const snapped = inVoxels(target, point)
      .map((at, axis) => this.snapToVoxel || axis === across ? Math.floor(at) + 0.5 : at);
    return transformPoint(target.matrix, snapped);
  }

  #add(event: SliceEvent, list: XMarkerList): Held | undefined {
    const place = this.#placeOf(event), { maxSize, overflowMode } = this, size = list.size();
    const excess = maxSize > 0 && overflowMode !== "None" ? size + 1 - maxSize : 0;
    if (!place || (excess > 0 && overflowMode === "RemoveNew")) return undefined;
    batch(() => {
      if (excess > 0 && overflowMode === "RemoveLast") list.keepRange(0, size - excess);
      else if (excess > 0) list.keepRange(overflowMode === "RemoveAll" ? size : excess, size);
      list.add([...place, 0, event.timePoint, 0], undefined, this.currentType);
    });
    this.index = list.size() - 1;
    return { id: list.getMarker(list.size() - 1).id, part: "vec" };
  }

  #drag(action: SoHandleEventAction, event: SliceEvent, list: XMarkerList): void {
    const press = this.#press,
      index = list.columns.ids.indexOf(press?.held?.id ?? NaN),
      place = this.#placeOf(event);
    action.pointer.cursor = event.ends ? "" : "grabbing";
    if (!press || index < 0 || !place) return;
    if (!(press.moved ||= !isClick(press.position, action.getEvent()!.getPosition()))) return;
    list.setMarker(
      index,
      press.held!.part === "pos"
        ? { pos: place }
        : { vec: subtract(place, list.getMarker(index).pos) },
    );
  }
}
