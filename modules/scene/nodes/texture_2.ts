import { PagedImage } from "../../geometry/image/paged_image.ts";
import type { FieldSections } from "../../network/field_container.ts";
import { field } from "../../network/field_spec.ts";
import { toByte } from "../color/palette.ts";
import type { DrawAction } from "../draw/draw_action.ts";
import type { Texture } from "../draw/draw_list.ts";
import { memoize } from "../draw/memoize.ts";
import type { FieldProperties } from "../graph/field_properties.ts";
import { SoNode } from "../graph/node.ts";
import { inputOf, nodeFields } from "../graph/node_fields.ts";

/** Sprites are small, and the picture travels with every output. */
const MAX_SIDE = 1024;

export const TEXTURE_FIELDS = nodeFields({
  inputs: {
    inImage: field.object(PagedImage, {
      doc: "The picture: grey, grey and opacity, RGB or RGBA, with its first row at the top.",
    }),
  },
});

/** Bytes count as they are; other types span their range, or 0 to 1 if they lie within that. */
const textureOf = memoize((image: PagedImage): Texture => {
  const [width, height, depth, channels] = image.imageExtent(), { data } = image;
  const [least, most] = data instanceof Uint8Array ? [0, 255] : image.valueRange();
  const min = Math.min(0, least), max = Math.max(1, most);
  const sources = [[0, 0, 0], [0, 0, 0, 1], [0, 1, 2], [0, 1, 2, 3]][Math.min(channels, 4) - 1];
  const rgba = new Uint8Array(4 * width * height).fill(255);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      sources.forEach((source, channel) => {
        const value = data[x + width * (height - 1 - y + height * depth * source)];
        rgba[4 * (x + width * y) + channel] = toByte((value - min) / (max - min));
      });
    }
  }
  return { width, height, rgba };
});

/** @ignore */
export interface SoTexture2 extends FieldProperties<typeof TEXTURE_FIELDS> {}

/** A picture for the point sprites after it. */
export class SoTexture2 extends SoNode {
  /**
   * The fields of the class.
   * @internal
   */
  static override readonly sections: FieldSections = TEXTURE_FIELDS;

  /**
   * Sets the state's texture.
   * @internal
   */
  override draw(action: DrawAction): void {
    const image = inputOf(action, "inImage", PagedImage);
    if (!image) return;
    if (image.imageExtent().slice(0, 2).some((side) => side > MAX_SIDE)) {
      return action.note(`${action.label()}: a texture has at most ${MAX_SIDE} pixels on a side.`);
    }
    const texture = textureOf(image);
    action.set("texture", texture);
    action.postpone(() => {
      if (action.list.items.some((item) => item.kind === "points" && item.texture === texture)) {
        return;
      }
      action.note(
        `${action.label()}: a texture shows only on points below an SoPointSpriteRenderer.`,
      );
    });
  }
}
