import assert from "node:assert/strict";
import { plotFigure } from "../../../modules/display/plot/figure.ts";
import { plotlyScript } from "../../../modules/display/plot/plotly_script.ts";
import { CurveData, type CurveInput } from "../../../modules/geometry/curves/curves.ts";
import { histogram } from "../../../modules/geometry/curves/histogram.ts";
import { type Plot, type PlotCurve, plotOf } from "../../../modules/scene/draw/plot.ts";
import { plotSVG } from "../../../modules/still/plot/plot_svg.ts";
import { thinnedIndices } from "../../../modules/still/plot/thinning.ts";
import { assertClose } from "../../support/assert.ts";
import { collectErrors, colorDistance, screenshot, testInBrowser } from "../../support/browser.ts";
import { seededRandom } from "../../support/random.ts";

function curve(input: CurveInput, style?: Partial<PlotCurve>): PlotCurve {
  const plain = { lineStyle: "solid", lineWidth: 2, marker: "none", markerSize: 8 } as const;
  return { data: new CurveData(input), ...plain, ...style };
}

function plot(curves: PlotCurve[], rest?: Partial<Plot>): Plot {
  return { title: "", xAxis: { title: "" }, yAxis: { title: "" }, curves, ...rest };
}

Deno.test("plotFigure keeps every digit, breaks lines at NaN and survives JSON", () => {
  const figure = plotFigure(
    plot([curve({ x: [0, 1, 2, 3, Infinity], y: [Math.PI, NaN, 1, 2, 3] })]),
  );
  assert.deepEqual(JSON.parse(JSON.stringify(figure)), figure);
  assert.deepEqual(figure.data[0].y, [Math.PI, null, 1, 2, null]);
  assert.deepEqual((figure.data[0].marker as { size: number[] }).size, [4, 0, 0, 0, 0]);
});

Deno.test("a long curve is thinned with a note, and keeps its spikes and gaps", () => {
  const y = new Float64Array(300_000).map((_, i) => Math.sin(i / 999));
  y[123_457] = 50, y[7] = -40, y[200_001] = NaN;
  const long = plot([curve({ y })]), { data: [trace], layout } = plotFigure(long);
  const [xs, ys] = [trace.x, trace.y] as (number | null)[][];
  assert(ys.length < 10_100 && ys.includes(50) && ys.includes(-40));
  assert.deepEqual(xs.slice(ys.indexOf(null) - 1, ys.indexOf(null) + 2), [
    200_000,
    200_001,
    200_002,
  ]);
  for (const text of [JSON.stringify(layout), plotSVG(long)]) {
    assert.match(text, /of 300,000 points/);
  }
  const zoomed = plotFigure({ ...long, xAxis: { title: "", range: [10.5, 13] } });
  assert.deepEqual(zoomed.data[0].x, [10, 11, 12, 13, 14]);
});

Deno.test("thinning keeps the bounds of any curve and never bridges a gap", () => {
  const random = seededRandom(11);
  for (let run = 0; run < 50; run++) {
    const gaps = random() ** 4, x = Array.from({ length: 3000 }, (_, i) => run % 2 ? i : random());
    const y = x.map(() => random() < gaps ? NaN : random());
    const kept = thinnedIndices({ x, y }, 100), drawn = (i: number) => !Number.isNaN(y[i]);
    assert(kept.length <= 404);
    for (const values of [x, y]) {
      for (const extreme of [Math.min, Math.max]) {
        const of = (indices: number[]) => extreme(...indices.filter(drawn).map((i) => values[i]));
        assert.equal(of(kept), of([...x.keys()]));
      }
    }
    kept.slice(1).forEach((end, i) => {
      assert(end > kept[i]);
      if (drawn(kept[i]) && drawn(end)) assert(!y.slice(kept[i], end).some(Number.isNaN));
    });
  }
});

