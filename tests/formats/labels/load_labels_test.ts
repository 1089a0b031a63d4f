import assert from "node:assert/strict";
import { loadImage } from "../../../modules/formats/image/load_image.ts";
import { loadLabels, parseLabels } from "../../../modules/formats/labels/load_labels.ts";
import { save } from "../../../modules/formats/save.ts";
import { PagedImage } from "../../../modules/geometry/image/paged_image.ts";
import { fuzz } from "../../support/fuzz.ts";
import { loadedFrom } from "../support.ts";

const TABLES = [
  "# Color table file a.txt\n# 2 values\n0 none 0 0 0 0\n17 left_lobe_2 255 51 0 255\n",
  '# ITK-SnAP Label Description File\n    0   0   0   0   0  0  0  "none"\n   17  255  51  0  0.5  1  1  "left lobe 2"\r\n',
  "#No. Label Name: R G B A\n\n0\tnone  0 0 0 0\n17  left lobe 2  255 51 0 0 # mine\n",
  'LabelValue,Name,Color_R,Color_G,Color_B,Color_A\n0,none,0,0,0,0\n17,"left lobe 2",255,51,0,255\n',
];
const LOBE = { name: "left lobe 2", color: [1, 0.2, 0] };
const read = (text: string) => loadedFrom("a.txt", text, loadLabels);

Deno.test("the colour tables of Slicer, ITK-SNAP and FreeSurfer read alike", () => {
  for (const text of TABLES) {
    assert.deepEqual([...read(text)], [[0, { name: "none", color: [0, 0, 0] }], [17, LOBE]]);
    fuzz(text, (bytes) => parseLabels(bytes, ".txt"));
  }
  assert.equal(read("3 ctx_lh 1 2 3 0").get(3)!.name, "ctx_lh");
  assert.throws(() => read("1 a 0.5 0.5 1 1"), /line 1: Expected a whole number from 0 to 255/);
  assert.throws(() => read("1 a 1 1 1 1\n1 b 1 1 1 1"), /line 2: The value 1 has two names/);
  assert.throws(() => read("# nothing"), /no labels/);
  loadedFrom("a.txt", Uint8Array.of(49, 32, 0xe2, 0xe5, 0xed, 32, 49, 32, 49, 32, 49), (path) => {
    assert.throws(() => loadLabels(path), /encoding is ambiguous/);
    assert.equal(loadLabels(path, { encoding: "windows-1251" }).get(1)!.name, "вен");
  });
});

Deno.test("loadImage names the values that occur, by a table or by a record", () =>
  loadedFrom("a.txt", `${TABLES[0]}18 absent 1 2 3 255`, (table) => {
    save(PagedImage.from({ data: [0, 17, 4], extent: [3] }), `${table}.nii`);
    assert.deepEqual([...loadImage(`${table}.nii`, { labels: table }).labels], [[17, LOBE]]);
    assert.deepEqual([...loadImage(`${table}.nii`, { labels: { 4: "wall" } }).labels], [[4, {
      name: "wall",
    }]]);
  }));
