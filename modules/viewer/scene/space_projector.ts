/// <reference lib="dom" />
/** Draws and steers the 3D panes of a view. They share one camera and one clipping plane. */
import type { Camera, Plane } from "../../scene/draw/draw_list.ts";
import { looksOf, type PlainScene } from "../plain/plain_scene.ts";
import { dot } from "../plain/vectors.ts";
import { type CanvasSheet, hexColor } from "../sheet/canvas_sheet.ts";
import { type Eye, paintSpaceMarks } from "../sheet/space_marks.ts";
import { currentTheme } from "../theme.ts";
import type { Section } from "../volume/image_planes.ts";
import {
  axesOf,
  type Ball,
  ballAround,
  focusOf,
  hides,
  type Side,
  SIDES,
  spanning,
  spanOf,
} from "./camera.ts";
import type { DecodedScene } from "./decode_scene.ts";
import type { Frame } from "./gpu/frame.ts";
import { restSharedGpu, sharedGpu } from "./gpu/gpu.ts";
import { pick, type Picked } from "./gpu/pick.ts";
import { drawPicture, qualityFor } from "./gpu/picture.ts";
import { Uploads } from "./gpu/uploads.ts";
import { Lens, type Point } from "./lens.ts";
import { Navigator, type Outlook } from "./navigator.ts";
import type { Gesture, Projector, ProjectorHost, Seat, Steering } from "./projector.ts";
import { ClipHandle } from "./ui/clip_handle.ts";
import { DiagnosisPanel } from "./ui/diagnosis_panel.ts";
import { button, changeDetector, element, toggleButton } from "./ui/dom.ts";
import { pickedLines } from "./ui/picked_lines.ts";

/** Radians for a drag across the shorter side of the view. */
const TURN_RATE = 1.2 * Math.PI;
const KEY_TURN = Math.PI / 18;

/** Adds a scene's image planes, crosshair and volume to a frame. */
export interface ImagesInSpace {
  addTo(frame: Frame, scene: PlainScene, place: [pane: string | undefined, Section[]]): Frame;
  /** The bytes that its recent frames have used, beside those of the scene. */
  inUse(): Uint8Array[];
}

