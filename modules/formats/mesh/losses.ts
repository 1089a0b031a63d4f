import type { WEMPatch } from "../../geometry/wem/patch.ts";
import type { PrimitiveValueList } from "../../geometry/wem/value_list.ts";
import { describe } from "../../math/checks.ts";
import { CHANNELS } from "./mesh_colors.ts";

/** What a format holds of a mesh beside its shape; `no faces` says that it lacks even that. */
export type Kept =
  | "no faces"
  | "patches"
  | "patches as text"
  | "patch colours"
  | "node colours"
  | "opacity"
  | "face colours"
  | "node lists"
  | "finite node lists"
  | "face lists";

export const ALL_BUT_EDGES: readonly Kept[] = [
  "patches",
  "patch colours",
  "node colours",
  "opacity",
  "node lists",
  "face lists",
];

const MOST_LISTED = 5;

/** Names what the patches have and the format does not keep. */
export function lostOf(
  patches: readonly WEMPatch[],
  kept: readonly Kept[],
  isText: boolean,
): (string | false)[] {
  const keeps = (what: Kept): boolean => kept.includes(what);
  const loses = (what: Kept, has: (patch: WEMPatch) => unknown): boolean =>
    !keeps(what) && patches.some(has);
  const isKept = (list: PrimitiveValueList): boolean =>
    list.primitive === "node"
      ? keeps("node lists") ||
        (keeps("finite node lists") &&
          list.values.every((value) => Number.isFinite(Math.fround(value))))
      : list.primitive === "face" &&
        (keeps("face lists") || (keeps("face colours") && CHANNELS.includes(list.getName())));
  const lists = [
    ...new Set(
      patches.flatMap((patch) => patch.getPrimitiveValueLists()).filter((list) => !isKept(list))
        .map((list) => list.getName()),
    ),
  ];
  const named = lists.slice(0, MOST_LISTED).map(describe).join(", ") +
    (lists.length > MOST_LISTED ? "…" : "");
  return [
    keeps("no faces") && patches.some((patch) => patch.getNumFaces() > 0) && "the polygons",
    patches.length > 1 && !keeps("patches") && !(isText && keeps("patches as text")) &&
    "the division into patches",
    (loses("node colours", ({ colors }) => colors) ||
      loses("patch colours", ({ color, colors }) => color && !colors)) && "the colours",
    keeps("node colours") &&
    loses("opacity", ({ colors }) => colors?.some((value, i) => i % 4 === 3 && value < 1)) &&
    "the opacity",
    lists.length > 0 && `the value ${lists.length > 1 ? "lists" : "list"} ${named}`,
  ];
}
