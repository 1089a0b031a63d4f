/** Messages of the Language Server Protocol, as they travel on a pipe. @module */
import { Buffer } from "node:buffer";
import type { Unchecked } from "../../network/field_spec.ts";

export interface Message {
  id?: number | string;
  method?: string;
  params?: Unchecked;
  result?: Unchecked;
  error?: { code: number; message: string };
}

/** Both count from 0, and `character` in UTF-16 units. */
export interface Position {
  line: number;
  character: number;
}

export function encodeMessage(message: Message): Uint8Array {
  const body = JSON.stringify({ jsonrpc: "2.0", ...message });
  return Buffer.from(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
}

export async function* readMessages(pipe: AsyncIterable<Uint8Array>): AsyncGenerator<Message> {
  let unread = Buffer.alloc(0);
  for await (const chunk of pipe) {
    unread = Buffer.concat([unread, chunk]);
    for (let headerEnd; (headerEnd = unread.indexOf("\r\n\r\n")) >= 0;) {
      const length = /Content-Length: *(\d+)/i.exec(unread.toString("latin1", 0, headerEnd))?.[1];
      const start = headerEnd + 4, end = start + Number(length ?? 0);
      if (unread.length < end) break;
      if (length) yield JSON.parse(unread.toString("utf8", start, end));
      unread = unread.subarray(end);
    }
  }
}
