import { FormatError } from "../io/mod.ts";
import type { StoredType } from "./voxel_bytes.ts";

type Scalar = "Uint8" | "Int16" | "Int32" | "BigInt64" | "Float32" | "Float64";
type Place = readonly [offset: number, scalar: Scalar];

/** How many numbers each field has, and where they lie in NIfTI-1 and in NIfTI-2. */
const FIELDS = {
  sizeof_hdr: [1, [0, "Int32"], [0, "Int32"]],
  dim: [8, [40, "Int16"], [16, "BigInt64"]],
  intent_code: [1, [68, "Int16"], [504, "Int32"]],
  datatype: [1, [70, "Int16"], [12, "Int16"]],
  bitpix: [1, [72, "Int16"], [14, "Int16"]],
  pixdim: [8, [76, "Float32"], [104, "Float64"]],
  vox_offset: [1, [108, "Float32"], [168, "BigInt64"]],
  scl_slope: [1, [112, "Float32"], [176, "Float64"]],
  scl_inter: [1, [116, "Float32"], [184, "Float64"]],
  xyzt_units: [1, [123, "Uint8"], [500, "Int32"]],
  toffset: [1, [136, "Float32"], [216, "Float64"]],
  qform_code: [1, [252, "Int16"], [344, "Int32"]],
  sform_code: [1, [254, "Int16"], [348, "Int32"]],
  quatern: [3, [256, "Float32"], [352, "Float64"]],
  qoffset: [3, [268, "Float32"], [376, "Float64"]],
  srow: [12, [280, "Float32"], [400, "Float64"]],
  magic: [4, [344, "Uint8"], [4, "Uint8"]],
} as const satisfies Record<string, readonly [number, Place, Place]>;

const WIDTH = { Uint8: 1, Int16: 2, Int32: 4, BigInt64: 8, Float32: 4, Float64: 8 };

export type NiftiVersion = 1 | 2;
export type NiftiFields = Record<keyof typeof FIELDS, number[]>;

export interface NiftiHeader extends NiftiFields {
  readonly version: NiftiVersion;
  readonly bigEndian: boolean;
}

export const HEADER_BYTES = { 1: 348, 2: 540 };

/** What one voxel of each datatype code consists of. */
export const DATATYPES = new Map<number, { type: StoredType; parts: number }>([
  [2, { type: "unsigned int8", parts: 1 }],
  [4, { type: "int16", parts: 1 }],
  [8, { type: "int32", parts: 1 }],
  [16, { type: "float", parts: 1 }],
  [32, { type: "float", parts: 2 }],
  [64, { type: "double", parts: 1 }],
  [128, { type: "unsigned int8", parts: 3 }],
  [256, { type: "int8", parts: 1 }],
  [512, { type: "unsigned int16", parts: 1 }],
  [768, { type: "unsigned int32", parts: 1 }],
  [1024, { type: "int64", parts: 1 }],
  [1280, { type: "unsigned int64", parts: 1 }],
  [1792, { type: "double", parts: 2 }],
  [2304, { type: "unsigned int8", parts: 4 }],
]);

/** The version and byte order that the first four bytes give away, if they are NIfTI or Analyze. */
export function niftiKind(
  bytes: Uint8Array,
): Pick<NiftiHeader, "version" | "bigEndian"> | undefined {
  if (bytes.length < 4) return undefined;
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  for (const version of [1, 2] as const) {
    for (const bigEndian of [false, true]) {
      if (view.getInt32(0, !bigEndian) === HEADER_BYTES[version]) return { version, bigEndian };
    }
  }
  return undefined;
}

export function decodeNiftiHeader(bytes: Uint8Array): NiftiHeader {
  const kind = niftiKind(bytes);
  if (!kind) throw new FormatError("This is no NIfTI or Analyze header", { offset: 0 });
  if (bytes.length < HEADER_BYTES[kind.version]) {
    throw new FormatError("The NIfTI header is cut short", { offset: bytes.length });
  }
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  const fields = Object.entries(FIELDS).map(([name, field]) => {
    const [offset, scalar] = field[kind.version];
    const read = (i: number): number =>
      Number(view[`get${scalar}`](offset + i * WIDTH[scalar], !kind.bigEndian));
    return [name, Array.from({ length: field[0] }, (_, i) => read(i))];
  });
  return { ...Object.fromEntries(fields), ...kind };
}

/** A little-endian header with no extensions, for a file that holds its own voxels. */
export function encodeNiftiHeader(fields: Partial<NiftiFields>, version: NiftiVersion): Uint8Array {
  const bytes = new Uint8Array(HEADER_BYTES[version] + 4);
  const view = new DataView(bytes.buffer);
  const magic = [...new TextEncoder().encode(version === 1 ? "n+1\0" : "n+2\0\r\n\x1a\n")];
  const all = { ...fields, magic, sizeof_hdr: [HEADER_BYTES[version]], vox_offset: [bytes.length] };
  for (const [name, values] of Object.entries(all)) {
    const [offset, scalar] = FIELDS[name as keyof NiftiFields][version];
    values.forEach((value, i) => {
      const at = offset + i * WIDTH[scalar];
      if (scalar === "BigInt64") view.setBigInt64(at, BigInt(value), true);
      else view[`set${scalar}`](at, value, true);
    });
  }
  return bytes;
}

export function fieldOffset(header: NiftiHeader, name: keyof NiftiFields): number {
  return FIELDS[name][header.version][0];
}
