/** A page that shows one view at a time, for tests to look at and to poke. */
import type { Browser, BrowserContextOptions, Page } from "playwright-core";
import type { ShowOptions } from "fieldbook";
import { withoutBuffers } from "../../../modules/display/sources/source.ts";
import { encodeScene, type WireScene } from "../../../modules/display/wire/encode_scene.ts";
import { viewerScript } from "../../../modules/display/wire/viewer_bundle.ts";
import type { DrawList } from "../../../modules/scene/draw/draw_list.ts";
import type { ViewEvent } from "../../../modules/scene/view/view_event.ts";
import { collectErrors, type Driver, Picture } from "../../support/browser.ts";

export const testScript = () => viewerScript(new URL("./entry.ts", import.meta.url));

/** Counts draw calls, and keeps each context within reach. */
const SPY = `{
  window.spy = { draws: [], contexts: [], objects: 0 };
  const gl = WebGL2RenderingContext.prototype;
  const wrap = (owner, name, after) => {
    const original = owner[name];
    owner[name] = function (...args) {
      const result = original.apply(this, args);
      after(args, result);
      return result;
    };
  };
  wrap(gl, "drawArrays", (args) => spy.draws.push(args[2]));
  wrap(gl, "drawElements", (args) => spy.draws.push(args[1]));
  for (const kind of ["Texture", "Buffer", "Framebuffer", "VertexArray", "Program"]) {
    wrap(gl, "create" + kind, () => spy.objects++);
    wrap(gl, "delete" + kind, () => spy.objects--);
  }
  wrap(HTMLCanvasElement.prototype, "getContext", ([kind], context) => {
    if (kind === "webgl2" && context) spy.contexts.push(context);
  });
}`;

export const stageScript = async () => SPY + await testScript();

export class Stage<Shown extends Driver = Page> {
  constructor(readonly page: Shown, readonly errors: string[]) {}

  static async open(browser: Browser, options: BrowserContextOptions = {}): Promise<Stage> {
    const viewport = { width: 640, height: 400 };
    const page = await browser.newPage({ viewport, reducedMotion: "reduce", ...options });
    const errors = collectErrors(page);
    page.on(
      "console",
      (line) => /GL_INVALID|WebGL: INVALID/.test(line.text()) && errors.push(line.text()),
    );
    await page.setContent(`<!doctype html><body style="margin: 0; min-height: 3000px">`);
    await page.addScriptTag({ content: await stageScript() });
    return new Stage(page, errors);
  }

  /** Runs the body of an async function in the page, where `host` and `view` are the latest. */
  run<T>(body: string): Promise<T> {
    return this.page.evaluate(`(async () => { ${body} })()`) as Promise<T>;
  }

  /** Mounts a view at the top left, over a still picture, in the place of the one before. */
  async mount(list: DrawList | WireScene, [width, height] = [100, 100]): Promise<void> {
    const scene = "buffers" in list ? list : await encodeScene(list);
    await this.run(`
      window.host?.remove();
      window.host = document.body.appendChild(document.createElement("div"));
      host.style.cssText = "position: relative; width: ${width}px; height: ${height}px";
      host.append(new Image(${width}, ${height}));
      window.view = await mountScene(host, ${JSON.stringify(scene)});
      window.events = [];
      view.onEvent((event) => events.push(event));
      window.moves = [];
      view.onMove((pane, place) => moves.push(place));`);
  }

  async show(list: DrawList, size?: [number, number]): Promise<Picture> {
    await this.mount(list, size);
    return await this.picture();
  }

  async update(list: DrawList, known = new Set<string>()): Promise<Picture> {
    const scene = withoutBuffers(await encodeScene(list), known);
    await this.run(`await view.update(${JSON.stringify(scene)})`);
    return await this.picture();
  }

  /** "drawn" or "failed", once the view has come to rest. */
  settled(): Promise<string> {
    return this.run(`
      for (let frames = 0; frames < 2000; frames++) {
        await new Promise(requestAnimationFrame);
        if (frames > 0 && /drawn|failed/.test(host.dataset.state)) return host.dataset.state;
      }
      throw new Error("The view is still " + host.dataset.state);`);
  }

  /** The canvas, without the controls that lie over it. */
  async picture(): Promise<Picture> {
    if (await this.settled() === "failed") throw new Error(await this.text(".notices"));
    const url = await this.run<string>(
      `return host.lastChild.shadowRoot.querySelector("canvas").toDataURL()`,
    );
    return new Picture(Uint8Array.fromBase64(url.split(",")[1]));
  }

  /** The text of a part of the view, once it is there and holds `part`. */
  text(selector: string, part = ""): Promise<string> {
    return this.run(`
      for (let tries = 0; tries < 500; tries++) {
        const text = host.lastChild.shadowRoot.querySelector(${
      JSON.stringify(selector)
    })?.innerText;
        if (text?.includes(${JSON.stringify(part)})) return text;
        await new Promise((done) => setTimeout(done, 20));
      }
      throw new Error(${JSON.stringify(`No ${selector} with "${part}"`)});`);
  }

  /** The middle of the control with this label, in the page. */
  placeOf(label: string): Promise<[x: number, y: number]> {
    const selector = JSON.stringify(`[aria-label="${label}"]`);
    return this.run(`
      const { x, y, width, height } =
        host.lastChild.shadowRoot.querySelector(${selector}).getBoundingClientRect();
      return [x + width / 2, y + height / 2];`);
  }

  async press(label: string): Promise<void> {
    await this.settled();
    const [x, y] = (await this.placeOf(label)).map(Math.round);
    await this.page.mouse.click(x, y);
  }

  /** The options that the toolbar writes to repeat the figure. */
  async copied(): Promise<ShowOptions> {
    await this.press("Repeat as code");
    return new Function(`return ${await this.text(".offer code")}`)();
  }

  /** Those since the last call. */
  events(): Promise<ViewEvent[]> {
    return this.run("return events.splice(0)");
  }

  async drag(from: [number, number], to: [number, number], button?: "middle" | "right") {
    const { mouse } = this.page;
    await mouse.move(...from);
    await mouse.down({ button });
    await mouse.move(...to);
    await mouse.up({ button });
  }
}
