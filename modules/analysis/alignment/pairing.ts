/** Finds the markers of several lists that stand for the same landmarks. @module */
import { rowsAt } from "../../geometry/markers/columns.ts";
import { XMarkerList } from "../../geometry/markers/marker_list.ts";
import { describe } from "../../math/checks.ts";
import { InvalidObjectError } from "../../network/errors.ts";

export const PAIRINGS = ["Automatic", "Name", "Index"] as const;
export type Pairing = typeof PAIRINGS[number];

const MOST_NAMED = 8;

export interface Paired {
  /** The lists with just their common landmarks, in the order of the first. */
  lists: XMarkerList[];
  /** Says which markers have no partner, if any. */
  leftOut?: string;
}

/** `titles` name the lists in messages. */
export function pairMarkers(lists: XMarkerList[], titles: string[], pairing: Pairing): Paired {
  const named = lists.every(({ columns }) => columns.names.some((name) => name !== ""));
  if (pairing === "Name" || (pairing === "Automatic" && named)) return pairByName(lists, titles);
  const other = lists.findIndex((list) => list.size() !== lists[0].size());
  if (other < 0) return { lists };
  throw new InvalidObjectError(
    `${titles[0]} has ${lists[0].size()} markers and ${titles[other]} has ${
      lists[other].size()
    }, ` +
      "so their indices do not tell which belong together. Name the markers, or remove some",
  );
}

function pairByName(lists: XMarkerList[], titles: string[]): Paired {
  const indices = lists.map((list, i) => indicesByName(list, titles[i]));
  const common = new Set(
    [...indices[0].keys()].filter((name) => indices.every((own) => own.has(name))),
  );
  if (common.size === 0) {
    throw new InvalidObjectError(
      'The lists have no name in common. To pair them in order, set pairBy to "Index"',
    );
  }
  const missing = lists.flatMap((list, i) => {
    const alone = list.getMarkers().map(({ name }, index) =>
      common.has(name) ? "" : name ? describe(name) : `marker ${index}`
    )
      .filter(Boolean);
    const more = alone.length > MOST_NAMED ? ` and ${alone.length - MOST_NAMED} more` : "";
    return alone.length > 0
      ? [`${alone.slice(0, MOST_NAMED).join(", ")}${more} of ${titles[i]}`]
      : [];
  });
  return {
    lists: lists.map((list, i) =>
      new XMarkerList(
        rowsAt(list.columns, Uint32Array.from(common, (name) => indices[i].get(name)!)),
      )
    ),
    ...missing.length > 0 &&
      { leftOut: `Left out, for want of a partner by name: ${missing.join("; ")}` },
  };
}

function indicesByName({ columns }: XMarkerList, title: string): Map<string, number> {
  const indices = new Map<string, number>();
  for (const [index, name] of columns.names.entries()) {
    if (indices.has(name)) {
      throw new InvalidObjectError(
        `${title} has the name ${describe(name)} twice. Rename one, or set pairBy to "Index"`,
      );
    }
    if (name !== "") indices.set(name, index);
  }
  return indices;
}
