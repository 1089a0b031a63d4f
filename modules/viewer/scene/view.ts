/// <reference lib="dom" />
/** Joins the parts of a 3D view: its scene, camera, canvas, input and controls. */
import type { Camera } from "../../scene/draw/draw_list.ts";
import type { ViewEvent, ViewFeedback } from "../../scene/view/view_event.ts";
import { keepKeysWithin } from "../page_keys.ts";
import { followTheme } from "../theme.ts";
import { hides } from "./camera.ts";
import { type DecodedScene, SceneDecoder } from "./decode_scene.ts";
import type { Frame } from "./gpu/frame.ts";
import { restSharedGpu, sharedGpu } from "./gpu/gpu.ts";
import { pick, type Picked } from "./gpu/pick.ts";
import { Uploads } from "./gpu/uploads.ts";
import { Input } from "./input.ts";
import { Lens, type Point } from "./lens.ts";
import { Navigator } from "./navigator.ts";
import { paint } from "./paint.ts";
import { Redrawer } from "./redrawer.ts";
import { DiagnosisPanel } from "./ui/diagnosis_panel.ts";
import { element } from "./ui/dom.ts";
import { Legend } from "./ui/legend.ts";
import { type LinkState, type MessageLevel, Notices } from "./ui/notices.ts";
import { formatPosition, Readout } from "./ui/readout.ts";
import { STYLES } from "./ui/styles.ts";
import { createToolbar } from "./ui/toolbar.ts";
import type { WireScene } from "./wire_scene.ts";

/** Its host's `data-state` is "waiting" (out of sight), "drawing", "drawn" or "failed". */
export interface SceneView {
  /** Keeps the legend's state, and the reader's camera unless the script moved the scene's. */
  update(scene: WireScene): Promise<void>;
  /** Events come only while the link is live, and as the scene's `interaction` says. */
  onEvent(callback: (event: ViewEvent) => void): void;
  /** `answered` is the type of the event that this answers; a press if absent. */
  setFeedback(feedback: ViewFeedback, answered?: ViewEvent["type"]): void;
  setLinkState(state: LinkState): void;
  showMessage(text: string, level: MessageLevel): void;
  /** Puts the still picture back. Optional: a view that is merely removed is collected too. */
  dispose(): void;
}

export async function createView(host: HTMLElement, scene: WireScene): Promise<SceneView> {
  const view = new View(host, scene);
  await view.update(scene);
  return view;
}

