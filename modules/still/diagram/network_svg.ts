import type { Network } from "../../network/network.ts";
import { LIGHT_THEME } from "../../viewer/theme.ts";
import type { Size } from "../raster/projection.ts";
import {
  element,
  estimateWidth,
  fitText,
  rounded,
  svgDocument,
  textElement,
  titleElement,
} from "../svg.ts";
import {
  type ConnectionKind,
  type GraphEdge,
  type GraphNode,
  graphOf,
  type Mark,
} from "./graph.ts";
import { layOut, type Point, type Route } from "./layout.ts";

const KINDS: Record<ConnectionKind, { line: string; fill: string; dashes?: string }> = {
  data: { line: "#3b82d6", fill: "#e4effc" },
  scene: { line: "#2f9e5f", fill: "#e1f4e8" },
  parameter: { line: "#8a93a1", fill: "#eef0f3", dashes: "5 4" },
};

/** A mark with a `fill` recolours its whole box. */
const MARKS: Record<Mark, { text: string; color: string; fill?: string; dashes?: string }> = {
  failed: { text: "failed", color: LIGHT_THEME.error, fill: "#fde8e7" },
  missing: { text: "missing type", color: LIGHT_THEME.error, fill: "#ffffff", dashes: "5 3" },
  cleared: { text: "cleared", color: LIGHT_THEME.warning, fill: "#fdf2d5" },
  outdated: { text: "out of date", color: LIGHT_THEME.warning, fill: "#fdf2d5" },
  waiting: { text: "not computed yet", color: LIGHT_THEME.muted },
  outside: {
    text: "not in this network",
    color: LIGHT_THEME.muted,
    fill: "#ffffff",
    dashes: "5 3",
  },
};

/** One line of text in a box or beside a connection. */
interface Line {
  text: string;
  size: number;
  color: string;
  bold?: boolean;
}

const TEXT_WIDTH = 230;
const LEADING = 4;
const MAX_FIELD_LINES = 5;
const FOOTER = 24;
const ARROW = { length: 7, halfWidth: 3.6 };

/** The modules and connections of a network, with data flowing upward. Nothing is computed. */
export async function networkSVG(network: Network): Promise<string> {
  const { nodes, edges, omitted } = graphOf(network);
  const title = `Network of ${network.instances().length} modules`;
  const layout = await layOut(
    nodes.map(boxSize),
    edges.map((edge) => ({
      ...edge,
      weak: edge.kind === "parameter",
      label: sizeOf(fieldLines(edge.fields)),
    })),
  );
  const remark = omitted > 0 ? `${omitted} more modules are not drawn` : "";
  const footer = footerElements(
    edges,
    nodes.length ? remark : "The network is empty",
    layout.height,
  );
  const size = {
    width: Math.ceil(Math.max(layout.width, footer.width)),
    height: Math.ceil(layout.height + (footer.width > 0 ? FOOTER : 0)),
  };
  return svgDocument({ ...size, title }, [
    ...edges.map((edge, i) => edgeElement(edge, layout.routes[i])),
    ...nodes.map((node, i) => nodeElement(node, layout.centers[i])),
    ...footer.elements,
  ]);
}

function nodeLines({ name, type, mark, message, loops }: GraphNode): Line[] {
  const lines: Line[] = [{ text: name, size: 13, color: LIGHT_THEME.text, bold: true }];
  if (type && type !== name) lines.push({ text: type, size: 11, color: LIGHT_THEME.muted });
  lines.push(...fieldLines(loops).map((line) => ({ ...line, color: LIGHT_THEME.muted })));
  if (mark) {
    const { text, color } = MARKS[mark];
    lines.push({ text: mark === "failed" ? `${text}: ${message}` : text, size: 10, color });
  }
  return lines.map((line) => ({ ...line, text: fitText(line.text, line.size, TEXT_WIDTH) }));
}

function fieldLines(fields: string[]): Line[] {
  const shown = fields.length <= MAX_FIELD_LINES ? fields : [
    ...fields.slice(0, MAX_FIELD_LINES - 1),
    `and ${fields.length - MAX_FIELD_LINES + 1} more`,
  ];
  return shown.map((text) => ({
    text: fitText(text, 10, 1.3 * TEXT_WIDTH),
    size: 10,
    color: "currentColor",
  }));
}

