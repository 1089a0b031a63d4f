/** Where the reader and the script have moved the slices of a view. @module */
import type { Vec3 } from "../../math/vector.ts";
import type { SlicePane, SlicePlace } from "../../scene/draw/figure.ts";
import type { Layer, PlainScene } from "../plain/plain_scene.ts";
import { along, dot, spread } from "../plain/vectors.ts";
import { baseLayer, cornersIn, firstOutlook, normalOf, type Outlook } from "./slice_frame.ts";

type Window = [min: number, max: number];

const ZOOM = { least: 0.1, most: 1000 };
/** Milliseconds after a reader's move in which the scene's changes are taken for its echo. */
const ECHO = 600;

export class SliceStance {
  #scene!: PlainScene;
  #outlooks = new Map<string, Outlook>();
  /** By the key of the layer. */
  #windows = new Map<string, Window>();
  /** Of the first image that has several, once the reader has chosen one. */
  #timePoint: number | undefined;
  #lastMove = -Infinity;
  readonly #changed: (moved?: SlicePane) => void;

  /** `changed` is given the pane if more than its zoom has changed. */
  constructor(changed: (moved?: SlicePane) => void) {
    this.#changed = changed;
  }

  get panes(): SlicePane[] {
    return this.#scene.figure.panes.filter((pane) => pane.kind === "slice");
  }

  /** Takes up a new scene. What the reader chose stays, unless the script has changed it since. */
  follow(scene: PlainScene): void {
    const before: PlainScene | undefined = this.#scene,
      echo = performance.now() - this.#lastMove < ECHO;
    const differ = (a: unknown, b: unknown): boolean => JSON.stringify(a) !== JSON.stringify(b);
    this.#scene = scene;
    this.#outlooks = new Map(this.panes.map((pane) => {
      const old = before?.figure.panes.find(({ key }) => key === pane.key) as SlicePane | undefined;
      const own = this.#outlooks.get(pane.key!), first = firstOutlook(scene, pane);
      if (!old || !own || differ([old.right, old.up], [pane.right, pane.up])) {
        return [pane.key!, first];
      }
      const at = !echo && differ(old.at, pane.at) ? pane.at : own.at;
      return [pane.key!, { ...old.zoom === pane.zoom ? own : first, at }];
    }));
    if (echo || !before) return;
    for (const { key, map } of scene.layers) {
      const old = before.layers.find((layer) => layer.key === key)?.map;
      if (old?.min !== map.min || old.max !== map.max) this.#windows.delete(key);
    }
    if (timed(before)?.timePoint !== timed(scene)?.timePoint) this.#timePoint = undefined;
  }

  outlook(pane: SlicePane): Outlook {
    return this.#outlooks.get(pane.key!)!;
  }

  adjust(layers: Layer[]): Layer[] {
    const shift = this.timePoint - (timed(this.#scene)?.timePoint ?? 0);
    return layers.map((layer) => {
      const [min, max] = this.#windows.get(layer.key) ?? [layer.map.min, layer.map.max];
      const timePoint = Math.min(Math.max(layer.timePoint + shift, 0), layer.timePoints - 1);
      return { ...layer, timePoint, map: { ...layer.map, min, max } };
    });
  }

  place(pane: SlicePane): SlicePlace {
    const window = this.#windows.get(baseLayer(this.#scene, pane)?.key ?? "");
    return { at: this.outlook(pane).at, timePoint: this.timePoint, ...window && { window } };
  }

  /** The first and the last slice that meet the image, and the present one, counted from the script's. */
  slices(pane: SlicePane): { first: number; last: number; now: number } {
    const { step } = pane, squared = dot(step, step);
    const count = (reach: number): number => (reach - dot(pane.at, step)) / squared;
    const [least, most] = spread(cornersIn(this.#scene, pane), step).map(count);
    const now = Math.round(count(dot(this.outlook(pane).at, step)));
    return { first: Math.ceil(least + 1e-6), last: Math.floor(most - 1e-6), now };
  }

  goTo(pane: SlicePane, slice: number): void {
    this.#setPoint(pane, this.#onSlice(pane, this.outlook(pane).at, slice));
  }

  /** Moves the crosshair to the nearest slices. `pane` is where the reader pointed, and stays. */
  moveTo(position: Vec3, pane?: SlicePane): void {
    const others = this.panes.filter((other) => !pane || !areParallel(other, pane));
    const at = others.reduce((point, other) => this.#onSlice(other, point), position);
    this.#setPoint(pane ?? this.panes[0], at);
  }

  /** Changes the zoom and the shift of a pane, and of those that go with it. */
  look(pane: SlicePane, zoom: number, shift: Vec3): void {
    for (const other of this.#linkedTo(pane).filter((other) => areParallel(other, pane))) {
      this.#outlooks.set(other.key!, { ...this.outlook(other), zoom, shift });
    }
    this.#changed();
  }

  /** The zoom that is nearest to the wanted one. */
  static limited(zoom: number): number {
    return Math.min(Math.max(zoom, ZOOM.least), ZOOM.most);
  }

  setWindow(pane: SlicePane, [min, max]: Window): void {
    const layer = baseLayer(this.#scene, pane);
    if (!layer || layer.labels || !(min < max && Number.isFinite(max - min))) return;
    this.#windows.set(layer.key, [min, max]);
    this.#moved(pane);
  }

  get timePoints(): number {
    return timed(this.#scene)?.timePoints ?? 1;
  }

  get timePoint(): number {
    return Math.min(this.#timePoint ?? timed(this.#scene)?.timePoint ?? 0, this.timePoints - 1);
  }

  set timePoint(timePoint: number) {
    this.#timePoint = Math.min(Math.max(timePoint, 0), this.timePoints - 1);
    this.#moved(this.panes[0]);
  }

  reset(): void {
    this.#windows.clear();
    this.#timePoint = undefined;
    for (const pane of this.panes) this.#outlooks.set(pane.key!, firstOutlook(this.#scene, pane));
    for (const pane of this.panes) this.#moved(pane);
  }

  /** The point moved along the normal to a slice of the image: the given one, or the nearest. */
  #onSlice(pane: SlicePane, point: Vec3, slice?: number): Vec3 {
    const { first, last } = this.slices(pane), { step } = pane;
    const count = dot(along(point, pane.at, -1), step) / dot(step, step);
    return along(point, step, Math.min(Math.max(slice ?? Math.round(count), first), last) - count);
  }

  #linkedTo(pane: SlicePane): SlicePane[] {
    return this.#scene.figure.linked ? this.panes : [pane];
  }

  #setPoint(pane: SlicePane, at: Vec3): void {
    for (const other of this.#linkedTo(pane)) {
      this.#outlooks.set(other.key!, { ...this.outlook(other), at });
    }
    this.#moved(pane);
  }

  #moved(pane: SlicePane): void {
    this.#lastMove = performance.now();
    this.#changed(pane);
  }
}

function timed({ layers }: PlainScene): Layer | undefined {
  return layers.find(({ timePoints }) => timePoints > 1);
}

function areParallel(a: SlicePane, b: SlicePane): boolean {
  return Math.abs(dot(normalOf(a), normalOf(b))) > 0.999;
}
