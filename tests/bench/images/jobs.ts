/** Image filters beside SimpleITK and the specialists. docs/performance/images.md has the method. */
import { totalmem } from "node:os";
import { join } from "node:path";
import { type PagedImage, runModule } from "fieldbook";
import { temporaryFolder } from "../../../modules/cli/process.ts";
import { seededRandom } from "../../support/random.ts";
import { pythonPeer } from "../python_peers.ts";
import { assertAgree, type Jobs, race, type Row, timed } from "../race.ts";
import { probed } from "./peak_memory.ts";
import { LEVELS, type ScanName, scanNamed } from "./volumes.ts";

/** Every so many voxels are compared, as in peers.py. */
const STRIDE = 1009;
const TITLES = { brain: "brain", large: "512×512×600" };

interface Inputs {
  scan: PagedImage;
  other: PagedImage;
  mask: PagedImage;
  level: number;
}

interface Task {
  title: string;
  ours(inputs: Inputs): { output0: PagedImage };
  peers: Record<string, Pick<Row, "must" | "aim">>;
  /** On the large scan. The brain has five. */
  rounds: number;
  /** `tolerance` is a share of our largest value. */
  agreement?: { tolerance: number; share?: number };
}

const closing = (input0: PagedImage, closeRadius: number) =>
  runModule("CleanMask", { input0, closeRadius });

const TASKS: Record<string, Task> = {
  largest: {
    title: "Largest component",
    ours: ({ mask }) => runModule("CleanMask", { input0: mask, keepLargest: 1 }),
    peers: { "SimpleITK": { must: 1.5 }, "connected-components-3d": { aim: 1 } },
    rounds: 2,
  },
  distance: {
    title: "Distance map",
    ours: ({ mask }) => runModule("DistanceMap", { input0: mask }),
    peers: { SimpleITK: { must: 1.5 }, edt: { aim: 1 } },
    rounds: 1,
    agreement: { tolerance: 1e-5 },
  },
  closing: {
    title: "Closing, radius 4 mm",
    ours: ({ mask }) => closing(mask, 4),
    peers: { SimpleITK: { must: 1.5, aim: 5 } },
    rounds: 1,
    // SimpleITK's ball is half a voxel larger.
    agreement: { tolerance: 0, share: 0.05 },
  },
  gaussian: {
    title: "Gaussian, sigma 2 mm",
    ours: ({ scan }) =>
      runModule("GaussSmoothing", { input0: scan, sigma: 2, unit: "mm", useFloatOutput: true }),
    peers: { SimpleITK: { must: 1.5, aim: 4 } },
    rounds: 2,
    // SimpleITK's filter is a recursive approximation.
    agreement: { tolerance: 0.02 },
  },
  threshold: {
    title: "Threshold",
    ours: ({ scan, level }) => runModule("Threshold", { input0: scan, threshold: level }),
    peers: { SimpleITK: { must: 1 }, NumPy: { aim: 1 } },
    rounds: 3,
  },
  arithmetic: {
    title: "Sum of two images",
    ours: ({ scan, other }) => runModule("Arithmetic2", { input0: scan, input1: other }),
    peers: { SimpleITK: { must: 1 }, NumPy: { aim: 1 } },
    rounds: 3,
  },
};

const loaded = new Map<ScanName, Inputs>();

async function inputsOf(name: ScanName): Promise<Inputs> {
  if (!loaded.has(name)) {
    const scan = await scanNamed(name), level = LEVELS[name];
    const made = (expression: string) =>
      runModule("Arithmetic", { input0: scan, expression }).output0;
    // The sum must not overflow, which the peers would not notice.
    loaded.set(name, {
      scan,
      level,
      mask: made(`a > ${level}`),
      other: made("floor((255 - a) / 2)"),
    });
  }
  return loaded.get(name)!;
}

