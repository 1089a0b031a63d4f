/** The kinds of thing that a scene can be made of. @module */
import { PointCloud } from "../../geometry/cloud/point_cloud.ts";
import { CSOList } from "../../geometry/contours/cso_list.ts";
import { CurveData, CurveList } from "../../geometry/curves/curves.ts";
import { PagedImage } from "../../geometry/image/paged_image.ts";
import { XMarkerList } from "../../geometry/markers/marker_list.ts";
import { WEM } from "../../geometry/wem/wem.ts";
import { describe } from "../../math/checks.ts";
import { Field } from "../../network/field.ts";
import { SoNode } from "../graph/node.ts";
import { cloudValues, markerValues, meshValues } from "./color_by.ts";
import { checkStyle, type Style } from "./style.ts";

/** What a scene can show. A field is followed: the scene shows what it holds at the time. */
export type SceneSource =
  | WEM
  | XMarkerList
  | PointCloud
  | CSOList
  | CurveList
  | CurveData
  | PagedImage
  | SoNode
  | Field;

export interface SceneEntry {
  source: SceneSource;
  style?: Style;
  /** The members of `style` that were not given for all things at once; all of them if absent. */
  own?: readonly (keyof Style)[];
  /** Which argument of `show` it came from. */
  argument?: number;
}

const KINDS = [
  [WEM, "Surface"],
  [XMarkerList, "Markers"],
  [PointCloud, "Points"],
  [CSOList, "Contours"],
  [PagedImage, "Image"],
  [CurveList, "Curves"],
  [CurveData, "Curve"],
  [SoNode, "Scene"],
] as const;

export type Kind = typeof KINDS[number][1] | "Object";

/** The classes of data that a scene draws. */
export const DATA_CLASSES = KINDS.map(([kind]) => kind).filter((kind) => kind !== SoNode);

export function isSceneSource(thing: unknown): thing is SceneSource {
  if (thing instanceof Field) return thing.state.spec.type.kind === "object";
  return KINDS.some(([kind]) => thing instanceof kind);
}

/** What a source holds now. Throws if it cannot be shown, or not in this style. */
export function checkedObject(source: SceneSource, style: Style): unknown {
  if (!isSceneSource(source)) {
    throw new TypeError(
      `Expected a mesh, markers, a cloud, curves, an image, a node or a field that holds one, got ${
        describe(source)
      }`,
    );
  }
  checkStyle(style);
  const object = source instanceof Field ? source.value : source;
  if (style.colorBy !== undefined) {
    const by = typeof style.colorBy === "string" ? style.colorBy : new Float64Array(style.colorBy);
    if (object instanceof WEM) meshValues(object, by);
    else if (object instanceof XMarkerList) markerValues(object, by);
    else if (object instanceof PointCloud) cloudValues(object, by);
  }
  return object;
}

/** An empty field is judged by the class that it declares. */
export function kindOf(source: SceneSource, object: unknown): Kind {
  const declared = source instanceof Field ? source.state.spec.type.objectClass : undefined;
  return KINDS.find(([kind]) => object ? object instanceof kind : declared === kind)?.[1] ??
    "Object";
}

export function nameOf(source: SceneSource, object: unknown): string {
  if (source instanceof Field) return source.state.holder.label();
  return (object instanceof WEM && object.getName()) || kindOf(source, object);
}
