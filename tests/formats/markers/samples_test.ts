import assert from "node:assert/strict";
import { readListString } from "../../../modules/formats/markers/list_string.ts";
import { loadMarkers } from "../../../modules/formats/markers/load_markers.ts";
import { assertClose } from "../../support/assert.ts";
import { sharedPath, testWithShared } from "../../support/shared.ts";

testWithShared("landmark files read as independent readers read them", () => {
  const entries = JSON.parse(Deno.readTextFileSync(sharedPath("samples/expected.json")))
    .filter(({ kind }: { kind: string }) => kind === "landmarks");
  assert(entries.length > 0);
  for (const { file, count, labels, firstLPS } of entries) {
    const markers = loadMarkers(sharedPath(`samples/${file}`)).getMarkers();
    assert.equal(markers.length, count, file);
    assert.deepEqual(markers.map(({ name }) => name), labels, file);
    assertClose(markers[0].pos.slice(0, 3), firstLPS, 1e-9, file);
  }
});

testWithShared("marker lists that MeVisLab saved read right", () => {
  const load = (name: string) =>
    loadMarkers(sharedPath(`samples/mevislab/markers/${name}`)).getMarkers();
  const template = load("Template.xml");
  assert.deepEqual(template.map(({ id }) => id), [1, 2, 3, 4, 5]);
  assert.deepEqual(template[4].pos, [
    20.8113174438477,
    -17.253303527832,
    37.8517150878906,
    0,
    0,
    0,
  ]);
  assert.deepEqual(load("lower_roi_points.xml").map(({ y, type }) => [y, type]), [[-22, 10], [
    37,
    20,
  ]]);
});

testWithShared("each list string in the sample networks gives the ids that stand in it", () => {
  const folder = sharedPath("samples/mevislab/networks/");
  const saved =
    /module (?:XMarkerListContainer|SoView2DMarkerEditor) (?:(?!\nmodule )[^])*?listString = "(\[[^"]*)"/g;
  const found = [...Deno.readDirSync(folder)].flatMap((
    { name },
  ) => [...Deno.readTextFileSync(folder + name).matchAll(saved)]);
  assert(found.length >= 6);
  for (const [, text] of found) {
    const ids = [...text.matchAll(/#(\d+)/g)].map(([, id]) => Number(id));
    assert.deepEqual([...readListString(text).markers.columns.ids], ids);
  }
});
