import { InvalidParameterError } from "../../network/errors.ts";
import type { VoxelArray } from "./paged_image.ts";

/** The constructor of a {@link VoxelArray}. */
export interface VoxelClass {
  new (length: number): VoxelArray;
  new (buffer: ArrayBufferLike, byteOffset: number, length: number): VoxelArray;
  readonly BYTES_PER_ELEMENT: number;
  readonly name: string;
}

/** The voxel types under MeVisLab's names. */
export const VOXEL_CLASSES = {
  "int8": Int8Array as VoxelClass,
  "unsigned int8": Uint8Array as VoxelClass,
  "int16": Int16Array as VoxelClass,
  "unsigned int16": Uint16Array as VoxelClass,
  "int32": Int32Array as VoxelClass,
  "unsigned int32": Uint32Array as VoxelClass,
  "float": Float32Array as VoxelClass,
  "double": Float64Array as VoxelClass,
};

export type VoxelType = keyof typeof VOXEL_CLASSES;

export const VOXEL_TYPES = Object.keys(VOXEL_CLASSES) as VoxelType[];

/** The most that the voxels of a computed image may take. */
const MAX_IMAGE_BYTES = 2 ** 32;

export function voxelTypeOf(data: VoxelArray): VoxelType {
  return VOXEL_TYPES.find((type) => data instanceof VOXEL_CLASSES[type])!;
}

export function voxelCount(sizes: readonly number[]): number {
  return sizes.reduce((product, size) => product * size, 1);
}

/** Zeroed voxels, or an error if they would take more than the limit. */
export function allocateVoxels(type: VoxelType, count: number): VoxelArray {
  const Voxels = VOXEL_CLASSES[type];
  if (count * Voxels.BYTES_PER_ELEMENT > MAX_IMAGE_BYTES) {
    throw new InvalidParameterError(
      `${count} voxels of type ${type} take more than the limit of 4 GiB for one image`,
    );
  }
  return new Voxels(count);
}

/** Whether `type` stores each of the values exactly. */
export function holds(type: VoxelType, values: readonly number[]): boolean {
  const probe = new VOXEL_CLASSES[type](values.length);
  probe.set(values);
  return values.every((value, i) => probe[i] === value || Object.is(probe[i], value));
}

/** `preferred` if it stores each of the values exactly, or else the smallest type that does. */
export function typeHolding(values: readonly number[], preferred: VoxelType): VoxelType {
  const candidates: VoxelType[] = [preferred, "int16", "unsigned int16", "int32"];
  return candidates.find((type) => holds(type, values)) ?? "double";
}

/** What brings a number into `type`: an integer type rounds it and stops at its own ends. */
export function fitterFor(type: VoxelType): (value: number) => number {
  if (!type.includes("int")) return (value) => value;
  const span = 256 ** VOXEL_CLASSES[type].BYTES_PER_ELEMENT;
  const min = type.startsWith("unsigned") ? 0 : -span / 2;
  return (value) => Math.max(min, Math.min(min + span - 1, Math.round(value)));
}

/** A limit in the precision of the voxels: a float voxel that shows as 0.1 is to equal 0.1. */
export function asVoxelLimit(limit: number, data: ArrayLike<number>): number {
  return data instanceof Float32Array ? Math.fround(limit) : limit;
}

export function convertVoxels(data: VoxelArray, type: VoxelType): VoxelArray {
  if (voxelTypeOf(data) === type) return data;
  const converted = allocateVoxels(type, data.length);
  const fit = fitterFor(type);
  for (let i = 0; i < data.length; i++) converted[i] = fit(data[i]);
  return converted;
}
