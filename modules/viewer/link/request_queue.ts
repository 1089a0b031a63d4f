import type { Request } from "./protocol.ts";

/** Lets one request be under way. Of those that wait, a newer position or value replaces the last. */
export class RequestQueue {
  readonly #waiting: Request[] = [];
  #sent?: Request;

  constructor(readonly send: (request: Request) => void) {}

  get idle(): boolean {
    return this.#sent === undefined;
  }

  push(request: Request): void {
    const last = this.#waiting.at(-1);
    if (last && supersedes(request, last)) this.#waiting.pop();
    this.#waiting.push(request);
    if (this.idle) this.next();
  }

  /** Call when a reply has come. Returns the request that it answers. */
  next(): Request | undefined {
    const answered = this.#sent;
    this.#sent = this.#waiting.shift();
    if (this.#sent) this.send(this.#sent);
    return answered;
  }
}

function supersedes(newer: Request, older: Request): boolean {
  if (newer.type === "set" && older.type === "set") return newer.control === older.control;
  if (newer.type === "slice" && older.type === "slice") return newer.pane === older.pane;
  return [newer, older].every((request) =>
    request.type === "event" && request.event.type === "move" && !request.event.wheel
  );
}