Deno.test("a plot has the size that is asked for, and else fills its output's width", () => {
  const line = plot([curve({ y: [1, 2] })], { title: "Title" }), size = { width: 500, height: 200 };
  const sides = ({ layout }: ReturnType<typeof plotFigure>) => [layout.width, layout.height];
  assert.deepEqual(sides(plotFigure(line, size)), [500, 200]);
  assert.deepEqual(sides(plotFigure(line)), [undefined, 360]);
  assert.match(plotSVG(line, size), /^<svg[^>]* width="500" height="200"/);
  assert.doesNotMatch(plotSVG(line, { width: 1, height: 1 }), /NaN|="-\d/);
});

Deno.test("plotSVG copes with empty, flat, huge and many curves", () => {
  const odd = [[], [NaN], [5], [0, 0], [1e308, -1e308], [1e-320, 2e-320], [1, 1 + 2e-16]];
  for (const curves of [[], ...odd.map((y) => [curve({ y })])]) {
    assert.doesNotMatch(plotSVG(plot(curves)), /NaN|Infinity|undefined|="-\d/);
  }
  assert.match(
    plotSVG(plot(Array.from({ length: 99 }, () => curve({ y: [1, 2] })))),
    /and 8\d more/,
  );
});

Deno.test("a white curve gets dark paper, and others lie on the page", () => {
  const paper = (color?: [number, number, number]) =>
    plotFigure(plot([curve({ y: [1, 2] }, { color })])).layout.paper_bgcolor;
  assert.deepEqual([paper([1, 1, 1]), paper([0, 0, 0]), paper()], [
    "#16181d",
    "#ffffff",
    "rgba(0,0,0,0)",
  ]);
});

testInBrowser("plots in a browser", async (browser, t) => {
  const page = await browser.newPage(), errors = collectErrors(page);
  const text = `<b>$x$</b> &lt; %{x}`;
  const peak = curve({ title: text, x: [0, 5, 10], y: [0, 7.25, 0] }, {
    color: [1, 0, 0],
    marker: "square",
  });
  const figure = plot([peak, curve({ y: [1, 2] }, { lineStyle: "dashed" })], {
    title: text,
    xAxis: { title: text, range: [0, 20] },
    yAxis: { title: text, range: [0, 10] },
  });

  await t.step("the SVG is well-formed, shows text as text and puts points in place", async () => {
    await page.goto(`data:image/svg+xml,${encodeURIComponent(plotSVG(figure))}`);
    assert.equal(
      (await page.locator("text").allTextContents()).filter((s) => s === text).length,
      4,
    );
    const [x, y, width, height] = await page.locator("svg svg").evaluate((frame) =>
      ["x", "y", "width", "height"].map((name) => Number(frame.getAttribute(name)))
    );
    const picture = await screenshot(page);
    assert(colorDistance(picture.at(x + width / 4 + 2, y + 0.275 * height - 2), [255, 0, 0]) < 9);
  });

  await t.step("plotly shows text as text, answers to hovering and offers no upload", async () => {
    await page.goto("data:text/html,<div id=plot></div>");
    await page.addScriptTag({ content: await plotlyScript() });
    await page.evaluate(
      `Plotly.newPlot("plot", ${JSON.stringify(plotFigure(figure))}).then(() => {})`,
    );
    const shown = await page.locator(".gtitle, .xtitle, .ytitle, .legendtext").allTextContents();
    assert.equal(shown.filter((s) => s === text).length, 4);
    const box = (await page.locator(".scatterlayer .point").nth(1).boundingBox())!;
    await page.mouse.move(box.x + 4, box.y + 4);
    await page.locator(".hoverlayer").getByText(`${text}: 7.25`, { exact: true }).waitFor();
    assert.equal(await page.locator('[data-title^="Share"]').count(), 0);
  });

  const draw = (shown: Plot) =>
    page.evaluate(`Plotly.newPlot("plot", ${JSON.stringify(plotFigure(shown))}).then(() => {})`);
  const ticks = (axis: string) => page.locator(`.${axis}tick text`).allTextContents();

  await t.step(
    "plotly writes each tick as a number of its own, and hovers with four digits",
    async () => {
      await page.setViewportSize({ width: 480, height: 400 });
      await draw(plot([curve({ x: [0, 6000, 12_000], y: [0, 1e-7 * Math.PI, 4e-7] })]));
      assert.deepEqual(await ticks("x"), ["0", "5000", "10000"]);
      assert.deepEqual(await ticks("y"), ["0", "1e−7", "2e−7", "3e−7", "4e−7"]);
      await page.locator(".nsewdrag").hover({ force: true });
      await page.locator(".hoverlayer").getByText("y: 3.142e-7", { exact: true }).waitFor();
      await draw(plot([curve({ y: [0.009, 1100] })], { yAxis: { title: "", log: true } }));
      assert.deepEqual(await ticks("y"), ["0.01", "0.1", "1", "10", "100", "1000"]);
    },
  );

  await t.step("plotly's bars lie on the edges of uneven bins, on a log axis too", async () => {
    const bars = plotOf(histogram([2, 20, 30], { bins: [1, 10, 1000] }));
    await draw({ ...bars, xAxis: { title: "", log: true, range: [1, 1000] } });
    const [frame, first] = await Promise.all(
      [".nsewdrag", ".bars .point path"].map((name) => page.locator(name).first().boundingBox()),
    );
    assertClose([first!.x, first!.width], [frame!.x, frame!.width / 3], 5);
  });

  await t.step("text has the colour of a dark page, in plotly and in the SVG", async () => {
    await page.evaluate(`document.body.style.color = "rgb(230, 230, 230)"`);
    await draw(figure);
    const fills = await page.evaluate(
      `[".gtitle", ".xtitle", ".ytick", ".legendtext"].map((name) =>
        getComputedStyle(document.querySelector(name + " tspan[style*=fill]")).fill)`,
    );
    assert.deepEqual(fills, Array(4).fill("rgb(230, 230, 230)"));
    await page.emulateMedia({ colorScheme: "dark" });
    for (const [forPrint, paper] of [[false, [22, 24, 29]], [true, [255, 255, 255]]] as const) {
      await page.goto(
        `data:image/svg+xml,${encodeURIComponent(plotSVG(figure, {}, { forPrint }))}`,
      );
      const picture = await screenshot(page);
      assert.deepEqual(picture.at(2, 2), paper);
      assert(picture.count((color, _, y) => y < 30 && colorDistance(color, paper) > 190) > 100);
    }
  });
  assert.deepEqual(errors, []);
});
