import assert from "node:assert/strict";
import { createContext, panel, SoSphere, XMarkerList } from "fieldbook";
import { embedHTML } from "../../../modules/display/embed.ts";
import { PanelSource } from "../../../modules/display/sources/panel_source.ts";
import { collectErrors, testInBrowser } from "../../support/browser.ts";
import { until } from "../../support/jupyter.ts";

testInBrowser("a panel", async (browser, t) => {
  const module = createContext().addModule("WEMModify", "Move");
  const shape = module.parent().addModule("WEMInitialize");
  module.field("inWEM").connectFrom(shape.field("outWEM"));
  const source = new PanelSource(panel(module));
  const page = await browser.newPage(), errors = collectErrors(page);
  // A kernel whose replies overtake its updates: here the updates wait until the test sends them.
  let update = () => {}, replies = 0;
  await page.routeWebSocket(/link/, (socket) => {
    const send = (message: object) => socket.send(JSON.stringify(message));
    update = () => send({ type: "update", digest: "", content: source.content() });
    socket.onMessage((text) => {
      const message = JSON.parse(String(text));
      if (message.type === "hello") return send({ type: "welcome" });
      if (message.type === "shown") return;
      if (message.text !== "wrong") source.handle(message);
      send({ type: "reply" });
      replies++;
    });
  });
  const embed = { entry: "panel", json: JSON.stringify(source.content()), still: "" } as const;
  const html = await embedHTML(embed, { port: 1, token: "", digest: "" });
  // Sockets are routed only in a page that was loaded after the route was set.
  await page.goto("data:text/html,");
  await page.setContent(html);
  await page.getByText("● Live").waitFor();
  await page.clock.install();
  await page.clock.pauseAt(Date.now() + 60_000);
  const box = (name: string) => page.getByRole("textbox", { name, exact: true });

  await t.step("numbers typed in a row all arrive, though the updates come late", async () => {
    await box("scale x").selectText();
    for (const [count, digit] of ["2", "3", "4"].entries()) {
      await page.keyboard.type(digit);
      await page.keyboard.press("Tab");
      await until(() => replies > count, "the reply");
    }
    assert.deepEqual(module.field("scale").value, [2, 3, 4]);
    update();
  });

  await t.step("long numbers are shortened on screen, and keep their digits", async () => {
    module.field("translate").value = [1 / 3, 0, 0];
    update();
    await until(async () => await box("translate x").inputValue() === "0.333333", "six digits");
    await box("translate y").fill("2");
    await page.keyboard.press("Enter");
    await until(() => replies > 3, "the reply");
    assert.deepEqual(module.field("translate").value, [1 / 3, 2, 0]);
  });

  await t.step("a refused value springs back", async () => {
    await box("nodeValue as a number").fill("wrong");
    await page.keyboard.press("Enter");
    await page.clock.resume();
    await until(async () => await box("nodeValue as a number").inputValue() === "0", "the 0");
  });

  await t.step("a matrix is a grid, row by row, and a name works its check box", async () => {
    await box("transformMatrix 4").fill("7");
    await page.getByText("useTransformMatrix").click();
    await until(() => module.field("useTransformMatrix").value, "the check box");
    assert.deepEqual(module.field("transformMatrix").value[0], [1, 0, 0, 7]);
  });

  await t.step("the status has a row only while there is one", async () => {
    assert(await page.getByText("statusMessage").isHidden());
    module.field("clear").touch();
    update();
    await page.getByText("statusMessage").waitFor();
  });

  await t.step("the page gets the keys that run and save, and no letters", async () => {
    await page.evaluate(`window.keys = []; onkeydown = (event) => keys.push(event.key); 0`);
    await box("label").focus();
    for (const key of ["d", "Control+s", "Shift+Enter"]) await page.keyboard.press(key);
    assert.deepEqual(await page.evaluate("keys"), ["s", "Enter"]);
  });
  assert.deepEqual(errors, []);
});

Deno.test("a panel takes a scene node as it takes a module", () => {
  const { title, controls } = new PanelSource(panel(new SoSphere())).content();
  assert.deepEqual([title, controls.map(({ label }) => label)], ["SoSphere", ["radius"]]);
});

Deno.test("a panel shows the whole code of placed markers", () => {
  const placer = createContext().addModule("SoMarkerPlacer");
  placer.field("inXMarkerList").setObject(XMarkerList.from(Array(90).fill(1 / 3)));
  const [{ text }] = new PanelSource(panel(placer.field("code"))).content().controls;
  assert.equal(text.match(/0\.3{16}/g)!.length, 90);
});
