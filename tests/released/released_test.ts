import assert from "node:assert/strict";
import { join } from "node:path";
import { loadImage, loadMarkers, loadNetwork, loadPointCloud, loadWEM, saveNetwork } from "../../mod.ts";
import { assertClose } from "../support/assert.ts";
import { scratchFolder } from "../support/jupyter.ts";
import { captureLog } from "../support/log.ts";
import { CONNECTIONS, FIELDS, FILES, IMAGE, MARKERS, PATCHES, POINTS } from "./subjects.ts";

const releases = [...Deno.readDirSync(import.meta.dirname!)].filter(({ isDirectory }) => isDirectory);
assert(releases.length > 0);

/** The corners of each face, since formats may number the nodes anew. */
const cornersOf = ({ positions, faces }) =>
  Array.from(faces.items, (node: number) => [...positions.subarray(3 * node, 3 * node + 3)]).flat();

const CHECKS = {
  mesh(path: string) {
    const wem = loadWEM(path), patches = PATCHES.map((_, i) => i < wem.getNumWEMPatches() && wem.getWEMPatchAt(i)).filter(Boolean);
    // A roof of two pairs of slopes on a floor of 2 by 3, and a right triangle.
    assertClose(wem.getArea(), 6 + 2 * Math.hypot(1.5, 0.1) + 3 * Math.hypot(1, 0.1) + 0.55, 1e-5);
    assertClose(wem.getBoundingBox().max, [11, 21.1, 30], 1e-5);
    if (path.endsWith(".stl")) return;
    const corners = PATCHES.flatMap(({ positions, faces }) => faces.flat().flatMap((node) => positions[node]));
    assertClose(patches.flatMap(cornersOf), corners, 0);
    if (path.endsWith(".off")) return;
    assert.deepEqual(patches.map((patch) => patch.getLabel()), PATCHES.map(({ label }) => label));
    if (path.endsWith(".obj")) return;
    for (const [i, { id, description, colors, valueLists }] of PATCHES.entries()) {
      const patch = patches[i];
      assert.deepEqual([patch.getId(), patch.getDescription()], [id, description]);
      assertClose(patch.colors, colors.flat(), 0);
      assertClose(patch.getPrimitiveValueList("Wall thickness").values, valueLists["Wall thickness"], 0);
    }
  },
  markers(path: string) {
    const kept = path.endsWith(".fcsv")
      ? ({ pos, name, id }) => ({ pos: pos.slice(0, 3), name, id })
      : ({ pos, vec, type, name, id }) => ({ pos, vec, type, name, id });
    // Through JSON, as RAS turns a 0 into -0.
    const plain = (markers) => JSON.stringify(markers.map(kept));
    assert.equal(plain(loadMarkers(path).getMarkers()), plain(MARKERS));
  },
  cloud(path: string) {
    assertClose(loadPointCloud(path).positions, POINTS.flat(), 0);
  },
  image(path: string) {
    const image = loadImage(path);
    assert.deepEqual([image.data, image.imageExtent()], [IMAGE.data, IMAGE.extent]);
    assertClose(image.voxelToWorldMatrix().flat(), IMAGE.voxelToWorld.flat(), 1e-6);
  },
};

for (const { name: release } of releases) {
  const pathOf = (name: string) => join(import.meta.dirname!, release, name);

  for (const { name } of FILES) {
    Deno.test(`${name}, as ${release} saved it, opens whole and without a warning`, () => {
      assert.deepEqual(captureLog(() => CHECKS[name.match(/^[a-z]+/)![0]](pathOf(name))), []);
    });
  }

  Deno.test(`a network that ${release} saved opens whole, computes, and is saved unchanged`, () => {
    const net = loadNetwork(pathOf("network.mlab"));
    assert.deepEqual(net.loadProblems(), []);
    using folder = scratchFolder();
    saveNetwork(net, join(folder.path, "again.mlab"));
    assert.equal(Deno.readTextFileSync(join(folder.path, "again.mlab")), Deno.readTextFileSync(pathOf("network.mlab")));
    for (const [path, value] of Object.entries(FIELDS)) assert.deepEqual(net.field(path).value, value);
    const wired = [...new Set(CONNECTIONS.map(([to]) => to))]
      .flatMap((to) => net.field(to).state.sources.map(({ path }) => [to, path]));
    assert.deepEqual(wired, CONNECTIONS);
    assertClose(net.field("Size.v").value, [24, 0, 0], 1e-12);
    assert.equal(net.field("Path.outXMarkerList").object().getLength(), 5);
  });
}
