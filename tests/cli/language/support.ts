import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { moduleURL } from "../../../modules/cli/installation.ts";
import {
  encodeMessage,
  type Message,
  readMessages,
} from "../../../modules/cli/language/messages.ts";
import { until } from "../../support/jupyter.ts";

const BRIDGE = moduleURL("modules/cli/language/bridge");

/** A way to the web that leads nowhere, and takes down who tried it. */
export function recordingProxy() {
  const requests: string[] = [];
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, (request) => {
    requests.push(request.url);
    return new Response(null, { status: 403 });
  });
  const address = `http://127.0.0.1:${server.addr.port}`;
  return {
    requests,
    env: { HTTP_PROXY: address, HTTPS_PROXY: address, NO_PROXY: "127.0.0.1,localhost" },
    [Symbol.dispose]: () => void server.shutdown(),
  };
}

/** The language server as JupyterLab starts it, for a notebook in `folder`. */
export async function startLanguageServer(folder: string, bridge = BRIDGE, env = {}) {
  const child = new Deno.Command(Deno.execPath(), {
    args: ["run", "-A", bridge],
    env: { DENO_NO_UPDATE_CHECK: "1", ...env },
    stdin: "piped",
    stdout: "piped",
  }).spawn();
  const input = child.stdin.getWriter(), received: Message[] = [];
  const reading = (async () => {
    for await (const message of readMessages(child.stdout)) received.push(message);
  })();
  let count = 0;
  const send = (message: Message) => input.write(encodeMessage(message));
  async function ask(method: string, params: object) {
    const id = ++count;
    await send({ id, method, params });
    return (await until(() => received.find((reply) => reply.id === id), method, 180)).result;
  }
  const capabilities = { textDocument: { publishDiagnostics: { versionSupport: true } } };
  await ask("initialize", { rootUri: pathToFileURL(folder).href, capabilities });
  const uri = pathToFileURL(join(folder, "a notebook.ipynb")).href;
  async function open(text: string) {
    const version = ++count;
    await send({
      method: "textDocument/didOpen",
      params: { textDocument: { uri, version, text } },
    });
    return version;
  }
  return {
    /** The lines that are underlined, each with the message. */
    async alarms(cells: string[]): Promise<[line: string, message: string][]> {
      const text = cells.join("\n\n\n"), version = await open(text);
      const isAnswer = ({ params }: Message) => params?.version === version;
      const { params } = await until(() => received.find(isAnswer), "the alarms", 180);
      return params.diagnostics.map(({ range, message }) => [
        text.split("\n")[range.start.line],
        message,
      ]);
    },
    /** Asks about the place of `|`. */
    async at(what: string, cells: string[]) {
      const [before, after] = cells.join("\n\n\n").split("|"), lines = before.split("\n");
      await open(before + after);
      const position = { line: lines.length - 1, character: lines.at(-1).length };
      return await ask(`textDocument/${what}`, { textDocument: { uri }, position });
    },
    async [Symbol.asyncDispose]() {
      await input.close();
      await Promise.all([reading, child.status]);
    },
  };
}
