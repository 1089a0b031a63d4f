/// <reference lib="dom" />
import type { ViewFeedback } from "../../scene/view_event.ts";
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

/** The kernel may be busy with a cell, so a slow answer is not taken for none. */
const PATIENCE_MS = 3000;

/**
 * Keeps a view linked to its kernel while it is on screen. Views out of sight hold no socket, so
 * they cost the kernel nothing, and a removed one can be collected.
 */
export class Link<Content> {
  #socket?: WebSocket;
  #queue?: RequestQueue;
  #digest: string;

  constructor(host: Element, readonly address: LinkAddress, readonly view: LinkedView<Content>) {
    this.#digest = address.digest;
    new IntersectionObserver((entries) => {
      if (!entries.at(-1)?.isIntersecting) this.#close();
      else if (!this.#socket) this.#open(candidateUrls(address));
    }).observe(host);
    // A lost network may be back by the time somebody reaches for the view.
    host.addEventListener("pointerenter", () => this.#socket || this.#open(candidateUrls(address)));
  }

  /** Whether a request is still waiting for its reply. */
  get busy(): boolean {
    return this.#queue?.idle === false;
  }

  request(request: Request): void {
    this.#queue?.push(request);
  }

  #open([url, ...others]: string[]): void {
    if (url === undefined) return this.view.setLive(false);
    let socket: WebSocket;
    try {
      socket = this.#socket = new WebSocket(url);
    } catch {
      return this.#open(others);
    }
    const waiting = setTimeout(() => this.view.setLive(false), PATIENCE_MS);
    socket.onopen = () =>
      this.#send({ type: "hello", digest: this.#digest, buffers: this.view.buffers?.() ?? [] });
    socket.onmessage = ({ data }) => {
      clearTimeout(waiting);
      this.#receive(JSON.parse(data), socket);
    };
    socket.onclose = () => {
      clearTimeout(waiting);
      if (this.#socket !== socket) return;
      const wasLive = this.#queue !== undefined;
      this.#close();
      this.#open(wasLive ? [] : others);
    };
  }

  #close(): void {
    this.#socket?.close();
    this.#socket = this.#queue = undefined;
  }

  #send(message: ViewMessage): void {
    if (this.#socket?.readyState === WebSocket.OPEN) this.#socket.send(JSON.stringify(message));
  }

  async #receive(message: KernelMessage<Content>, socket: WebSocket): Promise<void> {
    if (message.type === "welcome") {
      this.#queue = new RequestQueue((request) => this.#send(request));
      this.view.setLive(true);
    } else if (message.type === "reply") {
      const request = this.#queue?.next();
      if (request) this.view.replied?.(request, message.feedback);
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
