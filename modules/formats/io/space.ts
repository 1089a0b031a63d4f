import { unknownName } from "../../network/suggest.ts";

/** Where x, y and z point: left, posterior, superior, or right, anterior, superior. */
export type Space = "LPS" | "RAS";

export const SPACES: readonly Space[] = ["LPS", "RAS"];

/** Checks the `space` option, which may be left out. */
export function checkedSpace(space: Space | undefined): Space | undefined {
  if (space === undefined || SPACES.includes(space)) return space;
  throw unknownName("space", space, SPACES);
}

/** The space of a file: what it declares, or else what the option states, or else LPS. */
export function spaceOfFile(declared: Space | undefined, option: Space | undefined): Space {
  checkedSpace(option);
  return declared ?? option ?? "LPS";
}

/** The `SPACE=RAS` or `SPACE=LPS` that 3D Slicer puts in a header or a comment. */
export function declaredSpace(text: string): Space | undefined {
  return /\bSPACE ?= ?(RAS|LPS)\b/i.exec(text)?.[1].toUpperCase() as Space | undefined;
}

/**
 * Turns flat x, y, z triples (points or vectors) from RAS to LPS or back, in place. This is half a
 * turn about z, so faces keep their winding.
 */
export function flipSpace<Triples extends Float64Array | number[]>(triples: Triples): Triples {
  for (let i = 0; i < triples.length; i += 3) {
    triples[i] = 0 - triples[i]; // Unlike negation, this never makes -0.
    triples[i + 1] = 0 - triples[i + 1];
  }
  return triples;
}
