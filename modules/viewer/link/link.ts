/// <reference lib="dom" />
import type { ViewFeedback } from "../../scene/view/view_event.ts";
import { candidateUrls } from "./addresses.ts";
import type { KernelMessage, LinkAddress, LogLine, Request, ViewMessage } from "./protocol.ts";
import { RequestQueue } from "./request_queue.ts";

/** What the link needs from a view. */
export interface LinkedView<Content> {
  setLive(live: boolean): void;
  update(content: Content): void | Promise<void>;
  log?(line: LogLine): void;
  /** The ids of the buffers that the view holds. */
  buffers?(): string[];
  replied?(request: Request, feedback?: ViewFeedback): void;
}

/** After this the view says that it is not live, but goes on waiting: the kernel may be busy. */
const PATIENCE_MS = 3000;

/**
 * Keeps a view linked to its kernel while it is on screen. Views out of sight hold no socket, so
 * they cost the kernel nothing, and a removed one can be collected.
 */
export class Link<Content> {
  #urls: string[];
  #digest: string;
  /** Stands for the present try to connect, or connection. */
  #attempt?: object;
  #socket?: WebSocket;
  #queue?: RequestQueue;
  /** Requests made while connecting: a view that scrolls back in still looks live. */
  #held: Request[] = [];
  #visible = false;

  constructor(host: Element, address: LinkAddress, readonly view: LinkedView<Content>) {
    this.#urls = candidateUrls(address);
    this.#digest = address.digest;
    new IntersectionObserver((entries) => {
      this.#visible = entries.at(-1)!.isIntersecting;
      if (this.#visible) this.#connect();
      else this.#leaveIfDone();
    }).observe(host);
    // A lost network may be back by the time somebody reaches for the view.
    host.addEventListener("pointerenter", () => this.#connect());
  }

  /** Whether a request is still waiting for its reply. */
  get busy(): boolean {
    return this.#held.length > 0 || this.#queue?.idle === false;
  }

  request(request: Request): void {
    (this.#queue ?? this.#held).push(request);
    this.#connect();
  }

  async #connect(): Promise<void> {
    if (this.#attempt) return;
    const attempt = this.#attempt = {};
    const isCurrent = (): boolean => this.#attempt === attempt;
    setTimeout(() => isCurrent() && !this.#queue && this.view.setLive(false), PATIENCE_MS);
    for (const url of this.#urls) {
      await this.#converse(url).catch(() => {});
      if (!isCurrent()) return;
      if (!this.#queue) continue;
      this.#urls = [url];
      break;
    }
    this.#disconnect();
    this.view.setLive(false);
  }

  #leaveIfDone(): void {
    if (!this.#visible && !this.busy) this.#disconnect();
  }

  #disconnect(): void {
    this.#held = [];
    this.#socket?.close();
    this.#attempt = this.#socket = this.#queue = undefined;
  }

  /** Resolves when the socket has closed. */
  #converse(url: string): Promise<unknown> {
    return new Promise((resolve) => {
      const socket = this.#socket = new WebSocket(url);
      socket.onopen = () =>
        this.#send({ type: "hello", digest: this.#digest, buffers: this.view.buffers?.() ?? [] });
      socket.onmessage = ({ data }) => this.#receive(JSON.parse(data), socket);
      socket.onclose = resolve;
    });
  }

  #send(message: ViewMessage): void {
    if (this.#socket?.readyState === WebSocket.OPEN) this.#socket.send(JSON.stringify(message));
  }

  async #receive(message: KernelMessage<Content>, socket: WebSocket): Promise<void> {
    if (message.type === "welcome") {
      this.#queue = new RequestQueue((request) => this.#send(request));
      this.view.setLive(true);
      for (const request of this.#held.splice(0)) this.#queue.push(request);
    } else if (message.type === "reply") {
      const request = this.#queue?.next();
      if (request) this.view.replied?.(request, message.feedback);
      this.#leaveIfDone();
    } else if (message.type === "log") {
      for (const line of message.lines) this.view.log?.(line);
    } else {
      this.#digest = message.digest;
      try {
        await this.view.update(message.content);
      } finally {
        if (this.#socket === socket) this.#send({ type: "shown" });
      }
    }
  }
}
