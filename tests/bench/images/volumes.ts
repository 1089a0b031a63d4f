/** The two scans of the image benchmarks. @module */
import { loadImage, PagedImage } from "fieldbook";
import { brain } from "../../../notebooks/data.ts";
import { seededRandom } from "../../support/random.ts";

const [NX, NY, NZ] = [512, 512, 600];
export const LARGE_VOXELS = NX * NY * NZ;

/** White matter: a mask with a folded surface. Noise gives the large one thousands of specks. */
export const LEVELS = { brain: 180, large: 720 };

export type ScanName = keyof typeof LEVELS;

export function onLargeGrid(data: PagedImage["data"]): PagedImage {
  const voxelToWorld = [[0.75, 0, 0, 0], [0, 0.75, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1]];
  return PagedImage.from({ data, extent: [NX, NY, NZ], voxelToWorld });
}

/** The brain, or the brain stretched to the size and type of a CT, with noise. */
export async function scanNamed(name: ScanName): Promise<PagedImage> {
  const small = loadImage((await brain()).scan);
  if (name === "brain") return small;
  const [nx, ny, nz] = small.imageExtent(), source = small.data, random = seededRandom(1);
  const noise = Int16Array.from({ length: 1 << 20 }, () => 40 * (random() - random()));
  const columns = Int32Array.from({ length: NX }, (_, x) => x * nx / NX);
  const data = new Int16Array(NX * NY * NZ);
  for (let row = 0; row < NY * NZ; row++) {
    const from = nx * (Math.floor(row % NY * ny / NY) + ny * Math.floor(row / NY * nz / NZ));
    const shift = Math.floor(random() * (noise.length - NX));
    for (let x = 0; x < NX; x++) {
      data[row * NX + x] = 4 * source[from + columns[x]] + noise[shift + x];
    }
  }
  return onLargeGrid(data);
}
