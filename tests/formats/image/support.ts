import assert from "node:assert/strict";
import { dirname, join } from "node:path";
import { type LoadImageOptions, readImage } from "../../../modules/formats/image/load_image.ts";
import type { PagedImage } from "../../../modules/geometry/image/paged_image.ts";
import { fuzz } from "../../support/fuzz.ts";
import { inTempFolder } from "../support.ts";

type Part = string | ArrayBufferView | number[];

/** Text, typed arrays and plain bytes, one after another. */
export function concat(...parts: Part[]): Uint8Array {
  const chunks = parts.map((part) =>
    typeof part === "string" || Array.isArray(part)
      ? Buffer.from(part as string)
      : new Uint8Array(part.buffer, part.byteOffset, part.byteLength)
  );
  return new Uint8Array(Buffer.concat(chunks));
}

/** Writes the files to a folder and reads `entry`, which is the first of them by default. */
export function readFiles(
  files: Record<string, Part>,
  { entry = Object.keys(files)[0], ...options }: LoadImageOptions & { entry?: string } = {},
) {
  return inTempFolder((folder) => {
    for (const [name, content] of Object.entries(files)) {
      Deno.mkdirSync(dirname(join(folder, name)), { recursive: true });
      Deno.writeFileSync(join(folder, name), concat(content));
    }
    return readImage(join(folder, entry), options);
  });
}

export const read = (content: Part, options?: LoadImageOptions) =>
  readFiles({ image: content }, options).image;

export function assertRefused(action: () => unknown, message: RegExp) {
  assert.throws(action, { name: "FormatError", message });
}

/** The world position of the centre of a voxel. */
export const centre = (image: PagedImage, ...index: number[]) =>
  image.mapVoxelToWorld([0, 1, 2].map((axis) => (index[axis] ?? 0) + 0.5));

export const range = (length: number) => Array.from({ length }, (_, i) => i);

export function fuzzImage(sample: Uint8Array | string, runs = 250, seed = 1) {
  inTempFolder((folder) =>
    fuzz(sample, (bytes) => {
      Deno.writeFileSync(join(folder, "image"), bytes);
      const { image } = readImage(join(folder, "image"));
      assert(image.data.length < 1e6, "far more voxels than the file can hold");
      assert(image.worldToVoxelMatrix().flat().every((value) => !Number.isNaN(value)));
    }, { runs, seed })
  );
}
