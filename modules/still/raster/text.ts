import { type Point, shorten as shortenOn } from "../../viewer/sheet/sheet.ts";
import { ACCENTS, GLYPHS, MISSING } from "./glyphs.ts";

/** In the font's own units, which are pixels at its natural size. */
export const CAP_HEIGHT = 8;
const GAP = 2;
const SPACE = 4;
const CURVE_STEPS = 4;

const LOOKALIKES: Record<string, string> = {
  "…": "...",
  "‘": "'",
  "’": "'",
  "“": '"',
  "”": '"',
  "„": '"',
  "µ": "μ",
};

interface Glyph {
  paths: Point[][];
  advance: number;
  top: number;
}

const glyphs = new Map<string, Glyph>();

function glyphOf(source: string): Glyph {
  if (!glyphs.has(source)) {
    const paths = source.split("|").map(flattenCurves), points = paths.flat();
    const right = Math.max(...points.map(([x]) => x)), top = Math.max(...points.map(([, y]) => y));
    glyphs.set(source, { paths, advance: Math.round(right) + GAP, top });
  }
  return glyphs.get(source)!;
}

function flattenCurves(stroke: string): Point[] {
  const nodes = stroke.split(" ").map((token) => ({
    isControl: token.startsWith("~"),
    at: token.replace("~", "").split(",").map(Number) as Point,
  }));
  const mix = (a: Point, b: Point, t: number): Point => [
    a[0] + t * (b[0] - a[0]),
    a[1] + t * (b[1] - a[1]),
  ];
  return nodes.flatMap(({ isControl, at }, i) => {
    if (!isControl) return [at];
    const [from, to] = [nodes[i - 1], nodes[i + 1]].map((node) =>
      node.isControl ? mix(node.at, at, 0.5) : node.at
    );
    return Array.from({ length: CURVE_STEPS }, (_, step) => {
      const t = (step + 1) / CURVE_STEPS;
      return mix(mix(from, at, t), mix(at, to, t), t);
    });
  });
}

/** Each glyph of a line with its offset, and the width of the line. */
function layOut(text: string): { placed: { glyph: Glyph; at: Point }[]; width: number } {
  const placed: { glyph: Glyph; at: Point }[] = [];
  const plain = text.normalize("NFD").replace(/i(?=\p{M})/gu, "ı")
    .replace(/[^ -~]/g, (character) => LOOKALIKES[character] ?? character);
  let x = 0;
  for (const character of plain) {
    const base = placed.at(-1);
    if (/\s/.test(character)) x += SPACE;
    else if (!/\p{M}/u.test(character)) {
      const glyph = glyphOf(GLYPHS[character] ?? MISSING);
      placed.push({ glyph, at: [x, 0] });
      x += glyph.advance;
    } else if (base && character in ACCENTS) {
      const at: Point = [base.at[0] + (base.glyph.advance - GAP) / 2, base.glyph.top + 2];
      placed.push({ glyph: glyphOf(ACCENTS[character]), at });
    }
  }
  return { placed, width: Math.max(x - GAP, 0) };
}

export function textWidth(text: string): number {
  return layOut(text).width;
}

/** The strokes of one line of text that starts on the baseline at `origin`; y runs down. */
export function textPaths(text: string, origin: Point): Point[][] {
  return layOut(text).placed.flatMap(({ glyph, at }) =>
    glyph.paths.map((path) =>
      path.map(([x, y]): Point => [origin[0] + at[0] + x, origin[1] - at[1] - y])
    )
  );
}

/** `text`, or as much of it as fits `width` together with an ellipsis. */
export function shorten(text: string, width: number): string {
  return shortenOn({ textWidth }, text, width);
}

/** Breaks `text` at spaces into at most `maxLines` lines, shortening what does not fit. */
export function wrap(text: string, width: number, maxLines: number): string[] {
  const words = text.slice(0, Math.max(width, 1) * maxLines).trim().split(/\s+/),
    lines = [words[0]];
  for (const word of words.slice(1)) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length === maxLines || textWidth(longer) <= width) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines.map((line) => shorten(line, width));
}
