/** Help while typing, in JupyterLab under a browser. */
import assert from "node:assert/strict";
import { join } from "node:path";
import { testInBrowser } from "../../support/browser.ts";
import { notebookText, Project, ROOT } from "../support.ts";
import { OpenNotebook, startLab, until } from "../../support/jupyter.ts";
import { recordingProxy } from "./support.ts";

const CELLS = [
  `import { ctx, runModule, show } from "fieldbook";
const ball = ctx.addModule("WEMInitialize", "Ball");
const size = "large";`,
  `const size = 2;
ball.field("initialDeformation").value = [size, size, size];
ball.field("initModel").value = "Icosfere";`,
  "",
];

testInBrowser("JupyterLab helps with typing", async (browser, t) => {
  using project = new Project({ "01_getting_started.ipynb": notebookText(CELLS) });
  using proxy = recordingProxy();
  await using lab = await startLab(project.path, { env: proxy.env });
  const page = await browser.newPage({ viewport: { width: 1100, height: 700 } });
  const outside: string[] = [];
  page.on("request", (r) => /^https?:\/\/(?!127\.0\.0\.1)/.test(r.url()) && outside.push(r.url()));
  const notebook = await OpenNotebook.at(lab.url(""), page);
  const editor = page.locator(".jp-CodeCell .cm-content").last();
  const offers = page.locator(".jp-Completer:visible .jp-Completer-item");

  /** Replaces the last cell's text, with the cursor at `|`. */
  async function write(text: string) {
    await page.keyboard.press("Escape");
    await editor.click();
    await notebook.inApp(`const { editor, model } = panel.content.activeCell;
      model.sharedModel.setSource(${JSON.stringify(text.replace("|", ""))});
      editor.setCursorPosition(editor.getPositionAt(${text.indexOf("|")}))`);
  }

  /** What Tab offers. It is pressed again until the server has seen the text. */
  async function offeredAt(text: string, expected: string) {
    await write(text);
    return await until(async () => {
      await page.keyboard.press("Tab");
      await offers.first().waitFor({ timeout: 5000 }).catch(() => {});
      const names = await offers.locator(".jp-Completer-match").allInnerTexts();
      if (names.some((name) => name.startsWith(expected))) return names;
      await write(text);
    }, `${expected} at ${text}`);
  }

  await t.step("it opens on the first lesson, and underlines only the mistake", async () => {
    const marks = page.locator(".cm-lintRange");
    await marks.first().waitFor({ timeout: 120_000 });
    assert.deepEqual(await marks.allInnerTexts(), [`ball.field("initModel").value`]);
    assert.equal(await page.locator(".jp-Notification-Toast-default, .Toastify__toast").count(), 0);
  });

  await t.step("Tab completes a field's name, and shows its docs", async () => {
    const names = await offeredAt(`ball.field("init|")`, "initModel");
    assert.deepEqual(names.sort(), ["initModel", "initialDeformation", "initialPosition"]);
    await page.locator(".jp-Completer-docpanel", { hasText: "at first" }).waitFor();
    await page.screenshot({ path: join(ROOT, "out", "completion.png") });
    await offers.filter({ hasText: "initModel" }).click();
    assert.equal(await editor.innerText(), `ball.field("initModel")`);
  });

  await t.step("also where the string is still open", async () => {
    await offeredAt(`ball.field("|`, "initModel");
    await page.keyboard.type("ini");
    await offers.filter({ hasText: "initialPosition" }).click();
    assert.equal(await editor.innerText(), `ball.field("initialPosition"`);
  });

  await t.step("and module types, enum items and the keys of values", async () => {
    await offeredAt(`ctx.addModule("WEMS|")`, "WEMSmooth");
    const items = await offeredAt(`ball.field("initModel").value = "|"`, "Icosphere");
    assert.equal(items.length, 6);
    await offeredAt(`ctx.addModule("WEMSmooth", "S", { smooth| })`, "smoothingFactor");
    await offers.filter({ hasText: "smoothingFactor" }).click();
    assert.match(await editor.innerText(), /\{ smoothingFactor \}/);
    await offeredAt(`runModule("WEMSmooth", { use| })`, "useNormalSmooth");
  });

  await t.step("an open bracket shows the signature with its docs", async () => {
    await write("await show|");
    await page.keyboard.type("(");
    await page.locator(".lsp-signature-help", { hasText: "Shows things together" }).waitFor();
  });

  await t.step("so does Shift-Tab, and a field's docs", async () => {
    await notebook.run(0);
    const docs = {
      "sh|ow(ball)": "Shows things together",
      'ball.field("init|Model")': "Icosphere",
    };
    for (const [text, hasText] of Object.entries(docs)) {
      await write(text);
      await page.keyboard.press("Shift+Tab");
      await page.locator(".jp-Tooltip", { hasText }).waitFor({ timeout: 120_000 });
    }
  });

  await t.step("nothing has asked the web", () => {
    // The Deno that runs the command looks for its own upgrade, once.
    assert.match([...outside, ...proxy.requests].join(), /^(http:..dl.deno.land:443)?$/);
  });
});
