/** One row of a panel. Values travel in the field's text form, in both directions. */
export interface Control {
  kind: "number" | "check" | "menu" | "text" | "vector" | "color" | "button" | "readout";
  label: string;
  doc: string;
  text: string;
  /** For a menu. */
  items?: readonly string[];
  /** For a number: the span of its slider. The box beside it also takes numbers outside. */
  slider?: { min: number; max: number; step: number };
  /** For a number: whether `slider` is only a guess, which must hold still as the value moves. */
  guessed?: boolean;
}

export interface PanelContent {
  title: string;
  controls: Control[];
}
