import { PagedImage } from "../../geometry/image/paged_image.ts";
import type { VoxelType } from "../../geometry/image/voxel_types.ts";
import { inFile, readFileBytes } from "../io/mod.ts";
import type { LoadedImage } from "./loaded_image.ts";
import { bytesPerVoxel, checkedCount, decodeVoxels, surplusNotes } from "./voxel_bytes.ts";

/** What a file of bare voxels cannot say about itself. */
export interface RawLayout {
  readonly extent: readonly number[];
  readonly type: VoxelType;
  readonly bigEndian: boolean;
  /** The bytes before the voxels; -1 takes the voxels from the end of the file. */
  readonly offset: number;
}

export function readRawImage(path: string, layout: RawLayout): LoadedImage {
  return inFile(path, () => {
    const { extent, type, bigEndian } = layout;
    const count = checkedCount(extent, type);
    const size = count * bytesPerVoxel(type);
    // Voxels can begin like gzip by chance, so here the name decides.
    const bytes = readFileBytes(path, {
      gunzip: /\.gz$/i.test(path),
      declaredSize: () => Math.max(0, layout.offset) + size,
    });
    const offset = layout.offset < 0 ? bytes.length - size : layout.offset;
    const data = decodeVoxels(bytes, offset, { type, count, bigEndian });
    const notes = surplusNotes(bytes, offset, { type, count, bigEndian });
    return { image: PagedImage.from({ data, extent }), notes };
  });
}
