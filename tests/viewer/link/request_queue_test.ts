import assert from "node:assert/strict";
import type { Request } from "../../../modules/viewer/link/protocol.ts";
import { RequestQueue } from "../../../modules/viewer/link/request_queue.ts";

Deno.test("while a reply is awaited, moves and slider values coalesce, and clicks never do", () => {
  const event = (type: string, x: number) => ({ type: "event", event: { type, x } });
  const set = (control: number, text: string) => ({ type: "set", control, text });
  const moves = Array.from({ length: 1000 }, (_, x) => event("move", x));
  const pushed = [
    event("down", 0),
    ...moves,
    event("up", 999),
    set(0, "1"),
    set(0, "2"),
    set(1, "3"),
  ];
  const sent: Request[] = [];
  const queue = new RequestQueue((request) => sent.push(request));
  for (const request of pushed) queue.push(request as Request);
  assert.equal(sent.length, 1);
  while (!queue.idle) queue.next();
  assert.deepEqual(sent, [pushed[0], moves[999], event("up", 999), set(0, "2"), set(1, "3")]);
});
