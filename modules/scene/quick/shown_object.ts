import { PointCloud } from "../../geometry/cloud/point_cloud.ts";
import { CSOList } from "../../geometry/contours/cso_list.ts";
import { CurveData, CurveList } from "../../geometry/curves/curves.ts";
import { PagedImage } from "../../geometry/image/paged_image.ts";
import { XMarkerList } from "../../geometry/markers/marker_list.ts";
import { WEMPatch } from "../../geometry/wem/patch.ts";
import { WEM } from "../../geometry/wem/wem.ts";
import { describe } from "../../math/checks.ts";
import { scale, type Vec3, vectorAt } from "../../math/vector.ts";
import { upstreamProblem } from "../../network/computation.ts";
import { messageOf } from "../../network/errors.ts";
import { Field } from "../../network/field.ts";
import { type MapChoice, namedMap } from "../color/lut.ts";
import { NEUTRAL, NEUTRAL_OUTLINE, paletteColor } from "../color/palette.ts";
import { drawContours } from "../draw/contours.ts";
import type { DrawAction } from "../draw/draw_action.ts";
import type { Material } from "../draw/draw_list.ts";
import {
  allEqual,
  type Dots,
  drawPoints,
  drawSpheres,
  keyColors,
  markerDots,
  pathIndices,
  shownMarkers,
} from "../draw/markers.ts";
import { memoize } from "../draw/memoize.ts";
import { styledPlot } from "../draw/plot.ts";
import { plainMaterial } from "../draw/state.ts";
import { drawSurface } from "../draw/surface.ts";
import { drawVectors, lineLook } from "../draw/vectors.ts";
import { drawEdges, drawWEM } from "../draw/wem.ts";
import type { SoHandleEventAction } from "../events/handle_event_action.ts";
import { SoNode } from "../graph/node.ts";
import { readWithNote } from "../graph/node_fields.ts";
import { SoPointDetail } from "../pick/details.ts";
import { cloudValues, type ColorBy, markerValues, meshValues } from "./color_by.ts";
import { drawShownImage, type ImageRole } from "./shown_images.ts";
import type { Style } from "./style.ts";

const PATH_WIDTH = 3;

/** What a scene gives one of its objects where the style is silent. */
export interface Defaults {
  label: string;
  /** An index into the palette, or -1 for the neutral colour. */
  color: number;
  title: string;
  /** Keeps it to some panes. */
  scope?: string;
  /** For an image. */
  role?: ImageRole;
}

const surfaceOfCloud = memoize(({ positions, polygons }: PointCloud) =>
  new WEMPatch({ positions, faces: polygons! })
);

/**
 * Draws an object, or whatever a field holds at the time, through the same functions as the
 * renderer nodes. It only reads its field: a connection would keep every view ever shown alive.
 */
export class ShownObject extends SoNode {
  readonly #source: object;
  readonly #style: Style;
  readonly #defaults: Defaults;
  readonly #colorBy?: ColorBy;

  constructor(source: object, style: Style, defaults: Defaults) {
    super();
    this.#source = source;
    this.#style = { ...style };
    this.#defaults = defaults;
    const { colorBy } = style;
    this.#colorBy = typeof colorBy === "object" ? new Float64Array(colorBy) : colorBy;
  }

  override getName(): string {
    return this.#style.label || this.#defaults.label;
  }

  override copyOnce(): SoNode {
    return new ShownObject(this.#source, this.#style, this.#defaults);
  }

  override childNodes(): readonly SoNode[] {
    const object = this.#source instanceof Field ? this.#source.value : this.#source;
    return object instanceof SoNode ? [object] : [];
  }

  override handleEvent(action: SoHandleEventAction): void {
    action.traverseChildren();
  }

  override draw(action: DrawAction): void {
    const { scope: outer } = action.state, { scope = outer } = this.#defaults;
    action.state = { ...action.state, scope };
    this.#drawObject(action);
    action.state = { ...action.state, scope: outer };
  }

  #drawObject(action: DrawAction): void {
    const source = this.#source;
    const object = source instanceof Field ? readWithNote(action, source.state) : source;
    if (object instanceof SoNode) this.#drawNode(action);
    else if (object instanceof WEM) this.#drawMesh(action, object);
    else if (object instanceof XMarkerList) this.#drawMarkers(action, object);
    else if (object instanceof PointCloud) this.#drawCloud(action, object);
    else if (object instanceof CSOList) this.#drawContours(action, object);
    else if (object instanceof PagedImage) this.#drawImage(action, object);
    else if (object instanceof CurveList || object instanceof CurveData) this.#plot(action, object);
    else if (object !== null) {
      action.note(`${this.getName()}: ${describe(object)} cannot be drawn.`);
    } else if (source instanceof Field && !upstreamProblem(source.state)) {
      action.note(`${source.fullName()} is empty.`);
    }
  }

