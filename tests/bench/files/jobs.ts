import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { loadImage, PagedImage } from "fieldbook";
import { encodeNifti } from "../../../modules/formats/image/nifti.ts";
import { seededRandom } from "../../support/random.ts";
import { pythonPeer } from "../python_peers.ts";
import { assertAgree, type Jobs, race, type Row, timed } from "../race.ts";

const SIDE = 512, SLICES = 600, STEP = 9973, MARKERS = 5_000_000;

/** Like a CT: a noisy body in noisy air, within a round field of view. Or the body's mask. */
function scan(isMask: boolean): PagedImage {
  const random = seededRandom(1), data = new Int16Array(SIDE * SIDE * SLICES);
  // Deflate looks back 32 KiB, so slices that repeat pack no better than fresh ones.
  const slice = new Int16Array(SIDE * SIDE).map((_, i) => {
    const radius = Math.hypot(i % SIDE - SIDE / 2, Math.floor(i / SIDE) - SIDE / 2);
    if (isMask) return Number(radius < 180);
    return radius > SIDE / 2 ? -2048 : (radius < 180 ? 40 : -1000) + 40 * (random() - random());
  });
  for (let z = 0; z < SLICES; z++) data.set(slice, z * slice.length);
  return PagedImage.from({ data, extent: [SIDE, SIDE, SLICES] });
}

async function withFile(suffix: string, work: (path: string) => Promise<Row[]>): Promise<Row[]> {
  const path = Deno.makeTempFileSync({ suffix });
  try {
    return await work(path);
  } finally {
    Deno.removeSync(path);
  }
}

async function nifti(path: string, isMask: boolean): Promise<Row[]> {
  Deno.writeFileSync(path, gzipSync(encodeNifti(scan(isMask))));
  using itk = await pythonPeer("nifti", { path, step: STEP }, new URL("peers.py", import.meta.url));
  const read = () => {
    const { data } = loadImage(path);
    return Float64Array.from({ length: Math.ceil(data.length / STEP) }, (_, i) => data[i * STEP]);
  };
  const contenders = [timed(read), itk.contender("read")];
  const [ours, theirs] = await race(contenders, 3);
  assertAgree(contenders[0].answer(), contenders[1].answer(), { tolerance: 0 });
  return [{
    job: `Load a ${isMask ? "mask" : "scan"} of 512 × 512 × 600 from .nii.gz`,
    peer: "SimpleITK",
    ours,
    theirs,
    must: 1,
  }];
}

async function markers(path: string, named: boolean): Promise<Row[]> {
  const random = seededRandom(1), number = () => (400 * random() - 200).toFixed(3);
  Deno.writeTextFileSync(path, named ? "name,x,y,z\n" : "x,y,z\n");
  for (let first = 0; first < MARKERS; first += 1e5) {
    const row = (_: unknown, i: number) =>
      `${named ? `P${first + i},` : ""}${number()},${number()},${number()}\n`;
    Deno.writeTextFileSync(path, Array.from({ length: 1e5 }, row).join(""), { append: true });
  }
  const probe = fileURLToPath(new URL("probe_markers.ts", import.meta.url));
  const args = ["run", "-A", probe, path, String(MARKERS)];
  const { stdout, stderr, success } = await new Deno.Command(Deno.execPath(), { args }).output();
  if (!success) throw new Error(new TextDecoder().decode(stderr));
  return [{
    job: `Peak memory for 5 million ${named ? "named " : ""}CSV markers`,
    peer: "The file",
    ours: Number(new TextDecoder().decode(stdout)),
    theirs: Deno.statSync(path).size,
    unit: "bytes",
    must: 0.25,
  }];
}

export const JOBS: Jobs = {
  "files, nifti scan": () => withFile(".nii.gz", (path) => nifti(path, false)),
  "files, nifti mask": () => withFile(".nii.gz", (path) => nifti(path, true)),
  "files, csv": () => withFile(".csv", (path) => markers(path, false)),
  "files, named csv": () => withFile(".csv", (path) => markers(path, true)),
};
