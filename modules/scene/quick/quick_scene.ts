import { PointCloud } from "../../geometry/cloud/point_cloud.ts";
import { CurveData, CurveList } from "../../geometry/curves/curves.ts";
import { PagedImage } from "../../geometry/image/paged_image.ts";
import { XMarkerList } from "../../geometry/markers/marker_list.ts";
import { WEM } from "../../geometry/wem/wem.ts";
import { describe } from "../../math/checks.ts";
import { vectorAt } from "../../math/vector.ts";
import { Field } from "../../network/field.ts";
import { checkOptions } from "../../network/suggest.ts";
import type { DrawAction } from "../draw/draw_action.ts";
import type { Background } from "../draw/draw_list.ts";
import { SoMarkerPlacer } from "../events/marker_placer.ts";
import { SoNode } from "../graph/node.ts";
import { SoSeparator } from "../nodes/groups.ts";
import { SoPostEffectAmbientOcclusion, SoPostEffectRenderer } from "../nodes/post_effects.ts";
import { type Lens, lensFrom } from "../view/camera.ts";
import { cloudValues, markerValues, meshValues } from "./color_by.ts";
import { ShownObject } from "./shown_object.ts";
import {
  checkColor,
  checkStyle,
  expectOption,
  isPositive,
  SCENE_OPTION_KEYS,
  type SceneOptions,
  type Style,
} from "./style.ts";

export { SCENE_OPTION_KEYS, type SceneOptions, type Style, STYLE_KEYS } from "./style.ts";

/** What a scene can show. A field is followed: the scene shows what it holds at the time. */
export type SceneSource =
  | WEM
  | XMarkerList
  | PointCloud
  | CurveList
  | CurveData
  | PagedImage
  | SoNode
  | Field;

export interface SceneEntry {
  source: SceneSource;
  style?: Style;
}

const KINDS = [
  [WEM, "Surface"],
  [XMarkerList, "Markers"],
  [PointCloud, "Points"],
  [PagedImage, "Image"],
  [CurveList, "Curves"],
  [CurveData, "Curve"],
  [SoNode, "Scene"],
] as const;

export function isSceneSource(thing: unknown): thing is SceneSource {
  if (thing instanceof Field) return thing.state.spec.type.kind === "object";
  return KINDS.some(([kind]) => thing instanceof kind);
}

/** A separator whose own view and background win over those of the nodes below it. */
class ShownScene extends SoSeparator {
  lens?: Lens;
  background?: Background;

  override draw(action: DrawAction): void {
    action.view ??= this.lens;
    super.draw(action);
    if (this.background) action.list.background = this.background;
  }
}

/** The scene that `show` stands for: each thing in its style, or in a colour of its own. */
export function quickScene(entries: readonly SceneEntry[], options: SceneOptions = {}): SoNode {
  checkSceneOptions(options);
  const { view, background, ambientOcclusion, title = "" } = options;
  const scene = new ShownScene();
  if (view !== undefined) scene.lens = lensFrom(view);
  if (background) scene.background = { colors: [vectorAt(background, 0)], horizontal: false };

  const labels = new Map<string, number>();
  // A placer's markers have the palette's first colour, and must show on every surface.
  const places = entries.some(({ source }) =>
    (source instanceof Field ? source.value : source) instanceof SoMarkerPlacer
  );
  let nextColor = places ? 1 : 0, hasNeutral = false;
  for (const { source, style = {} } of entries) {
    const object = checkedObject(source, style);
    const name = nameOf(source, object), uses = (labels.get(name) ?? 0) + 1;
    if (!style.label) labels.set(name, uses);
    const kind = kindOf(source, object);
    const colored = !style.color && !style.colorBy &&
      ["Surface", "Markers", "Points"].includes(kind);
    const neutral: boolean = kind === "Surface" && (!hasNeutral || !colored);
    hasNeutral ||= neutral && colored;
    const color = neutral ? -1 : colored ? nextColor++ : nextColor;
    const label = uses > 1 ? `${name} ${uses}` : name;
    scene.addChild(new ShownObject(source, style, { label, color, title }));
  }
  if (ambientOcclusion) {
    scene.addChild(occlusion(ambientOcclusion === true ? 0 : ambientOcclusion));
    scene.addChild(new SoPostEffectRenderer());
  }
  return scene;
}

function checkSceneOptions(options: SceneOptions): void {
  checkOptions(options, SCENE_OPTION_KEYS, "scene");
  const { background, ambientOcclusion: reach, title } = options;
  checkColor("background", background);
  const fits = typeof reach === "boolean" || isPositive(reach);
  expectOption("ambientOcclusion", reach, fits, "true, false or a distance above 0");
  expectOption("title", title, typeof title === "string", "a string");
}

/** What a source holds now. Throws if it cannot be shown, or not in this style. */
function checkedObject(source: SceneSource, style: Style): unknown {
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
function kindOf(source: SceneSource, object: unknown): string {
  const declared = source instanceof Field ? source.state.spec.type.objectClass : undefined;
  return KINDS.find(([kind]) => object ? object instanceof kind : declared === kind)?.[1] ??
    "Object";
}

function nameOf(source: SceneSource, object: unknown): string {
  if (source instanceof Field) return source.state.holder.label();
  return (object instanceof WEM && object.getName()) || kindOf(source, object);
}

/** Softer than the module's defaults, which are made for coarse meshes. */
function occlusion(radius: number): SoNode {
  const effect = new SoPostEffectAmbientOcclusion();
  effect.publish({ ambientSampleRadius: radius, ambientAngleBias: 15, ambientIntensity: 6 });
  return effect;
}
