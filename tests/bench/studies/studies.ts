/** The five studies, each a script of ours and its twin in Python. @module */
import { fileURLToPath } from "node:url";

export interface Study {
  title: string;
  /** How far the twins may differ in each column of their tables' first row. */
  tolerances: Record<string, number>;
}

export const STUDIES: Record<string, Study> = {
  print: { title: "Print a brain", tolerances: { voxels: 1e-9, mesh: 6, faces: 1000 } },
  score: {
    title: "Score an atlas",
    tolerances: { dice: 1e-9, jaccard: 1e-9, meanDistance: 0.5, hausdorff: 0.5, hausdorff95: 0.5 },
  },
  align: {
    title: "Align two brains",
    tolerances: { landmarks: 0.05, meanGap: 0.25, rmsGap: 0.1, mode1: 0.05, mode2: 0.05 },
  },
  tube: { title: "Measure a tube", tolerances: { area: 3, x: 2, y: 2, z: 2 } },
  needle: {
    title: "Plan a needle",
    tolerances: { entry_x: 1e-3, entry_y: 1e-3, entry_z: 1e-3, length: 1e-3, min: 0.02 },
  },
};

export const scriptsOf = (name: string): string[] =>
  ["ts", "py"].map((extension) => fileURLToPath(new URL(`${name}.${extension}`, import.meta.url)));

/** Without blank lines and comments. The project's checks keep the files formatted to width 100. */
export function linesOfCode(path: string): number {
  const lines = Deno.readTextFileSync(path).split("\n");
  return lines.filter((line) => !/^\s*($|#|\/\/|\/\*|""")/.test(line)).length;
}
