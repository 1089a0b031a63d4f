/** Embree as a peer: embree.c, compiled on first use and called in this process. @module */
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { CACHE_FOLDER } from "../../../modules/cli/installation.ts";
import { runStep } from "../../../modules/cli/process.ts";
import type { Rays } from "../models.ts";
import { type Contender, race, timed } from "../race.ts";

/** Embree's `RTCBuildQuality`. */
const QUALITY = { low: 0, medium: 1, high: 2 };
/** So many rays choose the fastest way. */
const TRIAL_RAYS = 500_000;

const CALLS = {
  open_device: { parameters: [], result: "pointer" },
  close_device: { parameters: ["pointer"], result: "void" },
  build: { parameters: ["pointer", "buffer", "u32", "buffer", "u32", "i32"], result: "pointer" },
  release: { parameters: ["pointer"], result: "void" },
  cast: {
    parameters: ["pointer", "buffer", "buffer", "u32", "buffer", "buffer", "i32", "i32"],
    result: "void",
  },
} as const;

/** Single rays, packets and streams; the last two with and without the hint that rays cohere. */
const WAYS = [[1, 0], [8, 0], [8, 1], [16, 0], [16, 1], [0, 0], [0, 1]];

async function compiled(): Promise<string> {
  const source = fileURLToPath(new URL("embree.c", import.meta.url));
  const library = join(CACHE_FOLDER, "embree_peer.so");
  Deno.mkdirSync(CACHE_FOLDER, { recursive: true });
  // Unloading Embree at the end, under its own threads, would crash.
  const flags = ["-O3", "-march=native", "-shared", "-fPIC", "-Wl,-z,nodelete"];
  if (await runStep("cc", [...flags, source, "-o", library, "-lembree3"])) return library;
  throw new Error("The ray jobs need a C compiler and Embree 3: apt install gcc libembree-dev");
}

let library: Promise<Deno.DynamicLibrary<typeof CALLS>> | undefined;

export async function embreePeer(
  { positions, indices }: { positions: Float64Array; indices: Uint32Array },
) {
  const { symbols } = await (library ??= compiled().then((path) => Deno.dlopen(path, CALLS)));
  const device = symbols.open_device(), scenes: Deno.PointerValue[] = [];
  const nodes = new Float32Array(positions.length + 1), faces = indices.slice();
  nodes.set(positions);

  function build(quality: number): Deno.PointerValue {
    scenes.push(
      symbols.build(device, nodes, positions.length / 3, faces, faces.length / 3, quality),
    );
    return scenes.at(-1)!;
  }

  function releaseScenes(): void {
    for (const scene of scenes.splice(0)) symbols.release(scene);
  }

  return {
    builder(quality: keyof typeof QUALITY): Contender {
      const building = timed(() => build(QUALITY[quality]));
      return { ...building, run: () => building.run().finally(releaseScenes) };
    },
    /** Embree ray by ray, and in whichever way is the fastest; each on its better tree. */
    async casters(rays: Rays): Promise<Contender<Float32Array>[]> {
      const [origins, directions] = [rays.origins, rays.directions].map((a) =>
        Float32Array.from(a)
      );
      const count = origins.length / 3, trees = [QUALITY.medium, QUALITY.high].map(build);
      const distances = new Float32Array(count), triangles = new Int32Array(count);
      const all = (count: number) =>
        WAYS.flatMap(([width, coherent]) =>
          trees.map((tree) =>
            timed(() => {
              symbols.cast(tree, origins, directions, count, distances, triangles, width, coherent);
              return distances;
            })
          )
        );
      const times = await race(all(Math.min(count, TRIAL_RAYS)), 2);
      const fastest = (among: number[]) => all(count)[among.indexOf(Math.min(...among))];
      return [fastest(times.slice(0, trees.length)), fastest(times)];
    },
    [Symbol.dispose]() {
      releaseScenes();
      symbols.close_device(device);
    },
  };
}
