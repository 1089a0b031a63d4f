import { type BufferId, bufferIds, type WireBuffer, type WireScene } from "./wire_scene.ts";

/** A scene with the bytes of every buffer that it uses. */
export interface DecodedScene extends Omit<WireScene, "buffers"> {
  buffers: Map<BufferId, Uint8Array>;
}

/** Decodes one view's scenes in turn. It keeps exactly the buffers that the latest one uses. */
export class SceneDecoder {
  #kept = new Map<BufferId, Promise<Uint8Array>>();

  async decode(scene: WireScene): Promise<DecodedScene> {
    const needed = [...bufferIds(scene)];
    const missing = needed.find((id) => !this.#kept.has(id) && !scene.buffers[id]);
    if (missing) throw new Error(`buffer ${missing} was not sent`);
    this.#kept = new Map(needed.map((id) => [id, this.#kept.get(id) ?? unpack(scene.buffers[id])]));
    const arrays = await Promise.all(this.#kept.values());
    return { ...scene, buffers: new Map(needed.map((id, i) => [id, arrays[i]])) };
  }
}

export async function unpack({ stride, data }: WireBuffer): Promise<Uint8Array> {
  const text = atob(data);
  const deflated = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) deflated[i] = text.charCodeAt(i);
  const stream = new Response(deflated).body!.pipeThrough(new DecompressionStream("deflate"));
  const planes = new Uint8Array(await new Response(stream).arrayBuffer());
  const bytes = new Uint8Array(planes.length);
  for (let plane = 0, from = 0; plane < stride; plane++) {
    for (let to = plane, sum = 0; to < bytes.length; to += stride) {
      bytes[to] = sum = (sum + planes[from++]) & 255;
    }
  }
  return bytes;
}

const lists = new WeakMap<Uint8Array, unknown[]>();

/** The JSON array in a buffer. */
export function listIn<Member>(bytes: Uint8Array): Member[] {
  if (!lists.has(bytes)) lists.set(bytes, JSON.parse(new TextDecoder().decode(bytes)));
  return lists.get(bytes) as Member[];
}
