/// <reference lib="dom" />
/** Decides when a canvas is drawn: only after a change, and only while it is in sight. */
import { currentTheme, watchTheme } from "../theme.ts";
import type { Size } from "./lens.ts";

export interface Drawing {
  draw(draft: boolean): void;
  /** The canvas went out of sight. `last` says that no other is in sight. */
  rest(last: boolean): void;
  /** "waiting" is for a canvas that is out of date and out of sight. */
  report(state: "waiting" | "drawing" | "drawn"): void;
  fail(error: unknown): void;
}

/** Milliseconds. If a full frame takes longer, changes that follow each other get drafts. */
const SLOW_FRAME = 45;
/** Milliseconds without a change, after which a draft is replaced. */
const QUIET = 200;
/** A lost context is replaced, so a failure may pass. */
const ATTEMPTS = 3;

let inSight = 0;

/**
 * Out of sight, nothing of the page refers to a redrawer but its own canvas. So an output that is
 * thrown away without notice is collected, and one that is put back carries on.
 */
export class Redrawer {
  /** In CSS pixels. */
  size: Size = [0, 0];
  /** The reader is dragging, so more changes are on their way. */
  inGesture = false;
  readonly #drawing: Drawing;
  readonly #observers: { disconnect(): void }[];
  #stopWatching: (() => void) | undefined;
  #outdated = true;
  #drawnWith = "";
  #frame = 0;
  #refinement: ReturnType<typeof setTimeout> | undefined;
  #lastDrawn = -Infinity;
  #fullFrameTime = 0;
  #failures = 0;

  constructor(canvas: HTMLCanvasElement, drawing: Drawing) {
    this.#drawing = drawing;
    const resizes = new ResizeObserver(([{ contentRect: { width, height } }]) => {
      if (width === 0 || height === 0) return;
      if (width === this.size[0] && height === this.size[1]) return;
      this.size = [width, height];
      this.invalidate();
    });
    const sightings = new IntersectionObserver((entries) => {
      if (entries.at(-1)!.isIntersecting) this.#wake();
      else this.#sleep();
    }, { rootMargin: "100px" });
    this.#observers = [resizes, sightings];
    resizes.observe(canvas);
    sightings.observe(canvas);
    canvas.addEventListener("contextrestored", () => this.invalidate());
  }

  invalidate(): void {
    this.#outdated = true;
    clearTimeout(this.#refinement);
    const ready = this.#stopWatching !== undefined && this.size[0] > 0;
    this.#drawing.report(ready ? "drawing" : "waiting");
    if (!ready) return;
    this.#frame ||= requestAnimationFrame(() => {
      this.#frame = 0;
      const busy = this.inGesture || performance.now() - this.#lastDrawn < QUIET;
      this.#draw(busy && this.#fullFrameTime > SLOW_FRAME);
    });
  }

  /** Brings the canvas up to date at once, in full quality. */
  flush(): void {
    this.#cancel();
    if (this.size[0] > 0) this.#draw(false);
  }

  dispose(): void {
    for (const observer of this.#observers) observer.disconnect();
    this.#sleep();
  }

  #draw(draft: boolean): void {
    const start = performance.now();
    this.#outdated = false;
    try {
      this.#drawing.draw(draft);
    } catch (error) {
      this.#outdated = true;
      if (++this.#failures < ATTEMPTS) this.invalidate();
      else this.#drawing.fail(error);
      return;
    }
    this.#failures = 0;
    this.#drawnWith = surroundings();
    this.#lastDrawn = performance.now();
    // The GPU works on after the calls return; the next animation frame waits for it.
    if (!draft) requestAnimationFrame(() => this.#fullFrameTime = performance.now() - start);
    if (this.#outdated) return;
    this.#outdated = draft;
    if (draft) this.#refinement = setTimeout(() => this.flush(), QUIET);
    else this.#drawing.report("drawn");
  }

  #wake(): void {
    if (this.#stopWatching) return;
    inSight++;
    const stops = [watchTheme(() => this.invalidate()), watchPixelRatio(() => this.invalidate())];
    this.#stopWatching = (): void => stops.forEach((stop) => stop());
    if (this.#outdated || this.#drawnWith !== surroundings()) this.invalidate();
  }

  #sleep(): void {
    if (this.#stopWatching) inSight--;
    this.#stopWatching?.();
    this.#stopWatching = undefined;
    this.#cancel();
    this.#drawing.rest(inSight === 0);
    if (this.#outdated) this.#drawing.report("waiting");
  }

  #cancel(): void {
    cancelAnimationFrame(this.#frame);
    clearTimeout(this.#refinement);
    this.#frame = 0;
  }
}

/** What may change the picture while nobody is watching. */
function surroundings(): string {
  return `${currentTheme().scheme} ${devicePixelRatio}`;
}

/** The ratio changes with the browser's zoom, and on the way to another screen. */
function watchPixelRatio(listener: () => void): () => void {
  const stopper = new AbortController();
  const watch = (): void =>
    matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener("change", () => {
      watch();
      listener();
    }, { once: true, signal: stopper.signal });
  watch();
  return () => stopper.abort();
}
