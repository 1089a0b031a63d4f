/// <reference lib="dom" />
/** Shows the slices of an image on a 2D canvas. It needs neither a kernel nor WebGL. */
import { unpack } from "../scene/decode_scene.ts";
import { followTheme } from "../theme.ts";
import { createElements } from "./slice_elements.ts";
import {
  brief,
  imageIndex,
  layoutOf,
  place,
  type Placement,
  showsBlocks,
  slicePixels,
  takenIndex,
  valuesAt,
  voxelAt,
} from "./slice_picture.ts";
import type { GreyWindow, Volume, WireSlices } from "./wire_slices.ts";

export type { WireSlices } from "./wire_slices.ts";

export interface SlicesHandle {
  /** Shows other data. The reader's slice and window stay, unless the data ask for new ones. */
  update(data: WireSlices): Promise<void>;
  /** Takes the view away, and puts back what the host held before. */
  dispose(): void;
}

/** Dragging this many pixels moves the level by one window, or makes the window e times wider. */
const DRAG_PIXELS = 200;

const SLICE_KEYS: Record<string, number> = {
  ArrowUp: 1,
  ArrowRight: 1,
  ArrowDown: -1,
  ArrowLeft: -1,
  PageUp: 10,
  PageDown: -10,
  Home: -Infinity,
  End: Infinity,
};

/** Shows `data` in `host`, a sized element. A still `<img>` in it stays until the view is ready. */
export async function mountSlices(host: HTMLElement, data: WireSlices): Promise<SlicesHandle> {
  const view = new SliceViewer(host, data, await decode(data));
  let latest = data;
  return {
    async update(next: WireSlices): Promise<void> {
      latest = next;
      const volume = await decode(next);
      if (latest === next) view.show(next, volume);
    },
    dispose: () => view.dispose(),
  };
}

async function decode(data: WireSlices): Promise<Volume> {
  const { buffer } = await unpack(data.voxels);
  const Voxels = globalThis[data.arrayType] as Float64ArrayConstructor;
  return { ...data, voxels: new Voxels(buffer) };
}

class SliceViewer {
  readonly #parts = createElements();
  readonly #observer = new ResizeObserver(() => this.#draw());
  readonly #stills: Element[];
  #data: WireSlices;
  #volume: Volume;
  /** Counts the slices that were sent. */
  #slice: number;
  #window: GreyWindow;
  #pointer?: [number, number];
  #drag?: { x: number; y: number; window: GreyWindow };

