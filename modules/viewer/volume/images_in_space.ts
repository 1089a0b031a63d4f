/** Adds what images put into a 3D pane to the GPU's frames. @module */
import type { LinesItem, MeshItem } from "../../scene/draw/draw_list.ts";
import { looksOf, type PlainScene } from "../plain/plain_scene.ts";
import type { Frame } from "../scene/gpu/frame.ts";
import type { ImagesInSpace } from "../scene/space_projector.ts";
import type { WireItem } from "../scene/wire_scene.ts";
import { densityOf } from "./density.ts";
import { guideItems, imagePlanes, planeItem, type Section } from "./image_planes.ts";
import { volumePass } from "./volume_pass.ts";

/** What one pane has used for its last frame. */
interface Used {
  wire: Frame["scene"];
  planes: Map<string, MeshItem>;
  bytes: Uint8Array[];
}

const SQUARE = new Uint8Array(Float32Array.of(0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0).buffer);

export class Images implements ImagesInSpace {
  readonly #panes = new Map<string | undefined, Used>();
  readonly #bytes = new WeakMap<ArrayBufferView, Uint8Array>();

  addTo(frame: Frame, scene: PlainScene, [pane, sections]: [string | undefined, Section[]]): Frame {
    const before = this.#panes.get(pane), planes = new Map<string, MeshItem>();
    for (const [plane, layers] of imagePlanes(scene, sections)) {
      const key = JSON.stringify([plane, looksOf(layers)]),
        kept = before?.wire === frame.scene && before.planes.get(key);
      planes.set(key, kept || planeItem(plane, layers));
    }
    const buffers = new Map(frame.scene.buffers), bytes: Uint8Array[] = [];
    const add = (array: ArrayBufferView): string => {
      if (!this.#bytes.has(array)) this.#bytes.set(array, new Uint8Array(array.buffer));
      buffers.set(`own ${bytes.length}`, this.#bytes.get(array)!);
      return `own ${bytes.push(this.#bytes.get(array)!) - 1}`;
    };
    const items = [...planes.values(), ...guideItems(scene, sections)].map((item) =>
      wired(item, add)
    );
    const density = densityOf(scene);
    const tables = density && [density.table, density.segments].map((t) => buffers.get(add(t))!);
    if (density) bytes.push(density.bytes, density.entries ?? density.bytes);
    this.#panes.set(pane, { wire: frame.scene, planes, bytes });
    return {
      ...frame,
      scene: { ...frame.scene, buffers },
      items: [...frame.items, ...items],
      volume: density && volumePass(density, tables!),
    };
  }

  inUse(): Uint8Array[] {
    return [...this.#panes.values()].flatMap(({ bytes }) => bytes);
  }
}

/** Planes and guides all have the corners of the unit square. */
function wired(item: MeshItem | LinesItem, add: (array: ArrayBufferView) => string): WireItem {
  const { key, label, clips, matrix, material } = item;
  const shape = item.kind === "lines" ? { kind: item.kind, width: item.width } : {
    kind: item.kind,
    cullBackFaces: false,
    texture: { ...item.texture!, buffer: add(item.texture!.rgba) },
  };
  return {
    ...shape,
    key,
    label,
    clips,
    matrix,
    material,
    highlighted: false,
    unoccluded: true,
    translucent: material.opacity < 1,
    positions: { buffer: add(SQUARE), origin: [0, 0, 0], scale: 1 },
    indices: add(item.indices),
  };
}
