import {
  type Content,
  digestOf,
  type LiveSource,
  withoutBuffers,
} from "../../display/sources/source.ts";
import { messageOf } from "../../network/errors.ts";
import { asPromiseJob } from "../../network/listeners.ts";
import type { ViewFeedback } from "../../scene/view/view_event.ts";
import type { KernelMessage, LogLine, Request } from "../../viewer/link/protocol.ts";
import { captureLines } from "./capture.ts";
import { parseMessage } from "./messages.ts";
import { watchChanges } from "./watch.ts";

/** The WebSocket close code for a message that breaks the rules. */
const BAD_MESSAGE = 4400;

/** Serves one view over one socket: runs its requests, and sends it what has changed. */
export class Connection {
  #digest = "";
  #buffers = new Set<string>();
  /** An update is being made, or has not been shown yet. */
  #updating = false;
  #outdated = false;
  #stopWatching?: () => void;

  constructor(readonly socket: WebSocket, readonly source: LiveSource) {
    socket.onmessage = asPromiseJob(({ data }) => this.#receive(data));
    socket.onclose = asPromiseJob(() => {
      this.#stopWatching?.();
      captureLines(() => source.release?.());
    });
  }

  async #receive(data: unknown): Promise<void> {
    const message = parseMessage(data);
    const greeted = this.#stopWatching !== undefined;
    if (!message || greeted === (message.type === "hello")) {
      return this.socket.close(BAD_MESSAGE, "Malformed or oversized message");
    }
    if (message.type === "hello") {
      this.#digest = message.digest;
      this.#buffers = new Set(message.buffers);
      this.#stopWatching = watchChanges(() => this.#update());
      this.#send({ type: "welcome" });
      await this.#update();
    } else if (message.type === "shown") {
      this.#updating = false;
      if (this.#outdated) await this.#update();
    } else await this.#answer(message);
  }

  async #answer(request: Request): Promise<void> {
    let feedback: ViewFeedback | undefined;
    this.#log(captureLines(() => feedback = this.source.handle(request) ?? undefined));
    // The update goes first, unless the view has yet to show the last one: a drag must not wait
    // for the drawing.
    await this.#update();
    this.#send({ type: "reply", feedback });
  }

  async #update(): Promise<void> {
    this.#outdated = this.#updating;
    if (this.#updating) return;
    this.#updating = true;
    const content = await this.#content();
    if (content && digestOf(content) !== this.#digest) return this.#sendUpdate(content);
    this.#updating = false;
    if (this.#outdated) await this.#update();
  }

  async #content(): Promise<Content | undefined> {
    let content: Content | Promise<Content> | undefined;
    this.#log(captureLines(() => content = this.source.content()));
    try {
      return await content;
    } catch (error) {
      this.#log([{ level: "error", text: `The view could not be updated: ${messageOf(error)}` }]);
    }
  }

  #sendUpdate(content: Content): void {
    const update = withoutBuffers(content, this.#buffers);
    this.#buffers = new Set(Object.keys(content.buffers ?? {}));
    this.#digest = digestOf(content);
    this.#send({ type: "update", digest: this.#digest, content: update });
  }

  #log(lines: LogLine[]): void {
    if (lines.length > 0) this.#send({ type: "log", lines });
  }

  #send(message: KernelMessage): void {
    if (this.socket.readyState === WebSocket.OPEN) this.socket.send(JSON.stringify(message));
  }
}
