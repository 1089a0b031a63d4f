import type { Point } from "@dagrejs/dagre";
import type { Size } from "../still/projection.ts";

export type { Point };

export interface Link {
  from: number;
  to: number;
  /** How strongly the link is kept short and straight. */
  weight: number;
  label: Size;
}

export interface Layout extends Size {
  /** Of each box. */
  centers: Point[];
  /** Of each link: the points that it bends around, and the centre of its label. */
  routes: { points: Point[]; label: Point }[];
}

const MARGIN = 12;

/** Arranges boxes in rows so that links run upward. */
export async function layOut(boxes: Size[], links: Link[]): Promise<Layout> {
  if (boxes.length === 0) return { width: 0, height: 0, centers: [], routes: [] };
  const dagre = await import("@dagrejs/dagre");
  const graph = new dagre.Graph({ multigraph: true });
  graph.setGraph({
    rankdir: "BT",
    ranksep: 36,
    nodesep: 22,
    edgesep: 14,
    marginx: MARGIN,
    marginy: MARGIN,
  });
  boxes.forEach((box, i) => graph.setNode(`n${i}`, { ...box }));
  links.forEach(({ from, to, weight, label }, i) => {
    graph.setEdge(
      `n${from}`,
      `n${to}`,
      { ...label, weight, labelpos: "r", labeloffset: 6 },
      `e${i}`,
    );
  });
  dagre.layout(graph);
  const routes = links.map(({ from, to }, i) => {
    const { points, x, y } = graph.edge(`n${from}`, `n${to}`, `e${i}`);
    return { points, label: { x, y } };
  });
  const { width, height } = graph.graph();
  return { width, height, routes, centers: boxes.map((_, i) => graph.node(`n${i}`)) };
}
