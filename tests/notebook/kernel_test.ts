import assert from "node:assert/strict";
import { executeCells, scratchFolder } from "../support/jupyter.ts";

const SETUP = `import { createContext, CurveList, show, WEM } from "fieldbook";
const wem = WEM.from({ positions: [0, 0, 0, 1, 0, 0, 0, 0, 1], faces: [0, 1, 2] });`;

/** Keeps every core of a small machine busy until it is disposed. */
function busyCores() {
  // Not workers: `terminate` leaves one that never yields running, for the rest of the suite.
  const spin = "for (const end = Date.now() + 300_000; Date.now() < end;);";
  const children = [0, 1].map(() =>
    new Deno.Command(Deno.execPath(), { args: ["eval", "--no-config", spin] }).spawn()
  );
  return {
    async [Symbol.asyncDispose]() {
      for (const child of children) await child[Symbol.asyncDispose]();
    },
  };
}

Deno.test("200 of 200 outputs arrive under nbclient with both cores busy", async () => {
  using folder = scratchFolder();
  await using _load = busyCores();
  const forms = [
    (i: number) => `await show(wem, { label: "view ${i}", width: 64, height: 64 })`,
    (i: number) => `console.log("view ${i}")`,
    (i: number) => `show(wem, { label: "view ${i}", width: 64, height: 64 })`,
    (i: number) =>
      `WEM.from({ positions: [0, 0, 0, 1, 0, 0, 0, 0, 1], faces: [0, 1, 2], label: "view ${i}" })`,
  ];
  const cells = Array.from({ length: 200 }, (_, i) => forms[i % forms.length](i));
  const [, ...outputs] = await executeCells([SETUP, ...cells], folder.path);
  const arrived = outputs.map((cell) =>
    cell.map((output) => (output.text ?? output.data?.["text/plain"])?.match(/view (\d+)/)?.[1])
  );
  assert.deepEqual(arrived, cells.map((_, i) => [String(i)]));
});

Deno.test({
  name: "a cell waits for its output, however long the kernel's queue is (needs Linux)",
  ignore: Deno.build.os !== "linux",
  async fn() {
    using folder = scratchFolder();
    const cell = "for (let i = 0; i < 3000; i++) console.log(i)";
    const [, outputs] = await executeCells([SETUP, cell], folder.path);
    const expected = Array.from({ length: 3000 }, (_, i) => `${i}\n`).join("");
    assert.equal(outputs.map(({ text }) => text).join(""), expected);
  },
});

const listening = (word: string) =>
  `function onX() { heard.push("${word}"); }
    ctx.addFieldListener("x", onX);
    for (const i of [1, 2]) ctx.addFieldListener("x", () => heard.push(i));
    ctx.callWithInterval(0.001, function tick() { ticks.add("${word}"); });`;

/** The same cell twice, the first time with a mistake; then what is still heard. */
const RERUNS = [
  `import { ctx } from "fieldbook";
    const heard = [], ticks = new Set();
    const follow = (word) => ctx.addFieldListener("x", () => heard.push(word));
    ctx.addModule("ComposeVector3");
    follow("first");`,
  `${listening("old")} throw new Error("A mistake");`,
  `follow("second"); ${listening("new")}`,
  `ticks.clear();
    await new Promise((resolve) => setTimeout(resolve, 20));
    ctx.removeTimers();
    ctx.field("x").value = 1;
    console.log(heard.join(), [...ticks].join());`,
];

Deno.test("cells show results, errors and plots, and can run again, in the stock kernel", async () => {
  using folder = scratchFolder();
  const [, plain, failed, , plot, , live, still, ...reruns] = await executeCells([
    SETUP,
    "1 + 1",
    "show(wem, { colour: 1 })",
    `const diagram = createContext().addModule("Diagram2D");
    diagram.field("inCurveList").setObject(CurveList.from([{ y: [1, 2], title: "Old" }]));`,
    "diagram",
    `diagram.field("inCurveList").setObject(CurveList.from([{ y: [3], title: "New" }]));`,
    `createContext().addModule("WEMInitialize").field("outWEM")`,
    `Deno.env.set("FIELDBOOK_OUTPUT", "still"); createContext().addModule("SoCube")`,
    ...RERUNS,
  ], folder.path);
  assert.deepEqual(plain.map(({ data }) => data), [{ "text/plain": "2" }]);
  assert.match(failed[0].evalue!, /Did you mean "color"/);
  assert.match(plot[0].data!["text/plain"], /New: 1 point/);
  assert.match(live[0].data!["text/html"], /data-link>\{"port":\d+,"token":"\w{48}"/);
  assert.deepEqual(Object.keys(still[0].data!).sort(), ["image/png", "text/plain"]);
  assert.equal(reruns.at(-1)![0].text, "first,second,new,1,2 new\n");
});

Deno.test("the network recovers from an interrupt in the stock kernel, which tells of none", async () => {
  using folder = scratchFolder();
  const outputs = await executeCells([
    `import { ctx } from "fieldbook";
    const x = ctx.addModule("ComposeVector3").field("x");
    x.addListener(() => {
      console.log(x.value === 1 ? "interrupt me" : "heard");
      while (x.value === 1);
    });`,
    "x.value = 1",
    "await new Promise((wake) => setTimeout(wake, 60)); void (x.value = 2)",
  ], folder.path);
  assert.deepEqual(outputs.at(-1).map(({ text }) => text), ["heard\n"]);
});

Deno.test("a kernel that has locked its function for results still imports and draws", async () => {
  using folder = scratchFolder();
  const [, imported, [drawn]] = await executeCells([
    "void Object.freeze(Deno[Deno.internal].jupyter)",
    SETUP,
    "await Deno.jupyter.display(wem); await new Promise((wake) => setTimeout(wake, 500))",
  ], folder.path);
  assert.deepEqual(imported, []);
  assert.match(drawn.data!["text/plain"], /1 triangle/);
});
