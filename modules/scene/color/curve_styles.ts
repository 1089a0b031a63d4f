import type { PlotCurve } from "../draw/plot.ts";

export type CurveLook = Omit<PlotCurve, "data">;

/** The numbered styles of a StylePalette. It never changes. */
export class CurveStyles {
  readonly #looks: readonly CurveLook[];

  /**
   * Scripts take one from the module.
   * @internal
   */
  constructor(looks: readonly CurveLook[]) {
    this.#looks = looks;
  }

  /**
   * Styles count from 1, and start again after the last.
   * @internal
   */
  lookOf(style: number): CurveLook {
    return this.#looks[(style - 1) % this.#looks.length];
  }
}
