import type { Entry, MdlDocument } from "./mdl.ts";

const HEADER = "// MDL v1 utf8";

export function writeMdl({ entries, comments }: MdlDocument): string {
  const lines = [...entries.flatMap((entry) => entryLines(entry, "")), ...comments];
  return [HEADER, ...lines.filter((line) => line !== HEADER), ""].join("\n");
}

function entryLines({ name, value, children, comments = [] }: Entry, indent: string): string[] {
  const before = comments.map((comment) => indent + comment);
  if (!children) return [...before, `${indent}${name} = ${quote(value ?? "")}`];
  return [
    ...before,
    `${indent}${name} ${value === undefined ? "" : `${quote(value)} `}{`,
    ...children.flatMap((child) => entryLines(child, `${indent}  `)),
    `${indent}}`,
  ];
}

function quote(value: string): string {
  if (/^[\w.+-]+$/.test(value)) return value;
  const escaped = value.replaceAll("\\", "\\\\");
  if (!value.includes('"') && !value.startsWith("*")) return `"${escaped}"`;
  return `"*${escaped.replaceAll('*"', '*\\"')}*"`;
}