  /** A node affects what follows it, as it would in any group. Its style does not. */
  #drawNode(action: DrawAction): void {
    const before = action.state, { color, opacity, label = before.label } = this.#style;
    const forced = {
      ...(color && { color: vectorAt(color, 0) }),
      ...(opacity !== undefined && { opacity }),
      ...before.forced,
    };
    action.state = { ...before, forced, label };
    action.traverseChildren();
    const overridden = action.state.forced !== forced;
    action.state = {
      ...action.state,
      label: before.label,
      ...(!overridden && { forced: before.forced }),
    };
  }

  #drawMesh(action: DrawAction, wem: WEM): void {
    const { color } = this.#style, material = this.#material();
    const values = this.#withValues(action, (by) => ({
      name: this.#valueName(),
      patches: meshValues(wem, by),
      map: this.#map(),
    }));
    const look = {
      label: "",
      material,
      values,
      nodeColors: !color,
      cullBackFaces: false,
      only: -1,
    };
    // The neutral colour would not show on a grey image.
    const { onSlices } = action.state, neutral = !color && this.#defaults.color < 0;
    const label = this.#style.label ?? action.state.label;
    action.separately(
      { label, onSlices: neutral ? { color: NEUTRAL_OUTLINE, ...onSlices } : onSlices },
      () => drawWEM(action, wem, { ...look, shading: "suitable" }),
    );
    action.separately({ onSlices: { hidden: true } }, () => this.#drawMeshLines(action, wem));
  }

  #drawMeshLines(action: DrawAction, wem: WEM): void {
    const { edges } = this.#style, material = this.#material();
    const dark = plainMaterial(scale(material.color, 0.3), material.opacity);
    for (const patch of wem.patches) {
      if (edges) drawEdges(action, patch, { material: dark, width: 1 });
      if (!this.#style.vectors) continue;
      const normals = { positions: patch.positions, vectors: patch.normals, material: dark };
      drawVectors(action, normals, lineLook(Number(this.#style.vectors), 1));
    }
  }

  #drawMarkers(action: DrawAction, list: XMarkerList): void {
    const { color, size, line, vectors, names } = this.#style;
    const shown = shownMarkers(list), { positions } = shown;
    if (list.size() === 0) action.note(`${this.getName()}: the list has no markers.`);
    else if (names && !shown.names.some(Boolean)) {
      action.note(`${this.getName()}: no marker has a name.`);
    }
    const look = {
      material: this.#material(),
      colors: color || allEqual(shown.types) ? undefined : keyColors(shown.types),
      scalars: this.#scalars(action, (by) => markerValues(list, by)),
    };
    const dots = { ...markerDots(list, shown), ...look };
    if (!line || size || names || list.size() === 1) {
      drawSpheres(action, { ...dots, ...names && { writeNames: true } }, {
        radius: size ?? 0,
        writeDepth: true,
      });
    }
    if (line) {
      const indices = pathIndices(positions);
      action.add({ ...look, kind: "lines", positions, indices, width: PATH_WIDTH }, dots.detailOf);
    }
    if (!vectors) return;
    const arrows = { ...lineLook(Number(vectors), 2), headSize: 1, sides: 10 };
    drawVectors(action, { ...dots, vectors: shown.vectors }, arrows);
  }

  #drawCloud(action: DrawAction, cloud: PointCloud): void {
    const { color, size, vectors } = this.#style, { positions, normals } = cloud;
    if (cloud.size() === 0) action.note(`${this.getName()}: the cloud has no points.`);
    const look = {
      material: this.#material(),
      colors: color ? undefined : cloud.colors ?? undefined,
      scalars: this.#scalars(action, (by) => cloudValues(cloud, by)),
    };
    if (cloud.polygons?.items.length) {
      drawSurface(action, { ...look, patch: surfaceOfCloud(cloud) });
    } else {
      const detailOf = (index: number): SoPointDetail => new SoPointDetail(index);
      const lit = normals && !allZero(normals) ? normals : undefined;
      drawPoints(action, { ...look, positions, normals: lit, detailOf }, size ?? 3);
    }
    if (!vectors || !normals) return;
    drawVectors(action, { ...look, positions, vectors: normals }, lineLook(Number(vectors), 1));
  }

  #drawContours(action: DrawAction, list: CSOList): void {
    const { color, opacity, size: width, timePoint, label } = this.#style;
    if (list.getNumCSOs() === 0) action.note(`${this.getName()}: the list has no contours.`);
    const look = { opacity, width, timePoint, fallback: this.#material().color };
    action.separately(
      { label: label ?? action.state.label },
      () => drawContours(action, list, { ...look, color: color && vectorAt(color, 0) }),
    );
  }

  #drawImage(action: DrawAction, image: PagedImage): void {
    const { color, role = { overlay: false, style: this.#style } } = this.#defaults;
    drawShownImage(action, image, role, paletteColor(Math.max(color, 0)));
  }

  #plot(action: DrawAction, curves: CurveList | CurveData): void {
    action.list.plots.push(styledPlot(curves, this.#style, this.#defaults.title));
  }

  #material(): Material {
    const { color, opacity } = this.#style, index = this.#defaults.color;
    const fallback: Vec3 = index < 0 ? NEUTRAL : paletteColor(index);
    return plainMaterial(color ? vectorAt(color, 0) : fallback, opacity);
  }

  #map(): MapChoice {
    return namedMap(this.#style.colorMap, this.#style.range);
  }

  #valueName(): string {
    const by = this.#colorBy;
    return typeof by === "string" && by !== "LUT" ? by : this.getName();
  }

  #scalars(action: DrawAction, valuesOf: (by: ColorBy) => Float64Array): Dots["scalars"] {
    const values = this.#withValues(action, valuesOf);
    return values && { name: this.#valueName(), values, map: this.#map()([values]) };
  }

  /** A live object may stop fitting its `colorBy`. It is then drawn plain, with a note. */
  #withValues<Result>(action: DrawAction, use: (by: ColorBy) => Result): Result | undefined {
    try {
      return this.#colorBy === undefined ? undefined : use(this.#colorBy);
    } catch (error) {
      action.note(`${this.getName()}: ${messageOf(error)}`);
    }
  }
}

const allZero = memoize((values: Float64Array) => values.every((value) => value === 0));
