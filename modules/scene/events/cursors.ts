const CROSSES = "RECT OVAL VECTOR FREEFORM POINT LINE CURVE POLYLINE POLYGON FILL LINK";

const NAMED: Record<string, string> = {
  UNDEFINED: "",
  DEFAULT: "default",
  FORBIDDEN: "not-allowed",
  POINTING_HAND: "pointer",
  OPEN_HAND: "grab",
  CLOSED_HAND: "grabbing",
  MOVE_ALL: "move",
  MOVE_HORI: "ew-resize",
  MOVE_VERT: "ns-resize",
  MOVE_FDIAG: "nwse-resize",
  MOVE_BDIAG: "nesw-resize",
  MOVE_INOUT: "ns-resize",
  ROTATE_X: "ns-resize",
  ROTATE_Y: "ew-resize",
  ROTATE_Z: "alias",
  ROTATE_XY: "all-scroll",
  ZOOM: "zoom-in",
  ZOOM_IN: "zoom-in",
  ZOOM_OUT: "zoom-out",
  CROSS: "crosshair",
  CROSS_PLUS: "copy",
  CROSS_MINUS: "crosshair",
  CROSS_MOVE: "move",
  CROSS_ROTATE: "alias",
  ...all([...CROSSES.split(" "), 0, 1, 2, 3].map((name) => `CROSS_${name}`), "crosshair"),
  LUT: "all-scroll",
  SLICING: "row-resize",
  ...all([4, 5, 6, 7, 8, 9].map((number) => `CROSS_${number}`), "crosshair"),
  ...all(["LUT_1", "LUT_2", "LUT_3"], "all-scroll"),
};

function all(names: string[], cursor: string): Record<string, string> {
  return Object.fromEntries(names.map((name) => [name, cursor]));
}

/** The nearest CSS cursor for each of MeVisLab's shapes; "" leaves the view its own. */
export const CSS_CURSORS: Readonly<Record<string, string>> = {
  ...Object.fromEntries(Object.entries(NAMED).map(([name, css]) => [`${name}_CURSOR`, css])),
  ...all(Array.from({ length: 70 }, (_, number) => `OTHER_CURSOR_${number}`), "default"),
  BLANK_CURSOR: "none",
};
