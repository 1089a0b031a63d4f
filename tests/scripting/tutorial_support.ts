/** MeVisLab's tutorial networks, with a real brain and the Stanford bunny for their demo data. */
import assert from "node:assert/strict";
import { join } from "node:path";
import {
  loadImage,
  loadNetwork,
  renderPNG,
  save,
  type ViewEvent,
  ViewSession,
  WEM,
} from "fieldbook";
import { multiply, scaling } from "../../modules/math/matrix.ts";
import { flatten } from "../../modules/scene/draw/flatten.ts";
import { brain, bunny } from "../../notebooks/data.ts";
import { imageOf } from "../geometry/image/grids.ts";
import { Picture } from "../support/browser.ts";
import { scratchFolder } from "../support/jupyter.ts";
import { captureLog } from "../support/log.ts";
import { sharedPath, testWithShared } from "../support/shared.ts";
import { TUTORIALS } from "./tutorial_networks.ts";

/** Every fourth voxel of the brain, in about the range of the demo data; and a bunny 3 wide. */
async function makeData() {
  const full = loadImage((await brain()).scan), [nx, ny] = full.imageExtent();
  const scanTimes = (factor: number) =>
    imageOf(
      [40, 47, 37],
      multiply(full.voxelToWorldMatrix(), scaling([4, 4, 4])),
      (_, [i, j, k]) => factor * full.data[4 * (i + nx * (j + ny * k))],
      Uint16Array,
    );
  const { positions, faces } = await bunny();
  const mesh = WEM.from({
    positions: positions.map(([x, y, z]) => [x / 4, y / 4 - 1, z / 4]),
    faces,
  });
  return { ct: scanTimes(9), mr: scanTimes(4), mesh };
}

let data: ReturnType<typeof makeData> | undefined;

function open(name: string, folder: string, given: Awaited<NonNullable<typeof data>>) {
  const path = sharedPath(`samples/mevislab/${TUTORIALS[name].sample}.mlab`);
  const named = Deno.readTextFileSync(path).match(/(?<=DemoData.*\/)\w+\.\w+/g) ?? [];
  const files = Object.fromEntries(named.map((file) => {
    const kind = /off|obj/.test(file) ? "mesh" : /Bone|Shoulder/.test(file) ? "ct" : "mr";
    const own = join(folder, kind === "mesh" ? "mesh.off" : `${kind}.nii`);
    save(given[kind], own);
    return [file, own];
  }));
  let network!: ReturnType<typeof loadNetwork>;
  captureLog(() => network = loadNetwork(path, { files }));
  const node = (name: string) => network.module(name).object();
  return {
    ...given,
    network,
    node,
    value: (path: string) => network.field(path).value,
    set: (path: string, value: unknown) => captureLog(() => network.field(path).value = value),
    drawn: (viewer: string) => flatten(node(viewer)),
    picture: async (viewer: string, width = 160, height = 188) =>
      new Picture(await renderPNG(network.module(viewer), { width, height, decoration: false })),
    /** Sends an event at a point of the plane z = 0, seen from +z. */
    mouse(viewer: string) {
      const session = new ViewSession(node(viewer));
      return (type: ViewEvent["type"], x: number, y: number) =>
        session.handle({
          type,
          position: [1000 + 50 * x, 1000 + 50 * y],
          viewport: [2000, 2000],
          camera: {
            kind: "orthographic",
            position: [0, 0, 99],
            orientation: [0, 0, 1, 0],
            height: 40,
            focalDistance: 99,
          },
          shift: false,
          ctrl: false,
          alt: false,
        });
    },
  };
}

/** `problems` are the subjects of all that loading may report. */
export function testTutorial(
  name: string,
  meaning: string,
  check: (tutorial: ReturnType<typeof open>) => void | Promise<void>,
  problems: string[] = [],
) {
  testWithShared(`${name} ${meaning}`, async () => {
    using folder = scratchFolder();
    const tutorial = open(name, folder.path, await (data ??= makeData()));
    assert.deepEqual(tutorial.network.loadProblems().map(({ subject }) => subject), problems);
    await check(tutorial);
  });
}
