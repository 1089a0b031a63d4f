import assert from "node:assert/strict";
import { createContext, panel, SoEventCallback, SoMouseButtonEvent } from "fieldbook";
import { drawArguments } from "../../../modules/display/show.ts";
import { recoverFromInterrupt } from "../../../modules/network/interrupts.ts";
import { MAX_MESSAGE_LENGTH } from "../../../modules/notebook/live/messages.ts";
import { LiveServer } from "../../../modules/notebook/live/server.ts";
import { until } from "../../support/jupyter.ts";

/** A server of the test's own, and a client that plays the view of `things`. */
async function link(...things: unknown[]) {
  const [{ output, live }] = await drawArguments(things);
  assert(live && "source" in live);
  const server = new LiveServer();
  const token = server.addView(live.key, live.source);
  const socket = new WebSocket(`ws://127.0.0.1:${server.port}/link?token=${token}`);
  // deno-lint-ignore no-explicit-any
  const inbox: any[] = [];
  socket.onmessage = ({ data }) => inbox.push(JSON.parse(data));
  const closed = new Promise<number>((resolve) => socket.onclose = ({ code }) => resolve(code));
  await new Promise((resolve) => socket.onopen = resolve);
  const send = (message: unknown) => socket.send(JSON.stringify(message));
  /** The messages up to the first of that type. */
  const upTo = async (type: string) =>
    inbox.splice(0, await until(() => inbox.findIndex((m) => m.type === type) + 1, type));
  const buffers = Object.keys(JSON.parse(output.embed!.json).buffers ?? {});
  send({ type: "hello", digest: live.digest, buffers });
  await upTo("welcome");
  return {
    ...{ server, token, send, upTo, closed, live },
    ask: (request: unknown) => (send(request), upTo("reply")),
    [Symbol.asyncDispose]: () => Promise.all([server.close(), closed]).then(() => {}),
  };
}

const event = (type: string) => ({
  type: "event",
  event: {
    ...{ type, button: 1, position: [50, 50], viewport: [100, 100] },
    ...{ shift: false, ctrl: false, alt: false },
    camera: {
      kind: "orthographic",
      position: [0, 0, 9],
      orientation: [0, 0, 1, 0],
      height: 4,
      focalDistance: 9,
    },
  },
});

Deno.test("a view gets only the buffers that it lacks, and one update at a time", async () => {
  const context = createContext();
  const [still, moving] = [context.addModule("WEMInitialize"), context.addModule("WEMInitialize")];
  await using view = await link(still, moving);
  assert.deepEqual((await view.ask(event("move"))).map(({ type }) => type), ["reply"]);

  moving.field("initialDeformation").value = [1, 2, 3];
  const [{ content }] = await view.upTo("update");
  const [unchanged, changed] = content.items;
  assert(changed.positions.buffer in content.buffers);
  assert(!(unchanged.positions.buffer in content.buffers) && !(changed.indices in content.buffers));

  for (let x = 1; x <= 20; x++) {
    moving.field("initialPosition").value = [x, 0, 0];
    assert.equal((await view.ask(event("move"))).length, 1, "no update before the last is shown");
    if (x === 3) x = 19;
  }
  view.send({ type: "shown" });
  assert.equal((await view.upTo("update"))[0].content.bounds.max[0], 20.5);
});

Deno.test("what a callback prints or throws goes to the view, and breaks nothing", async () => {
  const callbacks = new SoEventCallback();
  let calls = 0;
  callbacks.addEventCallback(SoMouseButtonEvent.getClassTypeId(), () => {
    console.log("call", ++calls);
    throw new Error("oops");
  });
  await using view = await link(callbacks);
  for (const [index, type] of ["down", "up"].entries()) {
    const [{ lines }] = await view.ask(event(type));
    assert.deepEqual(lines[0], { level: "info", text: `call ${index + 1}` });
    assert.match(lines[1].text, /oops/);
  }
});

Deno.test("a panel sets the fields that it shows, and no others", async () => {
  const vector = createContext().addModule("ComposeVector3");
  await using view = await link(panel(vector.field("x"), vector.field("v")));
  const [update] = await view.ask({ type: "set", control: 0, text: "2.5" });
  assert.deepEqual(update.content.controls.map(({ text }: { text: string }) => text), [
    "2.5",
    "2.5 0 0",
  ]);
  const refused: [object, RegExp][] = [
    [{ type: "set", control: 0, text: "2,5" }, /Expected a number/],
    [{ type: "set", control: 1, text: "1 1 1" }, /no such control/],
    [{ type: "set", control: 2, text: "1" }, /no such control/],
    [{ type: "touch", control: 0 }, /no such control/],
  ];
  for (const [request, message] of refused) {
    assert.match((await view.ask(request))[0].lines[0].text, message);
  }
  assert.deepEqual(vector.field("v").value, [2.5, 0, 0]);
});

Deno.test("a wrong token is refused, and the same things keep their token", async () => {
  const module = createContext().addModule("ComposeVector3");
  await using view = await link(panel(module));
  for (const query of ["", `?token=${"0".repeat(48)}`, `?token=${view.token.slice(1)}`]) {
    const response = await fetch(`http://127.0.0.1:${view.server.port}/link${query}`);
    assert.deepEqual([response.status, await response.text()], [403, "Wrong or expired token"]);
  }
  const [{ live }] = await drawArguments([panel(module)]);
  assert.equal(view.server.addView(live!.key, view.live.source), view.token);
});

Deno.test("a malformed or oversized message ends the connection", async () => {
  const module = createContext().addModule("ComposeVector3");
  const messages = [
    "text",
    { type: "eval", code: "1" },
    { type: "set", control: 0, text: "1", path: "ComposeVector3.y" },
    { type: "set", control: 0, text: "1".repeat(MAX_MESSAGE_LENGTH) },
    { type: "event", event: { ...event("down").event, position: [1, null] } },
  ];
  for (const message of messages) {
    await using view = await link(panel(module));
    view.send(message);
    assert.equal(await view.closed, 4400);
  }
  assert.deepEqual(module.field("v").value, [0, 0, 0]);
});

Deno.test("an open server does not keep a script from exiting", async () => {
  const server = new URL("../../../modules/notebook/live/server.ts", import.meta.url);
  const { success } = await new Deno.Command(Deno.execPath(), {
    args: ["eval", `import { liveServer } from "${server}"; liveServer();`],
    signal: AbortSignal.timeout(60_000),
  }).output();
  assert(success);
});

Deno.test("after an interrupt a view starts no computation, and follows the next change", async () => {
  const ball = createContext().addModule("WEMInitialize");
  await using view = await link(ball.field("outWEM"));
  ball.field("initialPosition").value = [5, 0, 0];
  recoverFromInterrupt();
  await new Promise((wake) => setTimeout(wake, 20));
  ball.field("initialPosition").value = [9, 0, 0];
  assert.equal((await view.upTo("update"))[0].content.bounds.max[0], 9.5);
});

Deno.test("a request whose work an interrupt has dropped still gets its reply", async () => {
  await using view = await link(createContext().addModule("WEMInitialize").field("outWEM"));
  await view.ask(event("move"));
  const { source } = view.live;
  let dropped = false;
  source.content = () => new Promise(() => dropped = true);
  const replied = view.ask(event("move"));
  await until(() => dropped, "the update to begin");
  recoverFromInterrupt();
  assert.deepEqual((await replied).map(({ type }) => type), ["log", "reply"]);
});
