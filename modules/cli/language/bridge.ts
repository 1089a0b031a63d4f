/** The language server that JupyterLab starts. @module */
import { encodeMessage, type Message, readMessages } from "./messages.ts";
import { NotebookServer } from "./notebook_server.ts";

const output = Deno.stdout.writable.getWriter();
const send = (message: Message): void => void output.write(encodeMessage(message));
const server = new NotebookServer(send);

async function serve(): Promise<void> {
  for await (const { id, method, params } of readMessages(Deno.stdin.readable)) {
    if (method === undefined) continue;
    if (id === undefined) server.notify(method, params);
    // Other tabs may still need the server. Jupyter ends it when the last has gone.
    else if (method === "shutdown") send({ id, result: null });
    else server.request(method, params).then((result) => send({ id, result }));
  }
  await server.close();
}

Promise.race([serve(), server.ended]).then(() => Deno.exit());