class View implements SceneView {
  readonly #host: HTMLElement;
  readonly #shell = element("div", "fieldbook-scene");
  readonly #root = element("div", "view");
  readonly #canvas = element("canvas", "");
  readonly #decoder = new SceneDecoder();
  readonly #uploads = new Uploads();
  readonly #notices = new Notices();
  readonly #legend = new Legend(() => this.#redrawer.invalidate());
  readonly #diagnosis = new DiagnosisPanel(() => this.#showFinding());
  readonly #readout = new Readout((point) => {
    const picked = this.#pick(point);
    return picked && { picked, bounds: this.#scene!.bounds };
  });
  readonly #listeners: ((event: ViewEvent) => void)[] = [];
  readonly #navigator: Navigator;
  readonly #toolbar: HTMLElement;
  readonly #redrawer: Redrawer;
  readonly #input: Input;
  #scene: DecodedScene | undefined;
  #link: LinkState = "none";
  #updates = 0;

  constructor(host: HTMLElement, { camera, bounds, fittedCamera }: WireScene) {
    this.#host = host;
    this.#navigator = new Navigator({ camera, bounds, fittedCamera }, () => {
      this.#redrawer.invalidate();
    });
    this.#toolbar = createToolbar(this.#navigator, () => this.#save());
    this.#assemble();
    this.#input = this.#createInput();
    this.#redrawer = new Redrawer(this.#canvas, {
      draw: (draft) => this.#draw(draft),
      rest: (last) => {
        this.#uploads.keepOnly([]);
        if (last) restSharedGpu();
      },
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

  setFeedback(feedback: ViewFeedback, answered?: ViewEvent["type"]): void {
    this.#canvas.style.cursor = feedback.cursor;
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
    Object.assign(this.#canvas, { tabIndex: 0, role: "img", ariaLabel: "3D view" });
    const overlays = [this.#legend.element, this.#notices.element, this.#toolbar];
    const stage = element("div", "stage", this.#canvas, ...overlays, this.#readout.element);
    this.#diagnosis.update(undefined);
    this.#root.append(stage, this.#diagnosis.element);
    this.#shell.attachShadow({ mode: "open" }).append(element("style", "", STYLES), this.#root);
    followTheme(this.#shell);
    keepKeysWithin(this.#shell);
    this.#host.dataset.state = "waiting";
    this.#host.append(this.#shell);
  }

  #createInput(): Input {
    return new Input(this.#canvas, {
      navigator: this.#navigator,
      size: () => this.#redrawer.size,
      interaction: () => this.#scene?.interaction,
      isLive: () => this.#link === "live",
      send: (event) => {
        const { hidden } = this.#legend;
        for (const listener of this.#listeners) {
          listener(hidden.length ? { ...event, hidden } : event);
        }
      },
      hover: (point) => this.#readout.moveTo(point),
      click: (point) => {
        const position = this.#pick(point)?.position;
        this.#notices.offer(position ? `[${formatPosition(position, this.#scene!.bounds)}]` : "");
      },
      doubleClick: (point) => {
        const position = this.#pick(point)?.position;
        this.#notices.offer("");
        this.#readout.moveTo(null);
        if (position) this.#navigator.centerOn(position);
      },
      setGesture: (active) => this.#redrawer.inGesture = active,
      hint: (text) => this.#notices.hint(text),
    });
  }

  #adopt(scene: DecodedScene): void {
    const { camera, bounds, fittedCamera } = this.#scene = scene;
    this.#uploads.keepOnly(scene.buffers.values());
    this.#navigator.follow({ camera, bounds, fittedCamera });
    this.#toolbar.hidden = !scene.decoration || scene.items.length === 0;
    this.#legend.update(scene);
    this.#diagnosis.update(scene.diagnosis);
    this.#notices.setNotes(scene.notes, scene.items.length === 0);
    this.#notices.setLink(this.#link, !!scene.interaction);
    this.#redrawer.invalidate();
  }

  #frame(scene: DecodedScene, camera: Camera = this.#navigator.camera): Frame {
    return {
      gpu: sharedGpu(),
      uploads: this.#uploads,
      scene,
      items: scene.items.filter((item) => this.#legend.shows(item)),
      lens: new Lens(camera, scene.bounds, this.#redrawer.size),
    };
  }

  #draw(draft: boolean): void {
    if (!this.#scene) return;
    this.#navigator.advance();
    paint(this.#canvas, this.#frame(this.#scene), { draft, ring: this.#diagnosis.place });
    this.#notices.setFailure("");
    this.#showStill(false);
    if (!draft) this.#readout.refresh();
  }

  #pick(point: Point, camera?: Camera): Picked | null {
    return this.#scene && this.#host.dataset.state !== "failed" && this.#host.isConnected
      ? pick(this.#frame(this.#scene, camera), point)
      : null;
  }

  #showStill(shown: boolean): void {
    this.#root.classList.toggle("drawn", !shown);
    this.#host.querySelector("img")?.style.setProperty("visibility", shown ? "" : "hidden");
  }

  #fail(error: unknown): void {
    const drawn = this.#root.classList.contains("drawn");
    const outcome = drawn ? "This picture is out of date" : "This is a still picture";
    this.#notices.setFailure(`${outcome}: ${causeOf(error)}.`);
    this.#host.dataset.state = "failed";
  }

  #showFinding(): void {
    const { place } = this.#diagnosis, [width, height] = this.#redrawer.size;
    if (!place) return this.#navigator.reset();
    this.#navigator.show(place, (camera) => {
      const seen = this.#pick([width / 2, height / 2], camera)?.position;
      return !seen || !hides(camera, seen, place);
    });
  }

  #save(): void {
    this.#redrawer.flush();
    Object.assign(element("a", ""), { download: "view.png", href: this.#canvas.toDataURL() })
      .click();
  }
}

function causeOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
