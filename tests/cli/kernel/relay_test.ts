/** Errors and interrupts in the real kernel of `lab`. FIELDBOOK_MOMENTS=50 tries more moments. */
import assert from "node:assert/strict";
import { scratchFolder, startLab } from "../../support/jupyter.ts";
import { LabKernel } from "../../support/lab_kernel.ts";
import { seededRandom } from "../../support/random.ts";

const MOMENTS = Number(Deno.env.get("FIELDBOOK_MOMENTS") ?? 3);

const SETUP = `
import { ctx, loadWEM, runModule, save, show, WEMBoundingVolumeHierarchy } from "fieldbook";
const sleep = (ms) => new Promise((wake) => setTimeout(wake, ms));
const sphere = (level) =>
  runModule("WEMInitialize", { initModel: "Icosphere", sphereSubdivisionLevel: level }).outWEM;
const ball = sphere(5);
// From -0.5 to 0.5 on each axis.
const cube = runModule("WEMInitialize", { initModel: "Cube" }).outWEM;
const smooth = ctx.addModule("WEMSmooth", "Smooth", { inWEM: cube, preserveVolume: true });
const info = ctx.addModule("WEMInfo", "Info", { inWEM: smooth });
const vector = ctx.addModule("ComposeVector3", "Vector");
let heard = [], inListener = () => {};
vector.field("v").addListener((v) => { inListener(); heard.push(v.value[0]); });
const tree = new WEMBoundingVolumeHierarchy(cube);
const heights = Float64Array.from({ length: 3 * 20_000 }, (_, i) => i % 3 < 2 ? 0.1 : 2 + i);
const load = ctx.addModule("WEMLoad", "Load");
for (const name of ["a", "b"]) save(ball, name + ".obj");
save(cube, "cube.obj");
let round = 0;`;

/** Each goes on for ever, so that an interrupt finds it at any point. */
const WORK = {
  computation: `smooth.field("inWEM").setObject(ball);
    smooth.field("smoothingPassesLaplace").value = 10_000;
    for (;;) { smooth.field("inWEM").touch(); info.field("globalNumNodes").value; }`,
  listener: `inListener = () => { for (let i = 0; i < 1e5; i++) Math.sqrt(i); };
    for (;;) vector.field("x").value = -1 - round++;`,
  "batch on workers": `const large = new WEMBoundingVolumeHierarchy(ball);
    for (;;) {
      large.closestPointBatch(heights, { threads: 3 });
      new WEMBoundingVolumeHierarchy(sphere(3)).rayIntersectClosestBatch(heights, [0, 0, -1], { threads: 3 });
    }`,
  "load and save": `for (;;) {
      load.field("filename").value = round++ % 2 ? "a.obj" : "b.obj";
      save(load.field("outWEM").object(), "copy.stl");
    }`,
  drawing: `for (;;) {
      const showing = [1, 2, 3].map(() => show(sphere(round++ % 2 ? 6 : 2), { width: 64, height: 64 }));
      await Promise.all(showing);
    }`,
};

/** Where the work starts: at once, or in each kind of callback that can resume a cell. */
const STARTS = [
  "",
  "await show(cube, { width: 32, height: 32 });",
  "await Promise.race([sleep(2), sleep(2)]);",
  "await new Promise(process.nextTick);",
];

const CHECK = `
smooth.field("smoothingPassesLaplace").value = 2;
smooth.field("inWEM").setObject(cube);
heard = [], inListener = () => {};
vector.field("x").value = 7;
vector.field("x").value = 8;
load.field("filename").value = "cube.obj";
const { distance } = tree.rayIntersectClosestBatch(heights, [0, 0, -1], { threads: 3 });
await sleep(1);
console.log(JSON.stringify({
  nodes: info.field("globalNumNodes").value,
  status: smooth.getStatus().state,
  heard,
  wrongRays: distance.filter((d, i) => Math.abs(d - (3 * i + 3.5)) > 1e-6).length,
  loaded: load.field("outWEM").object().getNumNodes(),
  drafts: [...Deno.readDirSync(".")].filter(({ name }) => name.endsWith(".part")).length,
}));
await show(cube, { label: "last", width: 32, height: 32 });`;

const RIGHT = { nodes: 8, status: "valid", heard: [7, 8], wrongRays: 0, loaded: 8, drafts: 0 };

/** Interrupts a cell that many milliseconds after it has printed its cue. */
async function interrupted(kernel: LabKernel, code: string, ms = 0, cue = "go") {
  let interrupting;
  const answer = await kernel.run(code, (text) => {
    if (!text.includes(cue)) return;
    interrupting ??= new Promise((wake) => setTimeout(wake, ms)).then(() => kernel.interrupt());
  });
  await interrupting;
  assert.equal(answer.reply.ename, "Interrupted", answer.traceback.join("\n"));
  assert.match(answer.traceback.join("\n"), /^Interrupted: The cell was stopped\.[^\n]*$/);
  return answer;
}

