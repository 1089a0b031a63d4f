import { field, type FieldSpec } from "../../network/field_spec.ts";
import { NODE_OUTPUT } from "../graph/node_fields.ts";
import { CSS_CURSORS } from "./cursors.ts";
import { requirement } from "./requirements.ts";

function forMenus(initial: string, doc: string): FieldSpec<string> {
  const noEffect = "Only the menus and key bindings of desktop applications use it.";
  return field.string(initial, { doc, noEffect, hidden: true });
}

const state = { persistent: false };

export const POINTING_ACTION_FIELDS = {
  parameters: {
    enabled: field.bool(true, { doc: "Whether the action takes part." }),
    button1: requirement("PRESSED", "button1"),
    button2: requirement("RELEASED", "button2"),
    button3: requirement("RELEASED", "button3"),
    shift: requirement("RELEASED", "shift"),
    ctrl: requirement("RELEASED", "ctrl"),
    alt: requirement("RELEASED", "alt"),
    offsetX: field.double(0.5, { doc: "The sum of all drags to the right." }),
    offsetY: field.double(0.5, { doc: "The sum of all drags upward." }),
    sensitivityX: field.double(1, { doc: "At 1, a drag of 400 pixels spans `minX` to `maxX`." }),
    sensitivityY: field.double(1, { doc: "At 1, a drag of 400 pixels spans `minY` to `maxY`." }),
    minX: field.double(0, { doc: "The low end of the range of `offsetX`." }),
    maxX: field.double(1, { doc: "The high end of the range of `offsetX`." }),
    minY: field.double(0, { doc: "The low end of the range of `offsetY`." }),
    maxY: field.double(1, { doc: "The high end of the range of `offsetY`." }),
    clampToMinX: field.bool(false, { doc: "Stops `offsetX` at `minX`." }),
    clampToMaxX: field.bool(false, { doc: "Stops `offsetX` at `maxX`." }),
    clampToMinY: field.bool(false, { doc: "Stops `offsetY` at `minY`." }),
    clampToMaxY: field.bool(false, { doc: "Stops `offsetY` at `maxY`." }),
    positionSensitive: field.bool(true, {
      doc: "Asks `sensitiveAtCurrentPosition`, and keeps a drag until all buttons are up.",
    }),
    sensitiveAtCurrentPosition: field.bool(true, {
      doc: "Whether the action applies here. Set it from a listener of `checkPosition`.",
    }),
    numberOfModes: field.integer(1, { doc: "How many modes modifier keys choose from." }),
    cursorShape: field.enum(Object.keys(CSS_CURSORS), "UNDEFINED_CURSOR", {
      doc: "The cursor while `isSelected` is on.",
    }),
    statusMessage: field.string("", { doc: "Shown in the view while `isSelected` is on." }),
    providerID: forMenus("GenericPointingAction", "Names who offers the action."),
    actionID: forMenus("default", "Names the action."),
    userName: forMenus("", "The title of the action."),
    description: forMenus("", "What the action does."),
    iconFile: forMenus("", "The path of an icon."),
  },
  outputs: {
    output: NODE_OUTPUT,
    absolutePosition: field.vector2([0, 0], {
      doc: "The pointer, in pixels from the view's bottom left.",
      ...state,
    }),
    relativePosition: field.vector2([0, 0], {
      doc: "The pointer, from (0, 0) at the view's bottom left to (1, 1) at its top right.",
      ...state,
    }),
    inViewer: field.bool(false, { doc: "Whether the pointer is over a view.", ...state }),
    isSelected: field.bool(false, {
      doc: "Whether the action is dragging, or a left click would start it.",
      ...state,
    }),
    dragging: field.bool(false, { doc: "Whether a drag is under way.", ...state }),
    draggingMode: field.integer(0, {
      doc: "During a drag: 1 for Shift, plus 2 for Control, plus 4 for Alt, up to the last mode.",
      ...state,
    }),
    checkPosition: field.trigger({
      doc: "Fires just before `sensitiveAtCurrentPosition` is read.",
    }),
    draggingStarted: field.trigger({ doc: "Fires when a drag begins." }),
    draggingEnded: field.trigger({ doc: "Fires when a drag ends." }),
  },
};
