import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { loadImage, PagedImage, renderPNG, save, WEMBoundingVolumeHierarchy } from "fieldbook";
import { drawArguments } from "../../../modules/display/show.ts";
import { encodeScene } from "../../../modules/display/wire/encode_scene.ts";
import { viewerScript } from "../../../modules/display/wire/viewer_bundle.ts";
import { scaling } from "../../../modules/math/matrix.ts";
import { withThreads } from "../../../modules/parallel/chunks.ts";
import { listFor } from "../../display/phantom.ts";
import { launchBrowser } from "../../support/browser.ts";
import { seededRandom } from "../../support/random.ts";
import { Stage } from "../../viewer/scene/stage.ts";
import { brain } from "../../../notebooks/data.ts";
import { isoSurface, loadDragon, randomRays } from "../models.ts";
import { type Jobs, medianBy, race, type Row, timed } from "../race.ts";

/** A body with a ring of bone in air, and the noise of a scanner. */
function phantomCT(): PagedImage {
  const random = seededRandom(1),
    noise = new Int16Array(1_000_003).map(() => 30 * (random() + random() - 1));
  const data = new Int16Array(512 * 512 * 600);
  for (let i = 0; i < data.length; i++) {
    const x = (i & 511) - 256,
      y = (i >> 9 & 511) - 256,
      r = Math.sqrt(x * x + 2 * y * y) + (i >> 18) / 30;
    data[i] = (r > 230 ? -1000 : r > 180 && r < 195 ? 700 : 40) + noise[i % noise.length];
  }
  return PagedImage.from({ data, extent: [512, 512, 600], voxelToWorld: scaling([0.7, 0.7, 1]) });
}

async function showingCT(): Promise<Row[]> {
  const folder = Deno.makeTempDirSync(), rows: Row[] = [];
  try {
    const plain = join(folder, "ct.nii"), zipped = `${plain}.gz`;
    save(phantomCT(), plain);
    Deno.writeFileSync(zipped, gzipSync(Deno.readFileSync(plain), { level: 1 }));
    const [unzipping] = await race([timed(() => void loadImage(zipped))], 2);
    const loading = timed(() => loadImage(plain));
    for (const layout of [undefined, "four"] as const) {
      const showing = timed(() => drawArguments([loading.answer().with({}), { layout }]));
      const [theirs, ours] = await race([loading, showing], 3);
      const job = `Show a CT of 512 × 512 × 600${layout ? " in four panes" : ""}`;
      rows.push({ job, peer: "loading it from .nii", ours, theirs, must: 0.5 });
      rows.push({ job, peer: "loading it from .nii.gz", ours, theirs: unzipping, must: 0.5 });
      const { buffers } = JSON.parse(showing.answer()[0].output.embed!.json);
      const size = Object.values<{ data: string }>(buffers).reduce(
        (sum, { data }) => sum + data.length,
        0,
      );
      rows.push({
        job: `${job}: voxels`,
        peer: "the limit",
        ours: size,
        theirs: 8e6,
        unit: "bytes",
        must: 1,
      });
    }
    return rows;
  } finally {
    Deno.removeSync(folder, { recursive: true });
  }
}

/** The brain MRI, stretched to a cube of voxels that it fills. */
async function brainCube(side: number): Promise<PagedImage> {
  const scan = loadImage((await brain()).scan), [x, y, z] = scan.imageExtent();
  const data = new Int16Array(side ** 3), points = new Float64Array(3 * side ** 2);
  const own = scan.with({ voxelToWorld: scaling([side / x, side / y, side / z]) });
  for (let k = 0; k < side; k++) {
    for (let i = 0; i < side ** 2; i++) {
      points.set([i % side + 0.5, Math.floor(i / side) + 0.5, k + 0.5], 3 * i);
    }
    data.set(own.sample(points, { outside: 0 }), k * side ** 2);
  }
  return PagedImage.from({ data, extent: [side, side, side] });
}

async function volumeStills(): Promise<Row[]> {
  const image = await brainCube(256), dragon = await loadDragon(), rays = randomRays(dragon, 2e6);
  const bvh = new WEMBoundingVolumeHierarchy(dragon);
  const casting = timed(() =>
    bvh.rayIntersectClosestBatch(rays.origins, rays.directions, { threads: 1 })
  );
  const styles = {
    "shaded": { render: "volume" },
    "shaded, at opacity 0.02": { render: "volume", opacity: 0.02 },
    "shaded, at opacity 0.04": { render: "volume", opacity: 0.04 },
    "by maximum intensity": { render: "mip" },
  } as const;
  // A new image each time, so that nothing is found in a cache. It is drawn before any await.
  const stills = Object.values(styles).map((style) =>
    timed(() =>
      withThreads(1, () => renderPNG(image.with({}), { ...style, width: 640, height: 480 }))
    )
  );
  const [theirs, ...times] = await race([casting, ...stills], 3);
  return Object.keys(styles).map((name, i) => (
    {
      job: `A 640 × 480 still of 256³ voxels, ${name}`,
      peer: "2 M of our rays",
      ours: times[i],
      theirs,
      must: 1,
    }
  ));
}

/** The time of the script in each frame, while a key steps through the slices. */
const STEPPING = `
  const canvas = host.lastChild.shadowRoot.querySelector("canvas"), times = [];
  const request = requestAnimationFrame;
  window.requestAnimationFrame = (draw) => request(() => {
    const start = performance.now();
    draw();
    times[times.length - 1] += performance.now() - start;
  });
  for (let step = 0; step < 40; step++) {
    times.push(0);
    canvas.dispatchEvent(new KeyboardEvent("keydown", { key: step < 20 ? "ArrowUp" : "ArrowDown" }));
    await new Promise((done) => setTimeout(done, 250));
  }
  window.requestAnimationFrame = request;
  return times;`;

async function scrolling(): Promise<Row[]> {
  const image = await brainCube(256), wem = isoSurface(image, 195), rows: Row[] = [];
  const millions = (wem.getNumFaces() / 1e6).toFixed(1), browser = await launchBrowser();
  try {
    const stage = await Stage.open(browser, { viewport: { width: 720, height: 480 } });
    for (const things of [[wem], [image, wem]]) {
      await stage.mount(await encodeScene(listFor(things, { layout: "axial" }), { whole: true }), [
        720,
        480,
      ]);
      await stage.settled();
      const ours = medianBy(await stage.run<number[]>(STEPPING), (time) => time) / 1000;
      const job = `The outline of ${millions} M triangles on a new slice${
        things.length > 1 ? ", with the image" : ""
      }`;
      rows.push({
        job,
        peer: "a frame at 60 Hz",
        ours,
        theirs: 1 / 60,
        [things.length > 1 ? "aim" : "must"]: 1,
      });
    }
    return rows;
  } finally {
    await browser.close();
  }
}

function codeSizes(): Promise<Row[]> {
  const outputs = { scene: "a 3D output", slices: "slices", images: "slices and images in 3D" };
  return Promise.all(
    Object.entries(outputs).map(async ([entry, name]): Promise<Row> => ({
      job: `The code in ${name}`,
      peer: "the limit",
      ours: gzipSync(await viewerScript(entry), { level: 9 }).toString("base64").length,
      theirs: 250_000,
      unit: "bytes",
      ...entry === "scene" && { must: 1 },
    })),
  );
}

export const JOBS: Jobs = {
  "view code": codeSizes,
  "view of a CT": showingCT,
  "view outlines": scrolling,
  "view of a volume": volumeStills,
};
