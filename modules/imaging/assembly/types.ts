// The voxel types, numbered in the order of VOXEL_TYPES.
export const INT8 = 0, UINT8 = 1, INT16 = 2, UINT16 = 3, INT32 = 4, UINT32 = 5;
export const FLOAT = 6, DOUBLE = 7;

export function bytesOf(type: i32): usize {
  return type == DOUBLE ? 8 : type == FLOAT ? 4 : 1 << (type >> 1);
}

@inline
export function lowest<T>(): f64 {
  if (isFloat<T>()) return -Infinity;
  return isSigned<T>() ? -f64(u64(1) << (8 * sizeof<T>() - 1)) : 0;
}

@inline
export function highest<T>(): f64 {
  return isFloat<T>() ? Infinity : lowest<T>() + f64((u64(1) << (8 * sizeof<T>() & 63)) - 1);
}

/** Stops at the ends of the type. */
@inline
export function splatOf<T>(value: f64): v128 {
  return v128.splat<T>(<T> max(lowest<T>(), min(highest<T>(), value)));
}