export class SpaceProjector implements Projector {
  readonly tools: HTMLElement[];
  readonly help = [
    ["Turn", "Drag, or arrow keys"],
    ["Move", "Shift and drag"],
    ["Zoom", "Wheel after a click, or + and −"],
    ["Centre", "Double-click"],
  ];
  readonly handles: HTMLElement;
  readonly panel: HTMLElement;
  clip: Plane | undefined;
  readonly #host: ProjectorHost;
  readonly #images: ImagesInSpace | undefined;
  readonly #uploads = new Uploads();
  readonly #navigator: Navigator;
  readonly #diagnosis = new DiagnosisPanel(() => this.#showFinding());
  readonly #handle = new ClipHandle((plane) => this.#setClip(plane));
  readonly #clipButton = toggleButton("Clipping plane", "clip", (on) => {
    this.#setClip(on ? this.#wire.clip ?? this.#facingPlane() : undefined);
  });
  readonly #hasNewClip = changeDetector();
  #wire: DecodedScene;
  /** By how much a fitted camera has stepped back for a narrow pane. */
  #zoomedOut = 1;

  constructor(host: ProjectorHost, first: DecodedScene, images?: ImagesInSpace) {
    this.#host = host;
    this.#wire = first;
    this.#images = images;
    this.#navigator = new Navigator(this.#outlook(), () => host.invalidate());
    const sides = (Object.keys(SIDES) as Side[]).map((side) => {
      const made = button(`${side} view`, () => this.#navigator.lookFrom(side), side[0]);
      made.className = "side";
      return made;
    });
    this.tools = [element("hr", ""), ...sides, element("hr", ""), this.#clipButton];
    this.handles = this.#handle.element;
    this.panel = this.#diagnosis.element;
  }

  adopt(wire: DecodedScene): void {
    this.#wire = wire;
    this.#freeUploads();
    this.#navigator.follow(this.#outlook());
    this.#diagnosis.update(wire.diagnosis);
    if (this.#hasNewClip(wire.clip)) this.#setClip(wire.clip);
  }

  state(seat: Seat): unknown {
    if (seat.pane === this.#firstSeat().pane) {
      const { width, height } = seat.area, needed = this.#wire.fittedAspect ?? 1;
      this.#zoomedOut = Math.max(needed / Math.max(width / height, 1), 1);
      this.#navigator.follow(this.#outlook());
      this.#navigator.advance();
    }
    const images = looksOf(seat.scene.layers.filter(({ render }) => render));
    return [
      this.#navigator.camera,
      this.clip,
      this.#diagnosis.place,
      this.#host.sections(),
      images,
    ];
  }

  paint(sheet: CanvasSheet, seat: Seat, draft: boolean): void {
    const frame = this.#frame(seat), { gpu, lens } = frame, eye = eyeOf(lens);
    drawPicture(frame, qualityFor(frame, draft));
    if (gpu.lost) throw new Error("the browser took WebGL away from this page");
    if (this.#images) this.#freeUploads();
    sheet.paintBackground();
    sheet.context.drawImage(gpu.canvas, 0, 0, ...lens.size);
    if (this.#diagnosis.place) paintRing(sheet, eye, this.#diagnosis.place);
    paintSpaceMarks(sheet, seat.scene, seat.pane, eye);
    if (seat.pane !== this.#firstSeat().pane) return;
    const { bounds, decoration } = this.#wire, { clip: plane } = this;
    const shown = plane && bounds && decoration;
    this.#handle.show(
      shown ? { plane, ball: ballAround(bounds), eye, area: seat.area } : undefined,
    );
  }

  steering(seat: Seat): Steering {
    const navigator = this.#navigator, side = Math.min(seat.area.width, seat.area.height);
    const inShares = (act: (right: number, up: number) => void): Gesture => (
      { move: (from, to) => act((to[0] - from[0]) / side, (to[1] - from[1]) / side) }
    );
    return {
      describe: () => ({
        camera: navigator.camera,
        ...(this.clip || this.#wire.clip) && { clip: this.clip ?? null },
      }),
      grab: (button) => {
        if (button === "pan") return inShares((right, up) => navigator.pan(right, up));
        navigator.beginTurn();
        return inShares((right, up) => navigator.turn(right * TURN_RATE, up * TURN_RATE));
      },
      zoom: (magnification) => navigator.zoom(magnification),
      nudge: ([right, up]) => navigator.turn(right * KEY_TURN, up * KEY_TURN),
      reset: () => navigator.reset(),
      positionAt: (point) => this.#pick(seat, point)?.position,
      read: (point) => pickedLines(this.#pick(seat, point), this.#wire.bounds),
      focusOn: (point) => {
        const position = this.#pick(seat, point)?.position;
        if (position) navigator.centerOn(position);
      },
    };
  }

  reset(): void {
    this.#navigator.reset();
    this.#setClip(this.#wire.clip);
  }

  options(): Record<string, unknown> {
    const { camera } = this.#navigator, { position, kind, height } = camera;
    const lens = kind === "perspective" ? { angle: height * 180 / Math.PI } : { height };
    const target = focusOf(camera).toArray();
    return { camera: { position, target, up: axesOf(camera).up, ...lens }, clip: this.clip };
  }

  rest(last: boolean): void {
    this.#uploads.keepOnly([]);
    if (last) restSharedGpu();
  }

  #outlook(): Outlook {
    const { camera, bounds, fittedCamera } = this.#wire, zoomedOut = this.#zoomedOut;
    const home = zoomedOut > 1 ? spanning(camera, zoomedOut * spanOf(camera)) : camera;
    return { camera: home, bounds, fittedCamera, zoomedOut };
  }

  #freeUploads(): void {
    this.#uploads.keepOnly([...this.#wire.buffers.values(), ...this.#images?.inUse() ?? []]);
  }

  #firstSeat(): Seat {
    return this.#host.seats().find(({ pane }) => pane.kind === "3d")!;
  }

  #setClip(plane: Plane | undefined): void {
    this.clip = plane;
    this.#clipButton.ariaPressed = String(!!plane);
    this.#host.invalidate();
  }

  /** Across the axis that is nearest to the line of sight. It takes away the near half. */
  #facingPlane(): Plane {
    const { camera } = this.#navigator, { back } = axesOf(camera);
    const away = Object.values(SIDES).reduce((a, b) => dot(b, back) < dot(a, back) ? b : a);
    return [away[0], away[1], away[2], dot(away, focusOf(camera).toArray())];
  }

  #frame({ scene, area, pane }: Seat, camera: Camera = this.#navigator.camera): Frame {
    const shown = new Set(scene.items.map(({ key, label }) => key + label));
    const frame = {
      gpu: sharedGpu(),
      uploads: this.#uploads,
      scene: this.#wire,
      items: this.#wire.items.filter(({ key, label }) => shown.has(key + label)),
      lens: new Lens(camera, scene.bounds, [area.width, area.height]),
      clip: this.clip,
    };
    return this.#images?.addTo(frame, scene, [pane.key, this.#host.sections()]) ?? frame;
  }

  #pick(seat: Seat, point: Point, camera?: Camera): Picked | null {
    if (!this.#host.canPick()) return null;
    const frame = this.#frame(seat, camera);
    return pick(
      { ...frame, items: frame.items.filter(({ key }) => !key.startsWith("guide ")) },
      point,
    );
  }

  #showFinding(): void {
    const { place } = this.#diagnosis, seat = this.#firstSeat(), { width, height } = seat.area;
    if (!place) return this.#navigator.reset();
    this.#navigator.show(place, (camera) => {
      const seen = this.#pick(seat, [width / 2, height / 2], camera)?.position;
      return !seen || !hides(camera, seen, place);
    });
  }
}

function eyeOf(lens: Lens): Eye {
  return {
    axes: axesOf(lens.camera),
    project(position) {
      const seen = lens.project(position);
      return seen && { ...seen, at: [seen.point[0] - 0.5, lens.size[1] - seen.point[1] - 0.5] };
    },
  };
}

/** A ring around a place in the scene. */
function paintRing(sheet: CanvasSheet, eye: Eye, place: Ball): void {
  const seen = eye.project(place.center);
  if (!seen) return;
  const radius = place.radius * seen.magnification + 10, [x, y] = seen.at;
  const ring = Array.from(
    { length: 65 },
    (
      _,
      i,
    ): Point => [x + radius * Math.cos(i * Math.PI / 32), y + radius * Math.sin(i * Math.PI / 32)],
  );
  sheet.stroke([ring], { color: sheet.paperAt(seen.at), width: 4 });
  sheet.stroke([ring], { color: hexColor(currentTheme().accent), width: 2 });
}