async function compare(name: ScanName, keys: string[]): Promise<Row[]> {
  const inputs = await inputsOf(name), { scan, other, level } = inputs, rows: Row[] = [];
  const size = Int32Array.from(scan.imageExtent().slice(0, 3));
  using python = await pythonPeer(
    "images",
    {
      scan: scan.data,
      other: other.data,
      size,
      spacing: Float64Array.from(scan.voxelSize()),
      level,
    },
    new URL("peers.py", import.meta.url),
  );
  for (const key of keys) {
    const { title, ours, peers, rounds, agreement = { tolerance: 0 } } = TASKS[key];
    const own = timed(() => ours(inputs).output0.data);
    const others = Object.keys(peers).map((peer) => python.contender(`${key} ${peer}`));
    const [best, ...times] = await race([own, ...others], name === "brain" ? 5 : rounds);
    const data = own.answer();
    const picked = Float64Array.from(
      { length: Math.ceil(data.length / STRIDE) },
      (_, i) => data[i * STRIDE],
    );
    Object.entries(peers).forEach(([peer, targets], i) => {
      // SimpleITK's distances are signed.
      const answer = others[i].answer().map((value) =>
        key === "distance" ? Math.max(0, value) : value
      );
      const tolerance = agreement.tolerance * picked.reduce((a, b) => Math.max(a, b));
      assertAgree(picked, answer, { ...agreement, tolerance });
      rows.push({
        job: `${title}, ${TITLES[name]}`,
        peer,
        ours: best,
        theirs: times[i],
        ...targets,
      });
    });
  }
  return rows;
}

async function radii(): Promise<Row[]> {
  const rows: Row[] = [];
  for (const name of ["brain", "large"] as const) {
    const { mask } = await inputsOf(name);
    const [ours, theirs] = await race([16, 4].map((mm) => timed(() => closing(mask, mm))), 2);
    rows.push({
      job: `Closing, radius 16 mm, ${TITLES[name]}`,
      peer: "our radius 4 mm",
      ours,
      theirs,
    });
  }
  return rows;
}

async function sheared(): Promise<Row[]> {
  const { mask } = await inputsOf("brain");
  const tilted = mask.with({
    voxelToWorld: [[1, 0, 0, 0], [0, 1, 0.3, 0], [0, 0, 1, 0], [0, 0, 0, 1]],
  });
  const [ours, theirs] = await race(
    [tilted, mask].map((input0) => timed(() => runModule("DistanceMap", { input0 }))),
    2,
  );
  return [{ job: "Distance map, brain, sheared", peer: "ours, not sheared", ours, theirs }];
}

async function memory(): Promise<Row[]> {
  const inputs = await inputsOf("large"), rows: Row[] = [];
  using folder = temporaryFolder();
  const random = seededRandom(2), { data } = inputs.scan;
  const files = {
    scan: () => data,
    mask: () => inputs.mask.data,
    noise: () => new Uint8Array(data.length).map(() => Number(random() < 0.5)),
    int32: () => new Int32Array(data),
    double: () => new Float64Array(data),
  };
  for (const [name, voxels] of Object.entries(files)) {
    Deno.writeFileSync(join(folder.path, name), new Uint8Array(voxels().buffer));
  }
  const script = new URL("probe_memory.ts", import.meta.url);
  const probe = (input: string, type: string, values = {}) =>
    probed(script, join(folder.path, input), type, JSON.stringify(values));
  const operations: [string, string, object][] = [
    ["mask", "CleanMask", { openRadius: 1, keepLargest: 1, closeRadius: 4, fillHoles: true }],
    ["scan", "DistanceMap", { signed: true }],
    ["scan", "GaussSmoothing", { sigma: 2 }],
    ["scan", "Morphology", { kernelX: 5, kernelY: 5, kernelZ: 5 }],
    ["noise", "CleanMask", { keepLargest: 1, closeRadius: 1, fillHoles: true }],
    ["int32", "GaussSmoothing", { sigma: 2 }],
    ["double", "Morphology", { kernelX: 5, kernelY: 5, kernelZ: 5, borderHandling: "NoPad" }],
  ];
  for (const [input, type, values] of operations) {
    const kind = input === "scan" || input === "mask" ? "" : `, ${input}`;
    const job = `Working memory for each voxel, ${type}${kind}`,
      ours = await probe(input, type, values);
    rows.push({ job, peer: "budget", ours, theirs: 8, unit: "bytes", must: 1 });
  }
  const job = "Peak memory, chain of ten filters", ours = await probe("scan", "chain");
  return [...rows, { job, peer: "this machine", ours, theirs: totalmem(), unit: "bytes", must: 1 }];
}

export const JOBS: Jobs = {
  "images-brain": () => compare("brain", Object.keys(TASKS)),
  "images-large-masks": () => compare("large", ["largest", "distance", "closing"]),
  "images-large-gaussian": () => compare("large", ["gaussian"]),
  "images-large-values": () => compare("large", ["threshold", "arithmetic"]),
  "images-radius": radii,
  "images-sheared": sheared,
  "images-memory": memory,
};
