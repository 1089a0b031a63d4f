import type { Point } from "@dagrejs/dagre";
import type { Size } from "../raster/projection.ts";

export type { Point };

export interface Link {
  from: number;
  to: number;
  /** A weak link bends more readily, and runs downward if it would close a ring. */
  weak: boolean;
  label: Size;
}

export interface Route {
  /** From the top or bottom side of one box to that of the other. */
  points: Point[];
  /** The centre of the label. */
  label: Point;
}

export interface Layout extends Size {
  centers: Point[];
  routes: Route[];
}

const SPACING = { ranksep: 40, nodesep: 22, edgesep: 14, marginx: 12, marginy: 12 };

/** Arranges boxes in rows so that links run upward. No link may lead from a box to itself. */
export async function layOut(boxes: Size[], links: Link[]): Promise<Layout> {
  if (boxes.length === 0) return { width: 0, height: 0, centers: [], routes: [] };
  const dagre = await import("@dagrejs/dagre");
  const graph = new dagre.Graph({ multigraph: true }).setGraph({ rankdir: "BT", ...SPACING });
  boxes.forEach((box, i) => graph.setNode(`n${i}`, { ...box }));
  const downward = ringClosers(links, boxes.length);
  const edges = links.map((link, i) => {
    const [v, w] = downward.has(link) ? [link.to, link.from] : [link.from, link.to];
    const edge = { v: `n${v}`, w: `n${w}`, name: `e${i}` };
    graph.setEdge(edge, {
      ...link.label,
      weight: link.weak ? 1 : 4,
      labelpos: "r",
      labeloffset: 7,
    });
    return edge;
  });
  dagre.layout(graph);
  const routes = edges.map((edge, i) => {
    const { points, x, y } = graph.edge(edge), bends: Point[] = points.slice(1, -1);
    const upward = [
      dock(graph.node(edge.v), bends[0]),
      ...bends,
      dock(graph.node(edge.w), bends.at(-1)!),
    ];
    return { points: downward.has(links[i]) ? upward.reverse() : upward, label: { x, y } };
  });
  const { width, height } = graph.graph();
  return { width, height, routes, centers: boxes.map((_, i) => graph.node(`n${i}`)) };
}

/** Left to itself, dagre would break a ring at any link. */
function ringClosers(links: Link[], boxCount: number): Set<Link> {
  const above = Array.from({ length: boxCount }, (): number[] => []), closers = new Set<Link>();
  for (const link of links.toSorted((a, b) => +a.weak - +b.weak)) {
    const reached = new Set([link.to]);
    for (const box of reached) for (const next of above[box]) reached.add(next);
    if (reached.has(link.from)) {
      closers.add(link);
      above[link.to].push(link.from);
    } else above[link.from].push(link.to);
  }
  return closers;
}

/** The place on the top or bottom of a box for a line from `toward`; lines keep their order. */
function dock(box: Point & Size, toward: Point): Point {
  const reach = box.width / 2 - 8, offset = toward.x - box.x;
  return {
    x: box.x + reach * offset / Math.hypot(offset, reach),
    y: box.y + Math.sign(toward.y - box.y) * box.height / 2,
  };
}
