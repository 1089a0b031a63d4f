import type { Vec3 } from "../../math/vector.ts";
import { between } from "../plain/vectors.ts";
import type { Point, Sheet } from "./sheet.ts";

export const AXES_SIZE = 72;

/** Of x, y and z, and of the slices across them. */
export const AXIS_COLORS: Vec3[] = [[0.85, 0.27, 0.27], [0.2, 0.62, 0.33], [0.2, 0.47, 0.87]];

/** The sides of the patient that x, y and z point to, and come from. */
export const AXIS_LETTERS = ["LR", "PA", "SI"];

/** The patient's sides in the lower left corner, given a camera's axes in world space. */
export function paintAxes(sheet: Sheet, camera: Record<"right" | "up" | "back", Vec3>): void {
  const { right, up, back } = camera;
  const center: Point = [6 + AXES_SIZE / 2, Math.floor(sheet.height) - 6 - AXES_SIZE / 2];
  const ends = AXIS_COLORS.flatMap((color, axis) =>
    [1, -1].map((sign, i) => {
      const reach = sign * (AXES_SIZE / 2 - 8);
      const at: Point = [
        Math.round(center[0] + reach * right[axis]),
        Math.round(center[1] - reach * up[axis]),
      ];
      return { letter: AXIS_LETTERS[axis][i], color, at, toward: sign * back[axis] };
    })
  );
  for (const { letter, color, at, toward } of ends.sort((a, b) => a.toward - b.toward)) {
    const shade = between(color, sheet.paperAt(at), toward < -1e-6 ? 0.5 : 0);
    sheet.stroke([[center, at]], { color: shade, width: 1.6 });
    sheet.stroke([[at]], { color: shade, width: 16 });
    sheet.text(letter, at, { anchor: 0.5, color: [1, 1, 1], bold: true, bare: true });
  }
}
