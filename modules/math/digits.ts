/** The nearest number with so many significant digits, which prints without trailing zeros. */
export function toDigits(value: number, digits: number): number {
  return Number(value.toPrecision(digits));
}
