import assert from "node:assert/strict";
import { join } from "node:path";
import {
  createContext,
  CurveList,
  histogram,
  renderPNG,
  Table,
  XMarkerList,
} from "../../../mod.ts";
import { save } from "../../../modules/display/save.ts";
import { drawArguments } from "../../../modules/display/show.ts";
import { scatteredIndices } from "../../../modules/still/plot/thinning.ts";
import { inTempFolder } from "../../formats/support.ts";
import { assertClose } from "../../support/assert.ts";
import { colorDistance, Picture } from "../../support/browser.ts";
import { seededRandom } from "../../support/random.ts";

async function shown(...things: unknown[]) {
  const [{ output }] = await drawArguments(things);
  assert.doesNotMatch(output.svg!.replace("or NaN", ""), /NaN|Infinity|undefined/);
  const texts = Array.from(output.svg!.matchAll(/<text[^>]*>([^<]*)/g), ([, text]) => text);
  return { ...JSON.parse(output.plotly!), texts };
}

const cases = Table.from([
  { id: "a", site: "Oslo", label: 7, volume: 10, auto: 11 },
  { id: "b", site: "Kyoto", label: 2, volume: 0, auto: 1 },
  { id: "c", site: "Oslo", label: 5, volume: NaN, auto: 90 },
], { units: { volume: "ml", auto: "ml" }, title: "Cases" });
const line = CurveList.from([{ y: [1, 10, 100], xLabel: "Own" }]);

Deno.test("columns are plotted with their names and units, unless options give titles", async () => {
  const { data: [trace], texts } = await shown(cases, { x: "label", y: "auto" });
  assert.deepEqual([trace.x, trace.y, trace.mode], [[7, 2, 5], [11, 1, 90], "lines"]);
  for (const text of ["Cases", "label", "auto (ml)"]) assert(texts.includes(text), text);
  const titled = await shown(line, { xLabel: "Depth", yLabel: "Dose", title: "Beam" });
  assert.deepEqual(titled.texts.slice(-3), ["Beam", "Depth", "Dose"]);
  assert.deepEqual((await shown(cases, { y: "auto" })).data[0].x, [0, 1, 2]);
});

Deno.test("a scatter plot has a series for each group, and names its points", async () => {
  const { data, texts } = await shown(cases, {
    x: "label",
    y: "auto",
    scatter: true,
    colorBy: "site",
  });
  assert.deepEqual(data.map(({ x, mode, hovertext }: never) => [x, mode, hovertext]), [
    [[7, 5], "markers", ["a", "c"]],
    [[2], "markers", ["b"]],
  ]);
  assert.deepEqual(texts.slice(-2), ["Oslo", "Kyoto"]);
  const fitted = await shown(CurveList.from([{ y: [1, 2], scatter: true }, { y: [1, 2] }]));
  assert.deepEqual(fitted.data.map(({ mode }: never) => mode), ["markers", "lines"]);
});

Deno.test("names along x give bars, or points where a name repeats", async () => {
  const bars = await shown(cases, { x: "id", y: ["volume", "auto"] });
  assert.deepEqual([bars.data[1].type, bars.data[1].x, bars.layout.barmode], ["bar", [
    "a",
    "b",
    "c",
  ], "group"]);
  assert(bars.texts.includes("ml") && bars.texts.includes("Left out: 1 missing or infinite"));
  assert.deepEqual((await shown(cases, { x: "label", y: "auto", bars: true })).data[0].x, [
    "7",
    "2",
    "5",
  ]);
  assert.equal((await shown(cases, { x: "site", y: "auto" })).data[0].mode, "markers");
});

Deno.test("a log axis says what it cannot show", async () => {
  const { data, layout, texts } = await shown(cases, {
    y: "volume",
    logY: true,
    yRange: [0.1, 100],
  });
  assert.deepEqual([data[0].y, layout.yaxis.type, layout.yaxis.range], [[10, null, null], "log", [
    -1,
    2,
  ]]);
  assert(texts.includes("Left off the log axis: 1 at or below 0"));
  // An empty bin has no bar on any axis, so nothing is lost.
  const counts = await shown(histogram([0, 3, 9], { bins: 3, range: [0, 3] }), { logY: true });
  assert.deepEqual(counts.data[0].y, [1, null, 1]);
  assert.deepEqual(counts.texts.filter((text: string) => text.includes(":")), [
    "Not counted: 1 outside the bins or NaN",
  ]);
});

Deno.test("a histogram of very many bins keeps its tallest", async () => {
  const values = [0, 70_000, ...Array(9).fill(12_345)];
  const { data: [{ y, width }], texts } = await shown(histogram(values, { bins: 70_000 }));
  assert(
    y.length <= 2000 && y.includes(9) && texts.includes("Each bar is the tallest of several bins"),
  );
  assertClose(width.reduce((a: number, b: number) => a + b), 70_000, 1e-6);
});

