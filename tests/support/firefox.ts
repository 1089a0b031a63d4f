/**
 * Firefox as a system installs it, driven by WebDriver BiDi: Playwright needs its own build, or
 * commands that the long-term release lacks.
 *
 * @module
 */
import assert from "node:assert/strict";
import { join } from "node:path";
import { type Driver, installed } from "./browser.ts";

const BUTTONS = { left: 0, middle: 1, right: 2 };
const KEYS: Record<string, string> = {
  Home: "\uE011",
  ArrowUp: "\uE013",
  ArrowRight: "\uE014",
  ArrowDown: "\uE015",
};

// deno-lint-ignore no-explicit-any
type Send = (method: string, params: object) => Promise<any>;

/** A test with an empty page. It runs under Xvfb, as Firefox has no WebGL 2 when headless. */
export function testInFirefox(
  name: string,
  fn: (page: Driver, t: Deno.TestContext) => Promise<void>,
) {
  const firefox = installed(["firefox-esr", "firefox"]), xvfb = installed(["Xvfb"]);
  const test = { name: `${name} (needs Firefox and Xvfb)`, ignore: !firefox || !xvfb };
  Deno.test({ ...test, sanitizeOps: false, sanitizeResources: false }, async (t) => {
    await using stack = new AsyncDisposableStack();
    const profile = stack.adopt(
      Deno.makeTempDirSync(),
      (path) => Deno.remove(path, { recursive: true }),
    );
    // It is given a proxy that turns everything away, so it can reach only this machine.
    const proxy = stack.use(
      Deno.serve(
        { hostname: "127.0.0.1", port: 0, onListen() {} },
        () => new Response(null, { status: 403 }),
      ),
    );
    Deno.writeTextFileSync(join(profile, "user.js"), preferences(proxy.addr.port));
    const screen = stack.use(new Deno.Command(xvfb!, {
      args: ["-displayfd", "1", "-screen", "0", "1280x1024x24", "-nolisten", "tcp"],
      stdout: "piped",
      stderr: "null",
    }).spawn());
    const browser = stack.use(new Deno.Command(firefox!, {
      args: ["--no-remote", "--profile", profile, "--remote-debugging-port", "0", "about:blank"],
      env: { DISPLAY: `:${await firstMatch(screen.stdout, /\d+(?=\n)/)}`, HOME: profile },
      stdout: "null",
      stderr: "piped",
    }).spawn());
    const send = await connect(`${await firstMatch(browser.stderr, /ws:\S+(?=\n)/)}/session`);
    await send("session.new", { capabilities: {} });
    stack.defer(() => send("browser.close", {}).then(async () => void await browser.status));
    const { context } = await send("browsingContext.create", { type: "tab" });
    await fn(
      driverOf((method, params) => send(method, { context, target: { context }, ...params })),
      t,
    );
  });
}

function preferences(proxyPort: number): string {
  return Object.entries({
    "webgl.force-enabled": true,
    "ui.prefersReducedMotion": 1,
    "network.dns.disabled": true,
    "network.proxy.type": 1,
    "network.proxy.failover_direct": false,
    "network.proxy.allow_bypass": false,
    "network.proxy.http": "127.0.0.1",
    "network.proxy.http_port": proxyPort,
    "network.proxy.ssl": "127.0.0.1",
    "network.proxy.ssl_port": proxyPort,
  }).map(([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});\n`).join("");
}

/** The stream is read to its end, so that the process never waits for a reader. */
function firstMatch(stream: ReadableStream<BufferSource>, pattern: RegExp): Promise<string> {
  return new Promise((resolve, reject) => {
    let text = "";
    const write = (chunk: string) => void pattern.exec(text += chunk)?.forEach(resolve);
    stream.pipeThrough(new TextDecoderStream()).pipeTo(new WritableStream({ write }))
      .finally(() => reject(new Error(`The process ended with: ${text}`)));
  });
}

async function connect(url: string): Promise<Send> {
  const socket = new WebSocket(url), answers: PromiseWithResolvers<unknown>[] = [];
  socket.onmessage = ({ data }) => {
    const { id, result, message } = JSON.parse(data);
    if (result) answers[id]?.resolve(result);
    else answers[id]?.reject(new Error(message));
  };
  socket.onclose = () => answers.forEach(({ reject }) => reject(new Error("Firefox has gone")));
  await new Promise((resolve, reject) =>
    Object.assign(socket, { onopen: resolve, onerror: reject })
  );
  return (method, params) => {
    const id = answers.push(Promise.withResolvers()) - 1;
    socket.send(JSON.stringify({ id, method, params }));
    return answers[id].promise;
  };
}

function driverOf(send: Send): Driver {
  const act = (type: string, ...actions: object[]) =>
    send("input.performActions", { actions: [{ type, id: type, actions }] });
  let at = { x: 0, y: 0 };
  const mouse: Driver["mouse"] = {
    move: (x, y) => act("pointer", { type: "pointerMove", ...at = { x, y } }),
    down: ({ button = "left" } = {}) =>
      act("pointer", { type: "pointerDown", button: BUTTONS[button] }),
    up: ({ button = "left" } = {}) =>
      act("pointer", { type: "pointerUp", button: BUTTONS[button] }),
    click: (x, y, options) =>
      mouse.move(x, y).then(() => mouse.down(options)).then(() => mouse.up(options)),
    wheel: (deltaX, deltaY) => act("wheel", { type: "scroll", ...at, deltaX, deltaY }),
  };
  return {
    mouse,
    keyboard: {
      press: (key) =>
        act("key", ...["keyDown", "keyUp"].map((type) => ({ type, value: KEYS[key] ?? key }))),
    },
    goto: (url) => send("browsingContext.navigate", { url, wait: "complete" }),
    async evaluate(code) {
      const expression = `Promise.resolve(${code}).then((value) => JSON.stringify(value ?? null))`;
      const { result, exceptionDetails } = await send("script.evaluate", {
        expression,
        awaitPromise: true,
      });
      assert(!exceptionDetails, exceptionDetails?.text);
      return JSON.parse(result.value);
    },
  };
}
