/** Short plain texts, for `console.log` and for front ends that show nothing else. @module */
import { PointCloud } from "../geometry/cloud/point_cloud.ts";
import { CSOList } from "../geometry/contours/cso_list.ts";
import { CurveData, CurveList } from "../geometry/curves/curves.ts";
import { PagedImage } from "../geometry/image/paged_image.ts";
import { XMarkerList } from "../geometry/markers/marker_list.ts";
import { Table } from "../geometry/table/table.ts";
import { WEM } from "../geometry/wem/wem.ts";
import type { Box } from "../math/box.ts";
import { describe } from "../math/checks.ts";
import { Field } from "../network/field.ts";
import type { Network } from "../network/network.ts";
import type { DrawItem, DrawList } from "../scene/draw/draw_list.ts";
import { SoNode } from "../scene/graph/node.ts";
import { summarizeCurve, summarizeCurves } from "./plot/curve_summary.ts";
import { tableText } from "./table/table_view.ts";
import { counted, listed, rounded } from "./wording.ts";

/** Finding the range of more voxels would take as long as all the rest of a view. */
const SCANNED = 2 ** 26;
const MAX_VALUE_LENGTH = 200;

function within(box: Box | null): string {
  const point = (corner: number[]): string => `(${corner.map(rounded).join(", ")})`;
  return box ? `, from ${point(box.min)} to ${point(box.max)}` : "";
}

/** What an object is and how large; its first line stands alone. */
export function summarize(object: unknown): string {
  if (object instanceof WEM) {
    const parts = [
      counted(object.getNumWEMPatches(), "patch", "patches"),
      counted(object.getNumNodes(), "node"),
      counted(object.getNumFaces(), "face"),
    ];
    return `WEM: ${parts.join(", ")}${within(object.getBoundingBox())}`;
  }
  if (object instanceof XMarkerList) {
    return `XMarkerList: ${counted(object.size(), "marker")}${within(object.getBoundingBox())}`;
  }
  if (object instanceof PointCloud) {
    const points = counted(object.size(), `${object.pointType} point`);
    return `PointCloud: ${points}${within(object.getBoundingBox())}`;
  }
  if (object instanceof CSOList) {
    const groups = object.getNumGroups() > 0
      ? ` in ${counted(object.getNumGroups(), "group")}`
      : "";
    return `CSOList: ${counted(object.getNumCSOs(), "contour")}${groups}${
      within(object.getBoundingBox())
    }`;
  }
  if (object instanceof PagedImage) return summarizeImage(object);
  if (object instanceof CurveData) return summarizeCurve(object);
  if (object instanceof CurveList) return summarizeCurves([...object]);
  if (object instanceof Table) return tableText(object);
  if (object instanceof SoNode) return object.label();
  if (object instanceof Field) return `${object.fullName()} = ${valueText(object)}`;
  return object === null ? "empty" : describe(object);
}

function summarizeImage(image: PagedImage, mostScanned = Infinity): string {
  const extent = image.imageExtent();
  const shown = extent.slice(0, Math.max(3, extent.findLastIndex((size) => size > 1) + 1));
  return `PagedImage: ${shown.join(" × ")} voxels of ${
    image.voxelSize().map(rounded).join(" × ")
  } mm, ` +
    image.dataType() +
    (image.data.length > mostScanned
      ? ""
      : `, values ${image.valueRange().map(rounded).join(" to ")}`);
}

/** A field's value on one line, rounded for reading. */
export function valueText(field: Field): string {
  const { value, state } = field;
  if (state.spec.type.kind === "objects") return counted(value.length, "node");
  if (state.carriesObjects) return summarize(value).split("\n")[0];
  const numeric = !["String", "Enum"].includes(field.getType());
  const full = field.text().slice(0, 5 * MAX_VALUE_LENGTH);
  const text = numeric ? full.replace(/\d+\.\d+(e[+-]\d+)?/g, (n) => rounded(Number(n))) : full;
  return text.length > MAX_VALUE_LENGTH ? `${text.slice(0, MAX_VALUE_LENGTH)}…` : text;
}

export function summarizeScene(list: DrawList): string {
  const { items, images, figures, bounds, notes, diagnosis } = list;
  const totals = Object.entries(diagnosis?.totals ?? {}).map(([kind, count]) => `${kind} ${count}`);
  const pictures = images.map(({ label, image }) => `${label}: ${summarizeImage(image, SCANNED)}`);
  const flat = figures[0]?.panes.every(({ kind }) => kind === "slice");
  const head = flat && images.length > 0
    ? summarizeImage(images[0].image, SCANNED)
    : `${flat ? "Slices" : "3D scene"}${within(bounds)}`;
  return [
    listed(head, [...pictures.slice(flat ? 1 : 0), ...items.map(summarizeItem)]),
    ...diagnosis ? [`Findings: ${totals.join(", ")}`] : [],
    ...notes,
  ].join("\n");
}

function summarizeItem(item: DrawItem): string {
  const size = item.kind === "mesh"
    ? counted(item.indices.length / 3, "triangle")
    : item.kind === "lines"
    ? counted(item.indices.length / 2, "line")
    : counted(item.positions.length / 3, item.kind === "spheres" ? "sphere" : "point");
  return `${item.label}: ${size}`;
}

/** Lists modules and connections, and computes nothing. */
export function summarizeNetwork(network: Network): string {
  const modules = network.instances();
  const lines = modules.flatMap((module) => [
    `  ${module.name} (${module.type()}${module.definition.placeholder ? ", missing" : ""})`,
    ...[...module.states()]
      .flatMap(({ name, sources }) => sources.map(({ path }) => `    ${name} ← ${path}`)),
  ]);
  return [`Network of ${counted(modules.length, "module")}`, ...lines].join("\n");
}