function sizeOf(lines: Line[]): Size {
  const widths = lines.map(({ text, size, bold }) => estimateWidth(text, size) * (bold ? 1.1 : 1));
  const height = lines.reduce((sum, { size }) => sum + size + LEADING, 0);
  return { width: Math.ceil(Math.max(...widths)), height };
}

function boxSize(node: GraphNode): Size {
  const { width, height } = sizeOf(nodeLines(node));
  return { width: Math.max(width + 24, 84), height: height + 14 };
}

/** `lines` one below the other, centred in height on `at`. */
function textElements(lines: Line[], at: Point, anchor: "start" | "middle"): string[] {
  let bottom = at.y - sizeOf(lines).height / 2;
  return lines.map(({ text, size, color, bold }) =>
    textElement(text, {
      x: at.x,
      y: (bottom += size + LEADING) - LEADING,
      fill: color,
      "font-size": size,
      "font-weight": bold ? 600 : undefined,
      "text-anchor": anchor,
    })
  );
}

function nodeElement(node: GraphNode, center: Point): string {
  const { width, height } = boxSize(node), mark = node.mark && MARKS[node.mark];
  const summary = [node.name, node.type, node.message || mark?.text].filter(Boolean).join("\n");
  return element("g", { "data-module": node.name, "data-mark": node.mark }, [
    titleElement(summary),
    element("rect", {
      x: center.x - width / 2,
      y: center.y - height / 2,
      width,
      height,
      rx: 7,
      fill: mark?.fill ?? KINDS[node.kind].fill,
      stroke: mark?.fill ? mark.color : KINDS[node.kind].line,
      "stroke-width": 1.3,
      "stroke-dasharray": mark?.dashes,
    }),
    ...textElements(nodeLines(node), center, "middle"),
  ]);
}

function edgeElement(edge: GraphEdge, { points, label }: Route): string {
  const lines = fieldLines(edge.fields);
  return element("g", { "data-connection": edge.kind }, [
    titleElement(edge.fields.join("\n")),
    ...arrowElements(points, edge.kind),
    ...textElements(lines, { x: label.x - sizeOf(lines).width / 2, y: label.y }, "start"),
  ]);
}

/** A smooth line that runs vertically through each point, and ends in an arrowhead. */
function arrowElements(points: Point[], kind: ConnectionKind): string[] {
  const tip = points.at(-1)!, base = tip.y - ARROW.length * Math.sign(tip.y - points.at(-2)!.y);
  const write = (x: number, y: number): string => `${rounded(x)} ${rounded(y)}`;
  const curves = [...points.slice(1, -1), { x: tip.x, y: base }].map(({ x, y }, i) => {
    const middle = (points[i].y + y) / 2;
    return `C${write(points[i].x, middle)} ${write(x, middle)} ${write(x, y)}`;
  });
  const wings = [-ARROW.halfWidth, ARROW.halfWidth].map((side) => write(tip.x + side, base));
  return [
    lineElement(`M${write(points[0].x, points[0].y)}${curves.join("")}`, kind),
    element("path", { d: `M${write(tip.x, tip.y)}L${wings.join("L")}z`, fill: KINDS[kind].line }),
  ];
}

function lineElement(d: string, kind: ConnectionKind): string {
  const { line: stroke, dashes } = KINDS[kind];
  return element("path", {
    d,
    fill: "none",
    stroke,
    "stroke-width": 1.6,
    "stroke-dasharray": dashes,
  });
}

/** The key to the kinds of connection that occur, then `remark`. */
function footerElements(
  edges: GraphEdge[],
  remark: string,
  top: number,
): { elements: string[]; width: number } {
  const kinds = (Object.keys(KINDS) as ConnectionKind[])
    .filter((kind) => edges.some((edge) => edge.kind === kind));
  const y = top + FOOTER / 2, elements: string[] = [];
  let x = 12;
  const write = (text: string): void => {
    elements.push(textElement(text, { x, y: y + 4, fill: "currentColor", "font-size": 11 }));
    x += estimateWidth(text, 11) + 16;
  };
  for (const kind of kinds) {
    elements.push(lineElement(`M${rounded(x)} ${rounded(y)}h24`, kind));
    x += 32;
    write(kind);
  }
  if (remark) write(remark);
  return { elements, width: elements.length > 0 ? x : 0 };
}
