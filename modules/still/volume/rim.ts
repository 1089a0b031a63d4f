import type { Vec3 } from "../../math/vector.ts";
import type { Written } from "../../parallel/workspace.ts";

/**
 * Voxels whose outermost are repeated, once before and twice after along each axis. The kernels can
 * then read the neighbours of any cell without a check.
 */
export class WithRim implements Written {
  readonly rowBytes: number;
  readonly sliceBytes: number;
  readonly byteLength: number;
  /** Where voxel (0, 0, 0) lies. */
  readonly origin: number;

  constructor(private readonly voxels: Uint8Array, private readonly extent: Vec3) {
    this.rowBytes = extent[0] + 3;
    this.sliceBytes = this.rowBytes * (extent[1] + 3);
    this.byteLength = this.sliceBytes * (extent[2] + 3);
    this.origin = 1 + this.rowBytes + this.sliceBytes;
  }

  writeTo(buffer: ArrayBufferLike, address: number): void {
    const { voxels, rowBytes, sliceBytes, extent: [width, height, depth] } = this;
    const target = new Uint8Array(buffer, address, this.byteLength);
    /** Repeats the first and the last of `count` parts that lie from `first` on. */
    const extend = (first: number, size: number, count: number): void => {
      const end = first + size * count;
      target.copyWithin(first - size, first, first + size);
      target.copyWithin(end, end - size, end).copyWithin(end + size, end - size, end);
    };
    for (let z = 0, from = 0; z < depth; z++) {
      const slice = this.origin + z * sliceBytes;
      for (let y = 0, to = slice; y < height; y++, from += width, to += rowBytes) {
        target.set(voxels.subarray(from, from + width), to);
        target[to - 1] = voxels[from];
        target[to + width] = target[to + width + 1] = voxels[from + width - 1];
      }
      extend(slice - 1, rowBytes, height);
    }
    extend(sliceBytes, sliceBytes, depth);
  }
}
