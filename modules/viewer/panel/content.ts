/** One row of a panel. Values travel in the field's text form, in both directions. */
export interface Control {
  /** A "status" is a read-out whose row is there only while it has something to say. */
  kind: "number" | "check" | "menu" | "text" | "vector" | "color" | "button" | "readout" | "status";
  label: string;
  doc: string;
  text: string;
  /** For a menu. */
  items?: readonly string[];
  /** For a vector: the name of each number. */
  parts?: readonly string[];
  /** For a number: the span of its slider. The box beside it also takes numbers outside. */
  slider?: { min: number; max: number; step: number };
  /** For a number: whether `slider` is only a guess, which must hold still as the value moves. */
  guessed?: boolean;
}

export interface PanelContent {
  title: string;
  controls: Control[];
}
