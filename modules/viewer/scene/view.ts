/// <reference lib="dom" />
/** Joins the parts of a view: its scene, panes, canvas, input and controls. */
import type { Vec3 } from "../../math/vector.ts";
import type { Pane, SlicePlace } from "../../scene/draw/figure.ts";
import type { ViewEvent, ViewFeedback } from "../../scene/view/view_event.ts";
import { keepKeysWithin } from "../page_keys.ts";
import { backgroundAt } from "../plain/colors.ts";
import { paneAreas } from "../plain/pane_areas.ts";
import { isEmpty, type PlainScene, shownIn } from "../plain/plain_scene.ts";
import { colorBarsOf, inWindowOf } from "../sheet/color_bars.ts";
import { legendEntries, legendPlace } from "../sheet/legend.ts";
import { followTheme } from "../theme.ts";
import { type DecodedScene, SceneDecoder } from "./decode_scene.ts";
import { FigureCanvas, legendGround } from "./figure_canvas.ts";
import { Input } from "./input.ts";
import type { Point } from "./lens.ts";
import { plainSceneOf } from "./plain_scene_of.ts";
import type { Controls, Projector, ProjectorHost, Projectors, Seat } from "./projector.ts";
import { Redrawer } from "./redrawer.ts";
import { changeDetector, element } from "./ui/dom.ts";
import { Legend } from "./ui/legend.ts";
import { type LinkState, type MessageLevel, Notices } from "./ui/notices.ts";
import { formatPosition, Readout } from "./ui/readout.ts";
import { STYLES } from "./ui/styles.ts";
import { asCode, createToolbar } from "./ui/toolbar.ts";
import type { WireScene } from "./wire_scene.ts";

/** Its host's `data-state` is "waiting" (out of sight), "drawing", "drawn" or "failed". */
export interface SceneView {
  /** Keeps what the reader has chosen, unless the script has changed that since. */
  update(scene: WireScene): Promise<void>;
  /** Events come only while the link is live, and as the scene's `interaction` says. */
  onEvent(callback: (event: ViewEvent) => void): void;
  /** Hears where the reader moves a slice to. */
  onMove(callback: (pane: string, place: SlicePlace) => void): void;
  /** `answered` is the type of the event that this answers; a press if absent. */
  setFeedback(feedback: ViewFeedback, answered?: ViewEvent["type"]): void;
  setLinkState(state: LinkState): void;
  showMessage(text: string, level: MessageLevel): void;
  /** Puts the still picture back. Optional: a view that is merely removed is collected too. */
  dispose(): void;
}

/** What an output's script can draw. */
export interface Abilities extends Projectors {
  /** Whether its 3D panes show images. */
  images?: boolean;
}

const RUN_AGAIN = "run the cell again to see all that the scene now holds";

export async function createView(
  host: HTMLElement,
  scene: WireScene,
  abilities: Abilities,
): Promise<SceneView> {
  const view = new View(host, abilities);
  await view.update(scene);
  return view;
}

