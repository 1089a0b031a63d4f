/** Isosurfaces, smoothing and mesh files. docs/performance/meshes.md has the method. */
import assert from "node:assert/strict";
import { join } from "node:path";
import { loadImage, loadWEM, PagedImage, runModule, save, WEM } from "fieldbook";
import { temporaryFolder } from "../../../modules/cli/process.ts";
import { brain } from "../../../notebooks/data.ts";
import { isoSurface, loadDragon } from "../models.ts";
import { pythonPeer } from "../python_peers.ts";
import { assertAgree, type Jobs, race, type Row, timed } from "../race.ts";

const PEERS = new URL("peers.py", import.meta.url);
const LEVEL = 49.5;
/** VTK's default. */
const PASSES = 20;
/** The jobs are short, and the first rounds start threads and compile. */
const ROUNDS = 11;

/** Waves that fade to nothing before the border, where the tools differ on closing the surface. */
function wavyVolume(size: number): PagedImage {
  const places = Float64Array.from({ length: size }, (_, i) => 2 * i / size - 1);
  const [sin, cos] = [Math.sin, Math.cos].map((wave) => places.map((place) => wave(13 * place)));
  const data = new Float32Array(size ** 3).map((_, at) => {
    const i = at % size, j = Math.floor(at / size) % size, k = Math.floor(at / size / size);
    const x = places[i], y = places[j], z = places[k];
    const waves = sin[i] * cos[j] + sin[j] * cos[k] + sin[k] * cos[i];
    return 100 * waves * Math.max(0, 1 - (x * x + y * y + z * z) ** 3);
  });
  return PagedImage.from({ data, extent: [size, size, size] });
}

const wavySurface = () => isoSurface(wavyVolume(256), LEVEL);
const triangles = (wem: WEM) => `${(wem.getNumFaces() / 1e6).toFixed(1)} M triangles`;

async function contour(name: string, input0: PagedImage, level: number): Promise<Row[]> {
  const size = Int32Array.from(input0.imageExtent().slice(0, 3)), job = `WEMIsoSurface, ${name}`;
  using python = await pythonPeer("contour", { voxels: input0.data, size, level }, PEERS);
  const own = timed(() => runModule("WEMIsoSurface", { input0, isoMinValue: level }).outWEM);
  const peers = [python.contender("cubes"), python.contender("edges")];
  const [ours, cubes, edges] = await race([own, ...peers], ROUNDS);
  const nodes = own.answer().getNumNodes();
  for (const peer of peers) assertAgree([nodes], peer.answer(), { tolerance: 1e-4 * nodes });
  return [
    { job, peer: "VTK marching cubes", ours, theirs: cubes, must: 1 },
    { job, peer: "VTK flying edges", ours, theirs: edges, must: 1 },
  ];
}

async function smooth(name: string, wem: WEM): Promise<Row[]> {
  const { positions, indices } = wem.toTriangles();
  using python = await pythonPeer("smooth", { positions, indices, passes: PASSES }, PEERS);
  // Each round gets new arrays, so that it finds nothing cached.
  const copies = Array.from(
    { length: ROUNDS },
    () => WEM.from({ positions: positions.slice(), faces: indices.slice() }),
  );
  const own = timed(() =>
    runModule("WEMSmooth", { inWEM: copies.pop()!, smoothingPassesLaplace: PASSES }).outWEM
  );
  const peer = python.contender("sinc"), [ours, theirs] = await race([own, peer], ROUNDS);
  const areaOf = (positions: Float64Array) => WEM.from({ positions, faces: indices }).getArea();
  const areas = [own.answer().patches[0].positions, peer.answer()].map(areaOf);
  assert(areas.every((area) => area < wem.getArea()), "The mesh is no smoother");
  assertAgree([areas[0]], [areas[1]], { tolerance: 0.05 * areas[0] });
  const job = `WEMSmooth, ${name}, ${triangles(wem)}`;
  return [{ job, peer: "VTK windowed sinc", ours, theirs, must: 1 }];
}

async function read(format: string): Promise<Row[]> {
  using folder = temporaryFolder();
  const path = join(folder.path, `waves.${format}`);
  save(wavySurface(), path);
  using python = await pythonPeer("trimesh", { path }, PEERS);
  const own = timed(() => loadWEM(path)), peer = python.contender("read");
  const [ours, theirs] = await race([own, peer]);
  const counts = [own.answer().getNumNodes(), own.answer().getNumFaces()];
  assertAgree(counts, peer.answer(), { tolerance: 1e-4 * counts[0] });
  const job = `Read binary ${format.toUpperCase()}, ${triangles(own.answer())}`;
  return [{ job, peer: "trimesh", ours, theirs, must: 1, aim: 3 }];
}

export const JOBS: Jobs = {
  "meshes-iso-waves": () => contour("waves, 256³", wavyVolume(256), LEVEL),
  "meshes-iso-brain": async () => contour("brain", loadImage((await brain()).scan), 180.5),
  "meshes-smooth-waves": () => smooth("waves", wavySurface()),
  "meshes-smooth-dragon": async () => smooth("dragon", await loadDragon()),
  "meshes-read-stl": () => read("stl"),
  "meshes-read-ply": () => read("ply"),
};
