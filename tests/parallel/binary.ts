import { Buffer } from "node:buffer";

const name = (text: string) => [text.length, ...Buffer.from(text)];
const section = (id: number, ...bytes: number[]) => [id, bytes.length, ...bytes];
/** Exports `add(to, from)`, which adds the int32 at one address to that at another. */
export const binary = Buffer.from([
  ...[0, 97, 115, 109, 1, 0, 0, 0],
  ...section(1, 1, 0x60, 2, 0x7f, 0x7f, 0),
  ...section(2, 1, ...name("env"), ...name("memory"), 2, 3, 1, 0x80, 0x80, 4),
  ...section(3, 1, 0),
  ...section(7, 1, ...name("add"), 0, 0),
  ...section(10, 1, 18, 0, 32, 0, 32, 0, 40, 2, 0, 32, 1, 40, 2, 0, 106, 54, 2, 0, 11),
]).toString("base64");
