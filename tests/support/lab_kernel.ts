/** A kernel of a running `lab`, driven as JupyterLab drives it. */
import { type startLab, until } from "./jupyter.ts";

type Lab = Awaited<ReturnType<typeof startLab>>;

export interface Answer {
  /** The reply's content. */
  reply: Record<string, string>;
  printed: string;
  /** The plain text of each result and display. */
  shown: string[];
  /** The lines of all errors. */
  traceback: string[];
}

export class LabKernel {
  readonly #listeners = new Map<string, (type: string, content) => void>();

  private constructor(readonly lab: Lab, readonly id: string, readonly socket: WebSocket) {
    socket.onmessage = ({ data }) => {
      const { parent_header, header, content } = JSON.parse(data);
      this.#listeners.get(parent_header.msg_id)?.(header.msg_type, content);
    };
  }

  /** `path` is the kernel's folder, below that of the lab. */
  static async start(lab: Lab, path = "") {
    const { id } = JSON.parse(await post(lab.url("api/kernels"), { name: "deno", path }));
    const socket = new WebSocket(lab.url(`api/kernels/${id}/channels`).replace("http", "ws"));
    await until(() => socket.readyState === WebSocket.OPEN, "the kernel");
    return new LabKernel(lab, id, socket);
  }

  /** `onPrint` hears what is printed, as it comes. */
  run(code: string, onPrint?: (text: string) => void) {
    return this.request("execute_request", { code, stop_on_error: true }, onPrint);
  }

  async request(msg_type: string, content: object, onPrint?: (text: string) => void) {
    const header = { msg_id: crypto.randomUUID(), msg_type, version: "5.3" };
    const answer: Partial<Answer> = { printed: "", shown: [], traceback: [] };
    const { promise: done, resolve, reject } = Promise.withResolvers<void>();
    const giveUp = setTimeout(() => reject(new Error(`No end: ${JSON.stringify(content)}`)), 60e3);
    let idle = false;
    this.#listeners.set(header.msg_id, (type, content) => {
      if (type.endsWith("_reply")) answer.reply = content;
      else if (type === "status") idle = content.execution_state === "idle";
      else if (type === "error") answer.traceback.push(...content.traceback);
      else if (type === "stream") {
        answer.printed += content.text;
        onPrint?.(content.text);
      } else if (/^(execute_result|display_data)$/.test(type)) {
        answer.shown.push(content.data["text/plain"]);
      }
      if (idle && answer.reply) resolve();
    });
    const message = { channel: "shell", header, parent_header: {}, metadata: {}, content };
    this.socket.send(JSON.stringify(message));
    await done.finally(() => clearTimeout(giveUp));
    return answer as Answer;
  }

  interrupt() {
    return post(this.lab.url(`api/kernels/${this.id}/interrupt`));
  }

  restart() {
    return post(this.lab.url(`api/kernels/${this.id}/restart`));
  }

  async [Symbol.asyncDispose]() {
    this.socket.close();
    await until(() => this.socket.readyState === WebSocket.CLOSED, "the socket to close");
  }
}

async function post(url: string, body = {}) {
  return await (await fetch(url, { method: "POST", body: JSON.stringify(body) })).text();
}
