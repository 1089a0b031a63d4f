import type { LiveSource } from "../../display/sources/source.ts";
import { Connection } from "./connection.ts";

/** The kernel cannot tell when an output is cleared, so it lets go of the least recently used. */
const MAX_VIEWS = 200;

interface View {
  key: string;
  source: LiveSource;
  sockets: Set<WebSocket>;
}

/** One server on loopback for all live views. Each view and page has a random token of its own. */
export class LiveServer {
  readonly #views = new Map<string, View>();
  readonly #pages = new Map<string, string>();
  readonly #server = Deno.serve(
    { hostname: "127.0.0.1", port: 0, onListen() {} },
    (request) => this.#respond(request),
  );

  constructor() {
    this.#server.unref();
  }

  get port(): number {
    return this.#server.addr.port;
  }

  /** The token of a view. Showing the same things again, with the same `key`, reuses it. */
  addView(key: string, source: LiveSource): string {
    const [token, view] = [...this.#views].find(([, known]) => known.key === key) ??
      [newToken(), { key, source, sockets: new Set<WebSocket>() }];
    this.#markUsed(token, view);
    if (this.#views.size > MAX_VIEWS) {
      const all = [...this.#views];
      const [oldest, { sockets }] = all.find(([, old]) => old !== view && !old.sockets.size) ??
        all[0];
      this.#views.delete(oldest);
      for (const socket of sockets) socket.close();
    }
    return token;
  }

  /** The URL at which a browser on this machine gets `html`. */
  addPage(html: string): string {
    const token = newToken();
    this.#pages.set(token, html);
    return `http://127.0.0.1:${this.port}/?token=${token}`;
  }

  /** Keeps the program running until `close`. Without this call the server never does. */
  async serve(): Promise<void> {
    this.#server.ref();
    await this.#server.finished;
  }

  async close(): Promise<void> {
    for (const { sockets } of this.#views.values()) sockets.forEach((socket) => socket.close());
    this.#server.ref();
    await this.#server.shutdown();
  }

  #respond(request: Request): Response {
    const token = new URL(request.url).searchParams.get("token") ?? "";
    const page = this.#pages.get(token);
    if (page !== undefined) return new Response(page, { headers: PAGE_HEADERS });
    const view = this.#views.get(token);
    if (!view) return new Response("Wrong or expired token", { status: 403 });
    if (request.headers.get("upgrade")?.toLowerCase() !== "websocket") {
      return new Response("Expected a WebSocket", { status: 426 });
    }
    // No idle timeout: while a cell computes, the kernel could not answer a ping.
    const { socket, response } = Deno.upgradeWebSocket(request, { idleTimeout: 0 });
    new Connection(socket, view.source);
    view.sockets.add(socket);
    socket.addEventListener("close", () => view.sockets.delete(socket));
    this.#markUsed(token, view);
    return response;
  }

  #markUsed(token: string, view: View): void {
    this.#views.delete(token);
    this.#views.set(token, view);
  }
}

const PAGE_HEADERS = {
  "content-type": "text/html; charset=utf-8",
  "cache-control": "no-store",
  "referrer-policy": "no-referrer",
};

function newToken(): string {
  return crypto.getRandomValues(new Uint8Array(24)).toHex();
}

let shared: LiveServer | undefined;

/** The program's server, opened on first need. */
export function liveServer(): LiveServer {
  return shared ??= new LiveServer();
}
