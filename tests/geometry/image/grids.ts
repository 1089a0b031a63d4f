import { PagedImage } from "../../../modules/geometry/image/paged_image.ts";
import { type Matrix4, multiply, rotationMatrix } from "../../../modules/math/matrix.ts";

/** A matrix with uneven, oblique, sheared voxels, mirrored for about every other call. */
export function awkwardMatrix(random: () => number, shear = 0.4): Matrix4 {
  const between = (low: number, high: number) => low + (high - low) * random();
  const skew = () => between(-shear, shear);
  return multiply(rotationMatrix([between(-1, 1), between(-1, 1), 1, between(0, 6)]), [
    [between(0.5, 2) * (random() < 0.5 ? -1 : 1), skew(), skew(), between(-50, 50)],
    [0, between(0.5, 2), skew(), between(-50, 50)],
    [0, 0, between(0.5, 3), between(-50, 50)],
    [0, 0, 0, 1],
  ]);
}

/** An image whose voxels are a function of their centre in world space, and of their index. */
export function imageOf(
  extent: number[],
  voxelToWorld: Matrix4 | undefined,
  valueAt: (world: number[], index: number[]) => number,
  Voxels: new (length: number) => PagedImage["data"] = Float64Array,
) {
  const data = new Voxels(extent.reduce((a, b) => a * b));
  const image = PagedImage.from({ data, extent, voxelToWorld });
  const [nx, ny, nz] = image.imageExtent(), m = image.voxelToWorldMatrix().slice(0, 3);
  for (let n = 0; n < data.length; n++) {
    const i = n % nx, j = Math.floor(n / nx) % ny, k = Math.floor(n / nx / ny) % nz;
    const world = m.map((r) => r[0] * (i + 0.5) + r[1] * (j + 0.5) + r[2] * (k + 0.5) + r[3]);
    data[n] = valueAt(world, [i, j, k, Math.floor(n / nx / ny / nz)]);
  }
  return image;
}

/** The world position of each voxel's centre in one volume, as a flat array. */
export function centresOf(image: PagedImage) {
  const centres: number[] = [];
  imageOf(image.imageExtent().slice(0, 3), image.voxelToWorldMatrix(), (at) => centres.push(...at));
  return centres;
}
