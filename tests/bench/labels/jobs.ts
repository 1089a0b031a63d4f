import assert from "node:assert/strict";
import { join } from "node:path";
import { loadImage, PagedImage, runModule, WEM } from "fieldbook";
import { temporaryFolder } from "../../../modules/cli/process.ts";
import { gridSize } from "../../../modules/geometry/image/grid.ts";
import { multiply, rotationMatrix, translation } from "../../../modules/math/matrix.ts";
import { brain } from "../../../notebooks/data.ts";
import { probed } from "../images/peak_memory.ts";
import { LEVELS, scanNamed } from "../images/volumes.ts";
import { pythonPeer } from "../python_peers.ts";
import { assertAgree, type Jobs, race, type Row, timed } from "../race.ts";
import { MEMORY_CASES } from "./probe_memory.ts";
import { torus } from "./torus.ts";

const PEERS = new URL("peers.py", import.meta.url);
const LARGE = [512, 512, 600];
/** Large answers are compared at every so many voxels. */
const STRIDE = 101;

const sizeOf = (image: PagedImage) => Int32Array.from(gridSize(image));
const thinned = (data: ArrayLike<number>) =>
  Float64Array.from({ length: Math.ceil(data.length / STRIDE) }, (_, i) => data[i * STRIDE]);

/** With voxels of 1 mm at the origin, so that both sides work in one space. */
const plain = (image: PagedImage, data = image.data) =>
  PagedImage.from({ data, extent: image.imageExtent() });

async function scan(large: boolean): Promise<PagedImage> {
  const image = loadImage((await brain()).scan), input0 = plain(image, Int16Array.from(image.data));
  if (!large) return input0;
  return plain(
    runModule("Resample3D", { input0, imageSize: LARGE, filter: "Triangle/Linear" }).output0,
  );
}

/** The 100 largest regions of the atlas, numbered from 1. */
async function atlas(large: boolean): Promise<PagedImage> {
  const image = loadImage((await brain()).atlas);
  const largest = runModule("LabelStatistics", { input0: image }).outTable.sortBy("voxels", {
    descending: true,
  }).head(100);
  const numbers = new Map(largest.column("label").map((label, i) => [label, i + 1]));
  const input0 = plain(image, Uint8Array.from(image.data, (label) => numbers.get(label) ?? 0));
  if (!large) return input0;
  return plain(
    runModule("Resample3D", { input0, imageSize: LARGE, filter: "Nearest_Neighbor" }).output0,
  );
}

async function reformat(name: string, input0: PagedImage, rounds: number): Promise<Row[]> {
  const middle = gridSize(input0).map((n) => n / 2);
  const matrix = multiply(
    translation(middle),
    rotationMatrix([1, 2, 3, 0.3]),
    translation(middle.map((n) => -n)),
  );
  const input1 = input0.with({ voxelToWorld: matrix });
  using peer = await pythonPeer(
    "reformat",
    {
      voxels: input0.data,
      size: sizeOf(input0),
      matrix: Float64Array.from(matrix.flat()),
      stride: STRIDE,
    },
    PEERS,
  );
  const us = timed(() => runModule("Reformat", { input0, input1 }).output0),
    itk = peer.contender("itk");
  const [ours, theirs] = await race([us, itk], rounds);
  // SimpleITK cuts off the fraction that we round.
  assertAgree(thinned(us.answer().data), itk.answer(), { tolerance: 1 });
  return [{
    job: `Trilinear reformat, ${name}`,
    peer: "SimpleITK",
    ours,
    theirs,
    must: 1.5,
    aim: 3,
  }];
}

async function surfaces(
  name: string,
  input0: PagedImage,
  rounds: number,
  slowRounds: number,
): Promise<Row[]> {
  using peer = await pythonPeer("surfaces", { voxels: input0.data, size: sizeOf(input0) }, PEERS);
  const us = timed(() => runModule("LabelSurfaces", { input0 }).outWEM);
  const [edges, nets] = ["flying_edges", "surface_nets"].map(peer.contender);
  const [ours, netsTime] = await race([us, nets], rounds),
    [edgesTime] = await race([edges], slowRounds);
  const wem = us.answer(), faces = wem.getNumFaces();
  assert.equal(wem.getNumWEMPatches(), 100);
  assertAgree([wem.patches[99].getVolume() / input0.data.filter((label) => label === 100).length], [
    1,
  ], { tolerance: 1e-4 });
  // VTK leaves labels open at the border, and its nets give neighbours one wall for both.
  assertAgree([edges.answer()[0] / faces], [1], { tolerance: 0.05 });
  assertAgree([nets.answer()[0] / faces], [0.75], { tolerance: 0.25 });
  const job = `Smooth surfaces of 100 labels, ${name}`;
  return [
    { job, peer: "VTK flying edges and windowed sinc", ours, theirs: edgesTime, must: 1 },
    { job, peer: "VTK surface nets", ours, theirs: netsTime, aim: 1 },
  ];
}

async function voxelize(name: string, triangles: number, rounds: number): Promise<Row[]> {
  const { positions, indices } = torus(triangles).toTriangles();
  const input0 = PagedImage.from({ data: new Uint8Array(256 ** 3), extent: [256, 256, 256] });
  using peer = await pythonPeer(
    "voxelize",
    { positions, indices, size: 256, stride: STRIDE },
    PEERS,
  );
  let inWEM: WEM;
  const us = timed(() => runModule("VoxelizeWEM", { input0, inWEM }).output0),
    vtk = peer.contender("stencil");
  // A new mesh each time has nothing cached.
  const afresh = { ...us, run: () => (inWEM = WEM.from({ positions, faces: indices }), us.run()) };
  const [ours] = await race([afresh], 3), [theirs] = await race([vtk], rounds);
  assertAgree(thinned(us.answer().data), vtk.answer(), { tolerance: 0, share: 1e-4 });
  return [{
    job: `Voxelising ${name} triangles to 256³`,
    peer: "VTK stencil",
    ours,
    theirs,
    must: 1,
    aim: 3,
  }];
}

async function memory(): Promise<Row[]> {
  using folder = temporaryFolder();
  const input0 = await scanNamed("large"), rows: Row[] = [];
  const mask = runModule("Arithmetic", { input0, expression: `a > ${LEVELS.large}` }).output0;
  for (const [name, { data }] of Object.entries({ scan: input0, mask, atlas: await atlas(true) })) {
    Deno.writeFileSync(join(folder.path, name), new Uint8Array(data.buffer));
  }
  const script = new URL("probe_memory.ts", import.meta.url);
  for (const name of Object.keys(MEMORY_CASES)) {
    const ours = await probed(script, folder.path, name);
    const job = `Working memory for each voxel, ${name}`;
    rows.push({ job, peer: "budget", ours, theirs: 8, unit: "bytes", must: 1 });
  }
  return rows;
}

export const JOBS: Jobs = {
  "reformat-brain": async () => reformat("brain", await scan(false), 15),
  "reformat-large": async () => reformat(LARGE.join(" × "), await scan(true), 3),
  "label-surfaces-brain": async () => surfaces("brain", await atlas(false), 5, 3),
  "label-surfaces-large": async () => surfaces(LARGE.join(" × "), await atlas(true), 3, 1),
  "voxelize-small": () => voxelize("1 million", 1e6, 3),
  "voxelize-large": () => voxelize("10 million", 1e7, 1),
  "labels-memory": memory,
};
