import type { Vec3 } from "../../../math/vector.ts";
import { InvalidObjectError, InvalidParameterError } from "../../../network/errors.ts";
import type { WEMPatch } from "../patch.ts";
import { PrimitiveValueList } from "../value_list.ts";

/** RGBA of each node: its own, or else that of the patch, or else white. */
export function nodeColors(patch: WEMPatch): Float64Array {
  return patch.colors ??
    new Float64Array(4 * patch.getNumNodes()).map((_, i) => patch.color?.[i % 4] ?? 1);
}

/** Gives all nodes one colour, one opacity, or both. */
export function paintNodes(
  patch: WEMPatch,
  { color, alpha }: { color?: Vec3; alpha?: number },
): WEMPatch {
  if (!color && alpha === undefined) return patch;
  if (color?.some((value) => value < 0 || value > 1)) {
    throw new InvalidParameterError(`A node colour runs from 0 to 1, got ${color.join(" ")}`);
  }
  const rgba = [color?.[0], color?.[1], color?.[2], alpha];
  return patch.with({ colors: nodeColors(patch).map((old, i) => rgba[i % 4] ?? old) });
}

export interface ValueChange {
  mode: "None" | "Set" | "Add" | "Multiply";
  operand: number;
  /** Applied after the mode. */
  min?: number;
  max?: number;
}

/** Changes the `LUT` value list, which counts as all zeros where a patch has none. */
export function changeNodeValues(patch: WEMPatch, change: ValueChange): WEMPatch {
  const { mode, operand, min = -Infinity, max = Infinity } = change;
  if (mode === "None" && min === -Infinity && max === Infinity) return patch;
  if (mode !== "None" && !Number.isFinite(operand)) {
    throw new InvalidParameterError(`The node value must be finite, got ${operand}`);
  }
  if (min > max || min === Infinity || max === -Infinity) {
    throw new InvalidParameterError(`Values cannot be at least ${min} and at most ${max}`);
  }
  const list = patch.getPrimitiveValueList("LUT");
  if (list && list.primitive !== "node") {
    throw new InvalidObjectError(`The value list "LUT" is for ${list.primitive}s, not for nodes`);
  }
  const apply = {
    None: (value: number) => value,
    Set: () => operand,
    Add: (value: number) => value + operand,
    Multiply: (value: number) => value * operand,
  }[mode];
  const values = (list?.values ?? new Float64Array(patch.getNumNodes()))
    .map((value) => Math.min(max, Math.max(min, apply(value))));
  return patch.withValueLists([new PrimitiveValueList("LUT", values)]);
}
