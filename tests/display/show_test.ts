import assert from "node:assert/strict";
import { createContext, CurveList, PagedImage, renderPNG, show, WEM, XMarkerList } from "fieldbook";
import { History } from "../../modules/display/history.ts";
import { fullBundle } from "../../modules/display/output.ts";
import { drawArguments } from "../../modules/display/show.ts";
import { Picture } from "../support/browser.ts";
import { captureLog } from "../support/log.ts";

const square = (x: number) =>
  WEM.from({
    positions: [[x, 0, 0], [x + 1, 0, 0], [x + 1, 0, 1], [x, 0, 1]],
    faces: [[0, 1, 2, 3]],
  });
const markers = XMarkerList.from([[0, 0, 0], [1, 2, 3]]);
const curves = CurveList.from([{ y: [1, NaN, 4], title: "Depth" }]);
const image = PagedImage.from({ data: [0, 1, 2, 9], extent: [2, 2] });

const outputsOf = async (...things: unknown[]) =>
  (await drawArguments(things)).map(({ output }) => output);

Deno.test("each kind of thing has its own forms, and a useful text", async () => {
  const context = createContext();
  const info = context.addModule("WEMInfo", "Info");
  info.field("inWEM").connectFrom(context.addModule("WEMInitialize", "Cube").field("outWEM"));
  const expected: [object, string[], RegExp][] = [
    [square(0), ["image/png", "text/html"], /\(0, 0, 0\) to \(1, 0, 1\)\n.*2 triangles/],
    [markers, ["image/png", "text/html"], /2 spheres/],
    [image, ["image/png", "text/html"], /2 × 2 × 1 voxels .* values 0 to 9/],
    [curves, ["image/svg+xml", "application/vnd.plotly.v1+json"], /Depth: 3 points, values 1 to 4/],
    [info, ["text/html"], /globalNumNodes +8\n/],
    [context, ["image/svg+xml"], /inWEM ← Cube\.outWEM/],
    [info.help(), ["text/markdown"], /^# WEMInfo/],
  ];
  for (const [thing, forms, text] of expected) {
    const bundle = await Reflect.get(thing, Symbol.for("Jupyter.display")).call(thing);
    assert.deepEqual(Object.keys(bundle), ["text/plain", ...forms]);
    assert.match(bundle["text/plain"], text);
  }
});

Deno.test("show puts all 3D things in one view, and the rest beside it in order", async () => {
  const outputs = await outputsOf("Before", square(0), curves, markers, "After");
  assert.deepEqual(outputs.map(({ text }) => text.split(/[,:]/)[0]), [
    ...["Before", "3D scene", "CurveList", "After"],
  ]);
  assert.match(outputs[1].text, /2 triangles\n.*2 spheres/);
});

Deno.test("a style in a list wins over the options, which apply to the rest", async () => {
  const options = { color: "#0000ff", view: "anterior", width: 200, height: 100 } as const;
  const picture = new Picture(await renderPNG([[square(0), { color: "red" }], square(1)], options));
  const dominant = (x: number) => picture.at(x, 50).indexOf(Math.max(...picture.at(x, 50)));
  assert.deepEqual([dominant(85), dominant(115), picture.width], [0, 2, 200]);
});

Deno.test("a plot takes the sides that are given", async () => {
  const [{ plotly, svg }] = await outputsOf(curves, { width: 500, height: 250 });
  const { width, height } = JSON.parse(plotly!).layout;
  assert.deepEqual([width, height], [500, 250]);
  assert.match(svg!, /viewBox="0 0 500 250"/);
});

Deno.test("a 3D output carries at most 250 KB beside its data, and fetches nothing", async () => {
  const [output] = await outputsOf(square(0));
  const bundle = await fullBundle(output);
  assert(JSON.stringify(bundle).length < 250_000, `${JSON.stringify(bundle).length} bytes`);
  assert.doesNotMatch(String(bundle["text/html"]), /(src|href)="(?!data:)/);
});

Deno.test("a cleared or failed module says so when it is drawn", async () => {
  const path = createContext().addModule("InterpolateXMarkerList", "Path");
  for (const thing of [path, path.field("outMarkerList")]) {
    assert.match((await outputsOf(thing))[0].text, /cleared: touch Path\.update/);
  }
  captureLog(() => path.field("update").touch());
  assert.match((await outputsOf(path))[0].html!, /Failed: inMarkerList is not connected/);
});

Deno.test("a user's text stays text in every form", async () => {
  const text = `</script><img src=x onerror="alert(1)">`;
  const module = createContext().addModule("WEMInitialize");
  module.field("label").value = text;
  const named = XMarkerList.from([{ pos: [0, 0, 0], name: text }]);
  for (const output of [...await outputsOf(module), ...await outputsOf(named, { label: text })]) {
    assert.doesNotMatch(String((await fullBundle(output))["text/html"]), /<img src=x/);
  }
});

Deno.test("show and renderPNG refuse wrong arguments with the cause", async () => {
  const wrong: [unknown[], RegExp][] = [
    [[], /nothing to show/],
    [[null], /cleared or has failed/],
    [[[[1, 2, 3]]], /XMarkerList\.from/],
    [[markers, { colour: "red" }], /Did you mean "color"/],
    [[[markers, { width: 3 }]], /Unknown style option "width"/],
    [[markers, { color: "reddish" }], /no opaque CSS colour/],
    [[markers, { width: 1e9 }], /from 1 to 8192/],
    [[square(0), { colorBy: "Depth" }], /Depth/],
  ];
  for (const [things, message] of wrong) await assert.rejects(show(...things as never[]), message);
});

Deno.test("console.log describes objects in a line", () => {
  assert.equal(Deno.inspect(markers), "XMarkerList: 2 markers, from (0, 0, 0) to (1, 2, 3)");
});

Deno.test("the history stores a repeated output once, and drops the oldest when full", () => {
  const history = new History(250);
  for (let run = 0; run < 30; run++) history.add({ text: "a".repeat(100) });
  history.add({ text: "b".repeat(100) });
  assert.deepEqual([history.outputs().length, history.dropped], [31, 0]);
  history.add({ text: "c".repeat(100) });
  assert.deepEqual([history.outputs().map(({ text }) => text[0]), history.dropped], [
    ["b", "c"],
    30,
  ]);
});
