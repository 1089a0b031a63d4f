/** Which voxel type a result gets. @module */
import type { VoxelArray } from "../geometry/image/paged_image.ts";
import { holds, type VoxelType } from "../geometry/image/voxel_types.ts";

const UNSIGNED: VoxelType[] = ["unsigned int8", "unsigned int16", "unsigned int32"];
const SIGNED: VoxelType[] = ["int8", "int16", "int32"];

export function isIntegerType(type: VoxelType): boolean {
  return type.includes("int");
}

/** The smallest type that stores each of the values exactly. */
export function smallestType(values: readonly number[], preferSigned = false): VoxelType {
  const pairs = UNSIGNED.map((unsigned, i) => [unsigned, SIGNED[i]]);
  const types = pairs.flatMap((pair) => preferSigned ? pair.toReversed() : pair);
  return [...types, "float" as const].find((type) => holds(type, values)) ?? "double";
}

/** `float` if that holds every value of the arrays' types, else `double`. */
export function floatTypeFor(...arrays: VoxelArray[]): "float" | "double" {
  const fits = (data: VoxelArray): boolean =>
    data instanceof Float32Array || data.BYTES_PER_ELEMENT <= 2;
  return arrays.every(fits) ? "float" : "double";
}
