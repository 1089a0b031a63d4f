import { WEM } from "../../geometry/wem/wem.ts";
import { type Matrix4, multiply, transformPoint } from "../../math/matrix.ts";
import { type ActionTarget, SoAction, type Step } from "../graph/action.ts";
import type { SoNode } from "../graph/node.ts";
import { hasValues } from "../graph/node_fields.ts";
import type { SoDetail } from "../pick/details.ts";
import { type Intersector, intersectorOf } from "../pick/intersect.ts";
import type { Lens } from "../view/camera.ts";
import {
  type AmbientOcclusion,
  type Camera,
  type DrawItem,
  type DrawList,
  type Interaction,
  type Material,
  MAX_CLIPS,
  type Placed,
  type Plane,
  type TextItem,
} from "./draw_list.ts";
import type { Figure, SlicePlace } from "./figure.ts";
import { withoutBrokenParts } from "./finite.ts";
import type { ImageItem } from "./image_item.ts";
import { transformPlane } from "./planes.ts";
import { type DrawState, initialState } from "./state.ts";

type Unplaced<Item> = Item extends Placed ? Omit<Item, keyof Placed | "matrix" | "material">
  : never;

/**
 * An item before the state has placed it. Its matrix acts before the state's, and its label counts
 * only if the node has no name. Spheres of radius 0 get one that suits the whole scene.
 */
export type Shape = Unplaced<DrawItem> & { label?: string; matrix?: Matrix4; material?: Material };

/**
 * Something that a ray can hit.
 *
 * @internal
 */
export interface Pickable {
  step: Step;
  /** Its entry in the legend. */
  label: string;
  /** From the shape's own space to world space. */
  matrix: Matrix4;
  intersect: Intersector;
  /** As in the draw list. */
  scope?: string;
  clips?: readonly Plane[];
}

const PART_NAMES = { mesh: "triangle", lines: "line", points: "point", spheres: "point" };

/** Gathers what the nodes of a scene draw, and what can be picked. `flatten` finishes the job. */
export class DrawAction extends SoAction {
  state: DrawState = initialState();
  readonly list: Omit<DrawList, "bounds" | "camera" | "lighting"> = {
    items: [],
    images: [],
    texts: [],
    figures: [],
    colorBars: [],
    decoration: true,
    notes: [],
    plots: [],
  };
  readonly pickables: Pickable[] = [];
  /** The scene's first camera: a fixed one, or the lens for a fitted one. */
  view?: Camera | Lens;
  /** Stands in for `view` in a scene that has no camera node. */
  viewerView?: Camera | Lens;
  /** Whether a viewer sets the clipping planes, whatever the cameras say. */
  autoClipping = false;
  headlight = true;
  /** Waits for an SoPostEffectRenderer. */
  pendingOcclusion?: AmbientOcclusion;
  /** Set by nodes that handle events. */
  wantsEvents = false;
  eventTargets?: Interaction;
  /** The meshes that some node has drawn. */
  readonly meshes = new Set<WEM>();
  /** Who wants to know where a reader has scrolled to, by the key of the pane. */
  readonly followers = new Map<string, (place: SlicePlace) => void>();
  readonly #itemCounts = new Map<string, number>();
  readonly #postponed: (() => void)[] = [];

