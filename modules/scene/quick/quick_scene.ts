import { PagedImage } from "../../geometry/image/paged_image.ts";
import { WEM } from "../../geometry/wem/wem.ts";
import { labelColor, paletteColor } from "../color/palette.ts";
import type { DrawAction } from "../draw/draw_action.ts";
import { SoMarkerPlacer } from "../events/marker_placer.ts";
import type { SoNode } from "../graph/node.ts";
import { SoSeparator } from "../nodes/groups.ts";
import { SoPostEffectAmbientOcclusion, SoPostEffectRenderer } from "../nodes/post_effects.ts";
import { arrange, type Arrangement, arrangementOf } from "./arrangement.ts";
import { ShownObject } from "./shown_object.ts";
import { checkedObject, kindOf, nameOf, type SceneEntry } from "./sources.ts";
import type { SceneOptions } from "./style.ts";
import { type ViewSettings, viewSettings } from "./view_settings.ts";

export { SCENE_OPTION_KEYS, type SceneOptions, type Style, STYLE_KEYS } from "./style.ts";

export { isSceneSource, type SceneEntry, type SceneSource } from "./sources.ts";

/** Other things avoid the colours of labels while those leave some of the palette free. */
const FEW_COLORS = 8;

/** A separator whose own view and background win over those of the nodes below it. */
class ShownScene extends SoSeparator {
  settings: ViewSettings = {};
  arrangement?: Arrangement;

  override draw(action: DrawAction): void {
    const { view, background, decoration, clip, ruler } = this.settings, { list } = action;
    action.view ??= view;
    super.draw(action);
    if (this.arrangement) arrange(action, this.arrangement);
    Object.assign(list, background && { background }, clip && { clip }, ruler && { ruler });
    if (decoration !== undefined) list.decoration = decoration;
    if (decoration === false) list.colorBars = [];
  }
}

/** The scene that `show` stands for: each thing in its style, or in a colour of its own. */
export function quickScene(entries: readonly SceneEntry[], options: SceneOptions = {}): SoNode {
  const scene = new ShownScene(), { ambientOcclusion, title = "" } = options;
  scene.settings = viewSettings(options);
  const objects = entries.map(({ source, style = {} }) => checkedObject(source, style));
  const kinds = entries.map(({ source }, i) => kindOf(source, objects[i]));
  const arrangement = scene.arrangement = arrangementOf(entries, kinds, options);

  const labels = new Map<string, number>();
  // A placer's markers have the palette's first colour, and must show on every surface.
  let nextColor = objects.some((object) => object instanceof SoMarkerPlacer) ? 1 : 0;
  let hasNeutral = false;
  const taken = new Set(objects.flatMap(ownColors).map(String));
  entries.forEach(({ source, style = {} }, i) => {
    const kind = kinds[i], { scope, role } = arrangement.places[i];
    const name = nameOf(source, objects[i]), uses = (labels.get(name) ?? 0) + 1;
    if (!style.label) labels.set(name, uses);
    const colored = !style.color && !style.colorBy &&
      (["Surface", "Markers", "Points", "Contours"].includes(kind) || role?.overlay === true);
    const neutral: boolean = kind === "Surface" && (!hasNeutral || !colored);
    hasNeutral ||= neutral && colored;
    while (taken.size < FEW_COLORS && taken.has(String(paletteColor(nextColor)))) nextColor++;
    const color = neutral ? -1 : colored ? nextColor++ : nextColor;
    const label = uses > 1 ? `${name} ${uses}` : name;
    scene.addChild(new ShownObject(source, style, { label, color, title, scope, role }));
  });
  if (ambientOcclusion) {
    scene.addChild(occlusion(ambientOcclusion === true ? 0 : ambientOcclusion));
    scene.addChild(new SoPostEffectRenderer());
  }
  return scene;
}

/** The colours that named labels and patches bring with them. */
function ownColors(object: unknown): (readonly number[])[] {
  if (object instanceof WEM) return object.patches.flatMap(({ color }) => color ? [color] : []);
  if (!(object instanceof PagedImage)) return [];
  return [...object.labels].map(([value, { color }]) => color ?? labelColor(value));
}

/** Softer than the module's defaults, which are made for coarse meshes. */
function occlusion(radius: number): SoNode {
  const effect = new SoPostEffectAmbientOcclusion();
  effect.publish({ ambientSampleRadius: radius, ambientAngleBias: 15, ambientIntensity: 6 });
  return effect;
}
