import assert from "node:assert/strict";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { decode } from "fast-png";
import { loadWEM, PagedImage, renderPNG, save, WEMBoundingVolumeHierarchy } from "fieldbook";
import { outputOf } from "../../modules/cli/process.ts";
import { isoSurface, loadDragon, randomRays } from "./models.ts";
import { pythonPeer } from "./python_peers.ts";
import { assertAgree, type Jobs, race, type Row, timed } from "./race.ts";

/** Waves that fade to nothing before the border, where the tools differ on closing the surface. */
function wavyVolume(size: number): PagedImage {
  const data = new Float32Array(size ** 3).map((_, i) => {
    const [x, y, z] = [i % size, Math.floor(i / size) % size, Math.floor(i / size / size)]
      .map((place) => 2 * place / size - 1);
    const waves = Math.sin(13 * x) * Math.cos(13 * y) + Math.sin(13 * y) * Math.cos(13 * z) +
      Math.sin(13 * z) * Math.cos(13 * x);
    return 100 * waves * Math.max(0, 1 - (x * x + y * y + z * z) ** 3);
  });
  return PagedImage.from({ data, extent: [size, size, size] });
}

const LEVEL = 49.5;

async function read(format: string): Promise<Row[]> {
  const folder = Deno.makeTempDirSync(), path = join(folder, `waves.${format}`);
  try {
    const wem = isoSurface(wavyVolume(256), LEVEL);
    save(wem, path);
    using python = await pythonPeer("trimesh", { path });
    const own = timed(() => loadWEM(path)), peer = python.contender("read");
    const [ours, theirs] = await race([own, peer]);
    const counts = [own.answer().getNumNodes(), own.answer().getNumFaces()];
    assertAgree(counts, peer.answer(), { tolerance: 1e-4 * counts[0] });
    const job = `Read binary ${format.toUpperCase()}, ${(counts[1] / 1e6).toFixed(1)} M triangles`;
    return [{ job, peer: "trimesh", ours, theirs, must: 1, aim: 3 }];
  } finally {
    Deno.removeSync(folder, { recursive: true });
  }
}

/** Runs a script in a new Deno, and reads the number that it prints. */
async function probe(script: string | URL, ...args: string[]): Promise<number> {
  const path = fileURLToPath(new URL(script, import.meta.url));
  const flags = ["run", "-A", "--quiet", "--v8-flags=--expose-gc"];
  const output = await outputOf(Deno.execPath(), [...flags, path, ...args]);
  assert(output, `${script} failed`);
  return Number(output);
}

export const LIBRARY_JOBS: Jobs = {
  async iso() {
    const image = wavyVolume(256), job = "WEMIsoSurface, 256³";
    using python = await pythonPeer("vtk", {
      voxels: image.data as Float32Array,
      size: 256,
      level: LEVEL,
    });
    const own = timed(() => isoSurface(image, LEVEL));
    const peers = [python.contender("cubes"), python.contender("edges")];
    const [ours, cubes, edges] = await race([own, ...peers]);
    const nodes = own.answer().getNumNodes();
    for (const peer of peers) assertAgree([nodes], peer.answer(), { tolerance: 1e-4 * nodes });
    return [
      { job, peer: "VTK marching cubes", ours, theirs: cubes, must: 1 },
      { job, peer: "VTK flying edges", ours, theirs: edges, aim: 1 },
    ];
  },
  "read-stl": () => read("stl"),
  "read-ply": () => read("ply"),
  async memory() {
    const job = "Memory for each triangle, mesh and BVH", ours = await probe("probe_memory.ts");
    return [{ job, peer: "budget", ours, theirs: 200, unit: "bytes", must: 1, aim: 200 / 120 }];
  },
  async still() {
    const wem = await loadDragon(), bvh = new WEMBoundingVolumeHierarchy(wem);
    const { origins, directions } = randomRays(wem, 2e6);
    const own = timed(() => renderPNG(wem, { width: 640, height: 480 }));
    const rays = timed(() => bvh.rayIntersectClosestBatch(origins, directions, { threads: 1 }));
    const [ours, theirs] = await race([own, rays], 3);
    const { width, height, data } = decode(own.answer());
    assert.deepEqual([width, height], [640, 480]);
    assert(new Set(data).size > 100, "The picture is blank");
    return [{
      job: "Still picture, 640×480",
      peer: "2 M of our rays",
      ours,
      theirs,
      must: 1,
      aim: 2,
    }];
  },
};