  protected override run(_target: ActionTarget, starts: Step[]): void {
    for (const start of starts) this.separately({}, () => this.enter(start));
    for (const draw of this.#postponed) draw();
  }

  protected override visit(node: SoNode): void {
    if (hasValues(this)) node.draw(this);
  }

  /** Sets one member of the state, unless an earlier node has overridden it. */
  set<Key extends keyof DrawState>(key: Key, value: DrawState[Key]): void {
    const { locked } = this.state;
    if (locked.includes(key)) return;
    const overrides = this.step.node.isOverride();
    this.state = { ...this.state, [key]: value, locked: overrides ? [...locked, key] : locked };
  }

  transform(matrix: Matrix4): void {
    this.state = { ...this.state, matrix: multiply(this.state.matrix, matrix) };
  }

  /** Cuts the shapes that follow with a plane in the present space. */
  clip(plane: Plane): void {
    const { matrix, clips = [] } = this.state, inWorld = transformPlane(matrix, plane);
    if (!inWorld) return this.note(`${this.label()}: the plane has no normal, so it cuts nothing.`);
    if (clips.length < MAX_CLIPS) this.set("clips", [...clips, inWorld]);
    else this.note(`${this.label()}: only ${MAX_CLIPS} planes can cut at a time.`);
  }

  /** Runs `draw` on a changed state, and then goes back to the present one. */
  separately(changes: Partial<DrawState>, draw: () => void): void {
    const before = this.state;
    this.state = { ...before, ...changes };
    draw();
    this.state = before;
  }

  /** Runs `draw` at the present node and in the present state, but after all other nodes. */
  postpone(draw: () => void): void {
    const { step, state } = this;
    this.#postponed.push(() => this.standingAt(step, () => this.separately(state, draw)));
  }

  note(text: string): void {
    if (!this.list.notes.includes(text)) this.list.notes.push(text);
  }

  /** What the legend and the notes call the present node. */
  label(fallback?: string): string {
    const { node } = this.step;
    const name = node.getName(), type = node.getTypeId().getName();
    const chosen = name.replace(/\d+$/, "") === type ? "" : name;
    return this.state.label || chosen || fallback || name || type;
  }

  /** Draws a shape. With `detailOf`, its points or segments can be picked. */
  add(shape: Shape, detailOf?: (index: number) => SoDetail): void {
    const { item, leftOut, kept } = withoutBrokenParts(this.#place(shape));
    if (leftOut > 0) {
      const what = `${leftOut} ${PART_NAMES[item.kind]}${leftOut === 1 ? "" : "s"}`;
      this.note(`${item.label}: left out ${what} with missing or non-finite numbers.`);
    }
    if (("indices" in item ? item.indices : item.positions).length === 0) return;
    if (detailOf && item.kind !== "mesh") {
      const intersect = intersectorOf(item, (index) => detailOf(kept ? kept[index] : index));
      this.addPickable(intersect, shape.label);
    }
    if (this.state.drawStyle.style === "INVISIBLE") return;
    this.list.items.push(item);
    this.#addColorBar(item);
  }

  /** `drawImage` chooses the colours, and then calls this. */
  addImage(image: Unplaced<ImageItem>): ImageItem {
    const matrix = multiply(this.state.matrix, image.image.voxelToWorldMatrix());
    const item = { ...image, ...this.#placed(), matrix, onlyInSpace: this.state.onSlices?.hidden };
    this.list.images.push(item);
    return item;
  }

  /** Writes at a position in the present space. */
  addText(text: Unplaced<TextItem>): void {
    const position = transformPoint(this.state.matrix, text.position);
    if (!position.every(Number.isFinite) || this.state.drawStyle.style === "INVISIBLE") return;
    this.list.texts.push({ ...text, ...this.#placed(), position });
  }

  /**
   * Adds an output, and gives its panes their keys. In a live view, `follow` is told when the reader
   * moves a slice, with the index of its pane.
   */
  addFigure(figure: Figure, follow?: (place: SlicePlace, pane: number) => void): Figure {
    const panes = figure.panes.map((pane, index) => {
      const { key } = this.#placed();
      if (follow) this.followers.set(key, (place) => follow(place, index));
      return { ...pane, key };
    });
    this.list.figures.push({ ...figure, panes });
    return this.list.figures.at(-1)!;
  }

  /** `label` is the shape's own, as in `add`. */
  addPickable(intersect: Intersector, label?: string): void {
    const { step, state: { matrix, scope, clips } } = this;
    this.pickables.push({ step, label: this.label(label), matrix, intersect, scope, clips });
  }

  #placed(label?: string): Placed {
    const { step, state: { scope, clips } } = this;
    const count = this.#itemCounts.get(step.key) ?? 0;
    this.#itemCounts.set(step.key, count + 1);
    return {
      key: `${step.key}${count}`,
      label: this.label(label),
      ...scope !== undefined && { scope },
      ...clips && { clips },
    };
  }

  #place(shape: Shape): DrawItem {
    const { step, state } = this;
    const item: DrawItem = {
      ...state.onSlices && { onSlices: state.onSlices },
      ...state.unoccluded && { unoccluded: true },
      ...shape,
      ...this.#placed(shape.label),
      matrix: shape.matrix ? multiply(state.matrix, shape.matrix) : state.matrix,
      material: { ...shape.material ?? state.material, ...state.forced },
    };
    if (state.forced.color) {
      delete item.colors;
      item.scalars &&= { name: item.scalars.name, values: item.scalars.values };
    }
    for (let at: Step | null = step; at && state.selected.size > 0; at = at.parent) {
      if (state.selected.has(at.key)) item.highlighted = true;
    }
    return item;
  }

  #addColorBar({ scalars }: DrawItem): void {
    if (!scalars?.map) return;
    const { name: title, map } = scalars;
    const shown = this.list.colorBars.some((bar) =>
      bar.title === title && bar.map.rgba === map.rgba && bar.map.min === map.min &&
      bar.map.max === map.max
    );
    if (!shown) this.list.colorBars.push({ title, map });
  }
}
