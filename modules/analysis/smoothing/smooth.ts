import { volumeRestorer } from "../../geometry/wem/edit/keep_volume.ts";
import type { WEMPatch } from "../../geometry/wem/patch.ts";
import { normalizeAll } from "../../math/vector.ts";
import { runPasses } from "./passes.ts";

/** Bring a volume that each pass has nearly restored to its last digits. */
const FINAL_STEPS = 8;

export interface SmoothingOptions {
  /** From 0 to 1: how far a node goes toward the mean of its neighbours in one pass. */
  factor: number;
  passes: number;
  /** Takes back the part of each move that the neighbours share, which is what shrinks a shape. */
  counterShrinking: boolean;
  /** Leaves the nodes on open edges where they are. */
  keepBorder: boolean;
  /** Gives each connected part its volume back after each pass. */
  keepVolume?: boolean;
  /** Is told the share of the passes that is done. */
  progress?: (share: number) => void;
}

/** Laplacian smoothing. All nodes move at once, so their order does not matter. */
export function smoothNodes(patch: WEMPatch, options: SmoothingOptions): WEMPatch {
  const { counterShrinking, keepBorder } = options;
  let restoreVolume: ((positions: Float64Array) => void) | undefined;
  const restorer = (border: Uint8Array): (positions: Float64Array) => void => {
    const fixed = keepBorder ? border : new Uint8Array(border.length);
    return restoreVolume = volumeRestorer(patch.triangles, { fixed, border });
  };
  const positions = runPasses(patch.faces, patch.positions, {
    count: options.passes,
    // Half of the difference between a node's step and its neighbours' is Vollmer's HC correction.
    factor: counterShrinking ? -options.factor / 2 : options.factor,
    ofSteps: counterShrinking,
    keepBorder,
    afterEach: options.keepVolume ? restorer : undefined,
    progress: options.progress,
  });
  for (let step = 0; step < FINAL_STEPS; step++) restoreVolume?.(positions);
  return patch.with({ positions, normals: patch.data.normals });
}

/** In each pass, a node's normal becomes the direction half way to the mean of its neighbours'. */
export function smoothNormals(
  patch: WEMPatch,
  passes: number,
  progress?: (share: number) => void,
): WEMPatch {
  const normals = runPasses(patch.faces, patch.normals, {
    ...{ count: passes, factor: 0.5, ofSteps: false, keepBorder: false, progress },
    afterEach: () => normalizeAll,
  });
  return patch.with({ normals });
}
