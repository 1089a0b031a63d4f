/// <reference lib="dom" />
import { type Abilities, createView, type SceneView } from "./view.ts";
import type { WireScene } from "./wire_scene.ts";

/** Set by `viewerScript`: the same for all copies of one script. */
declare const FIELDBOOK_BUILD: string;

/**
 * Shows `scene` in `host`, a sized and positioned element. A still `<img>` in it stays until the
 * first frame is drawn, and for good if none can be.
 */
export type MountScene = (host: HTMLElement, scene: WireScene) => Promise<SceneView>;

export function sceneMounter(abilities: Abilities): MountScene {
  // Each output brings its own copy of this script, and a page gets only some 16 WebGL contexts.
  // So the first copy makes all views, and they share its one context.
  const page = globalThis as unknown as Record<symbol, MountScene | undefined>;
  return page[Symbol.for(`fieldbook.scene.${FIELDBOOK_BUILD}`)] ??= (host, scene) =>
    createView(host, scene, abilities);
}
