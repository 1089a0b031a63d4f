/**
 * Deno's kernel signs and sends queued outputs one by one, but reports idle without waiting for
 * them, and nbclient drops whatever comes after that. It has no call that waits for the queue. So
 * we listen on its output channel for a moment, queue a mark, and wait until that comes out.
 *
 * @module
 */

import { onInterrupt } from "../network/interrupts.ts";

/** Where the channel cannot be found, a guess at the time has to do. */
const GUESS_MS = 50;
const GUESS_MS_PER_MEGABYTE = 100;
const FIRST_REPEAT_MS = 5;
const PATIENCE_MS = 30_000;

const ascii = (text: string): number[] => [...new TextEncoder().encode(text)];
const READY = [5, ...ascii("READY"), 11, ...ascii("Socket-Type"), 0, 0, 0, 3, ...ascii("SUB")];

/** ZMTP 3.0: the greeting without security, the READY command, and a subscription to everything. */
const SUBSCRIBE = new Uint8Array([
  ...[0xff, ...new Uint8Array(8), 0x7f, 3, 0, ...ascii("NULL"), ...new Uint8Array(48)],
  ...[4, READY.length, ...READY],
  ...[0, 1, 1],
]);

let channel: Deno.ConnectOptions | null | undefined;

/** Ends each wait for a mark. */
const waits = new Set<() => void>();
let interrupts = 0;
onInterrupt(() => {
  interrupts++;
  for (const end of waits) end();
});

/** Returns once all that the kernel has queued is sent. `bytes` is about how much that is. */
export async function letOutputsDrain(bytes: number): Promise<void> {
  if (channel === undefined) channel = findChannel();
  const before = interrupts;
  if (channel && await markComesOut(channel).catch(() => interrupts > before)) return;
  channel = null;
  await new Promise((done) => setTimeout(done, GUESS_MS + GUESS_MS_PER_MEGABYTE * bytes / 1e6));
}

/** The kernel hides its arguments from cells; only Linux still shows them. */
function findChannel(): Deno.ConnectOptions | null {
  try {
    const args = Deno.readTextFileSync("/proc/self/cmdline").split(/\0|(?<=--conn)=/);
    const { ip, iopub_port } = JSON.parse(Deno.readTextFileSync(args[args.indexOf("--conn") + 1]));
    return Number.isInteger(iopub_port) ? { hostname: ip, port: iopub_port } : null;
  } catch {
    return null;
  }
}

/** The connection is brief, since one that nobody reads would hold up the kernel's output. */
async function markComesOut(address: Deno.ConnectOptions): Promise<boolean> {
  const connection = await Deno.connect(address);
  const mark = crypto.randomUUID();
  let repeat: ReturnType<typeof setTimeout> | undefined;
  // An update of a display that does not exist shows nothing. It is repeated, because the first
  // may leave before the subscription counts.
  const queueMark = (delay: number): void => {
    const content = { data: {}, metadata: {}, transient: { display_id: mark } };
    Deno.jupyter.broadcast("update_display_data", content);
    repeat = setTimeout(() => queueMark(2 * delay), delay);
  };
  const end = (): void => {
    clearTimeout(repeat);
    clearTimeout(giveUp);
    connection[Symbol.dispose]();
    waits.delete(end);
  };
  const giveUp = setTimeout(end, PATIENCE_MS);
  waits.add(end);
  try {
    await connection.write(SUBSCRIBE);
    queueMark(FIRST_REPEAT_MS);
    return await readsText(connection, mark);
  } finally {
    end();
  }
}

/** Whether `text` arrives before the connection ends. */
async function readsText(connection: Deno.Conn, text: string): Promise<boolean> {
  const buffer = new Uint8Array(1 << 16), decoder = new TextDecoder("latin1");
  let recent = "";
  for (let size; (size = await connection.read(buffer)) !== null;) {
    recent = recent.slice(-text.length) + decoder.decode(buffer.subarray(0, size));
    if (recent.includes(text)) return true;
  }
  return false;
}
