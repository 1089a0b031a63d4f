import {
  type Content,
  digestOf,
  type LiveSource,
  withoutBuffers,
} from "../../display/sources/source.ts";
import { messageOf } from "../../network/errors.ts";
import { onInterrupt } from "../../network/interrupts.ts";
import { asPromiseJob } from "../../network/listeners.ts";
import type { ViewFeedback } from "../../scene/view/view_event.ts";
import type { KernelMessage, LogLine, Request } from "../../viewer/link/protocol.ts";
import { captureLines } from "./capture.ts";
import { parseMessage } from "./messages.ts";
import { watchChanges } from "./watch.ts";

/** The WebSocket close code for a message that breaks the rules. */
const BAD_MESSAGE = 4400;

const open = new Set<Connection>();
onInterrupt(() => open.forEach((connection) => connection.recover()));

/** Serves one view over one socket: runs its requests, and sends it what has changed. */
export class Connection {
  #digest = "";
  #buffers = new Set<string>();
  /** An update is being made, or has not been shown yet. */
  #updating = false;
  #outdated = false;
  #stopWatching?: () => void;
  /** The view sends no further request until it has a reply. */
  readonly #unanswered = new Set<Request>();

  constructor(readonly socket: WebSocket, readonly source: LiveSource) {
    open.add(this);
    socket.onmessage = asPromiseJob(({ data }) => this.#receive(data));
    socket.onclose = asPromiseJob(() => {
      open.delete(this);
      this.#stopWatching?.();
      captureLines(() => source.release?.());
    });
  }

  /** Ends what an interrupt has cut. The view catches up at the next change. */
  recover(): void {
    this.#updating = this.#outdated = false;
    for (const request of this.#unanswered) {
      this.#unanswered.delete(request);
      this.#log([{ level: "warning", text: "Interrupted" }]);
      this.#send({ type: "reply" });
    }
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
    this.#unanswered.add(request);
    this.#log(captureLines(() => feedback = this.source.handle(request) ?? undefined));
    // The update goes first, unless the view has yet to show the last one: a drag must not wait
    // for the drawing.
    await this.#update();
    if (this.#unanswered.delete(request)) this.#send({ type: "reply", feedback });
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
