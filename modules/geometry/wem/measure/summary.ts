import { boxCenter, boxRadius, unionOfBoxes } from "../../../math/box.ts";
import { concatenated, finiteValues } from "../../../math/statistics.ts";
import { subtract, type Vec3 } from "../../../math/vector.ts";
import { unknownName } from "../../../network/suggest.ts";
import type { WEMPatch } from "../patch.ts";
import { WEM } from "../wem.ts";
import { areaAndVolume } from "./size.ts";
import { volumeProblem } from "./solid.ts";
import { STANDARD_LISTS, standardList } from "./standard_lists.ts";

/** The counts and sizes of some patches, under the names of WEMInfo's fields. */
export interface Summary {
  numNodes: number;
  numEdges: number;
  numFaces: number;
  surfaceArea: number;
  surfaceVolume: number;
  center: Vec3;
  minimum: Vec3;
  maximum: Vec3;
  size: Vec3;
  radius: number;
}

/** What does not exist is NaN; `noVolume` says why the volume does not. */
export function summarize(
  patches: readonly WEMPatch[],
): { summary: Summary; noVolume: string | null } {
  const mesh = new WEM(patches);
  const noVolume = mesh.isValid() ? volumeProblem(mesh.toTriangles()) : "there are no faces";
  const box = unionOfBoxes(patches.map((patch) => patch.getBoundingBox())) ??
    { min: [NaN, NaN, NaN], max: [NaN, NaN, NaN] };
  // One apex for all, so that open patches which together close a solid add up to its volume.
  const center = boxCenter(box), sizes = patches.map((patch) => areaAndVolume(patch, center));
  const total = (of: (patch: WEMPatch, index: number) => number): number =>
    patches.reduce((sum, patch, index) => sum + of(patch, index), 0);
  const summary = {
    numNodes: total((patch) => patch.getNumNodes()),
    numEdges: total((patch) => patch.getNumEdges()),
    numFaces: total((patch) => patch.getNumFaces()),
    surfaceArea: mesh.isValid() ? total((_, index) => sizes[index].area) : NaN,
    surfaceVolume: noVolume ? NaN : total((_, index) => sizes[index].volume),
    center,
    minimum: box.min,
    maximum: box.max,
    size: subtract(box.max, box.min),
    radius: boxRadius(box),
  };
  return { summary, noVolume };
}

/** The names of the patches' own value lists, then of those that can be worked out. */
export function valueListNames(patches: readonly WEMPatch[]): string[] {
  const own = patches.flatMap((patch) => patch.getPrimitiveValueLists());
  return [...new Set([...own.map((list) => list.getName()), ...STANDARD_LISTS])];
}

/** The finite values of one list in all patches. Any mesh may be asked for `LUT`. */
export function valuesOfList(patches: readonly WEMPatch[], name: string): Float64Array {
  const names = ["LUT", ...valueListNames(patches)];
  if (name !== "" && !names.includes(name)) throw unknownName("value list", name, new Set(names));
  const lists = patches.flatMap((patch) =>
    patch.getPrimitiveValueList(name) ?? standardList(patch, name) ?? []
  );
  return finiteValues(concatenated(Float64Array, lists.map((list) => list.values)));
}