  constructor(host: HTMLElement, data: WireSlices, volume: Volume) {
    this.#data = data;
    this.#volume = volume;
    this.#slice = takenIndex(data.sampling[2], data.slice);
    this.#window = data.window;
    this.#stills = [...host.querySelectorAll(":scope > img")];
    if (!["absolute", "fixed"].includes(getComputedStyle(host).position)) {
      host.style.position = "relative";
    }
    host.append(this.#parts.root);
    followTheme(this.#parts.root);
    this.#listenToControls();
    this.#listenToPointer();
    this.show(data, volume);
    this.#observer.observe(this.#parts.canvas);
    for (const still of this.#stills) still.remove();
    host.dataset.state = "drawn";
  }

  show(data: WireSlices, volume: Volume): void {
    const old = this.#data, { label, notes, sides, slider } = this.#parts;
    const kept = old.slice === data.slice && old.extent[2] === data.extent[2];
    const index = kept ? imageIndex(old.sampling[2], this.#slice) : data.slice;
    if (old.window.center !== data.window.center || old.window.width !== data.window.width) {
      this.#window = data.window;
    }
    this.#data = data;
    this.#volume = volume;
    label.textContent = data.label;
    notes.textContent = data.notes.join("\n");
    layoutOf(data).flatMap(({ letters }) => letters).forEach((text, i) =>
      sides[i].textContent = text
    );
    slider.max = String(data.sampling[2].count - 1);
    slider.disabled = data.sampling[2].count === 1;
    this.#showWindow();
    this.#goTo(takenIndex(data.sampling[2], index));
  }

  dispose(): void {
    this.#observer.disconnect();
    this.#parts.root.replaceWith(...this.#stills);
  }

  #listenToControls(): void {
    const { canvas, slider, level, width, reset } = this.#parts;
    slider.oninput = () => this.#goTo(slider.valueAsNumber);
    level.oninput = () => this.#setWindow({ ...this.#window, center: level.valueAsNumber });
    width.oninput = () => this.#setWindow({ ...this.#window, width: width.valueAsNumber });
    level.onblur = width.onblur = () => this.#showWindow();
    reset.onclick = canvas.ondblclick = () => {
      this.#setWindow(this.#data.window);
      this.#showWindow();
    };
    canvas.onkeydown = (event) => {
      if (!(event.key in SLICE_KEYS)) return;
      event.preventDefault();
      event.stopPropagation();
      this.#goTo(this.#slice + SLICE_KEYS[event.key]);
    };
  }

  #listenToPointer(): void {
    const { canvas } = this.#parts;
    canvas.onpointerdown = (event) => {
      if (event.button !== 0) return;
      canvas.setPointerCapture(event.pointerId);
      this.#drag = { x: event.clientX, y: event.clientY, window: this.#window };
    };
    canvas.onlostpointercapture = () => this.#drag = undefined;
    canvas.onpointermove = (event) => {
      this.#pointer = [event.offsetX, event.offsetY];
      if (!this.#drag) return this.#showReadout();
      const { x, y, window: { center, width } } = this.#drag;
      this.#setWindow({
        center: center + width * (event.clientY - y) / DRAG_PIXELS,
        width: width * Math.exp((event.clientX - x) / DRAG_PIXELS),
      });
      this.#showWindow();
    };
    canvas.onpointerleave = () => {
      this.#pointer = undefined;
      this.#showReadout();
    };
    // The wheel scrolls the page until the image is clicked, and again past its last slice.
    canvas.addEventListener("wheel", (event) => {
      if (!canvas.matches(":focus") || event.ctrlKey) return;
      const before = this.#slice;
      this.#goTo(before - Math.sign(event.deltaY));
      if (this.#slice !== before) event.preventDefault();
    }, { passive: false });
  }

  #goTo(slice: number): void {
    const { sampling, extent } = this.#data, { slider, position } = this.#parts;
    this.#slice = Math.min(Math.max(slice, 0), sampling[2].count - 1);
    slider.value = String(this.#slice);
    position.textContent = `${imageIndex(sampling[2], this.#slice)} / ${extent[2] - 1}`;
    slider.ariaValueText = position.textContent;
    this.#draw();
  }

  #setWindow(window: GreyWindow): void {
    if (!(window.width > 0 && Number.isFinite(window.center + window.width))) return;
    this.#window = window;
    this.#draw();
  }

  #showWindow(): void {
    const { center, width } = this.#window;
    const extraDigits = Math.max(Math.ceil(Math.log10(Math.abs(center) / width)), 0);
    this.#parts.level.value = brief(center, Math.min(4 + extraDigits, 17));
    this.#parts.width.value = brief(width, 4);
  }

  /** In CSS pixels. */
  #placement(): Placement {
    const { clientWidth, clientHeight } = this.#parts.canvas;
    return place(layoutOf(this.#data), clientWidth, clientHeight);
  }

  #draw(): void {
    const { canvas } = this.#parts, placement = this.#placement();
    const pixels = slicePixels(this.#volume, this.#slice, this.#window);
    const source = new OffscreenCanvas(pixels.width, pixels.height);
    source.getContext("2d")!.putImageData(new ImageData(pixels.rgba, pixels.width), 0, 0);
    canvas.width = Math.round(canvas.clientWidth * devicePixelRatio);
    canvas.height = Math.round(canvas.clientHeight * devicePixelRatio);
    const context = canvas.getContext("2d")!;
    context.scale(devicePixelRatio, devicePixelRatio);
    context.imageSmoothingEnabled = !showsBlocks(this.#data, layoutOf(this.#data), placement);
    context.imageSmoothingQuality = "medium";
    context.drawImage(source, placement.x, placement.y, placement.width, placement.height);
    this.#showReadout();
  }

  #showReadout(): void {
    const { x, y, width, height } = this.#placement(), volume = this.#volume;
    const shares = this.#pointer &&
      [(this.#pointer[0] - x) / width, (this.#pointer[1] - y) / height];
    const { readout } = this.#parts;
    if (!shares?.every((share) => share >= 0 && share < 1)) return void (readout.textContent = "");
    const taken = voxelAt(volume, layoutOf(volume), shares, this.#slice);
    const index = taken.map((place, axis) => imageIndex(volume.sampling[axis], place));
    const world = volume.voxelToWorld.slice(0, 3).map((row) =>
      index.reduce((sum, i, axis) => sum + row[axis] * (i + 0.5), row[3])
    );
    readout.textContent = [
      `Voxel ${index.join(", ")}`,
      `World ${world.map((value) => brief(value, 5)).join(", ")} mm`,
      `Value ${valuesAt(volume, taken).map((value) => brief(value)).join(", ")}`,
    ].join("\n");
  }
}
