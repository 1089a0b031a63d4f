/** Numbers and lists as the plain texts of outputs write them. @module */

const LISTED = 12;

/** Six significant digits, as MeVisLab prints them. Whole numbers stay whole. */
export function rounded(value: number): string {
  return withDigits(value, 6);
}

export function withDigits(value: number, digits: number): string {
  return String(Number.isSafeInteger(value) ? value : Number(value.toPrecision(digits)));
}

export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${count.toLocaleString("en-US")} ${count === 1 ? noun : plural}`;
}

export function listed(head: string, lines: string[]): string {
  const more = lines.length > LISTED ? [`and ${lines.length - LISTED} more`] : [];
  return [head, ...lines.slice(0, LISTED), ...more].join("\n  ");
}