Deno.test("a thinned scatter plot has a point near every point that it lacks", () => {
  const random = seededRandom(4);
  const [x, y] = [0, 1].map(() => Float64Array.from({ length: 20_000 }, () => random() ** 6));
  const kept = scatteredIndices({ x, y }, 1000);
  assert(kept.length <= 1004);
  for (let i = 0; i < x.length; i += 7) {
    assert(kept.some((k) => Math.abs(x[k] - x[i]) < 0.025 && Math.abs(y[k] - y[i]) < 0.05), `${i}`);
  }
});

Deno.test("odd data gives a sound plot under every option", async () => {
  const odd = [[], [NaN], [0], [-1, -2], [5, 5], [1e-320, 1e308], [-1e308, 1e308], [Infinity, 1]];
  const ways = [{}, { logX: true, logY: true }, { scatter: true, yRange: [3, 1] }, {
    bars: true,
    logY: true,
  }];
  for (const v of odd) {
    const table = Table.fromColumns({ v, k: [...v.keys()] });
    for (const way of ways) {
      const options = { x: "bars" in way ? "k" : "v", y: "v", width: 300, height: 150, ...way };
      await shown(table, options);
      assert.equal(new Picture(await renderPNG(table, options as never)).width, 300);
    }
  }
  await shown(histogram([], { density: true }), { logX: true, logY: true });
});

Deno.test("an option that is wrong, or would do nothing, is refused", async () => {
  const markers = XMarkerList.from([[0, 0, 0]]);
  const wrong: [unknown, object, RegExp][] = [
    [cases, { y: "volum" }, /Did you mean "volume"/],
    [cases, { y: "id" }, /"id" must hold numbers/],
    [cases, { y: [] }, /y must be the name of a column/],
    [cases, { x: "label" }, /x needs y/],
    [cases, { scatter: true }, /scatter needs a plot/],
    [cases, { y: "auto", digits: 3 }, /digits needs a table that is not plotted/],
    [cases, { x: "site", y: "auto", bars: true }, /different "site" in each row/],
    [cases, { x: "id", y: "auto", logX: true }, /logX needs numbers/],
    [cases, { y: "auto", colorBy: [1, 2, 3] }, /colorBy must name a column/],
    [line, { y: "auto" }, /y needs a table/],
    [line, { logY: true, yRange: [0, 1] }, /yRange must be above 0/],
    [line, { logY: "yes" }, /logY must be true or false/],
    [markers, { logY: true }, /logY needs a plot/],
  ];
  for (const [thing, options, message] of wrong) {
    await assert.rejects(shown(thing, options), message);
  }
  await assert.rejects(renderPNG(cases), /give y, the column to plot/);
  await assert.rejects(renderPNG([line, markers]), /one plot and nothing else/);
  await assert.rejects(renderPNG([line, line]), /Join curves with CurveList.from/);
});

Deno.test("a plot's PNG has bars of the right heights and widths, at any size", async () => {
  const bars = histogram([0.5, 2, 2, 2], { bins: [0, 1, 3] });
  for (const [width, height] of [[720, 480], [1440, 720]]) {
    const picture = new Picture(await renderPNG(bars, { color: "red", opacity: 1, width, height }));
    assert.deepEqual([picture.width, picture.height, picture.at(0, 0)], [width, height, [
      255,
      255,
      255,
    ]]);
    const red = (where: (x: number, y: number) => boolean) =>
      picture.count((color, x, y) => where(x, y) && colorDistance(color, [255, 0, 0]) < 9);
    const columns = [0.2, 0.7].map((share) => red((x) => x === Math.round(share * width)));
    const rows = [0.8, 0.3].map((share) => red((_, y) => y === Math.round(share * height)));
    assertClose([columns[1] / columns[0], rows[0] / rows[1]], [3, 1.5], 0.03);
  }
});

Deno.test("save writes the plot of curves, a table or a diagram, and data as before", async () => {
  const png = await renderPNG(line, { logY: true, background: "black" });
  assert.deepEqual(new Picture(png).at(0, 0), [0, 0, 0]);
  inTempFolder((folder) => {
    const saved = (thing: Parameters<typeof save>[0], name: string, options = {}) => {
      save(thing, join(folder, name), options);
      return Deno.readFileSync(join(folder, name));
    };
    const text = (...args: Parameters<typeof saved>) => new TextDecoder().decode(saved(...args));
    assert.deepEqual(
      saved(line, "a.PNG", { logY: true, background: "black" }),
      new Uint8Array(png),
    );
    assert.match(
      text(cases.rows, "b.svg", { y: "auto", width: 500 }),
      /^<svg[^>]* width="500".*>auto</,
    );
    assert.match(text(line, "t.svg", { background: "transparent" }), /<rect[^>]* fill="none"/);
    assert.doesNotMatch(text(line, "u.svg", { decoration: false }), /<text/);
    const context = createContext();
    assert.match(
      text(context.addModule("Diagram2D", "Full", { inCurveList: line }), "c.svg"),
      />Own</,
    );
    assert.throws(
      () => saved(context.addModule("Diagram2D"), "d.svg"),
      /no plot to save.*inCurveList/,
    );
    assert.equal(text(line, "e.csv"), "Own,curve 1\n0,1\n1,10\n2,100\n");
    assert.throws(() => saved(line, "f.csv", { logY: true }), /Unknown save option "logY"/);
  });
});
