import { pickRows } from "../../../math/rows.ts";
import { concatenated } from "../../../math/statistics.ts";
import { normalizeAll } from "../../../math/vector.ts";
import { edgeBetween } from "../edge_table.ts";
import { type IndexLists, listCount } from "../index_lists.ts";
import type { WEMPatch } from "../patch.ts";
import { type PrimitiveKind, PrimitiveValueList } from "../value_list.ts";

/** New faces for a patch, and where each new node and face comes from. */
export interface Rebuild {
  faces: IndexLists;
  /** The old face of each new one; a larger number for none. Faces keep theirs if left out. */
  faceSources?: Uint32Array;
  /** The old nodes that stay, in their new order. All stay if left out. */
  keptNodes?: Uint32Array;
  /** Nodes that follow the kept ones, each the mean of some old nodes. */
  addedNodes?: IndexLists;
}

/**
 * Changes the faces of a patch, carrying along its colours, stored normals and value lists. A face
 * or edge that did not exist before gets NaN in a value list.
 */
export function rebuildPatch(patch: WEMPatch, rebuild: Rebuild): WEMPatch {
  const { positions, normals, colors } = patch.data;
  const bare = patch.with({
    positions: carryNodeValues(positions, 3, rebuild),
    faces: rebuild.faces,
    normals: normals && normalizeAll(carryNodeValues(normals, 3, rebuild).slice()),
    colors: colors && carryNodeValues(colors, 4, rebuild),
    valueLists: [],
  });
  let oldEdges: Int32Array | undefined;
  const carry = (values: Float64Array, primitive: PrimitiveKind): Float64Array => {
    if (primitive === "node") return carryNodeValues(values, 1, rebuild);
    if (primitive === "edge") {
      oldEdges ??= matchEdges(patch, bare, rebuild.keptNodes);
      return new Float64Array(oldEdges.length).map((_, edge) => values[oldEdges![edge]] ?? NaN);
    }
    return new Float64Array(listCount(rebuild.faces))
      .map((_, face) => values[rebuild.faceSources?.[face] ?? face] ?? NaN);
  };
  return bare.with({
    valueLists: patch.getPrimitiveValueLists().map((list) =>
      new PrimitiveValueList(list.getName(), carry(list.values, list.primitive), list.primitive)
    ),
  });
}

function carryNodeValues(values: Float64Array, width: number, rebuild: Rebuild): Float64Array {
  const { keptNodes, addedNodes } = rebuild;
  const kept = keptNodes ? pickRows(values, width, keptNodes) : values;
  if (!addedNodes) return kept;
  return concatenated(Float64Array, [kept, listMeans(values, width, addedNodes)]);
}

/** For each list of nodes, the mean of their values, which are `width` numbers each. */
export function listMeans(values: Float64Array, width: number, lists: IndexLists): Float64Array {
  const { starts, items } = lists;
  const means = new Float64Array(width * listCount(lists));
  for (let list = 0; list < listCount(lists); list++) {
    for (let i = 0; i < width; i++) {
      let sum = 0;
      for (let at = starts[list]; at < starts[list + 1]; at++) sum += values[width * items[at] + i];
      means[width * list + i] = sum / (starts[list + 1] - starts[list]);
    }
  }
  return means;
}

/** For each edge of `next`, the edge of `old` between the same nodes, or -1. */
function matchEdges(old: WEMPatch, next: WEMPatch, keptNodes?: Uint32Array): Int32Array {
  const { tail, head } = next.edges, keptCount = keptNodes?.length ?? old.getNumNodes();
  return tail.map((a, edge) => {
    const b = head[edge];
    if (a >= keptCount || b >= keptCount) return -1;
    return edgeBetween(old.edges, keptNodes?.[a] ?? a, keptNodes?.[b] ?? b);
  });
}

/** Renumbers the faces of `rebuild` for `keptNodes`, which rise and hold every node in use. */
export function keepingNodes(rebuild: Rebuild, keptNodes: Uint32Array): Rebuild {
  const newIndex = new Uint32Array((keptNodes.at(-1) ?? -1) + 1);
  keptNodes.forEach((node, index) => newIndex[node] = index);
  const { starts, items } = rebuild.faces;
  return { ...rebuild, keptNodes, faces: { starts, items: items.map((node) => newIndex[node]) } };
}

/** 1 for each node that some face uses. */
export function usedNodes(faces: IndexLists, nodeCount: number): Uint8Array {
  const used = new Uint8Array(nodeCount);
  for (let corner = 0; corner < faces.items.length; corner++) used[faces.items[corner]] = 1;
  return used;
}
