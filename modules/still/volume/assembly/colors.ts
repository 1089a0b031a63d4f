// The table of the `Density`.

let table: usize = 0;

export function useColors(address: usize): void {
  table = address;
}

/** Red, green, blue and opacity. */
@inline
export function colorOf(entry: u32): v128 {
  return v128.load(table + 16 * entry);
}
