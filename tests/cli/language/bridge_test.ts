import assert from "node:assert/strict";
import { codeCells, hasTag, LESSONS, NOTEBOOKS, readLesson } from "../../notebooks/lessons.ts";
import { recordingProxy, startLanguageServer } from "./support.ts";

const FIRST = `import { ctx, show, WEM } from "fieldbook";
const ball = ctx.addModule("WEMInitialize", "Ball");`;

Deno.test("the language server of lab", async (t) => {
  using proxy = recordingProxy();
  await using server = await startLanguageServer(NOTEBOOKS, undefined, proxy.env);
  const labels = async (cell: string) =>
    (await server.at("completion", [FIRST, cell])).items.map(({ label }) => label);

  await t.step(
    "underlines nothing in the lessons, but for the mistakes that they show",
    async () => {
      assert(LESSONS.length >= 10);
      for (const name of LESSONS) {
        const cells = codeCells(readLesson(name));
        const meant = cells.filter((cell) => hasTag(cell, "raises-exception"));
        const alarms = await server.alarms(cells.map(({ source }) => source));
        const unmeant = alarms.filter(([line]) =>
          !meant.some(({ source }) => source.includes(line))
        );
        assert.deepEqual(unmeant, [], name);
      }
    },
  );

  await t.step("nor in what else runs well in a notebook", async () => {
    const cells = [
      `${FIRST}\nconst a = 1, b = 2;\nconst { c } = { c: 3 };\nclass K {}\nfunction f(x) { return later + x }`,
      `import { ctx } from "fieldbook";\nawait show(ball)`,
      `[a, b].map((x) => x.toFixed())`,
      `const b = "two"; b.toUpperCase();\nfunction f() {}\nf()`,
      `{ a: 1, b }`,
      `import { XMarkerList } from "fieldbook";\nconst { c } = { c: XMarkerList.from([]) };\nc.size()`,
      `class K { k = 1 }\nexport const later = new K().k;`,
      `const wem: WEM = ball.field("outWEM").object();\nball.field("outWEM").object().getArea()`,
      `import * as missing from "npm:left-pad@1.3.0";\ntry { missing } catch (e) { e.message }`,
      `import { join } from "node:path";\nconst show = join("a", Deno.cwd());\nshow.length`,
    ];
    assert.deepEqual(await server.alarms(cells), []);
  });

  await t.step("underlines each real mistake, and only that", async () => {
    const mistakes = [
      `ball.field("initModle");`,
      `ball.field("initModel").value = "Cub";`,
      `ctx.addModule("WEMSmoth");`,
      `ctx.addModule("WEMSmooth", "S", { smoothingFator: 1 });`,
      `import { Nothing } from "fieldbook";`,
      `twice.toFixed();`,
      `let same = 1; let same = 2;`,
      `WEM.form([]);`,
      `undeclared;`,
    ];
    const alarms = await server.alarms([FIRST, "const twice = 1", `const twice = ""`, ...mistakes]);
    assert.deepEqual(new Set(alarms.map(([line]) => line)), new Set(mistakes));
  });

  await t.step("offers only options where show takes them", async () => {
    const offered = await labels("show(ball, { | })");
    assert(offered.includes("colorBy?"));
    assert.deepEqual(offered.filter((label) => !label.endsWith("?")), []);
  });

  await t.step("keeps a signature short", async () => {
    const { signatures } = await server.at("signatureHelp", [
      FIRST,
      `ctx.addModule("WEMSmooth", "S", |)`,
    ]);
    for (const { label, parameters } of signatures) {
      assert(label.length < 150 && parameters.every((one) => label.includes(one.label)), label);
    }
  });

  await t.step("asks no registry, even to complete an import", async () => {
    await server.at("completion", [`import "npm:left|"`]);
    assert.deepEqual(proxy.requests, []);
  });
});