Deno.test("the kernel of lab", async (t) => {
  using folder = scratchFolder();
  await using lab = await startLab(folder.path);
  await using kernel = await LabKernel.start(lab);
  const traceback = async (code: string) => (await kernel.run(code)).traceback;
  const shown = async (code: string) => (await kernel.run(code)).shown;

  await t.step("a thrown error points at the lines of cells", async () => {
    await kernel.run(
      "interface Gone {\n}\nfunction f(x: number) {\n  throw new RangeError('no');\n}",
    );
    const { printed, traceback } = await kernel.run("console.log('first');\n\n[1]\n  .map(f)");
    assert.equal(printed, "first\n");
    assert.deepEqual(traceback, [
      "RangeError: no",
      ...["    at f (cell [1], line 4)", "       4 | throw new RangeError('no');"],
      ...["    at this cell, line 4", "       4 | .map(f)"],
    ]);
  });

  await t.step("so does one from deep inside the library, or one that nobody awaits", async () => {
    const deep = await traceback(`import { ctx } from "fieldbook";\nctx.addModule("Nothing")`);
    assert.deepEqual(deep.slice(2), [
      "    at this cell, line 2",
      `       2 | ctx.addModule("Nothing")`,
    ]);
    const last = await traceback(`1;\n(await import("fieldbook")).show("a", { colour: 1 })`);
    assert.match(last.join("\n"), /^RangeError: [^\n]*colour[^\n]*\n.*\n.*this cell, line 2\n.*$/);
    const stray = await traceback("1;\nPromise.reject(new Error('lost'));\n2");
    assert.deepEqual(stray.slice(0, 2), ["Error: lost", "    at this cell, line 2"]);
    assert.deepEqual(await traceback("throw Object.create(null)"), [
      "Error: [Object: null prototype] {}",
    ]);
  });

  await t.step("a syntax error has its line, and nothing of the cell runs", async () => {
    for (const mistake of ["const = 1;", "let a; let a;", "return 1", "f(1,\n\n", "/(/"]) {
      const { printed, reply, traceback } = await kernel.run(`console.log(1);\n\n${mistake}`);
      assert.deepEqual([printed, reply.status], ["", "error"], mistake);
      assert.match(traceback[0], /^SyntaxError: .*\(line 3\)$/);
      assert.deepEqual(traceback.slice(1), [`       3 | ${mistake.trim()}`]);
    }
    const once = await kernel.run("console.log(1); JSON.parse('{')");
    assert.deepEqual([once.printed, once.reply.ename], ["1\n", "SyntaxError"]);
  });

  await t.step("the cells that wait behind a failed one do not run", async () => {
    const answers = await Promise.all(["1", "f(", "2"].map((code) => kernel.run(code)));
    assert.deepEqual(answers.map(({ reply }) => reply.status), ["ok", "error", "aborted"]);
    assert.deepEqual(await shown("3"), ["3"]);
  });

  await t.step("cells mean what they do in Deno's own kernel", async () => {
    await kernel.run("const twice = 1; class K { constructor(readonly k: number) {} }");
    assert.deepEqual(await shown("const twice = await new K(2).k; twice"), ["2"]);
    assert.deepEqual(await shown("{ twice, b: NaN }"), ["{ twice: 2, b: NaN }"]);
    assert.deepEqual(await shown("Promise.resolve(1)"), ["Promise { 1 }"]);
    assert.deepEqual(await shown("let nothing"), []);
    assert.match((await traceback("undeclared = 1"))[0], /^ReferenceError/);
    const jsx = "const React = { createElement: (tag) => tag }; <b>x</b>";
    assert.deepEqual(await shown(jsx), ['"b"']);
  });

  await t.step("a cell that is run again replaces its listener", async () => {
    const cell = `const x = ctx.addModule("ComposeVector3", "Rerun").field("x");
      x.addListener(() => console.log("heard"));`;
    await kernel.run(cell);
    await kernel.run(cell);
    assert.equal((await kernel.run("x.value = 1")).printed, "heard\n");
  });

  await t.step("set-up", async () => assert.deepEqual(await traceback(SETUP), []));

  await t.step("an interrupt ends a cell that waits, and it never goes on", async () => {
    const waits = ["await sleep(1e6)", "await new Promise(() => {})", "for (;;) await sleep(5)"];
    for (const wait of waits) {
      const { printed } = await interrupted(kernel, `console.log("go"); ${wait}; round = NaN`);
      assert.equal(printed, "go\n", wait);
    }
    assert.deepEqual(await shown("round"), ["0"]);
  });

  await t.step("it ends a loop of short steps that each wait for the system", async () => {
    await interrupted(kernel, `console.log("go"); for (;; round++) await Deno.stat(".")`);
    assert.deepEqual(await shown("const last = round; await sleep(50); round - last"), ["0"]);
  });

  await t.step("it says so if the cell may still go on", async () => {
    const code = `const held = Promise.withResolvers(); console.log("go"); await held.promise`;
    assert.match((await interrupted(kernel, code)).printed, /may go on.*restart the kernel/);
  });

  await t.step("it stops a callback between cells, and the cells that are queued", async () => {
    await kernel.run("setTimeout(() => { for (;;); }, 300)");
    await new Promise((wake) => setTimeout(wake, 400));
    await kernel.interrupt();
    const spin = interrupted(kernel, `console.log("go"); for (;;);`);
    assert.equal((await kernel.run("round++")).reply.status, "aborted");
    await spin;
  });

  await t.step("a long computation shows its progress", async () => {
    const { printed } = await interrupted(kernel, WORK.computation, 0, "%");
    assert.match(printed, /^Smooth.*: \d+%\n/);
  });

  for (const [seed, [kind, work]] of Object.entries(WORK).entries()) {
    await t.step(`all works as before after an interrupt in a ${kind}`, async () => {
      const random = seededRandom(seed);
      for (let i = 0; i < MOMENTS; i++) {
        const start = STARTS[(seed + i) % STARTS.length], ms = Math.floor(200 * random());
        await interrupted(kernel, `${start} console.log("go"); ${work}`, ms);
        const { printed, shown, traceback } = await kernel.run(CHECK);
        const moment = `${ms} ms after "${start}": ${printed} ${traceback.join("\n")}`;
        assert.equal(printed, `${JSON.stringify(RIGHT)}\n`, moment);
        assert.deepEqual(shown.map((text) => /last: 12 triangles/.test(text)), [true], moment);
      }
    });
  }
});
