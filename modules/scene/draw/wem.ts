import type { WEMPatch } from "../../geometry/wem/patch.ts";
import type { WEM } from "../../geometry/wem/wem.ts";
import { unknownName } from "../../network/suggest.ts";
import type { MapChoice } from "../color/lut.ts";
import { toByte } from "../color/palette.ts";
import type { DrawAction } from "./draw_action.ts";
import type { Material } from "./draw_list.ts";
import { gather } from "./gather.ts";
import { memoize } from "./memoize.ts";
import { creasedNormals, faceOfCorners, looksFaceted } from "./shading.ts";
import { drawSurface, edgeIndices, type Surface } from "./surface.ts";

/** The numbers of one patch. */
export interface PatchValues {
  values: Float64Array;
  perFace: boolean;
}

/** Numbers to colour by, with an entry for each patch; `null` where a patch has none. */
export interface SurfaceValues {
  name: string;
  patches: (PatchValues | null)[];
  map: MapChoice;
}

export interface WEMLook {
  label: string;
  material: Material;
  nodeColors: boolean;
  values?: SurfaceValues;
  /** "suitable" is flat or smooth; a number is the crease angle in degrees. */
  shading: "flat" | "smooth" | "suitable" | number;
  cullBackFaces: boolean;
  /** The one patch to draw, or -1. */
  only: number;
}

const colorBytes = memoize((colors: Float64Array) => Uint8Array.from(colors, toByte));

/** The patches with their indices: all of them, or only one. */
export function chosenPatches(wem: WEM, only: number): [number, WEMPatch][] {
  return [...wem.patches.entries()].filter(([index]) => only < 0 || index === only);
}

/** The value list of that name in each patch. Throws if no patch has one that can colour faces. */
export function valueListsOf(wem: WEM, name: string): (PatchValues | null)[] {
  const lists = wem.patches.map((patch) => patch.getPrimitiveValueList(name));
  if (lists.length > 0 && lists.every((list) => !list)) {
    const names = wem.patches.flatMap((patch) => patch.getPrimitiveValueLists());
    throw unknownName("value list", name, new Set(names.map((list) => list.getName())));
  }
  if (lists.some((list) => list?.primitive === "edge")) {
    throw new RangeError(`The value list "${name}" belongs to edges, so it cannot colour faces`);
  }
  return lists.map((list) => list && { values: list.values, perFace: list.primitive === "face" });
}

export function drawWEM(action: DrawAction, wem: WEM, look: WEMLook): void {
  const { label, material, cullBackFaces, values, shading } = look;
  action.meshes.add(wem);
  const map = values?.map(values.patches.flatMap((own) => own ? [own.values] : []));
  if (wem.getNumNodes() === 0) action.note(`${action.label(label)}: the mesh is empty.`);
  for (const [patchIndex, patch] of chosenPatches(wem, look.only)) {
    const own = values?.patches[patchIndex];
    const perCorner = typeof shading === "number" || own?.perFace === true;
    const spread = <T extends Float64Array | Uint8Array>(perNode: T, width: number): T =>
      perCorner ? gather(perNode, patch.faces.items, width) : perNode;
    const surface: Surface = { patch, patchIndex, perCorner, label, material, cullBackFaces };
    if (typeof shading === "number") surface.normals = creasedNormals(patch, shading);
    else if (shading === "suitable" ? !looksFaceted(patch) : shading === "smooth") {
      surface.normals = spread(patch.normals, 3);
    }
    if (own) {
      const numbers = own.perFace
        ? gather(own.values, faceOfCorners(patch.faces), 1)
        : spread(own.values, 1);
      surface.scalars = { name: values.name, values: numbers, map };
    } else if (look.nodeColors && patch.colors) {
      surface.colors = spread(colorBytes(patch.colors), 4);
    }
    const ownColor = look.nodeColors && !own && !patch.colors && patch.color;
    if (ownColor) surface.material = { ...material, color: [...ownColor] };
    const name = action.state.label || (ownColor ? patch.getLabel() : undefined);
    const { onSlices } = action.state;
    action.separately(
      {
        label: name,
        onSlices: ownColor && onSlices ? { ...onSlices, color: undefined } : onSlices,
      },
      () => drawSurface(action, surface),
    );
  }
}

export function drawEdges(
  action: DrawAction,
  patch: WEMPatch,
  look: { material: Material; width: number },
): void {
  action.add({ ...look, kind: "lines", positions: patch.positions, indices: edgeIndices(patch) });
}
