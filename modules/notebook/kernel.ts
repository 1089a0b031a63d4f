/** Gets outputs through Deno's Jupyter kernel whole. @module */
import { fullBundle, stillBundle } from "../display/output.ts";
import type { Bundle, Drawn } from "../display/output.ts";
import { letOutputsDrain } from "./kernel_queue.ts";
import { followPlot } from "./live/plots.ts";
import { liveServer } from "./live/server.ts";

/** Sends outputs to the front end, and returns once they are out. */
export async function sendToFrontEnd(outputs: Drawn[]): Promise<void> {
  for (const drawn of outputs) {
    const { data, displayId } = await messageFor(drawn);
    await Deno.jupyter.display(data, { raw: true, display_id: displayId });
    await letOutputsDrain(JSON.stringify(data).length);
  }
}

async function messageFor({ output, live }: Drawn): Promise<{ data: Bundle; displayId?: string }> {
  const mode = outputMode();
  if (mode === "still") return { data: stillBundle(output) };
  if (!live || mode === "offline") return { data: await fullBundle(output) };
  if ("plot" in live) {
    return { data: await fullBundle(output), displayId: followPlot(live.key, output, live.plot) };
  }
  const server = liveServer();
  const token = server.addView(live.key, live.source);
  return { data: await fullBundle(output, { port: server.port, token, digest: live.digest }) };
}

function outputMode(): string {
  const mode = Deno.env.get("FIELDBOOK_OUTPUT") || "live";
  if (["live", "offline", "still"].includes(mode)) return mode;
  throw new RangeError(`FIELDBOOK_OUTPUT must be live, offline or still, got "${mode}"`);
}