class View implements SceneView {
  readonly #host: HTMLElement;
  readonly #abilities: Abilities;
  readonly #shell = element("div", "fieldbook-scene");
  readonly #root = element("div", "view");
  readonly #stage = element("div", "stage");
  readonly #canvas = new FigureCanvas();
  readonly #decoder = new SceneDecoder();
  readonly #notices = new Notices();
  readonly #legend = new Legend(() => this.#redrawer.invalidate());
  readonly #readout = new Readout((point) => {
    const controls = this.#controlsAt(point);
    return controls?.read([point[0] - controls.origin[0], point[1] - controls.origin[1]]) ?? [];
  });
  readonly #listeners: ((event: ViewEvent) => void)[] = [];
  readonly #projectors = new Map<Pane["kind"], Projector>();
  readonly #hasNewRuler = changeDetector();
  readonly #redrawer: Redrawer;
  readonly #input: Input;
  #toolbar: HTMLElement = element("div", "");
  #moved: Parameters<SceneView["onMove"]>[0] | undefined;
  #scene: PlainScene | undefined;
  #ruler: Vec3[] | undefined;
  /** Clicks set the ends of the ruler, and the scene gets none. */
  #measuring = false;
  #link: LinkState = "none";
  #updates = 0;

  constructor(host: HTMLElement, abilities: Abilities) {
    this.#host = host;
    this.#abilities = abilities;
    this.#assemble();
    this.#input = this.#createInput();
    this.#redrawer = new Redrawer(this.#canvas.element, {
      draw: (draft) => this.#draw(draft),
      rest: (last) => this.#projectors.forEach((projector) => projector.rest?.(last)),
      report: (state) => this.#scene && (host.dataset.state = state),
      fail: (error) => this.#fail(error),
    });
  }

  async update(wire: WireScene): Promise<void> {
    const turn = ++this.#updates;
    try {
      const scene = await this.#decoder.decode(wire);
      if (turn === this.#updates) this.#adopt(scene);
    } catch (error) {
      if (turn !== this.#updates) return;
      if (this.#scene) this.showMessage(`An update was lost: ${causeOf(error)}.`, "error");
      else this.#fail(error);
    }
  }

  onEvent(callback: (event: ViewEvent) => void): void {
    this.#listeners.push(callback);
  }

  onMove(callback: (pane: string, place: SlicePlace) => void): void {
    this.#moved = callback;
  }

  setFeedback(feedback: ViewFeedback, answered?: ViewEvent["type"]): void {
    this.#canvas.element.style.cursor = feedback.cursor;
    this.#notices.setStatus(feedback.status);
    this.#input.answer(feedback, answered);
  }

  setLinkState(state: LinkState): void {
    this.#link = state;
    this.#notices.setLink(state, !!this.#scene?.interaction);
    if (state === "live") return;
    this.#input.loseLink();
    this.setFeedback({ grabbed: false, cursor: "", status: "" });
  }

  showMessage(text: string, level: MessageLevel): void {
    this.#notices.addMessage(text, level);
  }

  dispose(): void {
    this.#updates = NaN;
    this.#scene = undefined;
    this.#redrawer.dispose();
    this.#readout.moveTo(null);
    this.#shell.remove();
    this.#showStill(true);
    delete this.#host.dataset.state;
  }

  #assemble(): void {
    const overlays = [this.#legend.element, this.#notices.element, this.#toolbar];
    this.#stage.append(this.#canvas.element, ...overlays, this.#readout.element);
    this.#root.append(this.#stage);
    this.#shell.attachShadow({ mode: "open" }).append(element("style", "", STYLES), this.#root);
    followTheme(this.#shell);
    keepKeysWithin(this.#shell);
    this.#host.dataset.state = "waiting";
    this.#host.append(this.#shell);
  }

  #createInput(): Input {
    return new Input(this.#canvas.element, {
      controlsAt: (point) => this.#controlsAt(point),
      size: () => this.#redrawer.size,
      interaction: () => this.#measuring ? undefined : this.#scene?.interaction,
      isLive: () => this.#link === "live",
      send: (event) => {
        const { hidden } = this.#legend;
        for (const listener of this.#listeners) {
          listener(hidden.length ? { ...event, hidden } : event);
        }
      },
      hover: (point) => this.#readout.moveTo(point),
      click: (controls, point) => this.#click(controls, point),
      doubleClick: (controls, point) => {
        this.#notices.offer("");
        this.#readout.moveTo(null);
        controls.focusOn(point);
      },
      setGesture: (active) => this.#redrawer.inGesture = active,
      hint: (text) => this.#notices.hint(text),
    });
  }

  #adopt(wire: DecodedScene): void {
    const scene = plainSceneOf(wire), kinds = new Set(scene.figure.panes.map(({ kind }) => kind));
    const hasImages = kinds.has("3d") && scene.layers.some(({ render }) => render);
    if (
      [...kinds].some((kind) => !this.#abilities[kind]) || (hasImages && !this.#abilities.images)
    ) {
      throw new Error(RUN_AGAIN);
    }
    this.#scene = scene;
    if (String([...kinds]) !== String([...this.#projectors.keys()])) this.#equip(kinds, wire);
    if (this.#hasNewRuler(scene.ruler)) this.#ruler = scene.ruler;
    this.#legend.update(legendEntries(scene));
    for (const projector of this.#projectors.values()) projector.adopt(wire, scene);
    this.#canvas.element.ariaLabel = kinds.has("slice") ? "Slice view" : "3D view";
    this.#root.classList.toggle("on-slice", scene.figure.panes.at(-1)!.kind === "slice");
    this.#toolbar.hidden = !scene.decoration || isEmpty(scene);
    this.#notices.setNotes(scene.notes, isEmpty(scene));
    this.#notices.setLink(this.#link, !!scene.interaction);
    this.#canvas.forget();
    this.#redrawer.invalidate();
  }

  /** Makes a projector for each kind of pane, and the toolbar for them. */
  #equip(kinds: Set<Pane["kind"]>, wire: DecodedScene): void {
    const host: ProjectorHost = {
      invalidate: () => this.#redrawer.invalidate(),
      seats: () => this.#seats(),
      sections: () => this.#projectors.get("slice")?.sections?.() ?? [],
      canPick: () => this.#host.dataset.state !== "failed" && this.#host.isConnected,
      moved: (pane, place) => this.#moved?.(pane, place),
    };
    for (const old of this.#projectors.values()) {
      old.rest?.(false);
      old.handles.remove();
      old.panel?.remove();
    }
    this.#projectors.clear();
    for (const kind of kinds) {
      const projector = this.#abilities[kind]!(host, wire);
      this.#projectors.set(kind, projector);
      this.#canvas.element.after(projector.handles);
      if (projector.panel) this.#root.append(projector.panel);
    }
    const toolbar = createToolbar([...this.#projectors.values()], {
      measure: (on) => this.#measure(on),
      copy: () => this.#offerCode(),
      save: () => this.#save(),
    });
    this.#toolbar.replaceWith(this.#toolbar = toolbar);
  }

  #seats(): Seat[] {
    const scene = this.#scene;
    if (!scene) return [];
    const layers = this.#projectors.get("slice")?.adjust?.(scene.layers) ?? scene.layers;
    const all = {
      ...scene,
      layers,
      colorBars: scene.colorBars.map((bar) => inWindowOf(layers, bar)),
      clip: this.#projectors.get("3d")?.clip,
      // A ruler with one end so far is a mark at that end.
      ruler: this.#ruler && [this.#ruler[0], this.#ruler.at(-1)!],
    };
    const areas = paneAreas(scene.figure, ...this.#redrawer.size), { hidden } = this.#legend;
    return scene.figure.panes
      .map((pane, i) => ({
        pane,
        area: areas[i],
        all,
        scene: shownIn(all, pane, hidden),
        bars: colorBarsOf(all, i, hidden),
      }));
  }

  #controlsAt([x, y]: Point): Controls | undefined {
    const [, fullHeight] = this.#redrawer.size, seats = this.#seats();
    const seat = seats.findLast(({ area }) => x >= area.x && fullHeight - y > area.y) ?? seats[0];
    if (!seat) return undefined;
    const { area, pane: { kind, key } } = seat,
      steering = this.#projectors.get(kind)!.steering(seat);
    return {
      ...steering,
      origin: [area.x, fullHeight - area.y - area.height],
      size: [area.width, area.height],
      describe: (point) => ({ ...steering.describe(point), ...key && { pane: key } }),
      grab: (button) => {
        const gesture = steering.grab(button);
        return this.#measuring ? { ...gesture, onPress: false } : gesture;
      },
    };
  }

  #draw(draft: boolean): void {
    const seats = this.#seats();
    if (seats.length === 0) return;
    const projectorOf = ({ pane }: Seat): Projector => this.#projectors.get(pane.kind)!;
    this.#canvas.paint({
      size: this.#redrawer.size,
      seats,
      projectorOf,
      hidden: this.#legend.hidden,
      draft,
    });
    this.#placeLegend(seats);
    this.#notices.setFailure("");
    this.#showStill(false);
    if (!draft) this.#readout.refresh();
  }

  #placeLegend(seats: Seat[]): void {
    const { figure } = seats[0].all, [area, background] = legendGround(seats, this.#redrawer.size);
    const inStrip = !!figure.legendRows, top = inStrip ? 0 : legendPlace(figure).top;
    this.#legend.place({ ...area, y: area.y + top }, inStrip, backgroundAt(background, 0, 0));
    this.#notices.element.style.marginBottom = inStrip ? `${area.height}px` : "";
  }

  #click(controls: Controls, point: Point): void {
    const position = controls.positionAt(point), { figure, bounds } = this.#scene!;
    if (this.#measuring) {
      if (position) {
        this.#ruler = this.#ruler?.length === 1 ? [this.#ruler[0], position] : [position];
      }
      return this.#redrawer.invalidate();
    }
    if (!controls.scroll && position && figure.crosshair) {
      this.#projectors.get("slice")?.moveTo?.(position);
    }
    // On a slice, the first click only asks for the wheel.
    if (!controls.scroll) {
      this.#notices.offer(position ? `[${formatPosition(position, bounds)}]` : "");
    }
  }

  #measure(on: boolean): void {
    this.#measuring = on;
    if (on) this.#notices.hint("Click two points");
    else this.#ruler = this.#scene?.ruler;
    this.#redrawer.invalidate();
  }

  #offerCode(): void {
    const options = [...this.#projectors.values()].map((projector) => projector.options());
    const ruler = this.#ruler?.length === 2 ? this.#ruler : undefined;
    this.#notices.offer(asCode(Object.assign({}, ...options, { ruler })), true);
  }

  #showStill(shown: boolean): void {
    this.#root.classList.toggle("drawn", !shown);
    this.#host.querySelector("img")?.style.setProperty("visibility", shown ? "" : "hidden");
  }

  #fail(error: unknown): void {
    this.#notices.setFailure(`This is a still picture: ${causeOf(error)}.`);
    this.#showStill(true);
    this.#host.dataset.state = "failed";
  }

  #save(): void {
    this.#redrawer.flush();
    const href = this.#canvas.withLegend(this.#seats(), this.#redrawer.size, this.#legend.shown);
    Object.assign(element("a", ""), { download: "view.png", href }).click();
  }
}

function causeOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
